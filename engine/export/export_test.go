package export_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/honscope/honscope/engine"
	"github.com/honscope/honscope/engine/export"
	"github.com/honscope/honscope/engine/ingest"
	"github.com/honscope/honscope/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// awkward has two loops that cross at a|b, among names that need care in every format.
func awkward(t *testing.T) *engine.Analysis {
	text := strings.Repeat(`<b>x</b>,a|b,=1+1,`, 20) + "<b>x</b>\n" + strings.Repeat(`"say ""hi""",a|b,"c.d\e, f",`, 10) + "a|b\n"
	a, err := engine.Analyze(t.Context(), testkit.Read(t, text, ingest.Options{Format: "paths"}), engine.DefaultParams())
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func written(t *testing.T) map[string][]byte {
	a, files := awkward(t), map[string][]byte{}
	for _, file := range export.Files() {
		var out bytes.Buffer
		if err := file.Write(&out, a); err != nil {
			t.Fatal(err)
		}
		files[file.Name] = out.Bytes()
	}
	return files
}

// rounded hides the last digits, which differ between processors.
func rounded(content []byte) []byte {
	return regexp.MustCompile(`\d\.\d{7,}(e-\d+)?`).ReplaceAllFunc(content, func(text []byte) []byte {
		number, _ := strconv.ParseFloat(string(text), 64)
		return strconv.AppendFloat(nil, number, 'f', 6, 64)
	})
}

func TestGoldenFiles(t *testing.T) {
	for name, content := range written(t) {
		path, got := filepath.Join("testdata", name), rounded(content)
		if *update {
			if err := os.WriteFile(path, got, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs from its golden file (%v):\n%s", name, err, got)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for name, content := range written(t) {
		if filepath.Ext(name) != ".csv" {
			continue
		}
		rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		cells := slices.Concat(rows...)
		startsWith := func(prefix string) bool {
			return slices.ContainsFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, prefix) })
		}
		if startsWith("=") || !startsWith("'=1+1") {
			t.Errorf("%s does not keep =1+1 as text: %q", name, cells)
		}
	}
}

func TestGEXFKeepsNamesWhole(t *testing.T) {
	var gexf struct {
		Nodes []struct {
			Label string `xml:"label,attr"`
		} `xml:"graph>nodes>node"`
	}
	if err := xml.Unmarshal(written(t)["network.gexf"], &gexf); err != nil {
		t.Fatal(err)
	}
	a := awkward(t)
	for node, want := range a.HON.Labels(a.Data.Places) {
		if got := gexf.Nodes[node].Label; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWriteErrorsAreReported(t *testing.T) {
	reader, closed := io.Pipe()
	_ = reader.Close()
	a := awkward(t)
	for _, file := range export.Files() {
		if err := file.Write(closed, a); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", file.Name, err)
		}
	}
}
