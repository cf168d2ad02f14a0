package ingest

import "slices"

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
	return rank + penalty(1, column.wholeDays()) + penalty(35, column.patchy()) + penalty(100, name.has(asideTimeWords)) +
		penalty(500, column.constant() && !column.wholeDays())
}

// looksLikeTime judges numbers without a heading. Those in the first column are more often ids.
func (t *table) looksLikeTime(column *profile) bool {
	if column.grouped() && column.index == 0 {
		return false
	}
	return column.epochs() || column.compactDates() || t.source.container == "xlsx" && column.serialDates() && (column.fractions > 0 || column.low > 30000 && column.high < 55000)
}
