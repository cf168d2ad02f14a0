package ingest

import (
	"cmp"
	"slices"
	"strings"
)

// assignAsked gives the columns that the options name their roles.
func (t *table) assignAsked() error {
	o := t.options
	destination := &t.place.column
	for _, asked := range []struct {
		option, name string
		role         *int
	}{
		{"id-column", o.IDColumn, &t.id},
		{"place-column", o.PlaceColumn, &t.place.column},
		{"time-column", o.TimeColumn, &t.time},
		{"origin-column", o.OriginColumn, &t.origin.column},
		{"destination-column", o.DestinationColumn, destination},
	} {
		column, err := t.column(asked.option, asked.name)
		switch {
		case err != nil:
			return err
		case column < 0 || t.format == formatEvents && (asked.option == "origin-column" || asked.option == "destination-column" && t.place.column >= 0):
			continue
		case t.role(column) != "" && *asked.role != column:
			return refuse(asked.option, "%s cannot be %s, which is the %s column", asked.option, columnLabel(t.name(column)), t.role(column))
		}
		*asked.role = column
	}
	return nil
}

// best returns the unused column of the lowest rank, or -1.
func (t *table) best(rank func(*profile) int) int {
	best, lowest := -1, unfit
	for _, column := range t.columns {
		if t.role(column.index) != "" || len(column.values) == 0 {
			continue
		}
		if r := rank(column); r < lowest {
			best, lowest = column.index, r
		}
	}
	return best
}

// first returns the first unused column that passes a test, or -1.
func (t *table) first(test func(*profile) bool) int {
	return t.best(func(column *profile) int {
		if test(column) {
			return 0
		}
		return unfit
	})
}

// named returns the column whose heading best names one of a list of things.
func (t *table) named(list vocabulary) int {
	return t.best(func(column *profile) int { return column.suitability(column.heading.rank(list)) })
}

// suitability worsens a heading's rank where the values make poor movers or places.
func (p *profile) suitability(rank int) int {
	switch {
	case rank == unfit || p.dated():
		return unfit
	case p.unique():
		return rank + 20_000
	case p.patchy():
		return rank + 2_000
	}
	return rank
}

// settleEvents finds the columns of events, legs or a cascade: by their names, then by their values.
func (t *table) settleEvents() error {
	t.findPlaces()
	t.findMover()
	t.findTime()
	if err := t.guessRest(); err != nil {
		return err
	}
	if t.origin.column < 0 {
		t.format = formatEvents
	} else if t.format == "" {
		t.format = t.legsOrCascade()
	}
	if t.time < 0 && t.options.TimeColumn == "" {
		t.notes.note("There is no column of times, so the file's order is kept.")
	}
	if t.separator != cellMark {
		t.width = len(t.columns)
	}
	if t.origin.column < 0 {
		t.findFacts(&t.place, nil)
	} else {
		t.findFacts(&t.place, destinationWords)
		t.findFacts(&t.origin, originWords)
	}
	return nil
}

func (t *table) findPlaces() {
	wantsEnds := t.format == formatLegs || t.format == formatCascade || t.origin.column >= 0 || t.options.DestinationColumn != "" && t.format == ""
	if !wantsEnds && t.place.column < 0 {
		t.place.column = t.best(func(column *profile) int {
			rank := column.suitability(column.heading.rank(placeWords))
			if column.constant() && rank < unfit {
				rank += 30_000
			}
			return rank
		})
	}
	origin, destination := t.end(originWords), t.end(destinationWords)
	// A place beside a sender and a receiver is what was sent, such as a URL.
	if t.format == "" && t.options.PlaceColumn == "" && origin >= 0 && destination >= 0 {
		if t.place.column < 0 || t.columns[origin].heading.has(cascadeWords) || t.columns[t.place.column].constant() {
			wantsEnds, t.place.column = true, -1
		}
	}
	if wantsEnds && t.origin.column < 0 {
		t.origin.column = origin
	}
	if !wantsEnds && t.place.column < 0 {
		t.place.column = t.named(weakPlaceWords)
	}
	if t.place.column < 0 && (wantsEnds || origin < 0 || t.format == formatEvents) {
		t.place.column = destination
	}
}

// end finds one end of a leg, such as from_port or Destination.
func (t *table) end(direction vocabulary) int {
	return t.best(func(column *profile) int {
		rest := column.heading.without(direction).without(words("of"))
		switch {
		case len(rest) == len(column.heading) || !column.heading.has(direction) || column.dated():
			return unfit
		case len(rest) == 0 && column.numeric() && column.heading.has(timeWords):
			return unfit
		case len(rest) == 0 || rest.is(suffixes):
			return column.suitability(1 + slices.Index(suffixes, strings.Join(rest, "")))
		}
		return column.suitability(20 + min(unfit-20, rest.rank(slices.Concat(placeWords, weakPlaceWords, moverWords))))
	})
}

// findMover prefers a session to its user, provided that each session has one user.
func (t *table) findMover() {
	if t.id >= 0 || t.options.IDColumn == none {
		return
	}
	mover, run := t.named(moverWords), t.named(runWords)
	if message := t.named(messageWords); t.origin.column >= 0 && t.format != formatLegs && message >= 0 && (mover < 0 || !t.columns[message].unique()) {
		t.id = message
		return
	}
	switch {
	case mover >= 0 && t.columns[mover].heading.is(words("id uid")) && t.columns[mover].unique():
		t.id = run // it numbers the rows
	case mover < 0 || run < 0:
		t.id = max(mover, run)
	case t.columns[run].determines(t.columns[mover]) && !t.columns[run].unique() && !t.columns[run].patchy():
		t.id = run
		t.notes.note("Each %s is a trajectory; set id-column to follow each %s instead.", quoted(t.name(run)), quoted(t.name(mover)))
	default:
		t.id = mover
	}
}

func (t *table) findTime() {
	if t.options.TimeColumn == none {
		return
	}
	if t.time < 0 {
		t.time = t.best(t.timeRank)
	}
	if t.time < 0 || t.columns[t.time].numeric() || t.columns[t.time].clocks > 0 || t.columns[t.time].heading.is(words("month")) {
		t.findSplitDate()
	}
	t.sequence = t.first(func(column *profile) bool {
		name := column.heading.without(words("no nr num number"))
		return column.numeric() && len(name) > 0 && name[len(name)-1:].is(stepWords) && !column.constant() &&
			(name[len(name)-1:].is(words("seq seqnum sequence step")) || t.countsVisits(column))
	})
	if t.time < 0 {
		t.time = t.sequence
	}
	if t.time < 0 {
		return
	}
	if t.month < 0 {
		t.scale = scaleOf(t.columns[t.time], t.source)
	}
	if t.month >= 0 || t.columns[t.time].wholeDays() && !t.scale.counter {
		t.findClock()
	}
}

// countsVisits says that no mover has a value twice, as befits the number of a step.
func (t *table) countsVisits(column *profile) bool {
	return t.id < 0 || 10*t.columns[t.id].pairs(column) >= 9*len(t.rows)
}

// findSplitDate finds the date that goes with a time of day, or one in three columns.
func (t *table) findSplitDate() {
	if t.time >= 0 && t.isClock(t.columns[t.time]) {
		if date := t.first(func(column *profile) bool { return column.wholeDays() && t.timeRank(column) < unfit }); date >= 0 {
			t.time, t.clock = date, t.time
			return
		}
	}
	part := func(name string) int {
		return slices.IndexFunc(t.columns, func(column *profile) bool { return column.heading.is(words(name)) })
	}
	year, month, day := part("year yr yyyy"), part("month mon mm"), part("day dd dayofmonth")
	if min(year, month) >= 0 && (t.time < 0 || t.time == year || t.options.TimeColumn == "" && t.columns[t.time].high < 1e4) {
		t.time, t.month, t.day = year, month, day
	}
}

func (t *table) isClock(column *profile) bool {
	return column.share(column.clocks) >= 0.5 || t.source.container == "xlsx" && column.numeric() && column.fractions > 0 && column.low >= 0 && column.high <= 1
}

// findClock takes the nearest time of day, and one after the date sooner than one before.
func (t *table) findClock() {
	if t.clock >= 0 {
		return
	}
	nearness := func(column *profile) int { return max(2*(column.index-t.time), 2*(t.time-column.index)+1) }
	t.clock = t.best(func(column *profile) int {
		if !t.isClock(column) || column.heading.has(durationWords) || column.numeric() && t.headings != nil && !column.heading.has(timeWords) {
			return unfit
		}
		return nearness(column)
	})
	if t.clock < 0 && t.sequence < 0 { // 830 for half past eight
		t.sequence = t.first(func(column *profile) bool {
			return column.numeric() && column.heading.has(words("time hour")) && !column.heading.has(durationWords) && column.high <= 240000
		})
	}
}

// timeRank prefers a visit's arrival and a leg's departure, complete columns, and fine times.
func (t *table) timeRank(column *profile) (rank int) {
	name := column.heading
	timely := name.has(timeWords) && !name.has(durationWords) && !name.has(suffixes) && !name.has(placeWords)
	switch {
	case column.share(column.dates) >= 0.5:
	case t.isClock(column) && !name.has(durationWords) && (timely || column.clocks > 0):
		rank = 300
	case !timely && (len(name) > 0 && (name.isKnown() || name.has(suffixes)) || !t.looksLikeTime(column)):
		return unfit
	case !column.numeric() && !name[len(name)-1:].has(slices.Concat(dateWords, words("time timestamp datetime"))):
		return unfit
	case !column.numeric():
		rank = 1000 // to be refused row by row, rather than passed over in silence
	case !timely:
		rank = 200
	case scaleOf(column, t.source).counter:
		rank = 400
	}
	soonest, later := arrivalWords, departureWords
	if t.origin.column >= 0 {
		soonest, later = later, soonest
	}
	rank += 10 * slices.Index([]bool{
		name.has(soonest), name.has(words("start started")), timely && !name.has(later) && !name.has(words("end complete completed created")), timely, true,
	}, true)
	for penalty, applies := range map[int]bool{1: column.wholeDays(), 50: column.patchy(), 100: name.has(asideTimeWords), 500: column.constant() && !column.wholeDays()} {
		if applies {
			rank += penalty
		}
	}
	return rank
}

// looksLikeTime judges numbers without a heading. Those in the first column are more often ids.
func (t *table) looksLikeTime(column *profile) bool {
	if column.grouped() && column.index == 0 {
		return false
	}
	return column.epochs() || column.compactDates() || t.source.container == "xlsx" && column.serialDates() && (column.fractions > 0 || column.low > 30000 && column.high < 55000)
}

// findFacts finds the columns that name or locate a place, or one end of a leg.
func (t *table) findFacts(place *placeColumns, direction vocabulary) {
	find := func(test func(heading, *profile) bool) int {
		return t.first(func(column *profile) bool {
			name := column.heading.without(direction)
			return (direction == nil || column.heading.has(direction)) && !name.has(otherWords) && !name.has(moverWords[:7]) && test(name, column)
		})
	}
	own := t.columns[place.column]
	ownWords := vocabulary(own.heading.without(suffixes))
	describes := func(column *profile) bool { return 10*own.pairs(column) <= 11*len(own.bag) }
	lat := find(func(name heading, _ *profile) bool { return name.isLatitude() })
	if lon := find(func(name heading, _ *profile) bool { return name.isLongitude() }); min(lat, lon) >= 0 {
		place.lat, place.lon = lat, lon
	}
	place.code = find(func(name heading, _ *profile) bool {
		return name.names(codeWords) && name.has(words("locode unlocode code"))
	})
	place.country = find(func(name heading, column *profile) bool { return name.names(countryWords) && describes(column) })
	if own.numeric() || own.heading.has(suffixes[:10]) || own.heading.names(codeWords) {
		place.name = find(func(name heading, column *profile) bool {
			related := name.has(ownWords) || name.names(placeWords) || len(name) == 1
			return name.has(nameWords) && related && describes(column)
		})
	}
}

func (t *table) hasCounts() bool {
	return slices.ContainsFunc(t.columns, func(column *profile) bool { return column.heading.lag() == 1 }) && t.countColumn() >= 0
}

func (t *table) countColumn() int {
	return t.best(func(column *profile) int {
		if !column.numeric() || !column.heading.is(countWords) {
			return unfit
		}
		return column.heading.rank(countWords)
	})
}

// settleCounts goes by the names prev_K to prev_1, place and count, or else by that order.
func (t *table) settleCounts() error {
	t.format, t.id, t.time, t.origin = formatCounts, -1, -1, noPlaceColumns
	if t.separator != cellMark {
		t.width = len(t.columns)
	}
	lagged := slices.DeleteFunc(slices.Clone(t.columns), func(column *profile) bool { return column.heading.lag() == 0 })
	if len(lagged) == 0 && len(t.columns) >= 3 {
		t.place.column, t.count = len(t.columns)-2, len(t.columns)-1
		for column := range t.place.column {
			t.previous = append(t.previous, column)
		}
		return nil
	}
	slices.SortFunc(lagged, func(a, b *profile) int { return cmp.Compare(b.heading.lag(), a.heading.lag()) })
	for i, column := range lagged {
		if t.previous = append(t.previous, column.index); column.heading.lag() != len(lagged)-i {
			return refuse("", "the counts have the column %s, so they need each of prev_%d to prev_1, once", quoted(t.name(lagged[0].index)), lagged[0].heading.lag())
		}
	}
	if t.count = t.countColumn(); t.place.column < 0 {
		t.place.column = t.named(placeWords)
	}
	if t.place.column < 0 && len(t.columns) == len(lagged)+2 {
		t.place.column = t.first(func(*profile) bool { return true })
	}
	if len(lagged) == 0 || t.count < 0 || t.place.column < 0 {
		return refuse("format", "counts need the columns prev_K to prev_1, place and count, as honscope sql makes them; %s", t.choices())
	}
	return nil
}
