package ingest

import (
	"bytes"
	"fmt"
	"slices"
)

// events holds the rows of the formats that have one movement in each: events,
// legs, logs and cascades. A slice is empty where the file has no such column.
type events struct {
	mover, place, origin []int32
	time                 []int64
	date                 []looseDate // up to the last row with a date in doubt
	sequence             []int64

	movers lexicon
	// misfit is, for each way to read dates, the first that cannot be read so.
	misfit    [len(dateOrders)]*Error
	firstDate *Error  // where the first date in doubt stands
	receipt   []int32 // in a cascade, each place's latest visit
}

type eventParser struct {
	reading        *reading
	layout         *layout
	tally          *tally
	rows           events
	movers, places dialect
	sightings      map[int32]*sighting
	dateOrder      int    // -1 if not given
	date           []byte // one put together from several columns
}

func newEventParser(r *reading, lay *layout, counts *tally) *eventParser {
	return &eventParser{
		reading: r, layout: lay, tally: counts, sightings: map[int32]*sighting{},
		dateOrder: slices.Index(dateOrders[:], r.options.DateOrder),
	}
}

func (p *eventParser) parse(row *row) *Error {
	lay := p.layout
	for _, column := range [...]int{lay.id, lay.place.column, lay.origin.column, lay.time} {
		// The first post of a cascade has no sender.
		if column >= 0 && (lay.format != formatCascade || column != lay.origin.column) {
			if _, fault := lay.required(row, column); fault != nil {
				return fault
			}
		}
	}
	if lay.time >= 0 {
		if fault := p.parseTime(row); fault != nil {
			return fault
		}
	}
	if lay.sequence >= 0 {
		position, _ := parseNumber(row.cell(lay.sequence)) // it only breaks ties
		p.rows.sequence = append(p.rows.sequence, int64(position))
	}
	p.rows.mover = append(p.rows.mover, p.movers.id(row.cell(lay.id)))
	p.rows.place = append(p.rows.place, p.placeIn(row, &lay.place))
	if lay.origin.column >= 0 {
		p.rows.origin = append(p.rows.origin, p.placeIn(row, &lay.origin))
	}
	return nil
}

func (p *eventParser) placeIn(row *row, columns *placeColumns) int32 {
	name := row.cell(columns.column)
	if len(name) == 0 {
		return Break
	}
	place := p.places.id(name)
	if columns.hasFacts() {
		seen := p.sightings[place]
		if seen == nil {
			seen = &sighting{}
			p.sightings[place] = seen
		}
		seen.observe(row, columns)
	}
	return place
}

func (p *eventParser) parseTime(row *row) *Error {
	lay, cell := p.layout, row.cell(p.layout.time)
	if lay.month >= 0 {
		p.date = bytes.TrimSpace(fmt.Appendf(p.date[:0], "%s %s %s", cell, row.cell(lay.month), row.cell(lay.day)))
		cell = p.date
	}
	when, ok := lay.scale.parse(cell)
	if !ok {
		if lay.scale.counter {
			return badRow(row.line, lay.name(lay.time), cell, "is not a number, as the others in its column are")
		}
		return badRow(row.line, lay.name(lay.time), cell, "is not a date or time, such as 2024-02-01 08:00")
	}
	if clock := row.cell(lay.clock); len(clock) > 0 {
		sinceMidnight, ok := parseTimeOfDay(clock)
		if !ok {
			return badRow(row.line, lay.name(lay.clock), clock, "is not a time of day, such as 08:00")
		}
		when.micros += sinceMidnight
	}
	switch {
	case when.date == 0:
	case p.dateOrder >= 0:
		date, ok := when.date.in(p.dateOrder)
		if !ok {
			return p.misfit(row, p.dateOrder)
		}
		when.micros += date
	default:
		p.doubt(row, when.date)
	}
	p.rows.time = append(p.rows.time, when.micros)
	return nil
}

func (p *eventParser) misfit(row *row, order int) *Error {
	return badRow(row.line, p.layout.name(p.layout.time), row.cell(p.layout.time), "is not a date when date-order is "+dateOrders[order])
}

// doubt keeps a date as written, until the whole file has shown how to read it.
func (p *eventParser) doubt(row *row, date looseDate) {
	p.rows.date = append(padded(p.rows.date, len(p.rows.time)), date)
	if p.rows.firstDate == nil {
		p.rows.firstDate = p.misfit(row, dayFirst)
	}
	for order := range dateOrders {
		if p.rows.misfit[order] != nil {
			continue
		}
		if _, ok := date.in(order); !ok {
			p.rows.misfit[order] = p.misfit(row, order)
		}
	}
}

func padded[T any](list []T, length int) []T {
	return append(list, make([]T, max(0, length-len(list)))...)
}

func (p *eventParser) merge(scale float64) {
	r, all, own := p.reading, &p.reading.events, &p.rows
	p.movers.translate(&all.movers, own.mover)
	p.places.translate(&r.places, own.place, own.origin)
	if len(p.sightings) > 0 {
		r.sightings = padded(r.sightings, r.places.len())
	}
	for place, seen := range p.sightings {
		r.sightings[p.places.shared[place]].absorb(seen)
	}
	if len(own.date) > 0 {
		all.date = extend(padded(all.date, len(all.time)), own.date, scale)
	}
	all.mover, all.place = extend(all.mover, own.mover, scale), extend(all.place, own.place, scale)
	all.origin, all.time = extend(all.origin, own.origin, scale), extend(all.time, own.time, scale)
	all.sequence = extend(all.sequence, own.sequence, scale)
	if all.firstDate == nil {
		all.firstDate = own.firstDate
	}
	for order, fault := range own.misfit {
		if all.misfit[order] == nil {
			all.misfit[order] = fault
		}
	}
	own.mover, own.place, own.origin = own.mover[:0], own.place[:0], own.origin[:0]
	own.time, own.date, own.sequence = own.time[:0], own.date[:0], own.sequence[:0]
	clear(p.sightings)
	p.movers.prune()
	p.places.prune()
}

// required returns a cell that a row cannot do without.
func (l *layout) required(row *row, column int) ([]byte, *Error) {
	cell := row.cell(column)
	switch {
	case column >= len(row.cells) && l.separator != cellMark:
		return nil, badRow(row.line, l.name(column), row.text, "ends before this column")
	case len(cell) == 0 || cell[0] >= 0x80 && len(bytes.TrimSpace(cell)) == 0:
		return nil, badRow(row.line, l.name(column), nil, "is empty")
	case cell[0] == '#' && slices.Contains([]string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}, string(cell)):
		return nil, badRow(row.line, l.name(column), cell, "is a spreadsheet's error")
	}
	return cell, nil
}
