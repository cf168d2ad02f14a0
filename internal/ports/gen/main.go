// Command gen writes the built-in port table from the sea-ports package's JSON.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"strings"
)

// The source gives these ports' latitude first, and all others' longitude first.
var swapped = strings.Fields("ARDDC CDBOA CDMAT CLJRL CLPGO CLPPD DZAAE ISESK REPDG VEGUB")

// The source puts these far from any port of that name, mostly at a namesake inland.
var misplaced = strings.Fields("ANGSB BMSOU CLCAP CNLSI FRHON FRJAV PESNX RUPTP THPKN TNJAR USRAJ UYCYR VEPSU")

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: gen ports.json ports.tsv")
	}
	if err := generate(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func generate(from, to string) error {
	source, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	var ports map[string]struct {
		Name, Country string
		Coordinates   []float64
	}
	if err := json.Unmarshal(source, &ports); err != nil {
		return err
	}
	var table bytes.Buffer
	for _, code := range slices.Sorted(maps.Keys(ports)) {
		port := ports[code]
		if len(port.Coordinates) != 2 || slices.Contains(misplaced, code) {
			continue
		}
		lon, lat := port.Coordinates[0], port.Coordinates[1]
		if slices.Contains(swapped, code) {
			lon, lat = lat, lon
		}
		fmt.Fprintf(&table, "%s\t%s\t%s\t%.3f\t%.3f\n", code, strings.TrimSpace(port.Name), port.Country, lat, lon)
	}
	return os.WriteFile(to, table.Bytes(), 0o644)
}
