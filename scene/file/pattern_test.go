package file

import (
	"bytes"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tarn3d/tarn/scene"
)

func TestAPatternThatEndsEarlyOpensWithAWarning(t *testing.T) {
	for _, c := range []struct {
		rows, warning string
		alive         int
	}{
		{"bo$2bo$3o!", "", 5},
		{"bo$2bo$3o", "a.rle: line 2: the pattern may be cut short", 5},
		{"bo$2bo$3", "a.rle: line 2: the pattern is cut short", 2},
		{"bo$2bx", "it stops in row 2 of 3", 2},
	} {
		files := fstest.MapFS{
			"a.rle":  {Data: []byte("x = 3, y = 3\n" + c.rows)},
			"a.toml": {Data: []byte("version = 1\ntexture.a = {type = 'automaton', pattern = 'a.rle'}")},
		}
		for path := range files {
			var warnings []string
			s, err := Load(path, Options{FS: files, OnWarning: func(message string) { warnings = append(warnings, message) }})
			if err != nil {
				t.Fatal(err)
			}
			alive := bytes.Count(s.Textures[0].Source.(*scene.Automaton).Pattern.Cells, []byte{1})
			if alive != c.alive || len(warnings) != min(len(c.warning), 1) || !strings.Contains(strings.Join(warnings, ""), c.warning) {
				t.Errorf("%q by way of %s: %d cells are alive, with the warnings %q", c.rows, path, alive, warnings)
			}
		}
	}
}
