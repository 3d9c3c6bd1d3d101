package water

import (
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const texel = 0.125

// still returns a scene of calm water, with both grids of one size.
func still(size int) *scene.Scene {
	s := scene.New()
	s.Water = scene.NewWater()
	s.Water.Size, s.Water.Local.Size, s.Water.Tile, s.Water.Agitation = size, size, texel*float64(size), 0
	return s
}

func addBox(s *scene.Scene, size mgl64.Vec3, mass float64) *scene.Object {
	o := scene.NewObject("", scene.Box())
	o.Scale, o.Mass = size, mass
	s.Objects = append(s.Objects, o)
	return o
}

// rig runs a sea with no image.
type rig struct {
	*Sea
	t      *testing.T
	graph  *graph.Graph
	runner *graph.Runner
}

func newRig(t *testing.T, s *scene.Scene, more ...func(*rig)) *rig {
	t.Helper()
	r := &rig{Sea: NewSea(1), t: t, graph: new(graph.Graph)}
	device := gputest.SharedDevice(t)
	if len(s.Objects) == 0 && s.Water.Barrier == nil {
		gputest.Check(t, r.Declare(r.graph, s))
	} else {
		world := gpuscene.New(s, vk.Info{})
		_, err := world.Sync(nil)
		gputest.Check(t, err)
		world.Declare(r.graph, r)
		gputest.Check(t, r.DeclareIn(r.graph, world, r))
	}
	for _, declare := range more {
		declare(r)
	}
	r.graph.Keep(r.graph.Find("water.local"))
	r.runner = graph.NewRunner(device)
	t.Cleanup(r.runner.Close)
	gputest.Check(t, r.runner.Load(r.graph))
	return r
}

// Lookup serves images of one texel.
func (r *rig) Lookup(t *scene.Texture) (graph.Image, vk.Sampler) {
	if known, ok := r.graph.Find(t.Name).(graph.Image); ok {
		return known, vk.Sampler{}
	}
	data := t.Source.(*scene.Image).Image.(*image.NRGBA).Pix
	return graph.NewImage(r.graph, t.Name, graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1, Data: data}), vk.Sampler{}
}

func (r *rig) LookupPremultiplied(t *scene.Texture) (graph.Image, vk.Sampler) { return r.Lookup(t) }

func (r *rig) IsOpaque(*scene.Texture) bool { return true }

func (r *rig) AlphaLevels(*scene.Texture) *alphatest.Levels { return nil }

func (r *rig) tick(ticks int) *rig {
	r.t.Helper()
	gputest.Tick(r.t, r.runner, ticks)
	return r
}

// grid is a square of pairs.
type grid struct {
	size   int
	texels []mgl32.Vec2
}

func (r *rig) dump(name string) grid {
	r.t.Helper()
	gputest.Check(r.t, r.runner.Frame(1))
	texels := gputest.Read[mgl32.Vec2](r.t, r.runner, r.graph.Find(name))
	return grid{int(math.Sqrt(float64(len(texels)))), texels}
}

func (g grid) at(x, z int) float64 {
	return float64(g.texels[(z%g.size+g.size)%g.size*g.size+(x%g.size+g.size)%g.size][0])
}

// sum adds up a function of each texel's place, from the grid's middle, and its height.
func (g grid) sum(f func(x, z, height float64) float64) (total float64) {
	for i, t := range g.texels {
		total += f(float64(i%g.size-g.size/2)+0.5, float64(i/g.size-g.size/2)+0.5, float64(t[0]))
	}
	return total
}

func (g grid) energy() float64 { return g.sum(func(_, _, h float64) float64 { return h * h }) }

func (g grid) peak() (peak float64) {
	for _, t := range g.texels {
		peak = max(peak, math.Abs(float64(t[0])))
	}
	return peak
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	t.Logf("%s: %.4g", what, got)
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g ± %g", what, got, want, tolerance)
	}
}

// reference is the documented formula in float64, on a grid that wraps or has walls.
type reference struct {
	size             int
	walls            bool
	height, velocity []float64
}

// newReference has a drop at a place in texels.
func newReference(size int, x, z, radius, height float64) *reference {
	r := &reference{size: size, height: make([]float64, size*size), velocity: make([]float64, size*size)}
	for i := range r.height {
		dx, dz := math.Remainder(float64(i%size)+0.5-x, float64(size)), math.Remainder(float64(i/size)+0.5-z, float64(size))
		if d := math.Hypot(dx, dz); d < radius {
			r.height[i] = height * math.Pow(math.Cos(math.Pi*d/(2*radius)), 2)
		}
	}
	return r
}

func (r *reference) at(x, z int) float64 {
	if r.walls && (min(x, z) < 0 || max(x, z) >= r.size) {
		return 0
	}
	return r.height[(z+r.size)%r.size*r.size+(x+r.size)%r.size]
}

func (r *reference) step(c scene.WaterConstants, steps int) *reference {
	next := make([]float64, len(r.height))
	for range steps {
		for i, h := range r.height {
			x, z := i%r.size, i/r.size
			sum := r.at(x-1, z) + r.at(x+1, z) + r.at(x, z-1) + r.at(x, z+1)
			r.velocity[i] += c.C1 * (c.K*(sum-4*h) - c.K2*h)
			next[i] = (1-c.Blur)*(c.D1*h+c.C2*r.velocity[i]) + c.Blur*sum/4
		}
		r.height, next = next, r.height
	}
	return r
}

func (s stepping) constants() scene.WaterConstants {
	return scene.WaterConstants{C1: float64(s.C1), C2: float64(s.C2), K: float64(s.K), K2: float64(s.K2), D1: float64(s.D1), Blur: float64(s.Blur)}
}
