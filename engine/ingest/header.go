package ingest

import (
	"slices"
	"strings"
)

// titleRows is how far down a header is looked for.
const titleRows = 30

// isDatum says whether a cell is a number, a date or a time, which no heading is.
func isDatum(cell string) bool {
	if _, ok := parseNumber([]byte(cell)); ok {
		return true
	}
	_, ok := parseDate([]byte(cell))
	return ok
}

func knownHeadings(row sampleRow) (known int) {
	if slices.ContainsFunc(row.cells, isDatum) || len(row.cells) > mostColumns {
		return 0
	}
	for _, cell := range row.cells {
		// A page such as /user/order is no heading.
		if !strings.HasPrefix(cell, "/") && !strings.Contains(cell, "://") && newHeading(cell).isKnown() {
			known++
		}
	}
	return known
}

// findHeader returns the index of the row that names the columns, or -1.
// Named are the columns that the options ask for.
func (s sample) findHeader(named []string) int {
	header, best := -1, 0
	for at := range min(len(s), titleRows) {
		if score := s.headerScore(at, named); score > best || score == best && score > 2 && at == header+1 && !slices.Equal(s[at].cells, s[header].cells) {
			header, best = at, score
		}
	}
	return header
}

// uncommented is a row without the # that NumPy puts before a header.
func (r sampleRow) uncommented() sampleRow {
	if len(r.cells) > 0 && strings.HasPrefix(r.cells[0], "#") {
		r.cells = slices.Clone(r.cells)
		if bare := strings.TrimLeft(r.cells[0], "# "); bare != "" {
			r.cells[0] = bare
		} else if r.comment && !slices.Contains(r.cells[1:], "") {
			r.cells = r.cells[1:]
		}
	}
	return r
}

// headerScore is 0 for a row that is not to be taken for the header.
func (s sample) headerScore(at int, named []string) int {
	row := s[at].uncommented()
	values := row.values()
	if at == 0 && len(values) > 1 && values[0] == "0" && countsUp(values) && s[1:].data().lacksNumbers() {
		return 1 // as pandas numbers columns without names
	}
	if len(values) < 2 || len(values) > mostColumns || shareOf(values, isDatum) > 0.3 {
		return 0
	}
	known := knownHeadings(row)
	for _, name := range named {
		if !isDigits(name) && slices.ContainsFunc(values, func(cell string) bool { return strings.EqualFold(cell, name) }) {
			known += 2
		}
	}
	below := s[at+1 : min(len(s), at+60)].data()
	width, regular := below.width()
	fits := len(below) == 0 || regular && width >= len(values) && width <= len(row.cells)+1
	typed := below.contrastsWith(row)
	if known < 2 && (!fits || !typed) || s[:at].data().holdsData(len(values), typed) || row.comment && !fits {
		return 0
	}
	isCopy := func(other sampleRow) bool { return slices.Equal(other.cells, row.cells) }
	if !typed && known < len(values) && shareOf(below, isCopy) > 0.3 {
		return 0 // a much-taken path, some of whose places sound like headings
	}
	recurring := s[at+1:].recurring(row, fits)
	switch {
	case known-recurring >= 2 && (fits || typed || known >= len(values) && at == 0):
	case fits && typed && recurring == 0 && !slices.ContainsFunc(values, isDatum):
	default:
		return 0
	}
	return 1 + known
}

// contrastsWith says whether some column holds numbers or times under a word of a row.
func (s sample) contrastsWith(header sampleRow) bool {
	for column, cell := range header.cells[:min(len(header.cells), mostColumns)] {
		if cell != "" && !isDatum(cell) && shareOf(s, func(row sampleRow) bool { return isDatum(row.cell(column)) }) >= 0.8 {
			return true
		}
	}
	return false
}

// lacksNumbers says that some column never holds a number.
func (s sample) lacksNumbers() bool {
	width, regular := s.width()
	for column := range width {
		if regular && !slices.ContainsFunc(s, func(row sampleRow) bool { return isNumber(row.cell(column)) }) {
			return true
		}
	}
	return false
}

// holdsData says whether rows above a would-be header are more than a title and remarks.
func (s sample) holdsData(width int, typed bool) bool {
	return slices.ContainsFunc(s, func(row sampleRow) bool {
		values := row.values()
		return len(values) >= width && (!typed || width > 2 && len(row.cells) == width && slices.ContainsFunc(values, isDatum))
	})
}

// recurring counts the cells of a row that later rows have too, other than its own copies.
func (s sample) recurring(header sampleRow, inColumn bool) int {
	found := bag{}
	for _, row := range s {
		if slices.EqualFunc(row.values(), header.values(), strings.EqualFold) {
			continue
		}
		for column, cell := range row.cells {
			if cell != "" && (cell == header.cell(column) || !inColumn && slices.Contains(header.cells, cell)) {
				found[cell]++
			}
		}
	}
	return len(found)
}

// aligned mends a header that is one name short. R writes none over the names
// of rows, and a space between a date and a time makes two cells of them.
func (s sample) aligned(headings []string, separator byte) []string {
	width, regular := s.width()
	if !regular || width != len(headings)+1 || s[0].cell(width-1) == "" {
		return headings
	}
	for column := 1; column < width && separator == ' '; column++ {
		if _, ok := parseTimeOfDay([]byte(s[0].cell(column))); ok && strings.Contains(s[0].cell(column), ":") {
			return slices.Insert(slices.Clone(headings), column, "")
		}
	}
	if first := newProfile(s, 0, ""); len(s) > 1 && len(first.bag) == len(s) && first.numbers == len(s) {
		return slices.Concat([]string{""}, headings)
	}
	return headings
}

// takeHeader returns the rows below the header, or below the remarks at the top.
func (t *table) takeHeader(rows sample) sample {
	if t.headings = t.source.keys; t.headings != nil {
		return rows
	}
	if _, declared := declaredSeparator(t.source.text.head()); declared && len(rows) > 0 {
		t.headerLine, rows = 1, rows[1:]
	}
	o, header := t.options, -1
	if o.Header != "no" {
		header = rows.findHeader([]string{o.IDColumn, o.PlaceColumn, o.TimeColumn, o.OriginColumn, o.DestinationColumn, o.PlacesIDColumn})
	}
	if header < 0 && o.Header == "yes" {
		header = slices.IndexFunc(rows, func(row sampleRow) bool { return !row.comment })
	}
	if header < 0 {
		return t.skipRemarks(rows)
	}
	t.headings, t.headerLine, t.start = rows[header].uncommented().cells, rows[header].line, rows[header].line+1
	rows = slices.DeleteFunc(rows[header+1:], func(row sampleRow) bool { return slices.EqualFunc(row.cells, t.headings, strings.EqualFold) })
	t.headings = rows.data().aligned(t.headings, t.separator)
	return rows
}

// skipRemarks passes over first lines that start with # or %, if no later value does.
func (t *table) skipRemarks(rows sample) sample {
	marked := func(cell string) bool { return strings.HasPrefix(cell, "#") || cell == "%" }
	first := slices.IndexFunc(rows, func(row sampleRow) bool { return !marked(row.cell(0)) })
	if first <= 0 || slices.ContainsFunc(rows[first:].data(), func(row sampleRow) bool { return slices.ContainsFunc(row.cells, marked) }) {
		return rows
	}
	t.start = rows[first].line
	return rows[first:]
}
