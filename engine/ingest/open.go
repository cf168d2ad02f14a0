package ingest

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// source is one file, unpacked and turned into lines of text.
type source struct {
	name        string
	container   string
	compression string
	encoding    string
	sheet       string
	sheets      []string
	dayZero     int64 // when a workbook's day 0 was
	size        int64 // of the text; 0 if unknown
	text        *chunker
	newSplitter func() splitter
	keys        []string // the columns, where the container names them
}

// opener takes files out of whatever they are packed in.
type opener struct {
	ctx      context.Context
	limits   Limits
	encoding string
	sheet    string
	progress func(bytesRead int64)
	fit      func(*source) int // how likely a sheet is to be the one wanted

	consumed int64 // bytes of the files themselves
	unpacked int64
}

// packet is a file, or something inside one.
type packet struct {
	name        string
	stream      io.Reader
	whole       *io.SectionReader // nil without random access
	compression string
	depth       int
}

// each calls use for the file, or for each part that it holds.
func (o *opener) each(file File, use func(*source) error) error {
	top := packet{name: file.Name, stream: file.Reader}
	if whole := randomAccess(file.Reader); whole != nil {
		metered := &meter{opener: o, whole: whole, end: o.consumed + whole.Size()}
		top.whole = io.NewSectionReader(metered, 0, whole.Size())
		top.stream = io.NewSectionReader(metered, 0, whole.Size())
	} else {
		top.stream = readerFunc(func(into []byte) (int, error) {
			n, err := file.Reader.Read(into)
			return n, o.advance(o.consumed+int64(n), err)
		})
	}
	err := o.unpack(top, use)
	if failed, ok := errors.AsType[readFailure](err); ok {
		return failed.error
	}
	return err
}

// randomAccess returns what is left of a reader, if it is a true file.
func randomAccess(reader io.Reader) *io.SectionReader {
	file, ok := reader.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil || end <= start {
		return nil
	}
	return io.NewSectionReader(file, start, end-start)
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(into []byte) (int, error) { return f(into) }

// readFailure is an error of the caller's Reader, which is no fault of the file's.
type readFailure struct{ error }

type meter struct {
	*opener
	whole io.ReaderAt
	end   int64
}

func (m *meter) ReadAt(into []byte, offset int64) (int, error) {
	n, err := m.whole.ReadAt(into, offset)
	return n, m.advance(min(m.consumed+int64(n), m.end), err)
}

func (o *opener) advance(consumed int64, err error) error {
	if o.consumed = consumed; o.progress != nil {
		o.progress(consumed)
	}
	if err == nil {
		err = o.ctx.Err()
	}
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	return readFailure{err}
}

func (o *opener) unpack(p packet, use func(*source) error) error {
	if p.depth > 3 {
		return refuse("", "the file is packed inside itself too many times; unpack it first")
	}
	stream := bufio.NewReader(p.stream)
	start, err := stream.Peek(stream.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	p.stream = stream
	switch kind := kindOf(start); kind {
	case "text":
		return o.openText(p, start, use)
	case "gzip", "zstd", "bzip2":
		return o.inflate(p, kind, use)
	case "zip":
		return o.openZip(p, use)
	case "parquet":
		return o.openParquet(p, use)
	default:
		return refuse("", "the file is %s", kind)
	}
}

var signatures = []struct{ magic, kind string }{
	{"\x1f\x8b", "gzip"},
	{"\x28\xb5\x2f\xfd", "zstd"},
	{"\x50\x2a\x4d\x18", "zstd"}, // as pzstd starts
	{"PK\x03\x04", "zip"},
	{"PK\x05\x06", "zip"},
	{"PAR1\x15", "parquet"},
	{"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook; save it as xlsx or CSV, with no password"},
	{"\xfd7zXZ", "packed with xz; unpack it, or use gzip, zstd or zip"},
	{"7z\xbc\xaf", "a 7z archive; unpack it, or use gzip, zstd or zip"},
	{"Rar!\x1a", "a RAR archive; unpack it, or use gzip, zstd or zip"},
	{"%PDF-", "a PDF document; export the data as CSV or xlsx"},
	{"SQLite format 3\x00", "an SQLite database; export the table as CSV"},
}

func kindOf(start []byte) string {
	for _, signature := range signatures {
		if bytes.HasPrefix(start, []byte(signature.magic)) {
			return signature.kind
		}
	}
	switch {
	case len(start) > 10 && string(start[:3]) == "BZh" && string(start[4:10]) == "1AY&SY":
		return "bzip2"
	case len(start) > 262 && string(start[256:262]) == "\x00ustar":
		return "a tar archive; unpack it, and give the file or folder inside"
	}
	return "text"
}

func (o *opener) inflate(p packet, kind string, use func(*source) error) error {
	var inner io.Reader
	switch kind {
	case "gzip":
		unpacker, err := gzip.NewReader(p.stream)
		if err != nil {
			return damaged(kind, err)
		}
		inner = unpacker
	case "zstd":
		unpacker, err := zstd.NewReader(p.stream, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return damaged(kind, err)
		}
		defer unpacker.Close()
		inner = unpacker
	default:
		inner = bzip2.NewReader(p.stream)
	}
	name := p.name
	if slices.Contains([]string{".gz", ".zst", ".zstd", ".bz2"}, strings.ToLower(path.Ext(name))) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return o.unpack(packet{name: name, stream: o.bounded(inner, kind), compression: kind, depth: p.depth + 1}, use)
}

// bounded holds an unpacker to the limit, and puts its errors in plain words.
func (o *opener) bounded(unpacker io.Reader, kind string) io.Reader {
	return readerFunc(func(into []byte) (int, error) {
		n, err := unpacker.Read(into)
		if o.unpacked += int64(n); o.unpacked > o.limits.unpackedBytes() {
			return 0, o.overLimit()
		}
		if err == nil {
			return n, o.ctx.Err()
		}
		if errors.Is(err, io.EOF) {
			return n, io.EOF
		}
		return n, damaged(kind, err)
	})
}

func (o *opener) overLimit() error {
	return tooLarge("max-unpacked-size", "the file unpacks to more than %d MB", o.limits.MaxUnpackedSize)
}

func damaged(kind string, err error) error {
	_, ours := errors.AsType[*Error](err)
	if _, callers := errors.AsType[readFailure](err); ours || callers {
		return err
	}
	return refuse("", "the %s file is damaged or cut short (%.100s); fetch or save it again", kind, err.Error())
}

// loaded gives random access to a packet, from memory if need be.
func (o *opener) loaded(p packet) (*io.SectionReader, error) {
	if p.whole != nil {
		return p.whole, nil
	}
	content, err := io.ReadAll(io.LimitReader(p.stream, o.limits.unpackedBytes()+1))
	if int64(len(content)) > o.limits.unpackedBytes() {
		return nil, o.overLimit()
	}
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), err
}
