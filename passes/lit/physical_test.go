package lit_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// lobes each change one part of faintLobes.
var lobes = map[string]func(*scene.Material){
	"ior": func(m *scene.Material) { m.IOR = 2.4 },
	"specular": func(m *scene.Material) {
		m.Physical.SpecularFactor, m.Physical.SpecularColor = 0.7, scene.Color{0.2, 3, 40}
	},
	"transmission": func(m *scene.Material) { m.Physical.Transmission, m.IOR = 0.8, 1.4 },
	"clearcoat":    func(m *scene.Material) { m.Physical.Clearcoat = 1 },
	"sheen":        func(m *scene.Material) { m.Physical.Sheen = scene.Color{0.3, 0.6, 1} },
	"anisotropy": func(m *scene.Material) {
		m.Metallic, m.Physical.Anisotropy, m.Physical.AnisotropyRotation = 1, 0.7, 30
	},
	"film on plastic": func(m *scene.Material) { m.Physical.Iridescence, m.Physical.IridescenceIOR = 1, 1.8 },
	"film on metal":   func(m *scene.Material) { m.Physical.Iridescence, m.Metallic = 0.9, 1 },
}

// faintLobes has every lobe, too faint to see, so that all the cases share a pipeline.
func faintLobes(base scene.Color) *scene.Material {
	const faint = 1e-6
	m := scene.NewMaterial()
	m.Color, m.Roughness, m.Physical = base, 0.5, scene.NewPhysical()
	p := m.Physical
	p.Transmission, p.Clearcoat, p.Sheen[0], p.Anisotropy, p.Iridescence = faint, faint, faint, faint, faint
	p.ClearcoatRoughness, p.SheenRoughness = 0.3, 0.5
	return m
}

func TestEachLobeMatchesItsFormula(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
object.it = { shape = "plane", position = [0, 0, -1.7], scale = [16, 1, 11] }
light.key = { type = "sun", shadow = false }
camera = { position = [0, 4, 6], fov = 30 }`), 64, 48)
	object, light := rig.Scene().Objects[0], rig.Scene().Lights[0]
	for name, change := range lobes {
		object.Material = faintLobes(scene.Color{0.8, 0.4, 0.1})
		change(object.Material)
		for _, light.Position = range []vec{{0.5, 1, -2}, {2, 1, 1}, {0.3, -1, -2}} {
			frame, l := rig.Light(), light.Position.Normalize()
			frame.Each(func(x, y int) {
				if (x+y)%5 == 0 && !t.Failed() {
					want := layered(object.Material, l, frame.Ray(x, y).Direction.Mul(-1)).Mul(3 * math.Abs(l[1]))
					near(t, fmt.Sprint(name, light.Position, x, y), frame.At(x, y), want, 0.02)
				}
			})
		}
	}
}

func TestNoLobeMakesEnergyInAWhiteFurnace(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
object.it.shape = "sphere"
render = { ambient = [1, 1, 1], background = [1, 1, 1] }
camera = { position = [0, 0, 3], height = 1 }`), 64, 64)
	for name, change := range lobes {
		for _, roughness := range []float64{0, 0.4, 1} {
			m := faintLobes(scene.Color{1, 1, 1})
			change(m)
			m.Roughness, m.Physical.SheenRoughness, m.Physical.ClearcoatRoughness = roughness, roughness, roughness
			rig.Scene().Objects[0].Material = m
			frame := rig.Light()
			frame.Each(func(x, y int) {
				// What a lobe takes from the base it reflects, in its brightest channel at least.
				if got := greatest(frame.At(x, y)); (got > 1.005 || got < 0.93) && !t.Failed() {
					t.Errorf("%s at roughness %g: pixel %d, %d is %v", name, roughness, x, y, frame.At(x, y))
				}
			})
		}
	}
}

// The formulas are what the device computes for lights, so this is a furnace made of those. glTF's core model gains a
// little at a glancing angle, which the lobes must not add to.
func TestNoLobeMakesEnergyFromLights(t *testing.T) {
	albedo := func(m *scene.Material, v vec) float64 {
		return overHemisphere(24, func(l vec) float64 { return greatest(layered(m, l, v).Add(layered(m, vec{l[0], -l[1], l[2]}, v))) })
	}
	white := scene.Color{1, 1, 1}
	for _, cosine := range []float64{0.2, 0.6, 1} {
		v := vec{math.Sqrt(1 - cosine*cosine), cosine, 0}
		most := max(albedo(faintLobes(white), v), 1) + 0.01
		for name, change := range lobes {
			m := faintLobes(white)
			change(m)
			if got := albedo(m, v); got > most {
				t.Errorf("%s reflects %.3f towards a cosine of %g, and may %.3f", name, got, cosine, most)
			}
		}
	}
}

// A material with every map there is needs 19 images, and has them within 16 samplers.
func TestEachMapMultipliesItsFactorFromItsOwnChannel(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
render.ambient = [0.3, 0.3, 0.3]
render.background = [0.5, 0.5, 0.5]
light.key = { type = "sun", position = [1, 2, 0.5], shadow = false }`), 4, 4)
	const r, g, b, a = 0.8, 0.6, 0.4, 0.2
	// The left texel is the one to read. A map that is clamped looks left of the image, and any other a repeat away.
	mapOf := func(texel color.NRGBA, wrap scene.Wrap) scene.Map {
		pixels := image.NewNRGBA(image.Rect(0, 0, 2, 1))
		pixels.SetNRGBA(0, 0, texel)
		m := scene.NewMap(scene.NewTexture("", &scene.Image{Image: pixels}))
		m.Texture.Wrap[0], m.Scale[0], m.Offset[0] = wrap, 0, 1.25
		if wrap == scene.WrapClamp {
			m.Offset[0] = -0.25
		}
		return m
	}
	strong := func() *scene.Material {
		m := faintLobes(scene.Color{0.8, 0.4, 0.1})
		p := m.Physical
		p.Transmission, p.Thickness, p.AttenuationColor, p.AttenuationDistance = 0.5, 1, scene.Color{0.2, 0.2, 0.2}, 1
		p.Clearcoat, p.ClearcoatRoughness, p.Sheen, p.SheenRoughness = 1, 0.8, scene.Color{1, 1, 1}, 1
		p.Anisotropy, p.Iridescence, p.SpecularColor = 1, 0.5, scene.Color{9, 9, 9}
		return m
	}

	byFactors := strong()
	p := byFactors.Physical
	p.SpecularFactor, p.SpecularColor = a, scene.Color{9 * r, 9 * g, 9 * b}
	p.Transmission, p.Thickness = 0.5*r, g
	p.Clearcoat, p.ClearcoatRoughness = r, 0.8*g
	p.Sheen, p.SheenRoughness = scene.Color{r, g, b}, a
	p.Anisotropy, p.AnisotropyRotation = b, math.Atan2(2*g-1, 2*r-1)*180/math.Pi
	p.Iridescence, p.IridescenceThickness[1] = 0.5*r, mix(100, 400, g)
	rig.Scene().Objects[0].Material = byFactors
	want := rig.Light().Middle()

	byMaps := strong()
	for slot, each := range byMaps.Physical.Maps() {
		*each = mapOf(color.NRGBA{255 * r, 255 * g, 255 * b, 255 * a}, []scene.Wrap{scene.WrapRepeat, scene.WrapClamp}[slot%2])
	}
	for _, each := range byMaps.Maps() {
		*each = mapOf(color.NRGBA{255, 255, 255, 255}, scene.WrapRepeat)
	}
	byMaps.NormalScale, byMaps.Physical.ClearcoatNormalScale = 0, 0
	byMaps.Physical.ClearcoatNormalMap = byMaps.NormalMap
	rig.Scene().Objects[0].Material = byMaps
	near(t, "with maps", rig.Light().Middle(), want, 0.005)

	byMaps.Physical.ClearcoatNormalScale, byMaps.Physical.ClearcoatRoughness = 0.3, 0.3
	tilted := rig.Light().Middle()
	byMaps.Physical.ClearcoatNormalScale = -0.3
	if away := rig.Light().Middle(); tilted[1] <= away[1] {
		t.Errorf("a coat that leans to the light sends %v, and one that leans away %v", tilted, away)
	}
}

func TestAVariantReplacesItsMeshesMaterials(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop), 4, 4)
	unlit := func(level float64) *scene.Material {
		m := scene.NewMaterial()
		m.Unlit, m.Color = true, scene.Color(gray(level))
		return m
	}
	mesh := *scene.Plane().Nodes[0].Meshes[0]
	mesh.Material, mesh.Variants = unlit(0.5), map[string]*scene.Material{"Dark": unlit(0.25)}
	object := rig.Scene().Objects[0]
	object.Model = scene.NewModel(&mesh)
	object.Model.Variants = []string{"Dark", "Elsewhere"}
	for _, c := range []struct {
		variant string
		want    float64
	}{{"", 0.5}, {"Dark", 0.25}, {"Elsewhere", 0.5}} {
		object.Variant = c.variant
		near(t, c.variant, rig.Light().Middle(), gray(c.want), 0.005)
	}
	object.Variant = "dark"
	const want = `object.it.variant: the model has no variant "dark"; it has 2: ["Dark" "Elsewhere"]`
	if err := rig.Draw(); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	object.Variant = ""
}

// Black plastic sends back only what its microfacets reflect, of which a little has bounced more than once.
func TestEvenLightIsReflectedAsTheLobesIntegralHasIt(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
object.it = { shape = "plane", scale = 20, material.color = [0, 0, 0] }
render.ambient = [1, 1, 1]
camera.height = 0.1`), 3, 3)
	s := rig.Scene()
	for _, roughness := range []float64{0.4, 0.7, 1} {
		for _, cosine := range []float64{0.2, 0.5, 0.95} {
			v := vec{math.Sqrt(1 - cosine*cosine), cosine, 0}
			s.Camera.Position, s.Objects[0].Material.Roughness = v, roughness
			want := overHemisphere(60, func(l vec) float64 { return specified(0, 0, roughness, l, v) })
			if got := rig.Light().Middle()[0]; math.Abs(got/want-1) > 0.12 {
				t.Errorf("at roughness %g and a cosine of %g it reflects %.4f, not %.4f", roughness, cosine, got, want)
			}
		}
	}
}
