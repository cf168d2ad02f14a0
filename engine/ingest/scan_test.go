package ingest

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// fleet makes lines of random places with names of many lengths, and the same as events.
func fleet(ships int, longNames bool) (lines, events string) {
	random := rand.New(rand.NewPCG(1, 2))
	var asLines, asEvents strings.Builder
	asEvents.WriteString("ship,port,time\n")
	for ship := range ships {
		fmt.Fprint(&asLines, "s", ship)
		for call := range 2 + random.IntN(100) {
			place, space := fmt.Sprint(random.IntN(1+random.IntN(4000))), " "
			if longNames {
				place, space = "portofcall"[:random.IntN(8)]+place, []string{" ", " ", " ", "  ", " \t"}[random.IntN(5)]
			}
			asLines.WriteString(space + place)
			fmt.Fprintf(&asEvents, "s%d,%s,2024-%02d-%02d 08:00:00\n", ship, place, 1+call/28, 1+call%28)
		}
		asLines.WriteString("\n")
	}
	return asLines.String(), asEvents.String()
}

func TestManyChunksGiveWhatOnePassWould(t *testing.T) {
	lines, _ := fleet(1500, true)
	var want []string
	for line := range strings.Lines(lines) {
		want = append(want, strings.Join(slices.Compact(strings.Fields(line)[1:]), " "))
	}
	data := mustReadText(t, strings.TrimSpace(lines), Options{Separator: "space"})
	var got []string
	for _, places := range trajectoriesOf(data.Trajectories.Visits) {
		got = append(got, strings.TrimSpace(repeated(len(places), func(i int) string { return data.Places[places[i]].ID + " " })))
	}
	if len(lines) < 2*chunkSize || !slices.Equal(got, want) || data.Report.Rows != 1500 {
		t.Errorf("%d bytes give %d trajectories in %d rows, which differ from the %d that were written", len(lines), len(got), data.Report.Rows, len(want))
	}
}

func TestLateSurprisesInALongFile(t *testing.T) {
	const rows = 9000
	start := "ship,remark,port,date\r\n" + repeated(rows, func(i int) string {
		return fmt.Sprintf("%d,\"a remark, \"\"quoted\"\",\r\nof two lines\",P%d,0%d/0%d/2024\r\n", i/2, i%2, 1+i%2, 2-i%2)
	})
	late := "x,,M\xe1laga,01/13/2024\r\nx,,Málaga,01/14/2024\r\nx,,P0,01/15/2024\r\n"
	wantTrajectories(t, mustReadText(t, start+late, Options{}), "Málaga>P0 P0>P1*4500")
	_, err := readText(t, start+"x,,P0,soon\r\n"+start[23:]+"x,,P0,later\r\n", Options{})
	wantError(t, err, "skip-bad-rows", fmt.Sprint("line ", 2*rows+2), "soon")
}

// FuzzCells checks the splitter, and the cutting of chunks, against the standard library's writer.
func FuzzCells(f *testing.F) {
	f.Add("a,\"b\"", "c\nd", uint8(9))
	f.Add(`c:\`, `"`, uint8(20))
	f.Fuzz(func(t *testing.T, a, b string, cut uint8) {
		if strings.Contains(a+b, "\r") || strings.Contains(a, `\"`) || strings.Contains(b, `\"`) {
			t.Skip("line ends are made plain before splitting, and a backslash may escape")
		}
		var text bytes.Buffer
		check(csv.NewWriter(&text).WriteAll([][]string{{"x", a, b}, {"y", b, a}}))
		end := wholeRows(text.Bytes()[:min(int(cut), text.Len())], ',')
		var got []string
		for _, piece := range [][]byte{text.Bytes()[:end], text.Bytes()[end:]} {
			for row := range (chunk{text: piece}).rows(&delimited{separator: ','}) {
				got = append(got, string(bytes.Join(row.cells, []byte{0})))
			}
		}
		a, b = string(trim([]byte(a))), string(trim([]byte(b)))
		if want := []string{"x\x00" + a + "\x00" + b, "y\x00" + b + "\x00" + a}; !slices.Equal(got, want) {
			t.Errorf("%q cut at %d gives %q, want %q", text.String(), end, got, want)
		}
	})
}

func benchmarkRead(b *testing.B, text string) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		must(readText(b, text, Options{}))
	}
}

func BenchmarkRead(b *testing.B) {
	lines, events := fleet(65_000, false)
	b.Run("lines", func(b *testing.B) { benchmarkRead(b, lines) })
	b.Run("events", func(b *testing.B) { benchmarkRead(b, events) })
}

func TestSweepAgreesWithTheFilteringPass(t *testing.T) {
	lines := repeated(3*labelled, func(i int) string { return fmt.Sprint("s", i, " A A B A C C"[:2*((i+3)%7)], "\n") }) + "s\n"
	swept, filtered := mustReadText(t, lines, Options{Format: "lines"}), mustReadText(t, lines, Options{Format: "lines", MinLength: 1})
	if !reflect.DeepEqual(swept, filtered) {
		t.Errorf("sweeping gives %s, and filtering %s", swept.Report, filtered.Report)
	}
}
