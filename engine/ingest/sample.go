package ingest

import (
	"slices"
)

// mostColumns is how many columns are considered for a role.
const mostColumns = 1000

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
		if n := len(row.cells); n > 2*mostColumns { // the two ends of a very long trajectory say enough
			row.cells = slices.Delete(row.cells, 2*mostColumns-1, n-1)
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
