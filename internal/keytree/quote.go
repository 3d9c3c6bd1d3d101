package keytree

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

var (
	bareKey      = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)
	likeFileName = regexp.MustCompile(`\.[A-Za-z0-9]{2,5}$`)
)

// Join adds a name to a dotted key, which may be empty.
func Join(key, name string) string {
	if !bareKey.MatchString(name) {
		name = Quote(name)
	}
	if key == "" {
		return name
	}
	return key + "." + name
}

// Quote writes a text as a TOML string on one line. What ends like a file's name gets only \uXXXX escapes, since a
// scene file's reader would take other backslashes for separators.
func Quote(text string) string {
	const lastShort = 0xffff
	short := map[rune]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\t': `\t`}
	if likeFileName.MatchString(text) {
		short = nil
	}
	var out strings.Builder
	for _, r := range text {
		switch {
		case short[r] != "":
			out.WriteString(short[r])
		case r == '"' || r == '\\' || !unicode.IsPrint(r) && r <= lastShort:
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}
