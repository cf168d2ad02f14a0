package ingest

import (
	"bytes"
	"fmt"
	"strconv"
)

// layout says where things stand in the rows of a file. A column is -1 where there is none.
type layout struct {
	format     string
	separator  byte
	headings   []string // nil without a header
	headerLine int
	start      int // the first line that may hold data
	width      int // the most cells that a row may fill; 0 for any number

	id            int
	place, origin placeColumns // place is also a leg's destination
	time          int
	scale         timeScale
	month, day    int // where time is the year alone
	clock         int // the time of day, where time is a date alone
	sequence      int // orders the rows with one time
	count         int
	previous      []int // of counts, oldest first

	firstPlace, endPlace int  // the cells of a line or path; endPlace is 0 for all
	gluedID              bool // the first cell holds the id, a space and the first place
	trailingCount        bool
	path                 int // a whole trajectory in one cell
	listSeparator        string
}

// placeColumns are a column of places, and those that say more about them.
type placeColumns struct{ column, name, code, country, lat, lon int }

var noPlaceColumns = placeColumns{-1, -1, -1, -1, -1, -1}

func (c *placeColumns) hasFacts() bool { return max(c.name, c.code, c.country, c.lat) >= 0 }

func newLayout() *layout {
	return &layout{
		start: 1, id: -1, place: noPlaceColumns, origin: noPlaceColumns,
		time: -1, month: -1, day: -1, clock: -1, sequence: -1, count: -1, path: -1,
	}
}

// name is what users call a column.
func (l *layout) name(column int) string {
	if column < len(l.headings) && l.headings[column] != "" {
		return l.headings[column]
	}
	return strconv.Itoa(column + 1)
}

// role is as in Column.Role.
func (l *layout) role(column int) string {
	switch column {
	case l.id:
		return "id"
	case l.place.column:
		if l.origin.column >= 0 {
			return "destination"
		}
		return "place"
	case l.origin.column:
		return "origin"
	case l.time:
		return "time"
	case l.clock, l.month, l.day:
		return "clock"
	case l.sequence:
		return "sequence"
	case l.count:
		return "count"
	case l.path:
		return "path"
	case l.place.name, l.origin.name:
		return "name"
	case l.place.code, l.origin.code:
		return "code"
	case l.place.country, l.origin.country:
		return "country"
	case l.place.lat, l.origin.lat:
		return "latitude"
	case l.place.lon, l.origin.lon:
		return "longitude"
	}
	for _, previous := range l.previous {
		if column == previous {
			return "previous"
		}
	}
	return ""
}

// check finds what is wrong with a row, whatever its format.
func (l *layout) check(row *row) *Error {
	switch {
	case row.fault != "":
		return badRow(row.line, "", bytes.ReplaceAll(row.text, []byte{cellMark}, []byte{' '}), row.fault)
	case l.width > 0 && len(row.cells) > l.width && row.filled() > l.width:
		return badRow(row.line, "", row.text, fmt.Sprintf(
			"has %d values where there are %d columns (a value that holds the separator needs quotation marks)", row.filled(), l.width))
	}
	return nil
}

// repeatsHeader knows the header of a second export that was pasted below the first.
func (l *layout) repeatsHeader(row *row) bool {
	if len(l.headings) < 2 || l.format == formatLog {
		return false
	}
	for column := len(l.headings) - 1; column >= 0; column-- {
		cell := row.cell(column)
		if column == 0 || len(cell) > 0 && !isDigit(cell[0]) && !isASCII(cell) {
			cell = bytes.Trim([]byte(cleanName(cell)), `"`)
		}
		if !bytes.EqualFold(cell, []byte(l.headings[column])) {
			return false
		}
	}
	return true
}
