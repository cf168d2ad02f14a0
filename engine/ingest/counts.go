package ingest

import "slices"

// countsParser reads rows that each count one visit, with the places before it.
type countsParser struct{ sequenceParser }

func (p *countsParser) parse(row *row) *Error {
	lay := p.layout
	place, fault := lay.required(row, lay.place.column)
	if fault != nil {
		return fault
	}
	weight, fault := lay.weight(row, lay.count)
	if weight == 0 {
		return fault
	}
	oldest := slices.IndexFunc(lay.previous, func(column int) bool { return len(row.cell(column)) > 0 })
	if oldest < 0 {
		oldest = len(lay.previous)
	}
	for _, column := range lay.previous[oldest:] {
		if len(row.cell(column)) == 0 {
			return badRow(row.line, lay.name(column), nil, "is empty, though an older place is given")
		}
	}
	p.visits, p.weights = append(p.visits, Break), append(p.weights, 0)
	for _, column := range lay.previous[oldest:] {
		p.visits, p.weights = append(p.visits, p.places.id(row.cell(column))), append(p.weights, 0)
	}
	p.visits, p.weights = append(p.visits, p.places.id(place)), append(p.weights, weight)
	return nil
}

// nullWords are how databases and data frames write a missing value.
var nullWords = []string{`\N`, "NULL", "null", "NA", "<NA>", "NaN", "nan", "None"}

// cutNulls shortens the rows of counts that are padded with a word for nothing.
// Every visit ends some row, so a word that ends none is no place; NA may still be Namibia.
func (r *reading) cutNulls() {
	null := make([]bool, r.places.len())
	for id := range null {
		null[id] = slices.Contains(nullWords, string(r.places.name(int32(id))))
	}
	visits, weights := r.moves.Visits, r.moves.Weights
	for i, weight := range weights {
		if weight > 0 {
			null[visits[i]] = false
		}
	}
	kept, start := 0, 0
	for i, place := range visits {
		if place == Break {
			start = kept + 1
		} else if null[place] {
			kept = start
			continue
		}
		visits[kept], weights[kept] = place, weights[i]
		kept++
	}
	r.moves.Visits, r.moves.Weights = visits[:kept], weights[:kept]
}
