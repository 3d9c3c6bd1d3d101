package file

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/scene"
)

// leaves returns the keys under a node that have values, by their dotted names.
func leaves(n keytree.Node, key string, found map[string]keytree.Value) map[string]keytree.Value {
	if n.Len() > 0 && n.Value().IsArray {
		found[key] = single(keytree.Other, keytree.ArrayTOML(n, -1, ""))
		return found
	}
	for i := range n.Len() {
		if child := n.Child(i); child.Name() != "" {
			leaves(child, keytree.Join(key, child.Name()), found)
		}
	}
	if v := n.Value(); v.Parts != nil {
		found[key] = v
	}
	return found
}

func TestEveryListedValueCanBeSetAndIsUnchanged(t *testing.T) {
	paths, _ := filepath.Glob("testdata/version1/*.toml")
	count := 0
	for _, path := range paths {
		s, err := Load(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		tree := Tree(s, ".", Options{})
		before := leaves(tree.Root(), "", map[string]keytree.Value{})
		for key, v := range before {
			isFile := v.Kind == keytree.Other && (v.Parts[0] == "" || v.Parts[0][0] == '(')
			if isFile || filepath.Ext(key) == ".shape" && v.Parts[0] == "" {
				continue
			}
			count++
			_, err := tree.Set(key + "=" + v.TOML())
			if err != nil && !strings.Contains(err.Error(), "holds no code") { // a material takes a shader's keys only with a shader
				t.Errorf("%s: %s=%s: %v", path, key, v.TOML(), err)
			}
		}
		for key, v := range leaves(tree.Root(), "", map[string]keytree.Value{}) {
			if v.TOML() != before[key].TOML() {
				t.Errorf("%s: %s went from %s to %s", path, key, before[key].TOML(), v.TOML())
			}
		}
	}
	if count < 1000 {
		t.Errorf("only %d keys are listed", count)
	}
}

func TestTheTreeShowsWhatWasSetAndTakesItBack(t *testing.T) {
	s := scene.New()
	s.Objects = append(s.Objects, scene.NewObject(`a "b"=.c`, scene.Box()))
	tree, object := Tree(s, ".", Options{}), keytree.Join("object", s.Objects[0].Name)
	start := leaves(tree.Root(), "", map[string]keytree.Value{})
	var undos []func()
	for _, c := range [][2]string{
		{"camera.fov", "33.5"}, {"camera.follow", keytree.Quote(s.Objects[0].Name)}, {"render.tonemap", `"none"`}, {"bloom.strength", "0.25"},
		{object + ".rotation", "[10, 135, -20]"}, {object + ".shape", `"torus"`}, {object + ".hidden", "true"},
		{object + ".ignore", "[1, 31]"}, {object + ".material.color", "[1, 0.5, 0]"}, {"texture.t.type", `"fire"`},
	} {
		undo, err := tree.Set(c[0] + "=" + c[1])
		if got := leaves(tree.Root(), "", map[string]keytree.Value{})[c[0]].TOML(); err != nil || got != c[1] {
			t.Fatalf("%s is %s, want %s; error: %v", c[0], got, c[1], err)
		}
		undos = append(undos, undo)
	}
	if got := leaves(tree.Root(), "", map[string]keytree.Value{})[object+".material.ior"].TOML(); got != "1.5" {
		t.Errorf("a key that was never set shows %s, and not its default", got)
	}
	for _, undo := range slices.Backward(undos) {
		undo()
	}
	if end := leaves(tree.Root(), "", map[string]keytree.Value{}); !reflect.DeepEqual(start, end) {
		t.Errorf("after undoing all, the scene is %v", end)
	}
}

func TestAnglesGiveBackTheirRotation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	angle := func() float64 { return float64(random.IntN(25)*15 - 180) }
	for range 2000 {
		q := scene.Euler(angle(), angle(), angle())
		if back := scene.Euler(anglesOf(q).Elem()); math.Abs(back.Dot(q)) < 1-1e-12 {
			t.Fatalf("%v came back as %v", q, back)
		}
	}
}
