package mapeq

import "math"

// exactPlogp returns p log2 p, which is 0 at 0.
func exactPlogp(p float64) float64 {
	if p <= 0 {
		return 0
	}
	return p * math.Log2(p)
}

const (
	mantissaBits = 52
	exponentBias = 1023
	segmentBits  = 8
	segments     = 1 << segmentBits
	offsetBits   = mantissaBits - segmentBits
)

// logSegments cuts [1, 2) into equal segments, and holds for each the parabola
// that meets log2 at its ends and its middle.
var logSegments = func() (table [segments]struct{ a, b, c float64 }) {
	const width = 1 << offsetBits
	for i := range table {
		at := func(part float64) float64 { return math.Log2(1 + (float64(i)+part)/segments) }
		half, whole := at(0.5)-at(0), at(1)-at(0)
		table[i].a = at(0) - exponentBias
		table[i].b = (4*half - whole) / width
		table[i].c = (2*whole - 4*half) / width / width
	}
	return table
}()

// plogp is exactPlogp to within 2e-9 p, and several times faster. The search
// spends much of its time here; no reported length depends on it.
func plogp(p float64) float64 {
	bits := int64(math.Float64bits(p))
	s := &logSegments[bits>>offsetBits&(segments-1)]
	x := float64(bits & (1<<offsetBits - 1))
	return p * (float64(bits>>mantissaBits) + s.a + x*(s.b+x*s.c))
}
