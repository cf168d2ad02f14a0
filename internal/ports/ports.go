// Package ports is the built-in list of sea ports, by UN/LOCODE. It is drawn
// from the sea-ports package, whose licence is in LICENSE.
package ports

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:generate go run ./gen ../../node_modules/sea-ports/lib/ports.json ports.tsv

//go:embed ports.tsv
var table string

// Port is one port of the list.
type Port struct {
	Code     string // its UN/LOCODE, such as NLRTM
	Name     string
	Country  string
	Lat, Lon float64
}

// All lists the ports in the order of their codes. The list is shared: do not change it.
func All() []Port { return load() }

// Lookup finds a port by its UN/LOCODE, which may be written NLRTM, NL RTM or nl-rtm.
func Lookup(code string) (Port, bool) {
	if len(code) == 6 && strings.ContainsRune(" -_", rune(code[2])) {
		code = code[:2] + code[3:]
	}
	if len(code) != 5 {
		return Port{}, false
	}
	list := load()
	at, found := slices.BinarySearchFunc(list, strings.ToUpper(code), func(port Port, code string) int {
		return strings.Compare(port.Code, code)
	})
	if !found {
		return Port{}, false
	}
	return list[at], true
}

var load = sync.OnceValue(func() []Port {
	var list []Port
	for line := range strings.Lines(table) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		lat, _ := strconv.ParseFloat(cells[3], 64) // the generator wrote them
		lon, _ := strconv.ParseFloat(cells[4], 64)
		list = append(list, Port{cells[0], cells[1], cells[2], lat, lon})
	}
	return list
})
