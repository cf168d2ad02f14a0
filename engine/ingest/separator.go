package ingest

import (
	"bytes"
	"slices"
	"strings"
)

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
	for _, separator := range slices.Concat(arrows, []string{";", "|", " - ", ",", " "}) {
		holds := func(cell string) bool {
			return strings.Contains(cell, separator) && (separator != ">" || !strings.Contains(cell, "<"))
		}
		if shareOf(cells, holds) >= 0.4 {
			return separator
		}
	}
	return ""
}
