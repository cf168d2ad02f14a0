package ingest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func textFile(name, text string) File { return File{Name: name, Reader: strings.NewReader(text)} }

func readText(t testing.TB, text string, options Options) (*Dataset, error) {
	return Read(t.Context(), Input{Files: []File{textFile("", text)}, Options: options})
}

func mustRead(t testing.TB, in Input) *Dataset {
	t.Helper()
	data, err := Read(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	checkInvariants(t, data)
	return data
}

func mustReadText(t testing.TB, text string, options Options) *Dataset {
	t.Helper()
	return mustRead(t, Input{Files: []File{textFile("", text)}, Options: options})
}

// wantError checks that an error is the user's to mend, with an option and some words.
func wantError(t testing.TB, err error, option string, phrases ...string) Error {
	t.Helper()
	fault, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("got %v, want an *Error with %q", err, phrases)
	}
	if fault.Option != option {
		t.Errorf("the option is %q, want %q, in: %v", fault.Option, option, err)
	}
	for _, phrase := range append(phrases, option) {
		if !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q lacks %q", err, phrase)
		}
	}
	return *fault
}

// spell writes the trajectories as "A>B>C*2 D>E", sorted, with how often each was taken.
func spell(data *Dataset) string {
	counts := map[string]int64{}
	for start, places := range trajectoriesOf(data.Trajectories.Visits) {
		var ids []string
		for _, place := range places {
			ids = append(ids, data.Places[place].ID)
		}
		weight := int64(1)
		if weights := data.Trajectories.Weights; weights != nil {
			weight = weights[start+len(places)]
		}
		counts[strings.Join(ids, ">")] += weight
	}
	var list []string
	for path, count := range counts {
		if count > 1 {
			path += fmt.Sprint("*", count)
		}
		list = append(list, path)
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func wantTrajectories(t testing.TB, data *Dataset, want string) {
	t.Helper()
	if got := spell(data); got != want {
		t.Errorf("got  %s\nwant %s\n%s", got, want, data.Report)
	}
}

// checkInvariants checks what the later stages rely on.
func checkInvariants(t testing.TB, data *Dataset) {
	t.Helper()
	moves, visits := data.Trajectories, int64(0)
	for i, place := range data.Places {
		visits += place.Visits
		if place.ID == "" || place.Name == "" || i > 0 && data.Places[i-1].ID >= place.ID {
			t.Fatalf("place %d is out of order, or has no name: %+v", i, place)
		}
	}
	if visits != data.Report.Visits || data.Report.Steps <= 0 || moves.Visits[0] != Break {
		t.Fatalf("the places have %d visits, and the report is %+v", visits, data.Report)
	}
	if moves.Weights != nil && len(moves.Weights) != len(moves.Visits) || moves.Parents != nil && len(moves.Parents) != len(moves.Visits) {
		t.Fatalf("%d visits have %d weights and %d parents", len(moves.Visits), len(moves.Weights), len(moves.Parents))
	}
	for start, places := range trajectoriesOf(moves.Visits) {
		if len(places) == 0 || slices.Min(places) < 0 || int(slices.Max(places)) >= len(data.Places) {
			t.Fatalf("the trajectory at %d is %v", start, places)
		}
		for i := start + 1; i <= start+len(places) && moves.Parents != nil; i++ {
			if parent := int(moves.Parents[i]); parent < start || parent >= i {
				t.Fatalf("visit %d has the parent %d", i, parent)
			}
		}
	}
}

// repeated joins the rows that a function makes for 0 to n-1.
func repeated(n int, row func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(row(i))
	}
	return text.String()
}
