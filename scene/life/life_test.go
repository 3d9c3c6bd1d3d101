package life

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestRuleSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"B3/S23":        {"B3/S23", "b3/s23", "B3S23", "S23/B3", "23/3", " life ", "B3/S32", "23/3/2"},
		"B2/S":          {"B2/S", "/2", "b2s"},
		"B013568/S01":   {"B013568/S01"},
		"345/2/4":       {"345/2/4", "B2/S345/C4", "B2/S345/4"},
		"/2/3:P9,9":     {"/2/3:P9"},
		"B3/S23:T72,48": {"b3/s23:t72,48"},
	} {
		for _, text := range spellings {
			if rule, err := ParseRule(text); err != nil || rule.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, rule, err, want)
			}
		}
	}
	for _, text := range []string{
		"", "B3", "B9/S2", "B3/B2", "B3/S23-ijn4a", "B3/S2c3", "B2/S34H", "B2/S013V", "3/2/1", "3/2/257", "3/2/4/5",
		"WireWorld", "LifeHistory", "B3/S23:K100,100*", "B3/S23:T30+5,20", "B3/S23:S30", "B3/S23:T20000,1", "B3/S23:",
	} {
		if _, err := ParseRule(text); err == nil || !strings.Contains(err.Error(), `"`+text+`"`) {
			t.Errorf("%q: got %v, want it refused by name", text, err)
		}
	}
}

func TestTable(t *testing.T) {
	for text, want := range map[string][][9]uint8{
		"B08/S27": {{1, 0, 0, 0, 0, 0, 0, 0, 1}, {0, 0, 1, 0, 0, 0, 0, 1, 0}},
		"345/2/4": {{0, 0, 1}, {2, 2, 2, 1, 1, 1, 2, 2, 2}, {3, 3, 3, 3, 3, 3, 3, 3, 3}, {}},
	} {
		if rule, _ := ParseRule(text); !slices.Equal(rule.Table(), want) {
			t.Errorf("%s: got %v", text, rule.Table())
		}
	}
}

var gliders = []string{
	"x = 3, y = 3\nbo$2bo$3o!", "#C caf\xe9\r\nX=3,Y=3\r\nb\r\no$2\r\nbo$3o!junk", "\ufeffbo$2bo$3o", ".A$2.A$3A!",
	"x = 3, y = 3\nbx$2by$3o!", "bp$2bq$xyx!", "bo$2bx\n$x2y", "bx$2bA$3y\n!",
	"!Name: Glider\n.O\n..O\nOOO\n\n", ".*.\r..*\r***", "\xff\xfe.\x00O\x00\n\x00.\x00.\x00O\x00\n\x00O\x00O\x00O\x00",
}

func TestParse(t *testing.T) {
	want := &Pattern{Width: 3, Height: 3, Cells: []uint8{0, 1, 0, 0, 0, 1, 1, 1, 1}}
	for _, source := range gliders {
		if got, err := Parse([]byte(source)); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q: got %v, %v", source, got, err)
		}
	}
	for source, want := range map[string]string{
		"": "empty", "99999999999999999999o!": "limit", "x = 16000, y = 16000\n!": "limit", "16000b16000bo!": "limit",
		"x = 99999999999999999999, y = 1\n!": "limit", "x = -1, y = 2\n!": "header", "#C\no$z!": "line 2", "yX!": "state 264",
		"x = 3, y = 3\nbo$2": "cut short", "!\n.O\n.#": "line 3", "#Life 1.06\n0 0": "not supported", "#r !0": "ends a pattern",
	} {
		if _, err := Parse([]byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestARuleThatWouldNotReadBackIsNotWritten(t *testing.T) {
	var written bytes.Buffer
	if err := (&Pattern{Rule: "B3!"}).WriteRLE(&written); err == nil || written.Len() > 0 {
		t.Errorf("wrote %q, with the error %v", written.String(), err)
	}
}

func TestSoup(t *testing.T) {
	cells := Soup(200, 200, 0.3, 1).Cells
	if alive := bytes.Count(cells, []byte{1}); alive < 11600 || alive > 12400 {
		t.Errorf("%d of 40000 are alive", alive)
	}
	if !bytes.Equal(cells, Soup(200, 200, 0.3, 1).Cells) || bytes.Equal(cells, Soup(200, 200, 0.3, 2).Cells) {
		t.Error("the soup does not follow from the seed")
	}
}

func roundTrip(t *testing.T, p *Pattern) {
	t.Helper()
	var written bytes.Buffer
	if err := p.WriteRLE(&written); err != nil {
		t.Fatal(err)
	}
	back, err := Parse(written.Bytes())
	if err != nil || back.Width != p.Width || back.Height != p.Height || !bytes.Equal(back.Cells, p.Cells) {
		t.Errorf("%.200q does not read back: %v", written.String(), err)
	}
}

// liveBox leaves out the dead margin that a file may declare.
func liveBox(p *Pattern) (box image.Rectangle) {
	for i, state := range p.Cells {
		if x, y := i%p.Width, i/p.Width; state != 0 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

// The public patterns are optional: they lie beside the module, not in it.
func TestPublicPatterns(t *testing.T) {
	const folder = "../../../shared/data/life"
	index, err := os.ReadFile(filepath.Join(folder, "index.tsv"))
	if err != nil {
		t.Skip("no public patterns beside the module")
	}
	for _, row := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(row, "\t")
		t.Run(fields[0], func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, fields[0]))
			if err != nil {
				t.Fatal(err)
			}
			p, err := Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			box := liveBox(p)
			got := fmt.Sprintf("%s %d %d %d", p.Rule, box.Dx(), box.Dy(), len(p.Cells)-bytes.Count(p.Cells, []byte{0}))
			if want := strings.Join(fields[2:6], " "); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			refuse := strings.Contains(fields[1], "non-totalistic") || strings.Contains(fields[1], "bounded-K")
			if _, err := ParseRule(p.Rule); p.Rule != "" && refuse != (err != nil) {
				t.Errorf("should be refused: %t; error: %v", refuse, err)
			}
			roundTrip(t, p)
		})
	}
}

func FuzzParse(f *testing.F) {
	for _, source := range append(gliders, "x = 4, y = 2, rule = 1/2/256:T9,9\nXpA$2yO!") {
		f.Add([]byte(source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := Parse(data); err == nil && len(p.Cells) < 1<<20 {
			roundTrip(t, p)
		}
	})
}
