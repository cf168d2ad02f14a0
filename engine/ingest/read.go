package ingest

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/csv"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// Read turns files into a data set. A fault in a file or in the options is an *Error.
func Read(ctx context.Context, in Input) (*Dataset, error) {
	data := &Dataset{Report: Report{Format: formatLines, Container: "text", Mover: "mover", Place: "place"}}
	var names interner
	var visits []int32
	for _, file := range in.Files {
		text, err := io.ReadAll(file.Reader)
		if unpacked, notGzip := gzip.NewReader(bytes.NewReader(text)); err == nil && notGzip == nil {
			text, err = io.ReadAll(unpacked)
		}
		if err != nil {
			return nil, err
		}
		if bytes.Contains(text, []byte(",")) {
			data.Report.Format = formatPaths
		}
		for line := range bytes.Lines(text) {
			cells := bytes.Fields(line)
			if len(cells) == 0 {
				continue
			}
			cells = cells[1:]
			if data.Report.Format == formatPaths {
				cells = bytes.Split(bytes.TrimSpace(line), []byte(","))
			}
			visits = append(visits, Break)
			data.Report.Trajectories++
			for _, cell := range cells {
				if id := names.id(cell); in.Options.KeepRepeats || id != visits[len(visits)-1] {
					visits = append(visits, id)
					data.Report.Visits++
				}
			}
		}
	}
	if len(visits) == 0 {
		return nil, noMovements("it is empty")
	}
	for id := range int32(names.len()) {
		name, _ := url.PathUnescape(string(names.name(id)))
		data.Places = append(data.Places, Place{ID: string(names.name(id)), Name: strings.ReplaceAll(name, "_", " ")})
	}
	slices.SortFunc(data.Places, func(a, b Place) int { return strings.Compare(a.ID, b.ID) })
	rank, byID := make([]int32, names.len()), map[string]*Place{}
	for i, place := range data.Places {
		rank[names.id([]byte(place.ID))], byID[place.ID] = int32(i), &data.Places[i]
	}
	for i, id := range visits {
		if id != Break {
			visits[i] = rank[id]
			data.Places[rank[id]].Visits++
		}
	}
	data.Trajectories.Visits = visits
	data.Report.Places, data.Report.Steps = len(data.Places), data.Report.Visits-data.Report.Trajectories
	if in.Places == nil {
		return data, ctx.Err()
	}
	rows, err := csv.NewReader(bufio.NewReader(in.Places.Reader)).ReadAll()
	if err != nil || len(rows) == 0 {
		return data, err
	}
	cell := func(row []string, prefixes ...string) string {
		for i, name := range rows[0] {
			if slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(strings.ToLower(name), p) }) {
				return row[i]
			}
		}
		return ""
	}
	for _, row := range rows[1:] {
		if place := byID[cell(row, "id", "code")]; place != nil {
			place.Name, place.Located = cell(row, "name"), true
			place.Lat, _ = strconv.ParseFloat(cell(row, "lat", "y"), 64)
			place.Lon, _ = strconv.ParseFloat(cell(row, "lon", "x"), 64)
			if country := cell(row, "country"); country != "" {
				place.Details = []Detail{{"country", country}}
			}
			data.Report.Located++
		}
	}
	return data, ctx.Err()
}
