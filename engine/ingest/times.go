package ingest

import (
	"math"
	"strconv"
	"time"
)

// Times are counted in microseconds from 1970, which reaches back to any logbook.
const (
	second int64 = 1_000_000
	minute       = 60 * second
	hour         = 60 * minute
	day          = 24 * hour

	excelDayZero = -25569 * day
)

// stamp is a time whose date may be in doubt.
type stamp struct {
	micros int64
	date   looseDate // if not 0, its day is yet to be added to micros
}

// looseDate holds the three numbers of a date such as 01/02/03, as written.
type looseDate uint32

const dottedDate looseDate = 1 << 31

func newLooseDate(first, middle, last int) looseDate {
	return looseDate(1<<30 | first<<22 | middle<<14 | last)
}

// The ways to read a loose date.
const (
	dayFirst = iota
	monthFirst
	yearFirst
)

var dateOrders = [...]string{"dmy", "mdy", "ymd"}

func (d looseDate) in(order int) (micros int64, ok bool) {
	first, middle, last := int(d>>22&0xff), int(d>>14&0xff), int(d&0x3fff)
	switch order {
	case dayFirst:
		return midnight(fullYear(last), middle, first)
	case monthFirst:
		return midnight(fullYear(last), first, middle)
	}
	return midnight(fullYear(first), middle, last)
}

// fullYear widens a year of two digits as POSIX does.
func fullYear(year int) int {
	switch {
	case year < 69:
		return year + 2000
	case year < 100:
		return year + 1900
	}
	return year
}

func midnight(year, month, date int) (micros int64, ok bool) {
	if month < 1 || month > 12 || date < 1 || date > 31 {
		return 0, false
	}
	moment := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	return moment.UnixMicro(), date <= 28 || moment.Day() == date
}

// timeScale says what a bare number means in a column of times.
type timeScale struct {
	unit    float64 // in microseconds; 0 where a number is no time, or spells a date: 20240201
	zero    int64
	counter bool // the numbers put rows in order, but belong to no calendar
}

// scaleOf judges by the size of a column's numbers.
func scaleOf(column *profile, src *source) timeScale {
	days := timeScale{unit: float64(day), zero: excelDayZero + src.dayZero}
	inWorkbook := src.container == "xlsx"
	switch {
	case column.compactDates():
		return timeScale{}
	case column.share(column.numbers) < 0.5 && inWorkbook:
		return days
	case column.share(column.numbers) < 0.5:
		return timeScale{}
	case column.median > 1e17:
		return timeScale{unit: 1e-3}
	case column.median > 1e14:
		return timeScale{unit: 1}
	case column.median > 1e11:
		return timeScale{unit: 1e3}
	case column.median > 1e8:
		return timeScale{unit: 1e6}
	case column.serialDates() && (inWorkbook || column.heading.has(dateWords)), inWorkbook && column.dates > 0:
		return days
	}
	return timeScale{unit: 1e6, counter: true}
}

func (s timeScale) parse(cell []byte) (stamp, bool) {
	if s.unit == 0 {
		return parseDate(cell)
	}
	number, ok := parseNumber(cell)
	if micros := math.Round(number * s.unit); ok {
		return stamp{micros: int64(micros) + s.zero}, math.Abs(micros) < 1e18
	}
	if s.counter {
		return stamp{}, false
	}
	return parseDate(cell)
}

// parseNumber reads a finite decimal number. It takes a comma as the decimal
// mark, unless it may as well mark thousands.
func parseNumber(cell []byte) (float64, bool) {
	var whole int64
	mark := -1
	for i, c := range cell {
		switch {
		case isDigit(c):
			whole = whole*10 + int64(c-'0')
		case (c == '.' || c == ',') && mark < 0:
			mark = i
		case (c == '-' || c == '+') && (i == 0 || cell[i-1]|0x20 == 'e'), c|0x20 == 'e' && i > 0:

		default:
			return 0, false
		}
	}
	if mark < 0 && len(cell) < 19 && isDigits(cell) {
		return float64(whole), true
	}
	if mark >= 0 && cell[mark] == ',' {
		if len(cell)-mark == 4 && mark <= 3 && cell[0] != '0' {
			return 0, false
		}
		cell = append(append(cell[:mark:mark], '.'), cell[mark+1:]...)
	}
	number, err := strconv.ParseFloat(string(cell), 64)
	return number, err == nil
}

// parseTimeOfDay reads a column that goes with a column of dates.
func parseTimeOfDay(cell []byte) (int64, bool) {
	if fraction, ok := parseNumber(cell); ok { // as a workbook holds it
		return int64(math.Round(fraction*float64(day/second))) * second, fraction >= 0 && fraction <= 1
	}
	scan := dateScanner{text: cell}
	ok := scan.run()
	return scan.micros, ok && scan.count == 0 && scan.timed
}
