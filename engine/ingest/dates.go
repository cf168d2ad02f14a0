package ingest

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// parseDate reads a date, a time of day or both, as people and programs write them.
func parseDate(cell []byte) (stamp, bool) {
	scan := dateScanner{text: cell}
	if !scan.run() {
		return stamp{}, false
	}
	a, b, c := scan.parts[0], scan.parts[1], scan.parts[2]
	var year, month, date int
	switch {
	case scan.count == 0:
		return stamp{micros: scan.micros}, scan.timed
	case scan.count == 2 && a.isYear() && (b.digits == 2 || b.isMonth()) && !scan.timed && scan.marks[0] != '.':
		year, month, date = a.value, b.value, 1
	case scan.count == 2 && a.isMonth() && b.isYear():
		year, month, date = b.value, a.value, 1
	case scan.count < 3 || c.isMonth() || a.isMonth() && b.isMonth():
		return stamp{}, false
	case a.digits == 4:
		year, month, date = a.value, b.value, c.value
	case c.digits != 2 && c.digits != 4 || a.digits > 2 || b.digits > 2:
		return stamp{}, false
	case a.isMonth():
		year, month, date = fullYear(c.value), a.value, b.value
	case b.isMonth():
		year, month, date = fullYear(c.value), b.value, a.value
	default:
		return scan.loose()
	}
	micros, ok := midnight(year, month, date)
	return stamp{micros: micros + scan.micros}, ok
}

// dateScanner gathers the parts of a date in the order in which they stand, and the time of day.
type dateScanner struct {
	text   []byte
	at     int
	parts  [3]datePart
	count  int
	marks  [3]byte // what follows each part
	timed  bool
	zoned  bool
	hours  int
	micros int64 // since midnight, less the zone's offset
}

type datePart struct{ value, digits int }

func (p datePart) isMonth() bool { return p.digits == 0 }

func (p datePart) isYear() bool { return p.value > 1500 && p.value < 2200 }

func (s *dateScanner) loose() (stamp, bool) {
	if s.marks[0] != s.marks[1] || !strings.ContainsRune("/-.", rune(s.marks[0])) {
		return stamp{}, false
	}
	date := newLooseDate(s.parts[0].value, s.parts[1].value, s.parts[2].value)
	if s.marks[0] == '.' {
		date |= dottedDate
	}
	for order := range dateOrders {
		if _, ok := date.in(order); ok {
			return stamp{s.micros, date}, true
		}
	}
	return stamp{}, false
}

func (s *dateScanner) run() bool {
	for ok := true; s.at < len(s.text); {
		switch c := s.text[s.at]; {
		case isDigit(c):
			ok = s.number()
		case (c == '+' || c == '-') && (s.timed || c == '+' && s.count == 3):
			ok = s.offset()
		case c == ' ' || c == '-' || c == '/' || c == ',' || c == ':' || c == '_' || c == '.':
			ok = s.at > 0
			s.at++
		case c == '(' || c == '[': // the zone's name, after its offset
			return s.zoned
		default:
			ok = s.word()
		}
		if !ok {
			return false
		}
	}
	return true
}

func (s *dateScanner) peek() byte {
	if s.at < len(s.text) {
		return s.text[s.at]
	}
	return 0
}

// digits reads at most so many digits.
func (s *dateScanner) digits(most int) (part datePart) {
	for ; part.digits < most && isDigit(s.peek()); s.at++ {
		part = datePart{part.value*10 + int(s.text[s.at]-'0'), part.digits + 1}
	}
	return part
}

func (s *dateScanner) add(part datePart) bool {
	if s.count == len(s.parts) {
		return false
	}
	s.parts[s.count], s.marks[s.count] = part, s.peek()
	s.count++
	return true
}

func (s *dateScanner) number() bool {
	start := s.at
	part := s.digits(9)
	switch {
	case s.count == 0 && part.digits >= 8: // 20240201
		s.at = start
		return s.add(s.digits(4)) && s.add(s.digits(2)) && s.add(s.digits(2)) && s.parts[0].isYear()
	case !s.timed && (s.count == 3 || part.digits <= 2 && s.peek() == ':' && s.count != 2 || s.count == 2 && s.clockBeforeYear(start)):
		s.at = start
		return (start == 0 || s.text[start-1] != '.' && s.text[start-1] != '/') && s.clock(part.digits)
	}
	return part.digits <= 4 && s.add(part)
}

// clockBeforeYear knows the layout of Jan 2 15:04:05 2006.
func (s *dateScanner) clockBeforeYear(start int) bool {
	return s.at-start <= 2 && s.peek() == ':' && s.text[start-1] == ' '
}

// clock reads 8:05, 08:05:09.25, 08.05, 08h05 or 80509, given how many digits it starts with.
func (s *dateScanner) clock(leading int) bool {
	fields := [3]int{s.digits(2 - leading%2).value}
	for i := 1; i < len(fields); i++ {
		if mark := s.peek(); (mark == ':' || mark == '.' || mark == 'h') && s.at+1 < len(s.text) && isDigit(s.text[s.at+1]) {
			s.at++
		}
		fields[i] = s.digits(2).value
	}
	s.timed, s.hours = true, fields[0]
	s.micros += int64(fields[0])*hour + int64(fields[1])*minute + int64(fields[2])*second
	if next := s.peek(); next == '.' || next == ',' || next == ':' {
		s.at++
		for unit := second / 10; isDigit(s.peek()); unit /= 10 {
			s.micros += unit * int64(s.digits(1).value)
		}
	}
	return fields[0] <= 24 && fields[1] < 60 && fields[2] <= 60 && !isDigit(s.peek())
}

func (s *dateScanner) offset() bool {
	sign := int64(1)
	if s.text[s.at] == '-' {
		sign = -1
	}
	s.at++
	hours := s.digits(2)
	if s.peek() == ':' {
		s.at++
	}
	minutes := s.digits(2)
	s.micros -= sign * (int64(hours.value)*hour + int64(minutes.value)*minute)
	repeated := s.zoned
	s.zoned = true
	return !repeated && hours.digits > 0 && hours.value <= 15 && minutes.value < 60
}

func (s *dateScanner) word() bool {
	start := s.at
	for c := s.peek(); c|0x20 >= 'a' && c|0x20 <= 'z' || c >= utf8.RuneSelf; c = s.peek() {
		s.at++
	}
	raw := s.text[start:s.at]
	if len(raw) == 1 && (raw[0] == 'T' || raw[0] == 'Z') {
		return s.count == 3 || s.timed
	}
	word := strings.ToLower(cleanName(raw))
	if (word == "a" || word == "p") && s.peek() == '.' && s.at+1 < len(s.text) && s.text[s.at+1]|0x20 == 'm' {
		word, s.at = word+"m", s.at+2
	}
	if month, ok := monthNames()[word]; ok {
		return s.add(datePart{value: month})
	}
	if hours, ok := zoneHours[word]; ok && s.timed {
		if !s.zoned && hours != 0 {
			s.micros, s.zoned = s.micros-hours*hour, true
		}
		return true
	}
	if word == "am" || word == "pm" {
		return s.halfOfDay(word == "pm")
	}
	return len(raw) > 0 && (word == "" || slices.Contains(fillerWords, word))
}

func (s *dateScanner) halfOfDay(afternoon bool) bool {
	if s.hours == 12 {
		s.micros -= 12 * hour
	}
	if afternoon && s.hours <= 12 {
		s.micros += 12 * hour
	}
	return s.timed
}

// zoneHours leaves out the abbreviations that stand for several zones, such as IST.
var zoneHours = map[string]int64{
	"z": 0, "utc": 0, "gmt": 0, "lt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2,
	"eet": 2, "eest": 3, "msk": 3, "sgt": 8, "hkt": 8, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13,
	"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}

var fillerWords = strings.Fields(`t at of de um uhr h hrs st nd rd th 年 月 日
	mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday`)

// monthNames are English, German, French, Spanish, Portuguese, Italian and Dutch.
var monthNames = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for i, names := range []string{
		"jan january januar janv janvier ene enero janeiro gen gennaio januari",
		"feb february februar févr fév février febrero fev fevereiro febbraio februari",
		"mar march mär mrz märz mars marzo março mrt maart",
		"apr april avr avril abr abril aprile",
		"may mai mayo maio mag maggio mei",
		"jun june juni juin junio junho giu giugno",
		"jul july juli juil juillet julio julho lug luglio",
		"aug august août ago agosto augustus",
		"sep sept september septembre septiembre set setembro settembre",
		"oct october okt oktober octobre octubre out outubro ott ottobre",
		"nov november novembre noviembre novembro",
		"dec december dez dezember déc décembre dic diciembre dezembro dicembre",
	} {
		for name := range strings.FieldsSeq(names) {
			months[name] = i + 1
		}
	}
	return months
})
