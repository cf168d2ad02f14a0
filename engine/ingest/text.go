package ingest

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const byteOrderMark = "\uFEFF"

// openText brings a text to UTF-8 with plain line ends. Windows-1252 passes
// through as it is, since it cannot be told from the start of a file: see cleanName.
func (o *opener) openText(p packet, start []byte, use func(*source) error) error {
	src := &source{name: p.name, container: "text", compression: p.compression}
	name, charset, err := encodingOf(start, o.encoding)
	if err != nil {
		return err
	}
	stream := p.stream
	if src.encoding = name; charset != nil {
		stream = transform.NewReader(stream, charset.NewDecoder())
	} else if p.whole != nil {
		src.size = p.whole.Size()
	}
	src.text = o.chunker(plainLineEnds(stream))
	if err := src.text.start(); err != nil {
		return err
	}
	if err := checkText(src.text.head()); err != nil {
		return err
	}
	if err := o.openJSON(src); err != nil {
		return err
	}
	return use(src)
}

// encodingOf returns a nil encoding for text that needs no decoding.
func encodingOf(start []byte, asked string) (string, encoding.Encoding, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	var zeros [2]int
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	wide := func(side int) bool {
		return asked == "" && zeros[side] > len(start)/16 && zeros[1-side]*8 < zeros[side]
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return "utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case starts("\x00\x00\xfe\xff"):
		return "utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case starts("\xff\xfe") || wide(1):
		return "utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case starts("\xfe\xff") || wide(0):
		return "utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case starts(byteOrderMark) || asked == "":
		return "utf-8", nil, nil
	}
	charset, err := htmlindex.Get(strings.Replace(strings.ToLower(asked), "latin-", "latin", 1))
	if err != nil {
		return "", nil, refuse("encoding", "there is no encoding %s; try utf-8, utf-16le, windows-1250, windows-1251, shift_jis or gbk", quoted(asked))
	}
	return strings.ToLower(asked), charset, nil
}

// plainLineEnds turns each CR LF, and each CR alone, into LF.
func plainLineEnds(stream io.Reader) io.Reader {
	afterCR := false
	return readerFunc(func(into []byte) (int, error) {
		n, err := stream.Read(into)
		text, kept := into[:n], 0
		if !afterCR && bytes.IndexByte(text, '\r') < 0 {
			return n, err
		}
		for len(text) > 0 {
			if afterCR && text[0] == '\n' {
				text = text[1:]
			}
			var line []byte
			line, text, afterCR = bytes.Cut(text, []byte{'\r'})
			if kept += copy(into[kept:], line); afterCR {
				into[kept] = '\n'
				kept++
			}
		}
		return kept, err
	})
}

func checkText(head []byte) error {
	head = head[:min(len(head), 4096)]
	controls := 0
	for _, c := range head {
		if c == 0 || c > 1 && c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	if controls > 2+len(head)/100 {
		return refuse("encoding", "the file is not text, xlsx or Parquet; export the data as CSV, or set encoding if it is text")
	}
	opening := bytes.ToLower(bytes.TrimSpace(head[:min(len(head), 64)]))
	for _, tag := range []string{"<!doctype", "<html", "<?xml"} {
		if bytes.HasPrefix(opening, []byte(tag)) {
			return refuse("", "the file is a web page or XML, not a table; export the data as CSV or xlsx")
		}
	}
	return nil
}

// chunkSize keeps a chunk, and what is parsed from it, in a core's cache.
const chunkSize = 256 << 10

// chunker cuts a text into chunks of whole rows, to be parsed side by side.
type chunker struct {
	stream  io.Reader
	maxLine int
	quoting byte   // the separator, if quoted values may hold line ends
	pending []byte // read, but not yet handed out
	line    int    // the number of the line that pending starts with
	ended   bool
}

type chunk struct {
	text []byte
	line int
}

func (o *opener) chunker(stream io.Reader) *chunker {
	return &chunker{stream: stream, maxLine: o.limits.MaxLineLength, line: 1}
}

// start reads far enough for head to hold some whole lines.
func (c *chunker) start() (err error) {
	for size := chunkSize; !c.ended && bytes.Count(c.pending, []byte{'\n'}) < 3 && len(c.pending) <= c.maxLine; size *= 2 {
		if c.pending, err = c.fill(c.pending, size); err != nil {
			return err
		}
	}
	for bytes.HasPrefix(c.pending, []byte(byteOrderMark)) {
		c.pending = c.pending[len(byteOrderMark):]
	}
	return nil
}

// head is the start of the text, to the end of a line if it has one.
func (c *chunker) head() []byte {
	if end := bytes.LastIndexByte(c.pending, '\n'); !c.ended && end >= 0 {
		return c.pending[:end+1]
	}
	return c.pending
}

// rest hands over all of the text that has not been cut yet.
func (c *chunker) rest() io.Reader {
	if c.ended {
		return bytes.NewReader(c.pending)
	}
	return io.MultiReader(bytes.NewReader(c.pending), c.stream)
}

func (c *chunker) fill(text []byte, size int) ([]byte, error) {
	if cap(text) < size+wordPadding {
		text = append(make([]byte, 0, size+wordPadding), text...)
	}
	for len(text) < size && !c.ended {
		n, err := c.stream.Read(text[len(text):size])
		text = text[:len(text)+n]
		if c.ended = errors.Is(err, io.EOF); err != nil && !c.ended {
			return text, err
		}
	}
	if c.ended {
		text = bytes.TrimSuffix(text, []byte{0x1a}) // the end mark of DOS
	}
	return text, nil
}

// next reuses a chunk for the next rows, or returns io.EOF.
func (c *chunker) next(into *chunk) (err error) {
	text, end := append(into.text[:0], c.pending...), 0
	for size := max(chunkSize, len(text)); end == 0; size *= 2 {
		if text, err = c.fill(text, size); err != nil {
			return err
		}
		if err := c.checkLines(text); err != nil {
			return err
		}
		if c.ended {
			end = len(text)
			break
		}
		if end = wholeRows(text, c.quoting); end == 0 && len(text) > c.maxLine+longestQuote {
			return c.tooLong(c.line)
		}
	}
	if end == 0 {
		return io.EOF
	}
	into.text, into.line = text[:end], c.line
	c.pending = append(c.pending[:0], text[end:]...)
	c.line += bytes.Count(into.text, []byte{'\n'})
	return nil
}

func (c *chunker) checkLines(text []byte) error {
	if len(text) <= c.maxLine {
		return nil
	}
	number := c.line
	for line := range bytes.SplitSeq(text, []byte{'\n'}) {
		if len(line) > c.maxLine {
			return c.tooLong(number)
		}
		number++
	}
	return nil
}

func (c *chunker) tooLong(line int) error {
	err := tooLarge("max-line-length", "the line is longer than %s", counted(int64(c.maxLine), "byte"))
	err.Line = line
	return err
}
