package scene

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene/life"
)

// everything has one of each thing.
func everything() *Scene {
	s := New()
	fire, crate := NewTexture("fire", NewFire()), NewObject("crate", Box())
	crate.Material = NewMaterial()
	for _, m := range crate.Material.Maps() {
		m.Texture = fire
	}
	s.Fog, s.Water, s.Camera.Follow = NewFog(), NewWater(), crate
	s.Water.Constants, s.Water.Drops = NewWaterConstants(), []*Drop{NewDrop()}
	s.Objects, s.Textures = []*Object{crate}, []*Texture{fire, NewTexture("life", NewAutomaton())}
	s.Lights, s.Projectors = []*Light{NewLight("sun", Sun)}, []*Projector{NewProjector("slide", fire)}
	s.Particles, s.Cloths = []*Particles{NewParticles("spray")}, []*Cloth{NewCloth("flag")}
	return s
}

func TestCheckAllocatesNothing(t *testing.T) {
	s := everything()
	if n := testing.AllocsPerRun(10, func() {
		if err := s.Check(); err != nil {
			t.Fatal(err)
		}
	}); n != 0 {
		t.Errorf("%g allocations", n)
	}
}

// This also catches a number that was added to a struct but not to its check.
func TestCheckFindsEveryNumberThatIsNotFinite(t *testing.T) {
	s := everything()
	for _, name := range SourceTypes() {
		if texture := NewTexture(name, NewSource(name)); texture.check() == nil {
			s.Textures = append(s.Textures, texture)
		}
	}
	var visit func(v reflect.Value, path string)
	visit = func(v reflect.Value, path string) {
		switch v.Kind() {
		case reflect.Float64:
			old := v.Float()
			for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
				v.SetFloat(bad)
				if s.Check() == nil {
					t.Errorf("%s may be %g", path, bad)
				}
			}
			v.SetFloat(old)
		case reflect.Pointer, reflect.Interface:
			if !v.IsNil() && v.Type() != reflect.TypeFor[*Model]() {
				visit(v.Elem(), path)
			}
		case reflect.Array, reflect.Slice:
			for _, item := range v.Seq2() {
				visit(item, path)
			}
		case reflect.Struct:
			for f, field := range v.Fields() {
				if f.IsExported() {
					visit(field, path+"."+f.Name)
				}
			}
		}
	}
	visit(reflect.ValueOf(s), "Scene")
}

// echo is a source that reads another texture.
type echo struct{ from *Texture }

func (e *echo) Inputs() Inputs { return Inputs{e.from} }
func (*echo) check() *KeyError { return nil }

func TestCheckNamesTheKey(t *testing.T) {
	for key, spoil := range map[string]func(*Scene){
		"light.sun.cone":                  func(s *Scene) { s.Lights[0].Cone = 180 },
		"light.sun.target":                func(s *Scene) { s.Lights[0].Target = s.Lights[0].Position },
		"projector.slide.target":          func(s *Scene) { s.Projectors[0].Position = mgl64.Vec3{} },
		"camera.follow":                   func(s *Scene) { s.Objects = nil },
		"object[1]":                       func(s *Scene) { s.Objects = append(s.Objects, nil) },
		"object.crate.clip":               func(s *Scene) { s.Objects[0].Clip.Name = "walk" },
		"object.crate.material.roughness": func(s *Scene) { s.Objects[0].Material.Roughness = 2 },
		"texture.fire.type":               func(s *Scene) { s.Textures[0].Source = (*Fire)(nil) },
		"cloth.flag":                      func(s *Scene) { s.Cloths = append(s.Cloths, NewCloth("flag")) },
		"texture.fire": func(s *Scene) {
			s.Textures[0].Source, s.Textures[1].Source = &echo{s.Textures[1]}, &echo{s.Textures[0]}
		},
	} {
		s := everything()
		spoil(s)
		if err, _ := errors.AsType[*KeyError](errors.Join(s.Check(), s.CheckNames())); err == nil || err.Key != key {
			t.Errorf("got %v, want an error at %s", err, key)
		}
	}
}

func BenchmarkCheck10000Objects(b *testing.B) {
	s := everything()
	for i := range 10000 {
		o := NewObject(strconv.Itoa(i), Box())
		o.Material = NewMaterial()
		s.Objects = append(s.Objects, o)
	}
	for b.Loop() {
		if err := s.Check(); err != nil {
			b.Fatal(err)
		}
	}
}

func TestConventions(t *testing.T) {
	m := NewMaterial()
	m.ColorMap.Rotation, m.ColorMap.Offset, m.UVScale = 90, mgl64.Vec2{0, 1}, mgl64.Vec2{0.5, 0.5}
	for name, pair := range map[string][2]mgl64.Vec3{
		"X turns first":      {Euler(90, 90, 0).Rotate(mgl64.Vec3{0, 1, 0}), {1, 0, 0}},
		"Z turns last":       {Euler(0, 90, 90).Rotate(mgl64.Vec3{0, 0, 1}), {0, 1, 0}},
		"sRGB":               {mgl64.Vec3(SRGB(0xff8001)), {1, 0.2158605, 0.0003035}},
		"looking down is up": {Facing(mgl64.Vec3{0, 5, 0}, mgl64.Vec3{}, mgl64.Vec3{0, 1, 0}).Col(1), {0, 0, -1}},
		"UVs turn leftwards": {m.TextureFromUV(&m.ColorMap).Mul3x1(mgl64.Vec3{1, 0, 1}), {0, 0.5, 1}},
	} {
		if !(pair[0].Sub(pair[1]).Len() < 1e-6) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestAutomatonGrid(t *testing.T) {
	pair := &life.Pattern{Width: 2, Height: 1, Cells: []uint8{1, 1}, Rule: "B2/S:P5,4"}
	for want, a := range map[string]Automaton{
		"B3/S23:T256,256":  {},
		"B2/S:P5,4":        {Pattern: pair},
		"B2/S:P9,8":        {Pattern: pair, Size: Size{9, 8}},
		"B36/S23:T258,257": {Pattern: pair, Rule: "23/36"},
		"B3/S23:T258,68":   {Pattern: pair, Rule: "Life:T0,68"},
	} {
		if rule, err := a.Resolve(); err != nil || rule.String() != want {
			t.Errorf("got %v, %v; want %s", rule, err, want)
		}
	}
	if cells, _ := (&Automaton{Pattern: pair}).Cells(0); slices.Index(cells, 1) != 1*5+1 {
		t.Errorf("not centred rounding down: %v", cells)
	}
	if _, err := (&Automaton{Pattern: pair, Size: Size{1, 1}}).Cells(0); err == nil || !strings.Contains(err.Error(), "does not fit") {
		t.Errorf("a pattern too large gave %v", err)
	}
}
