package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/honscope/honscope/engine/ingest"
)

// readingFlags are the flags of every command that reads movement data.
type readingFlags struct {
	Places  string         `group:"Reading" placeholder:"FILE" help:"A table of the places' names and coordinates."`
	Options ingest.Options `group:"Reading" embed:""`
	Limits  ingest.Limits  `group:"Limits" embed:""`
}

// openInput is an ingest.Input whose files are open.
type openInput struct {
	ingest.Input
	size   int64 // of all files; 0 if unknown
	opened []*os.File
}

// open opens a file, the part files in a folder, or standard input for "-".
func (f *readingFlags) open(c *console, path string) (_ *openInput, err error) {
	in := &openInput{Input: ingest.Input{Options: f.Options, Limits: f.Limits}}
	defer func() {
		if err != nil {
			in.close()
		}
	}()
	paths, err := partsOf(path)
	if err != nil {
		return nil, err
	}
	for _, part := range paths {
		file, size, err := in.add(c, part)
		if err != nil {
			return nil, err
		}
		in.Files, in.size = append(in.Files, file), in.size+size
	}
	if f.Places == "-" && path == "-" {
		return nil, errors.New("the data and the places cannot both come from standard input")
	}
	if f.Places != "" {
		places, _, err := in.add(c, f.Places)
		if err != nil {
			return nil, err
		}
		in.Places = &places
	}
	return in, nil
}

func (in *openInput) add(c *console, path string) (ingest.File, int64, error) {
	if path == "-" {
		return ingest.File{Name: "standard input", Reader: untilCancelled(c, c.stdin)}, 0, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return ingest.File{}, 0, cannotOpen(path, err)
	}
	in.opened = append(in.opened, file)
	info, err := file.Stat()
	if err != nil {
		return ingest.File{}, 0, cannotOpen(path, err)
	}
	if !info.Mode().IsRegular() {
		return ingest.File{Name: filepath.Base(path), Reader: untilCancelled(c, file)}, 0, nil
	}
	return ingest.File{Name: filepath.Base(path), Reader: file}, info.Size(), nil
}

func (in *openInput) close() {
	for _, file := range in.opened {
		_ = file.Close()
	}
}

// untilCancelled lets Ctrl-C end a read that waits on a silent pipe or terminal.
func untilCancelled(c *console, stream io.Reader) io.Reader {
	reader, writer := io.Pipe()
	copied := make(chan error, 1)
	go func() {
		_, err := io.Copy(writer, stream)
		copied <- err
	}()
	go func() {
		select {
		case err := <-copied:
			writer.CloseWithError(err)
		case <-c.ctx.Done():
			writer.CloseWithError(c.ctx.Err())
		}
	}()
	return reader
}

// partsOf lists the files in a folder, without the markers and checksums that Spark and Hadoop add.
func partsOf(path string) ([]string, error) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
		return []string{path}, nil //nolint:nilerr // opening it reports the cause
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	var parts []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && !strings.HasPrefix(name, ".") && !strings.HasPrefix(name, "_") {
			parts = append(parts, filepath.Join(path, name))
		}
	}
	if len(parts) == 0 {
		return nil, fmt.Errorf("the folder %s holds no files to read", path)
	}
	return parts, nil
}

func cannotOpen(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot open %s: %w", path, err)
}

// read reads a data set, and says on standard error how.
func (f *readingFlags) read(c *console, path string) (*ingest.Dataset, error) {
	in, err := f.open(c, path)
	if err != nil {
		return nil, err
	}
	defer in.close()
	status := newStatusLine(c.stderr)
	in.Progress = func(done int64) { status.reading(done, in.size) }
	data, err := ingest.Read(c.ctx, in.Input)
	status.clear()
	if err != nil {
		return nil, err
	}
	fmt.Fprintln(c.stderr, data.Report)
	return data, nil
}
