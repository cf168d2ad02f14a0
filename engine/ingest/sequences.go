package ingest

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// labelled is how many trajectories keep their mover's id, for the report's samples.
const labelled = 200

// sequenceParser reads the formats that have a trajectory in each row: lines and paths.
type sequenceParser struct {
	reading *reading
	layout  *layout
	places  dialect
	visits  []int32
	weights []int64
	labels  []string
	items   [][]byte
}

func (p *sequenceParser) parse(row *row) *Error {
	lay, places := p.layout, row.cells[:row.filled()]
	count := lay.count
	if lay.trailingCount {
		count, places = len(places)-1, places[:len(places)-1]
	}
	weight, fault := lay.weight(row, count)
	if weight == 0 {
		return fault
	}
	if lay.path >= 0 {
		p.items = splitList(row.cell(lay.path), lay.listSeparator, p.items[:0])
		places = p.items
	} else {
		if lay.endPlace > 0 {
			places = places[:min(lay.endPlace, len(places))]
		}
		places = places[min(lay.firstPlace, len(places)):]
	}
	if row.line < lay.start+labelled {
		p.labels = append(p.labels, cleanName(row.cell(lay.id)))
	}
	p.visits = append(p.visits, Break)
	for _, place := range places {
		if len(place) > 0 {
			p.visits = append(p.visits, p.places.id(place))
		}
	}
	for count >= 0 && len(p.weights) < len(p.visits) {
		p.weights = append(p.weights, weight)
	}
	return nil
}

// weight reads how often a row counts: once, if there is no such column.
func (l *layout) weight(row *row, column int) (int64, *Error) {
	if column < 0 {
		return 1, nil
	}
	count, ok := parseNumber(row.cell(column))
	if ok && count >= 0 && count <= 1e12 && count == math.Trunc(count) {
		return int64(count), nil
	}
	problem := "is not a count, which is a whole number from 0 to 10^12"
	if l.trailingCount {
		problem += " (if the paths do not end in counts, set trailing-count to no)"
	}
	return 0, badRow(row.line, l.name(column), row.cell(column), problem)
}

func (p *sequenceParser) merge(scale float64) {
	r := p.reading
	p.places.translate(&r.places, p.visits)
	p.places.prune()
	if len(r.moves.Visits) == 0 {
		r.labels = slices.Clone(p.labels)
	}
	r.moves.Visits = extend(r.moves.Visits, p.visits, scale)
	r.moves.Weights = extend(r.moves.Weights, p.weights, scale)
	p.visits, p.weights, p.labels = p.visits[:0], p.weights[:0], p.labels[:0]
}

// wordPadding is the room after a chunk that lets parseWords read eight bytes at a time.
const wordPadding = 16

// suitsWords says whether a chunk is nothing but names between white space.
func (p *sequenceParser) suitsWords(piece chunk) bool {
	lay := p.layout
	if lay.separator != ' ' || lay.headings != nil || lay.trailingCount || lay.path >= 0 || piece.line <= lay.start {
		return false
	}
	return !slices.ContainsFunc([]string{`"`, "#", "--", " rows)"}, func(mark string) bool {
		// Looking for the last byte alone is much the quicker, and mostly enough.
		return bytes.IndexByte(piece.text, mark[len(mark)-1]) >= 0 && bytes.Contains(piece.text, []byte(mark))
	})
}

// parseWords does what parse would do for such a chunk, several times as fast,
// and returns the number of rows.
func (p *sequenceParser) parseWords(text []byte) (rows int64) {
	size := len(text)
	text = append(text, "\n\n\n\n\n\n\n\n\n"...)
	for at := 0; at < size; at++ {
		if text[at] <= ' ' {
			continue
		}
		rows++
		p.visits = append(p.visits, Break)
		for p.layout.firstPlace > 0 && text[at] > ' ' {
			at++
		}
		for {
			if at = p.knownWords(text, at); text[at] == '\n' {
				break
			}
			end := at
			for text[end] > ' ' {
				end++
			}
			if end == at {
				at++
				continue
			}
			p.visits, at = append(p.visits, p.places.id(text[at:end])), end
		}
	}
	return rows
}

// knownWords takes short names that have been seen before, each after one space,
// and returns where they stop. Nearly all of a large file goes through this loop.
func (p *sequenceParser) knownWords(text []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	slots, shift := p.places.slots, p.places.shift&63
	visits, n := p.visits[:cap(p.visits)], len(p.visits)
	for len(slots) > 0 && text[at] == ' ' && n < len(visits) {
		word := binary.LittleEndian.Uint64(text[at+1:])
		blanks := (word - ones*(' '+1)) &^ word & highs
		if blanks == 0 {
			break
		}
		length := bits.TrailingZeros64(blanks) / 8
		key := shortKey(word, length)
		home := key * scatter >> shift
		for slots[home].key != key && slots[home].key != 0 {
			home = (home + 1) & uint64(len(slots)-1)
		}
		if slots[home].key == 0 {
			break
		}
		visits[n] = slots[home].id
		n++
		at += 1 + length
	}
	p.visits = visits[:n]
	return at
}

// splitList takes apart a path that is written in one cell: a > b, or ['a', 'b'].
func splitList(cell []byte, separator string, items [][]byte) [][]byte {
	bracketed := separator == "," && isBracketed(cell)
	if bracketed {
		cell = cell[1 : len(cell)-1]
	}
	for len(cell) > 0 {
		var item []byte
		if cell = trim(cell); bracketed && len(cell) > 0 && (cell[0] == '\'' || cell[0] == '"') {
			item, cell, _ = bytes.Cut(cell[1:], cell[:1])
		} else {
			item, cell, _ = bytes.Cut(cell, []byte(separator))
		}
		if item = trim(item); len(item) > 0 {
			items = append(items, item)
		}
	}
	return items
}

func isBracketed(cell []byte) bool {
	return len(cell) >= 2 && slices.Contains([]string{"[]", "()", "{}"}, string([]byte{cell[0], cell[len(cell)-1]}))
}
