package texanim_test

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
)

// trimmed cuts a grid down to its live cells, since Golly's output has no position.
func trimmed(cells []uint8, width int) (rows [][]uint8) {
	left, right, top, bottom := width, 0, len(cells), 0
	for i, state := range cells {
		if state != 0 {
			left, right, top, bottom = min(left, i%width), max(right, i%width+1), min(top, i/width), max(bottom, i/width+1)
		}
	}
	for y := top; y < bottom; y++ {
		rows = append(rows, cells[y*width:][left:right])
	}
	return rows
}

// golly runs a file for 100 generations.
func golly(t *testing.T, path string, rule life.Rule) *life.Pattern {
	t.Helper()
	out, algorithm := filepath.Join(t.TempDir(), "out.rle"), "QuickLife"
	if rule.States > 2 {
		algorithm = "Generations"
	}
	text, err := os.ReadFile(path)
	gputest.Check(t, err)
	in := filepath.Join(t.TempDir(), filepath.Base(path))
	// Not every bgolly knows the rule by its name.
	gputest.Check(t, os.WriteFile(in, bytes.Replace(text, []byte("rule = Life"), []byte("rule = B3/S23"), 1), 0o600))
	message, err := exec.Command("bgolly", "-q", "-q", "-a", algorithm, "-m", "100", "-o", out, in).CombinedOutput()
	if err != nil {
		t.Fatalf("bgolly: %v: %s", err, message)
	}
	return readPattern(t, out)
}

func readPattern(t *testing.T, path string) *life.Pattern {
	t.Helper()
	text, err := os.ReadFile(path)
	gputest.Check(t, err)
	pattern, err := life.Parse(text)
	gputest.Check(t, err)
	return pattern
}

func TestPublicPatternsRunAsInGolly(t *testing.T) {
	gputest.SkipIfShort(t)
	const folder = "../../../shared/data/life"
	index, err := os.ReadFile(filepath.Join(folder, "index.tsv"))
	if _, missing := exec.LookPath("bgolly"); err != nil || missing != nil {
		t.Skip("it needs bgolly and the public patterns:", cmp.Or(err, missing))
	}
	r := newRig(t)
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		name, _, _ := strings.Cut(line, "\t")
		if strings.Contains(name, "kleinbottle") || strings.Contains(name, "rebellious") {
			continue // package life refuses these
		}
		path := filepath.Join(folder, name)
		texture, a := automaton("a", "", scene.Size{}, readPattern(t, path))
		rule, err := a.Resolve()
		gputest.Check(t, err)
		r.load(texture)
		r.tick(100)
		want := golly(t, path, rule)
		got, wanted := trimmed(dump[uint8](r, "texture.a"), rule.Grid.Width), trimmed(want.Cells, want.Width)
		if len(got) != len(wanted) || !bytes.Equal(bytes.Join(got, nil), bytes.Join(wanted, nil)) {
			t.Errorf("%s differs from Golly's", name)
		}
	}
}
