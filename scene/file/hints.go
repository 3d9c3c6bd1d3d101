package file

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
)

const decimalCommaHint = "write decimals with a point, as in 0.5"

var decimalComma = regexp.MustCompile(`^[-+]?\d+,\d+$`)

// syntaxHints are the likely fixes for a line that is not TOML.
var syntaxHints = []struct {
	line *regexp.Regexp
	fix  string
}{
	{regexp.MustCompile(`=\s*[-+]?\d+,\d+\s*(#.*)?$`), decimalCommaHint},
	{regexp.MustCompile(`[“”‘’„]`), `use straight quotes (")`},
	{regexp.MustCompile(`\x{a0}`), "replace the no-break space with a plain one"},
	{regexp.MustCompile(`[−–]`), "write a minus sign as -"},
	{regexp.MustCompile(`=\s*(True|TRUE|False|FALSE)\b`), "write true and false in lower case"},
	{regexp.MustCompile(`[=,\[]\s*-?\.\d|\d\.([^\d]|$)`), "put a digit on both sides of a point, as in 0.5"},
	{regexp.MustCompile(`=\s*([A-Za-z]|#[0-9A-Fa-f]{6})`), "put text in double quotes"},
}

func syntaxHint(line string, err error) string {
	for _, hint := range syntaxHints {
		if hint.line.MatchString(line) {
			return hint.fix
		}
	}
	return err.Error()
}

// expected says that a value is of the wrong type.
func expected(what string, v *value) error {
	message := fmt.Sprintf("expected %s, not %s", what, v)
	if v.kind == quoted && decimalComma.MatchString(v.text) {
		message += "; " + decimalCommaHint
	} else if v.kind == quoted && (v.text == "true" || v.text == "false" || !math.IsNaN(parseNumber(v.text))) {
		message += "; remove the quotes"
	}
	return errors.New(message)
}

// unknown says that a name is not among the known ones, and which is nearest.
func unknown(what, name string, known []string) error {
	if len(known) == 0 {
		return fmt.Errorf("unknown %s %.60q; the scene has none", what, name)
	}
	const (
		longestCompared = 64 // bytes
		likelyTypo      = 2  // edits
		mostListed      = 24
	)
	typed := strings.ToLower(name[:min(len(name), longestCompared)])
	nearest, least := "", -1
	for _, candidate := range known {
		d := editDistance(typed, strings.ToLower(candidate))
		if least < 0 || d < least {
			nearest, least = candidate, d
		}
	}
	switch {
	case least == 0:
		return fmt.Errorf("unknown %s %.60q; letter case matters, so write %q", what, name, nearest)
	case least > likelyTypo && len(known) <= mostListed:
		return fmt.Errorf("unknown %s %.60q; the nearest is %q, out of %s", what, name, nearest, strings.Join(known, ", "))
	}
	return fmt.Errorf("unknown %s %.60q; did you mean %q?", what, name, nearest)
}

// editDistance counts the insertions, deletions, changes and swaps of neighbouring
// letters that turn one word into the other: the restricted Damerau-Levenshtein
// distance. It keeps three rows of the table.
func editDistance(a, b string) int {
	before := make([]int, len(b)+1)
	above := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		before, above, row = above, row, before
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(above[j], above[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = above[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
