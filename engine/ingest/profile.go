package ingest

import (
	"math"
	"slices"
	"strings"

	"github.com/honscope/honscope/internal/ports"
)

// profile is what a sample shows of one column.
type profile struct {
	index   int
	heading heading
	cells   []string // one for each row
	values  []string // those that are not empty
	bag     bag

	numbers, fractions int
	dates, clocks      int // clocks are times without a date
	timedDates         int
	median, low, high  float64
}

func newProfile(rows sample, column int, name string) *profile {
	p := &profile{index: column, heading: newHeading(name)}
	var numbers []float64
	for _, row := range rows {
		cell := row.cell(column)
		if p.cells = append(p.cells, cell); cell == "" {
			continue
		}
		p.values = append(p.values, cell)
		if number, ok := parseNumber([]byte(cell)); ok {
			if numbers = append(numbers, number); number != math.Trunc(number) {
				p.fractions++
			}
		} else if _, ok := parseTimeOfDay([]byte(cell)); ok {
			p.clocks++
		} else if when, ok := parseDate([]byte(cell)); ok {
			if p.dates++; when.micros%day != 0 {
				p.timedDates++
			}
		}
	}
	p.bag, p.numbers = bagOf(p.values), len(numbers)
	if slices.Sort(numbers); len(numbers) > 0 {
		p.low, p.median, p.high = numbers[0], numbers[len(numbers)/2], numbers[len(numbers)-1]
	}
	return p
}

// share turns a count into a share of the values.
func (p *profile) share(count int) float64 { return float64(count) / float64(max(len(p.values), 1)) }

func (p *profile) numeric() bool { return p.share(p.numbers) >= 0.8 }
func (p *profile) dated() bool   { return p.share(p.dates+p.clocks) >= 0.5 }
func (p *profile) patchy() bool  { return len(p.values) < len(p.cells) }

// unique says that there are enough rows to tell, and no value comes twice.
func (p *profile) unique() bool { return len(p.values) >= 8 && len(p.bag) == len(p.values) }

func (p *profile) constant() bool { return len(p.values) > 1 && len(p.bag) == 1 }

// compactDates knows 20240201 and 20240201083000.
func (p *profile) compactDates() bool {
	return shareOf(p.values, func(value string) bool {
		if len(value) != 8 && len(value) != 12 && len(value) != 14 || !isDigits(value) {
			return false
		}
		_, ok := parseDate([]byte(value))
		return ok
	}) >= 0.9
}

// serialDates knows a spreadsheet's days, from the 1910s on.
func (p *profile) serialDates() bool { return p.numeric() && p.median > 5000 && p.median < 80000 }

// epochs knows the seconds, or thousandths and less, from 1970 to a time between 1998 and 2100.
func (p *profile) epochs() bool {
	for unit := 1.0; unit <= 1e9 && p.numeric(); unit *= 1000 {
		if p.low > 9e8*unit && p.high < 4.1e9*unit {
			return true
		}
	}
	return false
}

// wholeDays says that the column has dates, but no times of day.
func (p *profile) wholeDays() bool {
	if p.numeric() {
		return p.fractions == 0 && (p.serialDates() || p.compactDates() && p.high < 1e8)
	}
	return p.dates > 0 && p.timedDates == 0
}

// grouped says that equal values stand together, as in a file sorted by this column.
func (p *profile) grouped() bool {
	return 2*len(p.bag) <= len(p.values) && len(slices.Compact(slices.Clone(p.values))) == len(p.bag)
}

// pairs counts the distinct pairs of values that two columns make.
func (p *profile) pairs(other *profile) int {
	pairs := map[[2]string]bool{}
	for row, cell := range p.cells {
		if cell != "" {
			pairs[[2]string{cell, other.cells[row]}] = true
		}
	}
	return len(pairs)
}

// determines says that each value of this column goes with one value of another.
func (p *profile) determines(other *profile) bool { return p.pairs(other) == len(p.bag) }

// overlap is how far two columns draw on the same values.
func (p *profile) overlap(other *profile) float64 {
	return max(p.bag.within(other.bag), other.bag.within(p.bag))
}

// placeness weighs the signs that the values are places rather than movers.
func (p *profile) placeness() (score int) {
	some := p.values[:min(len(p.values), 200)]
	if shareOf(some, isPage) >= 0.8 || shareOf(some, isPort) >= 0.3 {
		score += 3
	}
	withDigits := shareOf(some, hasDigit)
	if withDigits < 0.1 {
		score++
	}
	// IMO numbers, hashes and addresses
	if withDigits > 0.9 && score == 0 && shareOf(some, func(value string) bool { return len(value) >= 7 && !strings.Contains(value, " ") }) > 0.9 {
		score -= 2
	}
	if p.grouped() {
		score -= 2
	}
	return score
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isPage(text string) bool { return strings.HasPrefix(text, "/") || strings.Contains(text, "://") }

func isPort(text string) bool {
	_, listed := ports.Lookup(text)
	return listed || len(portsByName()[folded(text)]) > 0
}
