package ingest

import (
	"cmp"
	"slices"
	"strings"
)

// chooseNouns says what the places and movers are, where the columns' names have not.
func (a *atlas) chooseNouns() {
	report, some := &a.report, a.some()
	isAirport := func(place Place) bool {
		return newHeading(place.Name).has(words("airport international intl regional municipal airfield"))
	}
	if report.Place == "place" {
		switch {
		case shareOf(some, func(place Place) bool { return isPage(place.ID) }) >= 0.8:
			report.Place = "page"
		case !slices.ContainsFunc(some, func(place Place) bool { return place.Located }):
		case shareOf(some, isAirport) >= 0.4:
			report.Place = "airport"
		case len(some) >= 10 && a.shareOfPortNames() >= 0.4:
			report.Place = "port"
		}
	}
	if report.Mover == "mover" {
		report.Mover = cmp.Or(map[string]string{"port": "ship", "page": "visitor", "airport": "traveller"}[report.Place], "mover")
	}
}

// nouns are the words that the format and the headings have for movers and places.
func (t *table) nouns() (mover, place string) {
	switch t.format {
	case formatLog:
		return "visitor", "page"
	case formatCascade:
		return "message", "user"
	}
	noun := func(name heading, otherwise string, groups ...string) string {
		for _, group := range groups {
			if list := words(group); name.has(list) || name.names(list) {
				return list[0]
			}
		}
		return otherwise
	}
	var moverName, placeName heading
	if t.id >= 0 && t.id < len(t.columns) {
		moverName = t.columns[t.id].heading
	}
	if column := max(t.place.column, t.path); column >= 0 {
		placeName = t.columns[column].heading
	}
	mover = noun(moverName, "mover", "ship vessel imo mmsi lrno schiff navire buque", "visitor", "user", "customer", "patient", "passenger",
		"vehicle", "animal", "container", "case", "student", "player")
	place = noun(placeName, "place", "port ports harbour harbor locode unlocode hafen puerto", "airport iata", "page pages url uri pagepath",
		"station", "screen", "activity concept")
	if place == "place" && mover == "ship" && t.origin.column >= 0 {
		place = "port"
	}
	return mover, place
}

// chooseNoun goes by what the table's file and its key columns are called.
func (t *placeTable) chooseNoun() {
	name := slices.Concat(newHeading(t.source.name[strings.LastIndexAny(t.source.name, `/\`)+1:]), t.columns[t.id].heading)
	if t.place.name >= 0 {
		name = append(name, t.columns[t.place.name].heading...)
	}
	for _, group := range []string{"airport airports iata", "port ports locode unlocode", "station stations", "page pages"} {
		if list := words(group); name.has(list) && t.atlas.report.Place == "place" {
			t.atlas.report.Place = list[0]
		}
	}
}
