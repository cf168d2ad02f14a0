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
	if lay.trailingCount && len(places[0]) == 0 && lay.headings == nil && p.reading.options.Format == "" {
		return badRow(row.line, "", row.text, "starts with an empty value, as only a row of counts should (if the file holds counts, set format)")
	}
	if lay.trailingCount {
		count, places = len(places)-1, places[:len(places)-1]
	}
	weight, fault := lay.weight(row, count)
	if weight == 0 {
		return fault
	}
	id := row.cell(lay.id)
	if lay.gluedID && len(places) > 0 {
		id, places[0], _ = bytes.Cut(places[0], []byte{' '})
		places[0] = trim(places[0])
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
		p.labels = append(p.labels, cleanName(id))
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

const (
	wordBlock = 64
	// wordPadding is the room after a chunk that lets parseWords read past its end.
	wordPadding = wordBlock + 8
)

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
// and returns the number of rows. It finds the blanks of a block of text at
// once, so that the processor need not wait for one name before it starts the next.
func (p *sequenceParser) parseWords(text []byte) (rows int64) {
	size, start, lineStarts := len(text), 0, true
	text = append(text, bytes.Repeat([]byte{'\n'}, wordPadding)...)
	visits := p.visits
	for block := 0; block <= size; block += wordBlock {
		for ends := blanksOf((*[wordBlock]byte)(text[block:])); ends != 0; ends &= ends - 1 {
			end := block + bits.TrailingZeros64(ends)
			isPlace := end > start
			if lineStarts && isPlace {
				visits, rows = append(visits, Break), rows+1
				lineStarts, isPlace = false, p.layout.firstPlace == 0
			}
			if isPlace {
				id, known := p.places.quickID(binary.LittleEndian.Uint64(text[start:start+8:start+8]), end-start)
				if !known {
					id = p.places.id(text[start:end])
				}
				visits = append(visits, id)
			}
			if start = end + 1; text[end] == '\n' {
				lineStarts = true
			}
		}
	}
	p.visits = visits
	return rows
}

// blanksOf has a bit set for each byte that is a space, or a control character.
func blanksOf(block *[wordBlock]byte) (blanks uint64) {
	const ones, highs, gather = 0x0101010101010101, 0x8080808080808080, 0x0002040810204081
	for at := 0; at < wordBlock; at += 8 {
		word := binary.LittleEndian.Uint64(block[at:])
		visible := (word&^highs + ones*(0x7f-' ')) | word
		blanks = blanks>>8 | (highs&^visible)*gather&(0xff<<56)
	}
	return blanks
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
