package ingest

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// interner numbers names in the order in which they first come, with no
// allocation per name. A name of up to seven bytes is its own key, so that the
// usual lookup is one multiplication and one comparison.
type interner struct {
	slots []slot // open addressing, at most a quarter full while small
	shift uint
	text  []byte // all the names, end to end
	ends  []int
}

type slot struct {
	key uint64 // never 0 when in use
	id  int32
}

const (
	shortName = 7
	hashedKey = 1 << 63
	scatter   = 0x9E3779B97F4A7C15
)

var hashSeed = maphash.MakeSeed()

func (t *interner) len() int { return len(t.ends) }

func (t *interner) name(id int32) []byte {
	if id == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[id-1]:t.ends[id]]
}

// shortKey keeps the first length bytes of a word, and marks where they end.
func shortKey(word uint64, length int) uint64 {
	end := uint64(1) << (8 * uint(length) & 63)
	return word&(end-1) | end
}

func keyOf(name []byte) uint64 {
	switch {
	case len(name) > shortName:
		return maphash.Bytes(hashSeed, name) | hashedKey
	case cap(name) >= 8:
		return shortKey(binary.LittleEndian.Uint64(name[:8]), len(name))
	}
	var word [8]byte
	copy(word[:], name)
	return shortKey(binary.LittleEndian.Uint64(word[:]), len(name))
}

// quickID finds most of the short names that have been seen, given the eight
// bytes that start with one. It is small enough to be inlined.
func (t *interner) quickID(word uint64, length int) (id int32, found bool) {
	key := shortKey(word, length)
	if at := key * scatter >> (t.shift & 63); length <= shortName && at < uint64(len(t.slots)) {
		return t.slots[at].id, t.slots[at].key == key
	}
	return 0, false
}

// id returns the number of a name, which it copies if it is new.
func (t *interner) id(name []byte) int32 {
	if t.crowded() {
		t.grow()
	}
	key := keyOf(name)
	for at := key * scatter >> t.shift; ; at = (at + 1) & uint64(len(t.slots)-1) {
		slot := &t.slots[at]
		if slot.key == key && (key < hashedKey || bytes.Equal(t.name(slot.id), name)) {
			return slot.id
		}
		if slot.key == 0 {
			slot.key, slot.id = key, int32(len(t.ends))
			t.text = append(t.text, name...)
			t.ends = append(t.ends, len(t.text))
			return slot.id
		}
	}
}

func (t *interner) crowded() bool {
	return 4*len(t.ends) >= len(t.slots) && (len(t.slots) < 1<<16 || 2*len(t.ends) >= len(t.slots))
}

func (t *interner) grow() {
	old := t.slots
	if old == nil {
		t.shift = 64 - 7
	}
	t.shift--
	t.slots = make([]slot, 1<<(64-t.shift))
	for _, used := range old {
		if used.key == 0 {
			continue
		}
		at := used.key * scatter >> t.shift
		for t.slots[at].key != 0 {
			at = (at + 1) & uint64(len(t.slots)-1)
		}
		t.slots[at] = used
	}
}

// lexicon holds the clean names of a whole data set. Decoding and trimming
// happen here, once for a name rather than for each of its visits.
type lexicon struct {
	interner
	legacy bool // whether some name was not UTF-8
	// spellings holds the names that the data never writes in their plain form.
	spellings map[int32]string
}

// add gives one number to spellings that no reader could tell apart: those with
// an accent written as a character of its own, or with a no-break space.
func (l *lexicon) add(raw []byte) int32 {
	if isASCII(raw) {
		id := l.id(raw)
		delete(l.spellings, id)
		return id
	}
	l.legacy = l.legacy || !utf8.Valid(raw)
	name, known := cleanName(raw), l.len()
	plain := norm.NFC.String(strings.ReplaceAll(name, "\u00a0", " "))
	id := l.id([]byte(plain))
	if name == plain {
		delete(l.spellings, id)
	} else if l.len() > known {
		if l.spellings == nil {
			l.spellings = map[int32]string{}
		}
		l.spellings[id] = name
	}
	return id
}

// spelling is a name as the data writes it.
func (l *lexicon) spelling(id int32) string {
	return cmp.Or(l.spellings[id], string(l.name(id)))
}

// dialect is one worker's own numbering of the names, which spares it a lock.
type dialect struct {
	interner
	shared []int32 // each name's number in the lexicon
}

// translate turns ids of the dialect into ids of the lexicon, and leaves Breaks be.
func (d *dialect) translate(into *lexicon, lists ...[]int32) {
	for id := len(d.shared); id < d.len(); id++ {
		d.shared = append(d.shared, into.add(d.name(int32(id))))
	}
	shared := d.shared
	for _, ids := range lists {
		for i, id := range ids {
			if id != Break {
				ids[i] = shared[id]
			}
		}
	}
}

// prune starts afresh when the dialect has grown large, as each core has one.
func (d *dialect) prune() {
	if d.len() > 1<<17 {
		clear(d.slots)
		d.text, d.ends, d.shared = d.text[:0], d.ends[:0], d.shared[:0]
	}
}

// cleanName reads bytes as UTF-8 or, failing that, as Windows-1252, and trims
// them. Deciding name by name also suits files joined from both kinds.
func cleanName(raw []byte) string {
	if !utf8.Valid(raw) {
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw) // it takes any byte
	}
	return strings.TrimFunc(string(raw), isPadding)
}

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func isASCII(text []byte) bool {
	for _, c := range text {
		if c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
