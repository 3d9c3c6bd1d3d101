package file

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/tarn3d/tarn/scene/internal/text"
)

const (
	maxKeyParts = 32      // limits the nesting of tables; go-toml limits that of values
	maxValues   = 1 << 20 // counted by the marks that can begin one
)

var (
	// windowsPath matches a quoted file name that has backslashes in it, and its key if that is "text".
	windowsPath = regexp.MustCompile(`(?:\btext[ \t]*)?=[ \t]*"[^"\n]*\\[^"\n]*\.[A-Za-z0-9]{2,5}"`)
	backslash   = regexp.MustCompile(`\\u[0-9A-Fa-f]{4}|\\\\?`)
	// escapedText matches words to be shown that only end like a file's name, as "Time\n0.25" does.
	escapedText = regexp.MustCompile(`^text(?:[^\\]|\\[nt\\]|\\u[0-9A-Fa-f]{4})*$`)
)

// document builds a tree of values from go-toml's expressions.
type document struct {
	source []byte
	parser unstable.Parser
}

// newDocument takes the backslashes of a path for separators. TOML would
// refuse "maps\crate.png", and find a tab in "maps\tile.png".
func newDocument(data []byte) *document {
	return &document{source: windowsPath.ReplaceAllFunc(text.Decode(data), func(path []byte) []byte {
		if escapedText.Match(path) {
			return path
		}
		return backslash.ReplaceAllFunc(path, func(escape []byte) []byte {
			if len(escape) > 2 { // \uXXXX stays
				return escape
			}
			return []byte("/")
		})
	})}
}

func (d *document) line(offset int) int { return text.Line(d.source, offset) }

func (d *document) parse() (*value, error) {
	values := 0
	for _, mark := range []byte("=,[.") {
		values += bytes.Count(d.source, []byte{mark})
	}
	if values > maxValues {
		return nil, &locatedError{0, fmt.Errorf("the file has about %d values; the limit is %d", values, maxValues)}
	}
	root := newTable(0)
	current := root
	d.parser.Reset(d.source)
	for d.parser.NextExpression() {
		var err error
		node := d.parser.Expression()
		if node.Kind == unstable.KeyValue {
			err = d.assign(current, node)
		} else {
			current, err = d.openTable(root, node)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := d.parser.Error(); err != nil {
		return nil, d.syntaxError(err)
	}
	return root, nil
}

func (d *document) syntaxError(err error) error {
	offset := len(d.source)
	if syntax, ok := errors.AsType[*unstable.ParserError](err); ok && cap(syntax.Highlight) > 0 {
		// The highlight is a slice of the source, so their capacities differ by its offset.
		offset = min(max(cap(d.source)-cap(syntax.Highlight), 0), offset)
	}
	line := strings.Split(string(d.source), "\n")[d.line(offset)-1]
	return &locatedError{offset, fmt.Errorf("%.60q is not valid TOML: %s", strings.TrimSpace(line), syntaxHint(line, err))}
}

// descend follows a dotted key to the table that holds its last part.
func (d *document) descend(from *value, node *unstable.Node) (parent *value, key string, offset int, err error) {
	parent = from
	for parts, depth := node.Key(), 1; parts.Next(); depth++ {
		key = string(parts.Node().Data)
		offset = int(parts.Node().Raw.Offset)
		if parts.IsLast() {
			break
		}
		if parent.fields[key] == nil {
			parent.put(key, newTable(offset))
		}
		parent = parent.fields[key]
		if parent.kind == array && len(parent.items) > 0 {
			parent = parent.items[len(parent.items)-1]
		}
		if parent.kind != table {
			return nil, "", 0, d.twice(key, offset, parent)
		}
		if depth == maxKeyParts {
			return nil, "", 0, &locatedError{offset, fmt.Errorf("a key has more than the limit of %d parts", maxKeyParts)}
		}
	}
	return parent, key, offset, nil
}

func (d *document) twice(key string, offset int, first *value) error {
	return &locatedError{offset, fmt.Errorf("%q was already given on line %d; keep one of them", key, d.line(first.offset))}
}

func (d *document) openTable(root *value, header *unstable.Node) (*value, error) {
	parent, key, offset, err := d.descend(root, header)
	if err != nil {
		return nil, err
	}
	old, opened := parent.fields[key], newTable(offset)
	listed := header.Kind == unstable.ArrayTable
	switch {
	case listed && old == nil:
		parent.put(key, &value{kind: array, offset: offset, items: []*value{opened}})
	case listed && old.kind == array:
		old.items = append(old.items, opened)
	case !listed && old == nil:
		parent.put(key, opened)
	case !listed && old.kind == table && !old.defined:
		opened, old.offset = old, offset
	default:
		return nil, d.twice(key, offset, old)
	}
	opened.defined = true
	return opened, nil
}

func (d *document) assign(to *value, pair *unstable.Node) error {
	parent, key, offset, err := d.descend(to, pair)
	if err != nil {
		return err
	}
	old := parent.fields[key]
	if old != nil {
		return d.twice(key, offset, old)
	}
	v, err := d.convert(pair.Value(), offset)
	parent.put(key, v)
	return err
}

func (d *document) convert(node *unstable.Node, offset int) (*value, error) {
	v := &value{kind: date, offset: offset, text: string(node.Data)}
	switch node.Kind {
	case unstable.String:
		v.kind = quoted
	case unstable.Bool:
		v.kind = boolean
	case unstable.Integer, unstable.Float:
		v.kind = number
		v.number = parseNumber(v.text)
	case unstable.Array:
		v.kind = array
		for items := node.Children(); items.Next(); {
			item, err := d.convert(items.Node(), offset)
			if err != nil {
				return nil, err
			}
			v.items = append(v.items, item)
		}
	case unstable.InlineTable:
		v = newTable(offset)
		v.defined = true
		for pairs := node.Children(); pairs.Next(); {
			if err := d.assign(v, pairs.Node()); err != nil {
				return nil, err
			}
		}
	}
	return v, nil
}

// parseNumber gives NaN for what it cannot hold, which every check refuses.
func parseNumber(text string) float64 {
	text = strings.ReplaceAll(text, "_", "")
	if f, err := strconv.ParseFloat(text, 64); err == nil || math.IsInf(f, 0) {
		return f
	}
	if i, err := strconv.ParseInt(text, 0, 64); err == nil {
		return float64(i)
	}
	return math.NaN()
}
