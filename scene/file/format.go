package file

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/tarn3d/tarn/internal/keytree"
)

// formatDocument writes a tree of values as TOML, in its order. go-toml's encoder cannot be told how to escape a text,
// and newDocument takes some backslashes for separators.
func formatDocument(root *value) []byte {
	var out bytes.Buffer
	formatTable(&out, root, "")
	return out.Bytes()
}

// hasHeader reports whether a value is written under one or more headers, and not after a key.
func (v *value) hasHeader() bool {
	if v.kind == array && len(v.items) > 0 {
		v = v.items[0]
	}
	return v.kind == table && !v.isInline
}

// formatTable writes the table's own keys, and then the tables within it, whose headers start with a prefix.
func formatTable(out *bytes.Buffer, t *value, prefix string) {
	for _, key := range t.keys {
		if v := t.fields[key]; !v.hasHeader() {
			fmt.Fprintf(out, "%s = %s\n", formatKey(key), formatValue(v))
		}
	}
	for _, key := range t.keys {
		v, header := t.fields[key], prefix+formatKey(key)
		switch {
		case !v.hasHeader():
		case v.kind == array:
			for _, item := range v.items {
				fmt.Fprintf(out, "\n[[%s]]\n", header)
				formatTable(out, item, header+".")
			}
		default:
			if len(v.keys) == 0 || slices.ContainsFunc(v.keys, func(key string) bool { return !v.fields[key].hasHeader() }) {
				fmt.Fprintf(out, "\n[%s]\n", header)
			}
			formatTable(out, v, header+".")
		}
	}
}

func formatKey(key string) string { return keytree.Join("", key) }

func formatValue(v *value) string {
	var parts []string
	switch v.kind {
	case array:
		for _, item := range v.items {
			parts = append(parts, formatValue(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case table:
		for _, key := range v.keys {
			parts = append(parts, formatKey(key)+" = "+formatValue(v.fields[key]))
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	case quoted:
		return formatText(v.text)
	}
	return v.text
}

// formatText writes several lines, such as a shader's, as they are if it can.
func formatText(text string) string {
	needsEscape := func(r rune) bool { return !unicode.IsPrint(r) && r != '\n' && r != '\t' }
	if !strings.Contains(text, "\n") || strings.ContainsFunc(text, needsEscape) || strings.ContainsAny(text, `'\`) {
		return keytree.Quote(text)
	}
	return "'''\n" + text + "'''"
}
