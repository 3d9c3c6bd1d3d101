package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func list(t *testing.T, source string) ([]string, error) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, fstest.MapFS{
		"go.mod":          {Data: []byte("module m\ngo 1.26\n")},
		"internal/i/i.go": {Data: []byte("package i\ntype Secret int")},
		"p.go":            {Data: []byte("package p\nimport \"m/internal/i\"\nvar _ i.Secret\n" + source)},
	}); err != nil {
		t.Fatal(err)
	}
	return exportsOf(folder)
}

const released = `
// Mode is a switch.
type Mode int
// The modes.
const (Off Mode = iota; On)
type base struct{}
// Name is empty.
func (base) Name() string { return "" }
// T has a size.
type T struct { base; Size int; secret int }
// Grow adds to it.
func (t *T) Grow(by int, more ...string) (err error) { return nil }
func Wire(i.Secret) {}
`

func TestTheListingHasWhatProgramsCanUse(t *testing.T) {
	got, err := list(t, released)
	if diff := cmp.Diff([]string{
		"p.Mode type int", "p.Off const p.Mode = 0", "p.On const p.Mode = 1", "p.T type comparable", "p.T type field Size int",
		"p.T type method Name () string", "p.T type pointer method Grow (int, ...string) error", "p.T type struct",
	}, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
	if got, _ := list(t, "// Wire is internal to tarn.\nfunc Wire() {}"); len(got) != 1 {
		t.Errorf("a comment made a function private: %q", got)
	}
}

func TestAnEntryWithNoDocCommentFails(t *testing.T) {
	for comment, entry := range map[string]string{
		"// Mode is a switch.": "p.Mode type", "// The modes.": "p.On const", "// Name is empty.": "method Name",
	} {
		if _, err := list(t, strings.Replace(released, comment, "", 1)); err == nil || !strings.Contains(err.Error(), entry) {
			t.Errorf("without %q: %v", comment, err)
		}
	}
}

func TestRemovingOrChangingAnEntryFails(t *testing.T) {
	promised, _ := list(t, released)
	for _, c := range []struct {
		old, new string
		breaks   bool
	}{
		{"by int", "amount int", false},
		{"Size int;", "Size, Weight int;", false},
		{"by int", "by float64", true},
		{"Size int;", "", true},
		{"Size int;", "Size int; OnGrow func();", true},
		{"iota; On", "iota; Dim; On", true},
		{"by int", "by i.Secret", true},
	} {
		present, err := list(t, strings.Replace(released, c.old, c.new, 1))
		if broken := compare(promised, present, false); err != nil || (broken != nil) != c.breaks {
			t.Errorf("%q to %q: %v, %v", c.old, c.new, err, broken)
		}
	}
	if compare(promised[1:], promised, true) == nil {
		t.Error("an entry that is not listed passed the check")
	}
}
