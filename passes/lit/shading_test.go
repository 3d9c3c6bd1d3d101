package lit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

var (
	near = rendertest.Near
	gray = rendertest.Gray
)

// tabletop looks straight down on a unit plane that fills the image.
const tabletop = `
camera = { position = [0, 3, 0], up = [0, 0, -1], height = 1 }
render.tonemap = "none"
object.it.shape = "plane"
`

func TestUnlitHalfGrayIs188(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, color = [0.5, 0.5, 0.5] }")
	if got := rendertest.New(t, s, 4, 4).DrawImage().NRGBAAt(2, 2); got.R != 188 || got.G != 188 || got.B != 188 || got.A != 255 {
		t.Errorf("got %v", got)
	}
}

// specified is the BRDF of the glTF 2.0 specification's appendix B, for a normal along +Y.
func specified(base, metallic, roughness float64, l, v vec) float64 {
	h, alpha2 := l.Add(v).Normalize(), math.Pow(roughness, 4)
	d := alpha2 / (math.Pi * math.Pow(h[1]*h[1]*(alpha2-1)+1, 2))
	lambda := func(w vec) float64 { return (math.Sqrt(1+alpha2*(1/(w[1]*w[1])-1)) - 1) / 2 }
	specular := d / (1 + lambda(l) + lambda(v)) / (4 * l[1] * v[1])
	schlick := func(f0 float64) float64 { return f0 + (1-f0)*math.Pow(1-v.Dot(h), 5) }
	dielectric := (1-schlick(0.04))*base/math.Pi + schlick(0.04)*specular
	return (1-metallic)*dielectric + metallic*schlick(base)*specular
}

// The planes of this test and the fog's are no larger than the view. A driver may round corners to a sixteenth of a
// pixel, and corners far behind the camera then move what each pixel shows.
func TestALitPlaneMatchesTheBRDF(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
object.it = { shape = "plane", position = [0, 0, -1.7], scale = [16, 1, 11], material.color = [0.8, 0.4, 0.1] }
light.key = { type = "sun", position = [0.5, 1, -2] }
camera = { position = [0, 4, 6], fov = 30 }`), 128, 96)
	m, light := rig.Scene().Objects[0].Material, rig.Scene().Lights[0]
	for _, light.Kind = range []scene.LightKind{scene.Sun, scene.Point} {
		for _, m.Metallic = range []float64{0, 0.5, 1} {
			for _, m.Roughness = range []float64{0.25, 0.6, 1} {
				frame := rig.Light()
				frame.Each(func(x, y int) {
					ray, l, lux := frame.Ray(x, y), light.Direction().Mul(-1), 3.0
					if light.Kind == scene.Point {
						l = light.Position.Sub(ray.At(ray.Ground()))
						l, lux = l.Normalize(), 3/l.LenSqr()
					}
					var want vec
					for c := range want {
						want[c] = lux * l[1] * specified(m.Color[c], m.Metallic, m.Roughness, l, ray.Direction.Mul(-1))
					}
					if !t.Failed() {
						near(t, fmt.Sprint(light.Kind, m.Metallic, m.Roughness, x, y), frame.At(x, y), want, 0.01)
					}
				})
			}
		}
	}
}

func TestLampsFallOffAndFadeAsSpecified(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
object.it.scale = 10
object.it.material = { shading = "phong", specular = [0, 0, 0] }
light.key = { type = "point", intensity = 3.14159265 }`), 201, 1)
	for _, height := range []float64{0.5, 1, 2, 8} {
		rig.Scene().Lights[0].Position[1] = height
		near(t, fmt.Sprint("a point light at ", height), rig.Light().Middle(), gray(1/(height*height)), 0.005)
	}
	near(t, "at half its range", rig.Set("light.key.position=[0, 1, 0]", "light.key.range=2").Light().Middle(), gray(15.0/16), 0.005)

	frame := rig.Set("light.key.type=spot", "light.key.range=0", "camera.height=0.01").Light()
	frame.Each(func(x, y int) {
		cosine := 1 / math.Hypot(1, frame.Ray(x, y).From[0])
		outer, inner := math.Cos(30*math.Pi/180), math.Cos(24*math.Pi/180)
		fade := mgl64.Clamp((cosine-outer)/(inner-outer), 0, 1)
		near(t, fmt.Sprint("a spot at pixel ", x), frame.At(x, y), gray(fade*fade*math.Pow(cosine, 3)), 0.03)
	})
}

func TestPhongAndToon(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
object.it.material = { shading = "phong", color = [0.5, 0.5, 0.5], specular = [0.2, 0.2, 0.2], shininess = 4 }
light.key = { type = "sun", position = [3, 4, 0], intensity = 1 }`), 4, 4)
	near(t, "Phong", rig.Light().Middle(), gray(0.8*(0.5/math.Pi+0.2*6/(2*math.Pi)*math.Pow(0.8, 4))), 0.005)
	rig.Set("object.it.material.shading=toon", "object.it.material.bands=4", "object.it.material.shininess=50")
	for position, band := range map[string]float64{"[3, 4, 0]": 1, "[4, 3, 0]": 0.75, "[10, 1, 0]": 0.25, "[1, -1, 0]": 0} {
		near(t, "toon lit from "+position, rig.Set("light.key.position="+position).Light().Middle(), gray(band*0.5/math.Pi), 0.005)
	}
}

func TestEachFogModeMatchesItsFormula(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 2, 0], target = [0, 0, -3] }
fog = { color = [0, 0.5, 1], density = 0.2, start = 3, end = 9 }
object.it = { shape = "plane", position = [0, 0, -8], scale = 14, material = { unlit = true, color = [1, 0, 0.5] } }`), 240, 240)
	for mode, share := range map[string]func(d float64) float64{
		"exp":    func(d float64) float64 { return math.Exp(-0.2 * d) },
		"exp2":   func(d float64) float64 { return math.Exp(-0.04 * d * d) },
		"linear": func(d float64) float64 { return mgl64.Clamp((9-d)/6, 0, 1) },
	} {
		frame := rig.Set("fog.mode=" + mode).Light()
		for y := 7; y < 240; y += 15 {
			s := share(frame.Ray(52, y).Ground())
			near(t, fmt.Sprint(mode, " in row ", y), frame.At(52, y), vec{s, 0.5 * (1 - s), 1 - 0.5*s}, 0.01)
		}
	}
}

func TestEachBlendModeMatchesItsFormula(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
render.background = [0.2, 0.4, 0.8]
object.it.material = { unlit = true, color = [1, 0.5, 0], opacity = 0.25 }`), 4, 4)
	for mode, want := range map[string]vec{
		"auto": {0.4, 0.425, 0.6}, "blend": {0.4, 0.425, 0.6}, "opaque": {1, 0.5, 0}, "mask": {0.2, 0.4, 0.8},
		"premultiplied": {1.15, 0.8, 0.6}, "additive": {0.45, 0.525, 0.8}, "multiply": {0.2, 0.35, 0.6},
	} {
		near(t, mode, rig.Set("object.it.material.alpha="+mode).Light().Middle(), want, 0.005)
	}
}

const twoPanes = tabletop + `
object.it.material = { unlit = true, color = [1, 0, 0], opacity = 0.5 }
object.other = { shape = "plane", material = { unlit = true, color = [0, 1, 0], opacity = 0.5 } }`

func TestTranslucentThingsAreSorted(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, twoPanes), 4, 4)
	near(t, "red over green", rig.Set("object.it.position=[0, 1, 0]").Light().Middle(), vec{0.5, 0.25, 0}, 0.005)
	near(t, "green over red", rig.Set("object.it.position=[0, -1, 0]").Light().Middle(), vec{0.25, 0.5, 0}, 0.005)
}

func TestTranslucentThingsOnEitherSideOfTheWater(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, twoPanes+`
water = { agitation = 0, size = 16, local.size = 16 }
object.bed = { shape = "plane", position = [0, -1, 0], scale = 9, material = { unlit = true, color = [0, 0, 0] } }`,
		"object.it.position=[0, 0.5, 0]", "object.other.position=[0, -0.5, 0]"), 8, 8)
	// The pane above is untouched. The one below shows through it, dimmed by the water.
	if got := rig.Light().Middle(); math.Abs(got[0]-0.5) > 0.005 || got[1] < 0.1 || got[1] > 0.247 {
		t.Errorf("got %v", got)
	}
}

func TestAMirroredObjectKeepsItsOutside(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, "object.it.shape = 'sphere'\nrender.view = 'normal'", "camera.fov=12"), 32, 32)
	for _, scale := range []string{"1", "[-1, 1, 1]", "-1"} {
		frame := rig.Set("object.it.scale=" + scale).Light()
		normal, _ := frame.Ray(20, 12).Sphere(vec{}, 0.5)
		near(t, "scaled by "+scale, frame.At(20, 12), normal.Mul(0.5).Add(gray(0.5)), 0.02)
	}
}

func TestAWaveMovesTheSurfaceAndItsNormals(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
render.view = "normal"
object.it.wave = { height = 0.04, length = 0.5, speed = 1 }`), 50, 50)
	frame := rig.After(0.1).Light()
	for x := range 50 {
		slope := 0.04 * 4 * math.Pi * math.Cos(4*math.Pi*(frame.Ray(x, 0).From[0]-0.1))
		near(t, fmt.Sprint("column ", x), frame.At(x, 25), vec{-slope, 1, 0}.Normalize().Mul(0.5).Add(gray(0.5)), 0.02)
	}
	side := rig.Set("camera.position=[0, 0.3, 3]", "camera.up=[0, 1, 0]", "object.it.scale=[1, 5, 0.2]").Light()
	if side.Of(vec{0.225, 0.2, 0}) == (vec{}) || side.Of(vec{0.225, 0, 0}) != (vec{}) {
		t.Error("seen from the side, the crest is not where the formula puts it")
	}
}
