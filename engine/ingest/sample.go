package ingest

import (
	"bytes"
	"slices"
	"strings"
)

// sample is the first rows of a file, from which its layout is judged.
type sample []sampleRow

type sampleRow struct {
	line    int
	cells   []string
	comment bool
	faulty  bool
}

func takeSample(head []byte, by splitter, mostRows, mostCells int) (rows sample) {
	for row := range (chunk{text: head, line: 1}).rows(by) {
		if isRule(row.text) {
			continue
		}
		cells := make([]string, len(row.cells))
		for i, cell := range row.cells {
			cells[i] = cleanName(cell)
		}
		rows = append(rows, sampleRow{row.line, cells, isComment(row.text), row.fault != ""})
		if mostCells -= len(cells); len(rows) == mostRows || mostCells < 0 && len(rows) >= 40 {
			break
		}
	}
	return rows
}

// values are the cells that are not empty.
func (r sampleRow) values() []string {
	if !slices.Contains(r.cells, "") {
		return r.cells
	}
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

func (r sampleRow) cell(column int) string {
	if column >= 0 && column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// data leaves out comments, and rows that could not be split.
func (s sample) data() sample {
	return slices.DeleteFunc(slices.Clone(s), func(row sampleRow) bool { return row.comment || row.faulty || len(row.values()) == 0 })
}

// width is the commonest number of cells, and regular says whether nearly all rows have it.
func (s sample) width() (width int, regular bool) {
	counts := map[int]int{}
	for _, row := range s {
		n := len(row.cells)
		if counts[n]++; counts[n] > counts[width] || counts[n] == counts[width] && n > width {
			width = n
		}
	}
	return width, len(s) > 0 && 10*counts[width] >= 8*len(s)
}

// shareOf is the share of a list that passes a test, and 0 for an empty list.
func shareOf[T any](list []T, test func(T) bool) float64 {
	passed := 0
	for _, item := range list {
		if test(item) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(list), 1))
}

// bag counts texts.
type bag map[string]int

func bagOf(texts []string) bag {
	counts := bag{}
	for _, text := range texts {
		counts[text]++
	}
	return counts
}

func (b bag) has(text string) bool { return b[text] > 0 }

// within is the share of the distinct texts that another bag has too.
func (b bag) within(other bag) float64 {
	shared := 0
	for text := range b {
		if other.has(text) {
			shared++
		}
	}
	return float64(shared) / float64(max(len(b), 1))
}

// trial is how the first lines of a text fall apart at one separator.
type trial struct {
	separator byte
	coverage  float64 // the share of rows with two values or more
	regular   bool
	headings  int     // the most that one of the first rows has
	variety   float64 // distinct values over all values
	prose     bool    // a space nearly always follows it, as in "Portland, OR"
}

func try(head []byte, separator byte) trial {
	all := takeSample(head, &delimited{separator: separator}, 200, 3000)
	rows, result := all.data(), trial{separator: separator}
	var values []string
	for i, row := range rows {
		if values = append(values, row.values()...); i < titleRows && len(row.cells) > 1 {
			result.headings = max(result.headings, knownHeadings(row))
		}
	}
	result.coverage = shareOf(rows, func(row sampleRow) bool { return len(row.values()) > 1 })
	result.variety = float64(len(bagOf(values))) / float64(max(len(values), 1))
	width, regular := rows[min(len(rows)/2, titleRows):].width()
	result.regular = regular && width > 1
	head = head[:min(len(head), 8192)]
	result.prose = 10*bytes.Count(head, []byte{separator, ' '}) > 9*bytes.Count(head, []byte{separator})
	return result
}

// detectSeparator returns cellMark for a text whose lines are not to be split.
func detectSeparator(head []byte) byte {
	if declared, ok := declaredSeparator(head); ok {
		return declared
	}
	var trials []trial
	for _, separator := range []byte("\t;,|") {
		if bytes.IndexByte(head, separator) >= 0 {
			trials = append(trials, try(head, separator))
		}
	}
	best := bestTrial(trials)
	if best.regular && best.headings >= 2 {
		return best.separator
	}
	space := try(head, ' ')
	commasInNames := !best.regular && best.variety > 0.5 && space.variety < best.variety/2 || best.prose && space.regular && space.headings >= 2
	if best.coverage > 0 && best.coverage >= space.coverage/2 && !commasInNames {
		return best.separator
	}
	lines := strings.SplitN(string(head[:min(len(head), 8192)]), "\n", 50)
	if slices.Contains(arrows, listSeparatorOf(lines)) {
		return cellMark
	}
	return ' '
}

// declaredSeparator reads the line sep=; with which Excel may be told.
func declaredSeparator(head []byte) (byte, bool) {
	line := bytes.Trim(firstLine(head), `"`)
	if len(line) >= 5 && bytes.EqualFold(line[:4], []byte("sep=")) && len(bytes.Trim(line[4:], string(line[4:5]))) == 0 && line[4] < 0x80 {
		return line[4], true
	}
	return 0, false
}

// bestTrial takes the first of the trials, unless a later one is plainly better.
func bestTrial(trials []trial) (best trial) {
	for _, next := range trials {
		better := false
		switch {
		case best.regular && best.headings >= 2 || next.regular && next.headings >= 2:
			better = next.regular && (!best.regular || next.headings > best.headings)
		case next.coverage < 0.7*best.coverage || best.coverage < 0.7*next.coverage:
			better = next.coverage > best.coverage
		case best.separator == ',':
			better = best.prose && !next.prose
		case best.separator == ';':
			better = next.regular && !best.regular && !next.prose
		}
		if better {
			best = next
		}
	}
	return best
}

var arrows = []string{"->", "=>", "→", ">"}

// listSeparatorOf returns what stands between the places of paths written in one cell, if anything.
func listSeparatorOf(cells []string) string {
	if slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsRune(cell, itemMark) }) {
		return string(itemMark)
	}
	if shareOf(cells, func(cell string) bool { return isBracketed([]byte(cell)) }) > 0.9 {
		return ","
	}
	for _, separator := range slices.Concat(arrows, []string{";", "|", ",", " "}) {
		holds := func(cell string) bool {
			return strings.Contains(cell, separator) && (separator != ">" || !strings.Contains(cell, "<"))
		}
		if shareOf(cells, holds) >= 0.4 {
			return separator
		}
	}
	return ""
}
