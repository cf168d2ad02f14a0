package ingest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	must(io.WriteString(writer, text))
	check(writer.Close())
	return packed.String()
}

// zipped takes names and contents in turn.
func zipped(entries ...string) string {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for i := 0; i < len(entries); i += 2 {
		must(io.WriteString(must(writer.Create(entries[i])), entries[i+1]))
	}
	check(writer.Close())
	return packed.String()
}

func february(day int) time.Time { return time.Date(2024, 2, day, 8, 0, 0, 0, time.UTC) }

// workbook has a cover, a list of ports, then the calls, one of whose dates is text.
func workbook() string {
	book := excelize.NewFile()
	for sheet, rows := range [][][]any{
		{{"Port calls"}},
		{{"port", "lat", "lon"}, {"A", 1.5, 2.5}, {"B", 3.5, 4.5}},
		{{"Calls in 2024"}, {}, {"IMO", "Port", "Arrival", "Remark"}, {1, "B", february(14), "two\nlines"}, {2, "E", february(18)}, {1, "A", "2024-02-13"},
			{2, "D", february(16)}, {1, "C", february(15)}, {2, "B", february(17)}},
	} {
		name := fmt.Sprint("Sheet", sheet+1)
		must(book.NewSheet(name))
		for i, row := range rows {
			check(book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	return must(book.WriteToBuffer()).String()
}

func parquetOf[T any](rows ...T) string {
	var file bytes.Buffer
	check(parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(4), parquet.Compression(&parquet.Snappy)))
	return file.String()
}

func parquetCalls() string {
	type call struct {
		Ship int64     `parquet:"mmsi"`
		Port string    `parquet:"port,dict"`
		Time time.Time `parquet:"arrival,timestamp(microsecond)"`
	}
	return parquetOf(call{1, "B", february(14)}, call{2, "E", february(18)}, call{1, "A", february(13)},
		call{2, "D", february(16)}, call{1, "C", february(15)}, call{2, "B", february(17)})
}

func TestContainers(t *testing.T) {
	text := "ship,port,time\n" + voyages("{m},{p},2024-02-{d}")
	type route struct {
		ID    string   `parquet:"id"`
		Stops []string `parquet:"stops,list"`
	}
	for name, content := range map[string]string{
		"gzip":            gzipped(text[:30]) + gzipped(text[30:]),
		"zstd":            string(must(zstd.NewWriter(nil)).EncodeAll([]byte(text), nil)),
		"zip":             zipped("calls/calls.csv", text, "__MACOSX/calls/._calls.csv", "\x00", "README.txt", "Calls"),
		"zip of parts":    zipped("part-1.csv.gz", gzipped(text[:45]), "part-2.csv", "ship,port,time\n"+text[45:], "_SUCCESS", ""),
		"UTF-16, no mark": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)),
		"xlsx":            workbook(),
		"zipped xlsx":     zipped("calls.xlsx", workbook()),
		"Parquet":         parquetCalls(),
		"Parquet lists":   parquetOf(route{"x", []string{"A", "B", "C"}}, route{"y", []string{"D", "B", "E"}}),
	} {
		t.Run(name, func(t *testing.T) {
			var read int64
			in := Input{Files: []File{textFile("", content)}, Progress: func(bytesRead int64) { read = bytesRead }}
			wantTrajectories(t, mustRead(t, in), twoVoyages)
			if read == 0 || read > int64(len(content)) {
				t.Errorf("progress ends at %d of %d", read, len(content))
			}
			in.Files[0].Reader = iotest.OneByteReader(strings.NewReader(content))
			wantTrajectories(t, mustRead(t, in), twoVoyages)
		})
	}
}

func TestParquetCounts(t *testing.T) {
	type count struct {
		Before *int64 `parquet:"prev_1,optional"`
		Place  int64  `parquet:"place"`
		Count  int64  `parquet:"count,decimal(2:18)"`
	}
	wantTrajectories(t, mustReadText(t, parquetOf(count{nil, 7, 300}, count{new(int64(7)), 8, 200}), Options{}), "7*3 7>8*2")
}

func TestSheets(t *testing.T) {
	data := mustRead(t, Input{Files: []File{textFile("", workbook())}, Places: new(textFile("", workbook())), Options: Options{Gap: "25h"}})
	wantTrajectories(t, data, "A B>C D>B>E")
	if report := data.Report; report.Sheet != "Sheet3" || len(report.Sheets) != 3 || report.Located != 2 {
		t.Errorf("got %+v", report)
	}
	_, err := readText(t, workbook(), Options{Sheet: "Calls"})
	wantError(t, err, "sheet", "Sheet3")
}

func TestDamagedAndForeignFiles(t *testing.T) {
	packed := gzipped(repeated(5000, func(i int) string { return fmt.Sprintln(i, i%7, i%11) }))
	for content, phrase := range map[string]string{
		packed[:len(packed)/2]:                        "gzip file is damaged",
		workbook()[:900]:                              "zip file is damaged",
		parquetCalls()[:200]:                          "Parquet file is damaged",
		`[{"ship":1,"port":"A"},{"ship":1,`:           "JSON file is damaged",
		zipped("calls.csv", "a", "ports.csv", "b"):    "2 different files",
		gzipped(gzipped(gzipped(gzipped("A,B")))):     "packed inside itself",
		"\xd0\xcf\x11\xe0\xa1\xb1":                    "save it as xlsx",
		"<!DOCTYPE html>\n<title>Sign in</title>":     "web page",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x03": "not text",
	} {
		if _, err := readText(t, content, Options{}); !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want %q", err, phrase)
		}
	}
}

// endless yields a text again and again.
func endless(text string) io.Reader {
	block := strings.Repeat(text, 1000)
	return generate("test", func(out *bytes.Buffer) error { _, err := out.WriteString(block); return err })
}

func TestLimits(t *testing.T) {
	big := strings.Repeat("A,B,C\n", 200_000)
	for _, c := range []struct {
		reader io.Reader
		limits Limits
		option string
	}{
		{strings.NewReader(gzipped(big)), Limits{MaxUnpackedSize: 1}, "max-unpacked-size"},
		{strings.NewReader(zipped("a.csv", big)), Limits{MaxUnpackedSize: 1}, "max-unpacked-size"},
		{endless("AB"), Limits{MaxLineLength: 1000}, "max-line-length"},
		{strings.NewReader("A,B\nA,B,C,D,E,F\n"), Limits{MaxLineLength: 10}, "max-line-length"},
		{endless("A,B,C\n"), Limits{MaxPlaces: 2}, "max-places"},
	} {
		_, err := Read(t.Context(), Input{Files: []File{{Reader: c.reader}}, Limits: c.limits})
		if !wantError(t, err, c.option).TooLarge {
			t.Errorf("%v is not marked as too large", err)
		}
	}
}

func TestCancellingStopsTheReading(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	progress := func(bytesRead int64) {
		if bytesRead > 2*chunkSize {
			cancel()
		}
	}
	if _, err := Read(ctx, Input{Files: []File{{Reader: endless("A,B\n")}}, Progress: progress}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestReaderErrorsPassThrough(t *testing.T) {
	for _, start := range []string{"A,B\n", gzipped(walks(",", func(i int) string { return fmt.Sprint(i * i) }, func(int) string { return "" }))[:1000]} {
		broken := io.MultiReader(strings.NewReader(start), iotest.ErrReader(io.ErrClosedPipe))
		if _, err := Read(t.Context(), Input{Files: []File{{Reader: broken}}}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v", err)
		}
	}
}
