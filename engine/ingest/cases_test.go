package ingest

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const harbours = "Göteborg>Le Havre>St. John's, NL*12 Málaga>Le Havre>São Luís*12"

func caseFile(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "cases", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestAwkwardFilesNeedNoOptions(t *testing.T) {
	for name, want := range map[string]string{
		"events.csv":                  harbours,
		"events-bom-crlf.csv":         harbours,
		"events-duplicate-rows.csv":   harbours,
		"events-no-header.csv":        harbours,
		"events-repeated-header.csv":  harbours,
		"events-semicolon-cp1252.csv": harbours,
		"events-title-and-blanks.csv": harbours,
		"events-utf16-us-dates.txt":   harbours,
		"legs.csv":                    harbours,
		"paths.ngram":                 harbours,
		"paths-weighted.ngram":        harbours,
		"paths-short-last.ngram":      strings.Replace(harbours, " Málaga", " Málaga Málaga", 1),
		"awkward-names.ngram":         `<b>x</b>>a|b>=1+1*12 say "hi">a|b>c.d\e*12`,
	} {
		t.Run(name, func(t *testing.T) {
			text := caseFile(t, name)
			wantTrajectories(t, mustRead(t, Input{Files: []File{textFile(name, text)}}), want)
			piped := File{Reader: io.MultiReader(bytes.NewBufferString(text))}
			wantTrajectories(t, mustRead(t, Input{Files: []File{piped}}), want)
		})
	}
}

func TestBadDateIsNamedOrSkipped(t *testing.T) {
	text := caseFile(t, "bad-date.csv")
	_, err := readText(t, text, Options{})
	fault := wantError(t, err, "skip-bad-rows", "line 42", "arrival_date", "next week")
	if fault.Line != 42 || fault.Column != "arrival_date" || fault.Value != "next week" || len(fault.Columns) != 3 || fault.Format != "events" {
		t.Errorf("got %#v", fault)
	}
	report := mustReadText(t, text, Options{SkipBadRows: true}).Report
	if left := report.LeftOut[0]; left.Count != 1 || !strings.Contains(left.Example, "line 42") || report.Visits != 71 {
		t.Errorf("got %+v", report)
	}
}

func TestAmbiguousDatesNeedAnOrder(t *testing.T) {
	text := caseFile(t, "refuse-ambiguous-dates.csv")
	_, err := readText(t, text, Options{})
	wantError(t, err, "date-order", "03/01/2024")
	dayFirst, monthFirst := spell(mustReadText(t, text, Options{DateOrder: "dmy"})), spell(mustReadText(t, text, Options{DateOrder: "mdy"}))
	if !strings.HasPrefix(dayFirst, "Göteborg>Le Havre>") || !strings.Contains(monthFirst, ">Le Havre>Göteborg") {
		t.Errorf("day first gives %s, and month first %s", dayFirst, monthFirst)
	}
}

func TestFilesWithoutMovements(t *testing.T) {
	for _, text := range []string{caseFile(t, "refuse-empty.csv"), caseFile(t, "refuse-header-only.csv"), "\uFEFF\r\n \n", "[]", "# nothing\n"} {
		_, err := readText(t, text, Options{})
		wantError(t, err, "", "no movements")
	}
	_, err := readText(t, "A\nB\nC\n", Options{})
	wantError(t, err, "format", "no movements")
}
