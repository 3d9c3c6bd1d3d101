// Package text turns text files, as editors save them, into UTF-8.
package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text as UTF-8 with LF line ends and no byte-order mark.
// It knows UTF-16 by its mark or its zero bytes, and takes what is not valid
// UTF-8 for Windows-1252, which includes Latin-1.
func Decode(data []byte) []byte {
	var from encoding.Encoding
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	switch {
	case len(data) >= 2 && (data[1] == 0 || data[0] == 0xff && data[1] == 0xfe):
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(data) >= 2 && (data[0] == 0 || data[0] == 0xfe && data[1] == 0xff):
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		from = charmap.Windows1252
	}
	if from != nil {
		// These decoders replace what they cannot read, and do not fail.
		data, _ = from.NewDecoder().Bytes(data)
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return data
}

// Line returns the line, counted from 1, that holds the byte at offset.
func Line(data []byte, offset int) int {
	return 1 + bytes.Count(data[:min(max(offset, 0), len(data))], []byte("\n"))
}
