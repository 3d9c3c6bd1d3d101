package file

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

var awkward = []string{
	"", "", "", " ", "a.b", `"`, `'''`, "two\nlines", "cr\r\n", "\x00\x7f", "\xff\xfe", "\xff", "é", "e\u0301", "\u2028\ufeff", "🌊\U000e0001",
	`maps\tile.png`, "a\n\"b\".png", `x = "a\b.png"` + "\n", "[x]", "# no", "../..", "CON", "shape", "x.glsl", "0", "A", "a", "=",
	"unnamed-1", "unnamed-2", "unnamed-3", "unnamed-4", "unnamed-5", "a-2", "a-3",
}

type randomizer struct{ *rand.Rand }

func (r randomizer) text() string { return awkward[r.IntN(len(awkward))] }

func (r randomizer) number() float64 {
	return [...]float64{0, 1, -1, r.Float64(), r.Float64(), 100 * r.NormFloat64(), math.Exp(40 * r.NormFloat64()), 5e-324}[r.IntN(8)]
}

// fieldsIn lists all that a program could set in a scene, short of its models and pixels. It goes by Go's fields, and not by keys.
func fieldsIn(v reflect.Value, seen map[any]bool) (fields []reflect.Value) {
	switch v.Interface().(type) {
	case *scene.Model, image.Image, *scene.Font:
		return nil
	}
	if v.CanSet() {
		fields = append(fields, v)
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() && !seen[v.Interface()] && v.Elem().Type().Name() != "Pattern" {
			seen[v.Interface()] = v.Kind() == reflect.Pointer
			fields = append(fields, fieldsIn(v.Elem(), seen)...)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.Name != "Path" || value.Kind() != reflect.String {
				fields = append(fields, fieldsIn(value, seen)...)
			}
		}
	case reflect.Slice, reflect.Array:
		for _, item := range v.Seq2() {
			fields = append(fields, fieldsIn(item, seen)...)
		}
	}
	return fields
}

// change gives a field a random value, which may be wrong.
func (r randomizer) change(field reflect.Value) {
	switch {
	case field.Kind() == reflect.Bool:
		field.SetBool(!field.Bool())
	case field.Kind() == reflect.String:
		field.SetString(r.text())
	case field.CanFloat():
		field.SetFloat(r.number())
	case field.CanInt():
		field.SetInt(r.Int64N(6) - 1)
	case field.CanUint():
		field.SetUint(r.Uint64N(3))
	case field.Type() == reflect.TypeFor[*scene.Texture]():
		field.Set(reflect.ValueOf(r.texture()))
	case field.Kind() == reflect.Pointer && !isNamed(field.Type()) && field.IsNil() && field.Type().Elem().Name() != "Pattern":
		field.Set(construct(field.Type()))
	case field.Kind() == reflect.Slice && !isNamed(field.Type().Elem()):
		field.Set(field.Slice(0, field.Len()/2))
	}
}

func (r randomizer) texture() *scene.Texture {
	floats, deep, bytes := hdr.New(2, 3), image.NewNRGBA64(image.Rect(0, 0, 2, 1)), image.NewNRGBA(image.Rect(1, 1, 3, 4))
	for i := range floats.Pix {
		floats.Pix[i] = [3]float32{r.Float32(), -r.Float32(), 1e9 * r.Float32()}
	}
	for _, pixels := range [][]uint8{deep.Pix, bytes.Pix} {
		for i := range pixels {
			pixels[i] = uint8(r.Uint32())
		}
	}
	sources := []scene.Source{
		scene.NewImage(floats), scene.NewImage(deep), scene.NewImage(bytes), scene.NewShader("//" + r.text()),
		scene.NewShader("\x03\x02\x23\x07\r\n\xff"), scene.NewBlur(scene.NewTexture(r.text(), scene.NewFire())),
	}
	return scene.NewTexture(r.text(), sources[r.IntN(len(sources))])
}

func randomVectors[V mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4](r randomizer, count int, chance float64) (vectors []V) {
	if r.Float64() >= chance {
		return nil
	}
	vectors = make([]V, count)
	for i := range vectors {
		for axis := range len(vectors[i]) {
			vectors[i][axis] = r.Float32()
		}
	}
	return vectors
}

func (r randomizer) material(textures []*scene.Texture) *scene.Material {
	m := scene.NewMaterial()
	m.Pattern, m.Roughness, m.Emissive = scene.Pattern(r.IntN(3)), r.Float64(), scene.Color{0, 9, 0}
	m.BumpMap.Texture = append(textures[:len(textures):len(textures)], nil, r.texture())[r.IntN(len(textures)+2)]
	return []*scene.Material{m, m, nil}[r.IntN(3)]
}

func (r randomizer) mesh(textures []*scene.Texture) *scene.Mesh {
	const count = 8
	m := &scene.Mesh{
		Topology: scene.Topology(r.IntN(3)), Indices: []uint32{5, 1, 2, 2, 1, 7}, Positions: randomVectors[mgl32.Vec3](r, count, 1),
		Normals: randomVectors[mgl32.Vec3](r, count, 0.5), Tangents: randomVectors[mgl32.Vec4](r, count, 0.5),
		UVs:    [2][]mgl32.Vec2{randomVectors[mgl32.Vec2](r, count, 0.5), randomVectors[mgl32.Vec2](r, count, 0.5)},
		Colors: randomVectors[mgl32.Vec4](r, count, 0.5), Weights: randomVectors[mgl32.Vec4](r, count, 0.5),
		Targets:  []scene.MorphTarget{{Normals: randomVectors[mgl32.Vec3](r, count, 0.5)}, {Positions: randomVectors[mgl32.Vec3](r, count, 1)}}[:r.IntN(3)],
		Material: r.material(textures),
	}
	if m.Weights != nil {
		m.Joints, m.MoreWeights = make([][4]uint16, count), randomVectors[mgl32.Vec4](r, count, 0.5)
		m.Joints[3], m.MoreJoints = [4]uint16{1, 0, 1, 0}, make([][4]uint16, len(m.MoreWeights))
	}
	if variant := r.material(textures); variant != nil {
		m.Variants = map[string]*scene.Material{"\xfe": variant}
	}
	return m
}

func (r randomizer) model(textures []*scene.Texture) *scene.Model {
	skin := &scene.Skin{Joints: []int{2, 0}, InverseBind: []mgl32.Mat4{mgl32.Ident4(), mgl32.Scale3D(1, 2, r.Float32())}}
	m := &scene.Model{Skins: []*scene.Skin{skin}, Variants: []string{"plain", "\xfe"}}
	meshes := []*scene.Mesh{r.mesh(textures), r.mesh(textures)}
	for i := range 5 {
		n := scene.NewNode(meshes[r.IntN(3):]...)
		n.Name, n.Parent, n.Hidden, n.Weights = r.text(), r.IntN(i+1)-1, r.IntN(2) == 0, []float32{r.Float32(), 0, 1}
		if r.IntN(3) == 0 {
			n.Matrix = new(mgl32.Translate3D(1, r.Float32(), 0))
		} else {
			n.Translation[1], n.Rotation.V[0], n.Scale[2] = r.Float32(), r.Float32(), -r.Float32()
		}
		if len(n.Meshes) > 0 && r.IntN(2) == 0 {
			n.Skin = skin
		}
		m.Nodes = append(m.Nodes, n)
	}
	m.Lights, m.LightNodes = []*scene.Light{scene.NewLight("lamp", scene.Spot)}, []int{3}
	m.Cameras = []scene.Camera{scene.NewCamera()}
	m.Parameters = []scene.Parameter{{Node: 3, Field: "Light.Color", Component: 2, Rest: new(r.Float64())}}
	if material := meshes[1].Material; material != nil {
		m.Parameters = append(m.Parameters, scene.Parameter{Material: material, Field: "Opacity"})
	}
	keys := []float32{0.5, 1, 2}
	m.Clips = []*scene.Clip{
		{Name: r.text(), Duration: r.Float64(), Tracks: []scene.Track{{Times: keys, Values: keys}}},
		{Name: r.text(), Duration: 7, Channels: []scene.Channel{
			{Node: 4, Property: scene.PropertyScale, Interpolation: scene.InterpolateStep, Times: keys[:1], Values: keys},
			{Node: 1, Property: scene.PropertyWeights, Times: keys[1:2], Values: keys},
		}},
	}
	return m
}

// scene starts from a fixture, adds what only Go can make, and then changes fields for as long as the scene stays right.
func (r randomizer) scene(fixture string) *scene.Scene {
	s := must(Load(fixture, Options{}))
	textures := slices.Clone(s.Textures)
	for range 2 {
		model := r.model(s.Textures)
		s.Objects = append(s.Objects, scene.NewObject("", model), scene.NewObject("", model))
		s.Objects[len(s.Objects)-1].Parent = s.Objects[len(s.Objects)-2]
	}
	var names []reflect.Value
	for _, list := range reflect.ValueOf(s).Elem().Fields() {
		for i := 0; list.Kind() == reflect.Slice && i < list.Len(); i++ {
			names = append(names, nameOf(list.Index(i)))
		}
	}
	fields := fieldsIn(reflect.ValueOf(s), map[any]bool{})
	for range 300 {
		names = append(names, fields[r.IntN(len(fields))])
	}
	for _, field := range fields {
		if texture, ok := field.Interface().(*scene.Texture); ok && texture != nil {
			textures = append(textures, texture)
		}
	}
	isWrong := func(t *scene.Texture) bool { return t.Check() != nil } // the scene's check leaves out some that it does not list
	for _, field := range names {
		old := reflect.New(field.Type()).Elem()
		old.Set(field)
		r.change(field)
		if check(s) != nil || slices.ContainsFunc(textures, isWrong) {
			field.Set(old)
		}
	}
	return s
}

func TestRandomScenesSurviveSaving(t *testing.T) { saveRandomScenes(t, 26) }

func saveRandomScenes(t *testing.T, count int) {
	fixtures := must(filepath.Glob("testdata/version1/*.toml"))
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := randomizer{rand.New(rand.NewPCG(uint64(seed), 0))}
			dir := filepath.Join(t.TempDir(), "a b.é")
			os.Mkdir(dir, 0o777)
			survives(t, r.scene(fixtures[seed%len(fixtures)]), filepath.Join(dir, []string{"s.toml", `"%s" #1.TOML`, ".toml"}[seed%3]))
		})
	}
}
