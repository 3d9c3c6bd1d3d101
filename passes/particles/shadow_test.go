package particles_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

// slab is a layer of particles, 4 m square and the only caster. The camera is under it, and sees a square metre of floor.
const slab = `
camera = { position = [0, 1, 0], target = [0, 0, 0], up = [0, 0, -1], height = 1 }
render = { ambient = [0, 0, 0], shadow_size = 512 }
object.floor = { shape = "plane", scale = 100, cast_shadow = false, material = { roughness = 1 } }
texture.white = { type = "shader", size = 4, glsl = "void mainImage(out vec4 color, vec2 at) { color = vec4(1); }" }
[particles.p]
count = 8000
size = 0.12
opacity = 0.5
position = [0, 3, 0]
box = [4, 0.5, 4]
gravity = [0, 0, 0]
cast_shadow = true
`

var overheadSun = []string{"light.key.type=sun", "light.key.position=[0.01, 9, 0.02]"}

// slabWith returns a scene whose particles start afresh.
func slabWith(t *testing.T, light []string, sets ...string) *scene.Scene {
	s := rendertest.Scene(t, slab, append(sets, light...)...)
	s.Particles[0].Name = fmt.Sprint(light, sets)
	return s
}

func meanRed(light rendertest.Light) float64 {
	return spotIn(light, 0, light.Height).sum[0] / float64(len(light.Pixels))
}

// transmittance is the share of the image's light that the particles' shadow leaves.
func transmittance(r *rendertest.Rig) float64 {
	p := r.Scene().Particles[0]
	opacity := p.Opacity
	shadowed := meanRed(r.Light())
	p.Opacity = 0
	unshadowed := meanRed(r.Light())
	p.Opacity = opacity
	return shadowed / unshadowed
}

// beerLambert is the transmittance of the slab with some particles, each of which blocks some square metres.
func beerLambert(count, crossSection float64) float64 {
	return math.Exp(-count * crossSection / (4 * 4))
}

// disc is the area that an opaque round particle blocks: the integral of (1 - r²)² is a third of its disc.
func disc(size float64) float64 { return math.Pi * size * size / 4 / 3 }

func TestASlabOfParticlesFollowsBeerLambert(t *testing.T) {
	r := rendertest.New(t, scene.New(), 96, 96)
	wide := []string{"camera.height=3"}
	half := beerLambert(8000, 0.5*disc(0.12))
	for _, c := range []struct {
		what        string
		light, sets []string
		want        float64
	}{
		{"sun", overheadSun, nil, half},
		{"spot", []string{"light.key.type=spot", "light.key.position=[0.01, 20, 0]", "light.key.cone=12"}, nil, half},
		{"point", []string{"light.key.type=point", "light.key.position=[0, 12, 0]"}, []string{"render.shadow_size=1024"}, half},
		{"smaller than a texel", []string{"light.key.type=point", "light.key.position=[0, 12, 0]"},
			[]string{"render.shadow_size=1024", "particles.p.size=0.05", "particles.p.opacity=1"}, beerLambert(8000, disc(0.05))},
		{"projector", []string{"projector.key.texture=white", "projector.key.position=[0, 20, 0]", "projector.key.up=[0, 0, 1]",
			"projector.key.height=5"}, nil, half},
		{"turned off", overheadSun, []string{"particles.p.cast_shadow=false"}, 1},
	} {
		got := transmittance(r.Show(slabWith(t, c.light, append(c.sets, wide...)...)))
		t.Logf("%s: %.3f of the light comes through, and by the law %.3f", c.what, got, c.want)
		near(t, c.what, got, c.want, 0.06*c.want)
	}

	sprite := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	sprite.Set(0, 0, color.NRGBA{A: 51})
	s := slabWith(t, overheadSun, wide...)
	s.Particles[0].Texture = scene.NewTexture("sprite", scene.NewImage(sprite))
	want := beerLambert(8000, 0.5*0.2*0.12*0.12)
	near(t, "sprites", transmittance(r.Show(s)), want, 0.06*want)
}

// The map is cached, and the particle is the only thing that changes.
func TestAShadowFollowsItsParticle(t *testing.T) {
	r := rendertest.New(t, slabWith(t, overheadSun, "particles.p.count=1", "particles.p.box=0", "particles.p.size=2",
		"particles.p.opacity=1", "particles.p.velocity=[30, 0, 0]", "camera.height=40"), 160, 160)
	seconds := 0.0
	for _, step := range []float64{0, 0.5 / 60, 0.25 / 60, 0.2, 0.4} {
		seconds += step
		light := r.After(step).Light()
		var dark, moment float64
		light.Each(func(x, y int) {
			share := 1 - light.At(x, y)[0]/light.At(0, 0)[0]
			dark += share
			moment += share * light.Ray(x, y).From[0]
		})
		const pixelArea = 0.25 * 0.25
		near(t, fmt.Sprintf("the shadow's area at %.3f s", seconds), dark*pixelArea, disc(2), 0.2*disc(2))
		near(t, fmt.Sprintf("the shadow's x at %.3f s", seconds), moment/dark, 30*seconds, 0.1)
	}
}

// An empty system has no bounds, and the device has not yet measured a new burst.
func TestABurstCastsAShadowAtOnce(t *testing.T) {
	r := rendertest.New(t, slabWith(t, overheadSun, "particles.p.on_demand=true", "particles.p.position=[30, 3, 0]", "camera.height=3"), 96, 96)
	near(t, "before it", transmittance(r.After(0.1)), 1, 0.001)
	if err := r.Emit(particles.Burst{System: r.Scene().Particles[0], Count: 8000, Position: vec{0, 3, 0}}); err != nil {
		t.Fatal(err)
	}
	want := beerLambert(8000, 0.5*disc(0.12))
	for tick := range 3 {
		near(t, fmt.Sprint("tick ", tick), transmittance(r.After(1.0/60)), want, 0.06*want)
	}
}

func TestTheDitherStaysWhereItIs(t *testing.T) {
	// A floor that casts is large enough for cascades that follow the camera.
	const side, shift = 64, 9
	r := rendertest.New(t, slabWith(t, overheadSun, "object.floor.cast_shadow=true"), side, side)
	before := r.Light()
	camera := &r.Scene().Camera
	camera.Position[0] += shift * camera.Height / side
	camera.Target[0] = camera.Position[0]
	after := r.After(0.1).Light()
	change := 0.0
	after.Each(func(x, y int) {
		if x+shift < side {
			change += math.Abs(after.At(x, y)[0]-before.At(x+shift, y)[0]) / (side * (side - shift))
		}
	})
	near(t, "the mean change", change/meanRed(before), 0, 0.02)
}

func TestAParticleDoesNotShadowItself(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, dot, "particles.p.lit=true", "particles.p.cast_shadow=true",
		"light.sun.type=sun", "light.sun.position=[0, 0, 9]"), 65, 65)
	rendertest.Near(t, "its light", r.Light().Middle(), rendertest.Gray(3/math.Pi), 0.03)
}

func TestParticlesShadowTheFog(t *testing.T) {
	// The camera looks along 2 m of fog under the slab, at a black wall.
	r := rendertest.New(t, slabWith(t, overheadSun, "camera.position=[0, 1, 1]", "camera.target=[0, 1, 0]", "camera.up=[0, 1, 0]",
		"camera.height=0", "object.floor.shape=box", "object.floor.scale=[9, 9, 0.1]", "object.floor.position=[0, 0, -1]",
		"object.floor.material.unlit=true", "object.floor.material.color=[0, 0, 0]",
		"fog.density=0.1", "fog.color=[0, 0, 0]", "fog.scattering=1"), 64, 64)
	want := beerLambert(8000, 0.5*disc(0.12))
	near(t, "the fog's glow", transmittance(r), want, 0.2*want)
}

func TestShadowsOfParticlesAllocateNothing(t *testing.T) {
	r := rendertest.New(t, slabWith(t, overheadSun, "particles.p.count=10", "render.shadow_size=256"), 8, 8)
	frame := func() {
		if r.Advance(1.0/60) != nil || r.Draw() != nil {
			t.Fatal("a frame failed")
		}
	}
	for range 30 { // until all that is recycled exists
		frame()
	}
	allocations := testing.AllocsPerRun(10, frame)
	if allocations > 0 && !gputest.Race {
		t.Errorf("%g allocations a frame", allocations)
	}
}
