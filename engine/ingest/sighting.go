package ingest

import (
	"bytes"
	"cmp"
	"math"
	"slices"
)

// sighting is what the rows say about one place.
type sighting struct {
	name, code, country string
	spots               []spot
	strays              int64 // positions beyond those that spots has room for
}

// spot is a position, with the number of rows that are near it.
type spot struct {
	lat, lon float64
	rows     int64
}

// near allows for the berths of one port, and for rounding.
func (s spot) near(other spot) bool {
	east := math.Abs(s.lon - other.lon)
	return math.Abs(s.lat-other.lat) < 1 && min(east, 360-east) < 1.5
}

func (s *sighting) observe(row *row, columns *placeColumns) {
	for _, fact := range [...]struct {
		known  *string
		column int
	}{{&s.name, columns.name}, {&s.code, columns.code}, {&s.country, columns.country}} {
		if cell := row.cell(fact.column); *fact.known == "" && len(cell) > 0 {
			*fact.known = cleanName(cell)
		}
	}
	if position, ok := parsePosition(row.cell(columns.lat), row.cell(columns.lon)); ok {
		s.add(position)
	}
}

func (s *sighting) add(position spot) {
	if at := slices.IndexFunc(s.spots, position.near); at >= 0 {
		s.spots[at].rows += position.rows
	} else if len(s.spots) < 8 {
		s.spots = append(s.spots, position)
	} else {
		s.strays += position.rows
	}
}

func (s *sighting) absorb(other *sighting) {
	s.name, s.code, s.country = cmp.Or(s.name, other.name), cmp.Or(s.code, other.code), cmp.Or(s.country, other.country)
	s.strays += other.strays
	for _, position := range other.spots {
		s.add(position)
	}
}

// position is where four rows in five put the place. Namesakes have none.
func (s *sighting) position() (best spot, ok bool) {
	rows := s.strays
	for _, position := range s.spots {
		if rows += position.rows; position.rows > best.rows {
			best = position
		}
	}
	return best, rows > 0 && 5*best.rows >= 4*rows
}

// parsePosition refuses 0, 0, which stands for unknown, and the 91, 181 of AIS.
func parsePosition(latitude, longitude []byte) (spot, bool) {
	lat, ok := parseDegrees(latitude, 'N', 'S')
	if !ok {
		return spot{}, false
	}
	lon, ok := parseDegrees(longitude, 'E', 'W')
	if lon > 180 && lon <= 360 {
		lon -= 360
	}
	return spot{lat, lon, 1}, ok && math.Abs(lat) <= 90 && math.Abs(lon) <= 180 && (lat != 0 || lon != 0)
}

// parseDegrees reads -4.5, 4,5, 4°30'W or, as the UN/LOCODE list has it, 00430W.
func parseDegrees(cell []byte, positive, negative byte) (float64, bool) {
	if degrees, ok := parseNumber(cell); ok || len(cell) == 0 {
		return degrees, ok
	}
	cell = bytes.ToUpper(bytes.ReplaceAll(bytes.ReplaceAll([]byte(cleanName(cell)), []byte("−"), []byte("-")), []byte(","), []byte(".")))
	fields := bytes.FieldsFunc(cell, func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	letters := bytes.Map(func(r rune) rune {
		if r < 'A' || r > 'Z' {
			return -1
		}
		return r
	}, cell)
	if len(fields) == 0 || len(fields) > 3 || len(letters) > 1 || len(letters) == 1 && letters[0] != positive && letters[0] != negative {
		return 0, false
	}
	if packed := fields[0]; len(fields) == 1 && len(letters) == 1 && len(packed) >= 4 && isDigits(packed) {
		fields = [][]byte{packed[:len(packed)-2], packed[len(packed)-2:]}
	}
	degrees := 0.0
	for i, field := range fields {
		part, ok := parseNumber(field)
		if !ok || i > 0 && part > 60 {
			return 0, false
		}
		degrees += part / math.Pow(60, float64(i))
	}
	if cell[0] == '-' || len(letters) == 1 && letters[0] == negative {
		degrees = -degrees
	}
	return degrees, true
}

// splitPoint takes apart 51.9, 4.5 or POINT (4.5 51.9).
func splitPoint(cell []byte) (latitude, longitude []byte) {
	_, inside, isWKT := bytes.Cut(bytes.ToUpper(cell), []byte("POINT"))
	if isWKT {
		cell = inside
	}
	fields := bytes.FieldsFunc(cell, func(r rune) bool { return r == ' ' || r == ',' || r == ';' || r == '(' || r == ')' })
	switch {
	case len(fields) != 2:
		return nil, nil
	case isWKT:
		return fields[1], fields[0]
	}
	return fields[0], fields[1]
}
