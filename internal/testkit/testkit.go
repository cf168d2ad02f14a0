// Package testkit holds what the tests of several packages need.
package testkit

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/honscope/honscope/engine/ingest"
)

// RealData returns the path of a file in the folder that HONSCOPE_REAL_DATA names.
// The real data sets may not be redistributed, so without it the test is skipped.
func RealData(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("HONSCOPE_REAL_DATA")
	if folder == "" {
		t.Skip("HONSCOPE_REAL_DATA is not set")
	}
	return filepath.Join(folder, name)
}

// ReadFile reads a data set from a file.
func ReadFile(t testing.TB, path string, options ingest.Options) *ingest.Dataset {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return Read(t, string(content), options)
}

// Read reads a data set from the content of a file.
func Read(t testing.TB, content string, options ingest.Options) *ingest.Dataset {
	t.Helper()
	file := ingest.File{Name: "data", Reader: strings.NewReader(content)}
	data, err := ingest.Read(t.Context(), ingest.Input{Files: []ingest.File{file}, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// SeedRapid makes property tests repeat, unless -rapid.seed asks for other cases.
func SeedRapid(t testing.TB) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() != "0" {
		return
	}
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
}
