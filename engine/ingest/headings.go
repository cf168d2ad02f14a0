package ingest

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// vocabulary lists the words for one thing, the most telling first.
type vocabulary []string

func words(list string) vocabulary { return strings.Fields(list) }

var (
	// A run is one stretch of a mover's movements, such as a session.
	runWords   = words(`trajectory traj session segment case caseconcept trace journey itinerary itin track visit`)
	shipWords  = words(`imo lrno lrimo imoship mmsi ssvid vessel ship boat schiff navire buque navio schip callsign`)
	moverWords = slices.Concat(shipWords, words(`mover aircraft tail vehicle truck taxi bike individuallocal individual animal tagid
		visitor fullvisitor userpseudo user client anonymous distinct cookie deviceid customer patient passenger
		traveller traveler person student player participant subjectid userip clientip ip ipaddress remoteaddr remotehost host
		container shipment voyage trip tour ticket orderid agentid entity object who`), bareIDs)
	bareIDs = words(`id uid`)
	// A column so named may number the rows themselves.
	perRowWords  = words(`visit segment event voyage trip tour ticket order request action task item entity object`)
	messageWords = words(`message msg cascade tweet post mid meme story thread rumour rumor hashtag content`)
	placeWords   = words(`place port portofcall portatcall portvisited portcall callport harbour harbor hafen puerto porto haven unlocode locode
		airport iata station stop page pagepath pageurl pagelocation url uri uristem requesturi pathname screen
		activity concept location loc venue poi site node where`)
	// These may be the places, but as often only describe them.
	weakPlaceWords = words(`path request article anchorage terminal event action task stage state ward zone area cell city town
		item product channel touchpoint status country`)
	listWords  = words(`path sequence trajectory route itinerary journey trace variant ngram places stops pages ports visits steps`)
	countWords = words(`count counts cnt n weight frequency freq occurrences total`)
	stepWords  = words(`seq seqnum sequence step order position pos index idx rank ordinal hit leg call`)

	originWords      = words(`origin orig from source src sender departure depart dep start load loading pol previous prev last parent retweeted infector von`)
	destinationWords = words(`destination dest to target dst receiver recipient arrival arr end discharge pod next child retweeter infectee nach`)
	cascadeWords     = words(`sender receiver recipient retweeted retweeter infector infectee`)

	dateWords = words(`date datum fecha arrival arrived arr ata eta ankunft arrivee llegada departure departed dep atd etd abfahrt`)
	timeWords = slices.Concat(dateWords, words(`time timestamp datetime ts t epoch when zeit zeitpunkt tijd heure hora
		day start started end complete completed created occurred millis`))
	arrivalWords   = words(`arrival arrived arr ata ankunft arrivee llegada entry`)
	departureWords = words(`departure departed depart dep atd abfahrt sailed`)
	// Such times say something about the record or the mover, or are only a plan.
	asideTimeWords = words(`eta etd estimated expected scheduled planned updated modified loaded inserted ingested exported
		birth built registered signup first last previous prev next`)
	durationWords = words(`duration spent elapsed on in dwell wait waiting engagement zone travel transit response load taken total of delay air`)

	latitudeWords  = words(`latitude lat breite breitengrad latitud`)
	longitudeWords = words(`longitude lon lng long lange langengrad longitud`)
	pointWords     = words(`coordinates coordinate coords latlon latlng latlong position geometry geom wkt point`)
	codeWords      = words(`unlocode locode portcode portid`)
	countryWords   = words(`country nation land pays pais`)
	nameWords      = words(`name label title nom nombre naam description`)
	detailWords    = words(`region subregion continent ecoregion realm sea ocean area state province city municipality section category type`)

	// With one of these, a heading is about some other port or user than the row's own.
	otherWords = slices.Concat(originWords, destinationWords,
		words(`home flag registry referrer referer landing exit entry first case utm num total is has`))
	idSuffixes = words(`id code key no nr num number uuid ref identifier`)
	suffixes   = slices.Concat(idSuffixes, words(`name title`))
)

// heading is the name of a column, in lower-case words without accents.
type heading []string

func newHeading(name string) heading {
	var spaced strings.Builder
	var last rune
	for _, r := range withoutAccents(name) {
		if unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		if r == '(' && spaced.Len() > 0 { // a unit or a remark
			break
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func withoutAccents(text string) string {
	if isASCII([]byte(text)) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(text))
}

func (h heading) has(list vocabulary) bool {
	return slices.ContainsFunc(h, func(word string) bool { return slices.Contains(list, word) })
}

func (h heading) is(list vocabulary) bool { return slices.Contains(list, strings.Join(h, "")) }

func (h heading) without(list vocabulary) heading {
	return slices.DeleteFunc(slices.Clone(h), func(word string) bool { return slices.Contains(list, word) })
}

// unfit is the rank of a column that cannot play a role. Lower ranks are better.
const unfit = 1 << 30

// rank says how well a heading names one of a list of things: vessel,
// vessel_id and ais.vessel_name all do, in that order, but vessel_type does not.
func (h heading) rank(list vocabulary) int {
	if len(h) > 2 && h[1] == "of" && slices.Contains(nameWords, h[0]) { // Name of ship
		h = slices.Concat(h[2:], h[:1])
	} else if len(h) == 2 && (h[0] == "id" || h[0] == "name" || h[0] == "code") {
		h = heading{h[1], h[0]}
	}
	for skip := range h {
		if skip > 0 && slices.Contains(otherWords, h[skip-1]) {
			break
		}
		joined, prefixed := strings.Join(h[skip:], ""), 400*min(skip, 1)
		if skip > 0 && joined == "id" {
			break
		}
		if at := slices.Index(list, joined); at >= 0 {
			return prefixed + 20*at
		}
		for i, suffix := range suffixes {
			if at := slices.Index(list, strings.TrimSuffix(joined, suffix)); at >= 0 {
				return prefixed + 20*at + 1 + i
			}
		}
	}
	return unfit
}

func (h heading) names(lists ...vocabulary) bool {
	return slices.ContainsFunc(lists, func(list vocabulary) bool { return h.rank(list) < unfit })
}

// numbered splits a heading such as stop_3 or prev2.
func (h heading) numbered() (stem string, number int, ok bool) {
	if len(h) < 2 {
		return "", 0, false
	}
	number, err := strconv.Atoi(h[len(h)-1])
	return strings.Join(h[:len(h)-1], ""), number, err == nil
}

// lag is 2 for prev_2, and 0 for a heading of another kind.
func (h heading) lag() int {
	if stem, number, ok := h.numbered(); ok && slices.Contains(words(`prev previous lag`), stem) {
		return number
	}
	return 0
}

// isStop knows the headings of a table with a trajectory in each row: stop_1, stop_2 and so on.
func (h heading) isStop() bool {
	stem, _, ok := h.numbered()
	return ok && slices.Contains(words(`step stop place port page visit location node state activity v col column`), stem)
}

func (h heading) isLatitude() bool {
	return h.has(latitudeWords) && !h.has(longitudeWords) || h.isAxis("y")
}
func (h heading) isLongitude() bool {
	return h.has(longitudeWords) && !h.has(latitudeWords) || h.isAxis("x")
}

func (h heading) isAxis(letter string) bool {
	rest := h.without(words(`1 coord coordinate point pos wgs 84`))
	return len(rest) == 1 && rest[0] == letter
}

// isKnown says whether this looks like any column's name.
func (h heading) isKnown() bool {
	if len(h) == 0 || len(h) > 5 {
		return false
	}
	return h.has(timeWords) || h.has(originWords) || h.has(destinationWords) || h.lag() > 0 || h.isStop() ||
		h.isLatitude() || h.isLongitude() || h.has(nameWords) || h.is(suffixes) || h.is(countWords) || h.is(pointWords) ||
		h.names(runWords, moverWords, messageWords, placeWords, weakPlaceWords, listWords, stepWords, detailWords)
}
