package syntax

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxFileMB = 32

// Read reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
func Read(name string, r io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileMB<<20+1))
	if err != nil {
		return nil, err
	}
	start := Span{Source: &Source{Name: name}}
	if len(data) > maxFileMB<<20 {
		return nil, start.Errorf("past the limit of %d MB in a file", maxFileMB)
	}
	if wide := wideEncoding(data); wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("decoding: %w", err)
		}
	}
	if isBinary(data) {
		return nil, start.Errorf("this is a binary file, and a .sysr file is text")
	}
	s := NewSource(name, string(data))
	s.Strict = !isTranscript(s.whole)
	return s, nil
}

// wideEncoding tells UTF-16 and UTF-32 by the byte-order mark, or else by the
// zero bytes that go with spaces and ASCII letters.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(i int) bool { return zeros[i] > len(sample)/8 && zeros[i] > 4*zeros[1-i] }
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	controls := 0
	for _, b := range data {
		if b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return bytes.IndexByte(bytes.TrimRight(data, "\x00"), 0) >= 0 || controls > 2 && controls > len(data)/50 ||
		len(data) > 0 && data[0] == 0
}

// narrow decodes UTF-8 or Windows-1252. In a file that is mostly UTF-8, only
// the stray bytes are taken as Windows-1252. Decoding tells the user of either guess.
func narrow(data []byte) (text, decoding string) {
	if utf8.Valid(data) {
		return string(data), ""
	}
	var mixed, legacy strings.Builder
	balance, firstLine := 0, 0
	for len(data) > 0 {
		r, n := utf8.DecodeRune(data)
		if r == utf8.RuneError && n == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			balance--
			if firstLine == 0 {
				firstLine = strings.Count(mixed.String(), "\n") + 1
			}
		}
		balance += n - 1
		mixed.WriteRune(r)
		for _, b := range data[:n] {
			legacy.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
		data = data[n:]
	}
	const format = "this file is not UTF-8 (see line %d), so %s read as Windows-1252; save it as UTF-8"
	if balance > 0 {
		return mixed.String(), fmt.Sprintf(format, firstLine, "its stray bytes were")
	}
	return legacy.String(), fmt.Sprintf(format, firstLine, "it was")
}
