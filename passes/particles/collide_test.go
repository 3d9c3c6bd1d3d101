package particles_test

import (
	"encoding/base64"
	"fmt"
	"math"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
)

const gas = `
[particles.p]
count = 100000
velocity = [20, 0, 0]
cone = 180
gravity = [0, 0, 0]
collide = true
restitution = 1
size = 0
[object.box]
shape = "box"
scale = 4
`

// within reports whether a particle is in an object, by a norm in the object's own axes.
func within(o *scene.Object, norm func(vec) float64) func(particle) bool {
	return func(p particle) bool { return norm(o.Rotation.Inverse().Rotate(p.position.Sub(o.Position))) < 2 }
}

func cubeNorm(v vec) float64 { return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) }

func TestNothingEscapesABox(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, sets := range map[string][]string{
		"at 200 m/s":   {"particles.p.velocity=[200, 0, 0]"},
		"into corners": {"particles.p.velocity=[115.47, 115.47, 115.47]", "particles.p.cone=0", "particles.p.spread=0.001", "particles.p.count=4000"},
		"into edges":   {"particles.p.velocity=[141.42, 141.42, 0]", "particles.p.cone=0", "particles.p.box=[0, 0, 3.9]", "particles.p.count=4000"},
		"turning":      {"object.box.spin=[40, 90, 25]"},
	} {
		t.Run(name, func(t *testing.T) {
			w := fresh(t, gas, sets...)
			all, speed := w.after(120), w.Scene().Particles[0].Velocity.Len()
			near(t, "inside", share(all, within(w.Scene().Objects[0], cubeNorm)), 1, 0)
			if least := int64(0.4 * speed * float64(len(all))); w.hits() < least {
				t.Errorf("%d hits, want %d or more", w.hits(), least)
			}
			if name != "turning" {
				near(t, "keeping their speed", share(all, func(p particle) bool { return math.Abs(p.velocity.Len()-speed) < 0.05 }), 1, 0)
			}
		})
	}
}

func TestNothingEscapesFarFromTheOrigin(t *testing.T) {
	w := fresh(t, gas, "particles.p.count=4000", "particles.p.position=[1e5, 0, -1e5]", "object.box.position=[1e5, 0, -1e5]",
		"object.box.spin=[40, 90, 25]", "object.box.velocity=[30, 0, 0]", "particles.p.gravity=[0, -9.81, 0]", "particles.p.restitution=0.3")
	all := w.after(120)
	near(t, "inside, to the dump's rounding", share(all, within(w.Scene().Objects[0], func(v vec) float64 { return cubeNorm(v) - 0.01 })), 1, 0)
}

// octahedron is a glTF file whose one morph target doubles it.
func octahedron(t *testing.T) *scene.Model {
	data := append(graph.Bytes([]float32{2, 0, 0, -2, 0, 0, 0, 2, 0, 0, -2, 0, 0, 0, 2, 0, 0, -2}),
		0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5)
	text := fmt.Sprintf(`{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "targets": [{"POSITION": 0}]}]}],
		"accessors": [{"bufferView": 0, "componentType": 5126, "count": 6, "type": "VEC3", "min": [-2, -2, -2], "max": [2, 2, 2]},
			{"bufferView": 0, "byteOffset": 72, "componentType": 5121, "count": 24, "type": "SCALAR"}],
		"bufferViews": [{"buffer": 0, "byteLength": 96}],
		"buffers": [{"byteLength": 96, "uri": "data:application/octet-stream;base64,%s"}]}`, base64.StdEncoding.EncodeToString(data))
	model, err := gltf.Load("a.gltf", gltf.Options{FS: fstest.MapFS{"a.gltf": {Data: []byte(text)}}})
	gputest.Check(t, err)
	return model
}

func TestNothingEscapesAMeshEvenAsItShrinks(t *testing.T) {
	gputest.SkipIfShort(t)
	s, w := rendertest.Scene(t, gas), newWorld(t)
	o := scene.NewObject("mesh", octahedron(t))
	o.Rotation, o.Morph, s.Objects[0] = scene.Euler(10, 20, 30), []float64{0}, o
	w.start(s)
	size := func(v vec) float64 { return (math.Abs(v[0]) + math.Abs(v[1]) + math.Abs(v[2])) / (1 + o.Morph[0]) }
	near(t, "inside", share(w.after(120), within(o, size)), 1, 0)
	for range 10 {
		o.Morph[0] -= 0.02
		w.After(1.0 / 60)
	}
	all := w.after(0)
	near(t, "inside as it shrinks", share(all, within(o, size)), 1, 0)
	near(t, "sped up by the walls", share(all, func(p particle) bool { return p.velocity.Len() > 21 }), 1, 0.1)
}

const floor = `
[object.floor]
shape = "plane"
scale = 20
[particles.p]
collide = true
restitution = 0.5
size = 0
`

func TestADropRisesToAQuarter(t *testing.T) {
	w := fresh(t, floor, "particles.p.position=[1, 3, 2]", "particles.p.box=[0, 5.96, 0]")
	first := w.after(0)
	checked := make([]bool, len(first))
	for range 70 {
		for i, p := range w.after(1) {
			if rise := p.velocity[1]; rise > 0 && !checked[i] {
				checked[i] = true
				near(t, fmt.Sprint("from ", first[i].position[1]), (p.position[1]+rise*rise/(2*9.81))/first[i].position[1], 0.25, 0.005)
			}
		}
	}
	for i, done := range checked {
		if !done {
			t.Fatalf("the one from %g never rose", first[i].position[1])
		}
	}
}

func TestTheyComeToRest(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, sets := range map[string][]string{
		"on a floor":         nil,
		"by Euler's method":  {"particles.p.integrator=euler"},
		"on a rough slope":   {"object.floor.rotation=[0, 0, 20]", "particles.p.friction=0.8"},
		"on a flattened box": {"object.floor.shape=box", "object.floor.scale=[20, 0, 20]"},
		"in a groove": {
			"object.floor.rotation=[0, 0, 35]", "object.b.shape=plane", "object.b.scale=20", "object.b.rotation=[0, 0, -35]",
			"particles.p.friction=0.3",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := fresh(t, floor, append(sets, "particles.p.position=[0, 1, 0]", "particles.p.radius=0.4")...)
			rested, hits := w.after(300), w.hits()
			for i, p := range w.after(121) {
				nearVec(t, "position", p.position, rested[i].position, 1e-5)
				nearVec(t, "velocity", p.velocity, vec{}, 1e-3)
				height := math.Inf(1)
				for _, o := range w.Scene().Objects {
					height = min(height, o.Rotation.Rotate(vec{0, 1, 0}).Dot(p.position))
				}
				near(t, "height", height, 5e-5, 5e-5)
			}
			near(t, "hits while at rest", float64(w.hits()-hits), 0, 0)
		})
	}
}

func TestTheySlideDownASlopeAndOffItsEdge(t *testing.T) {
	w := fresh(t, floor, "object.floor.shape=box", "object.floor.scale=[8, 1, 8]", "object.floor.rotation=[0, 0, -30]",
		"particles.p.position=[0, 0.578, 0]", "particles.p.box=[0, 0, 4]", "particles.p.restitution=0", "particles.p.friction=0.2")
	for _, p := range w.after(60) {
		near(t, "speed", p.velocity.Len(), 9.81*(0.5-0.2*math.Sqrt(0.75)), 0.03)
	}
	near(t, "fallen", share(w.after(120), func(p particle) bool { return p.position[1] < -10 }), 1, 0)
}

func TestAPaddleThrowsWhatRests(t *testing.T) {
	w := fresh(t, floor+"[object.paddle]\nshape = \"plane\"\nrotation = [0, 0, 90]\nposition = [-1, 0, 0]",
		"particles.p.position=[0, 0.01, 0]", "particles.p.box=[0.5, 0, 0.5]")
	w.after(60)
	w.Scene().Object("paddle").Velocity = vec{6, 0, 0}
	for _, p := range w.after(20) {
		nearVec(t, "velocity", p.velocity, vec{6 * 1.5, 0, 0}, 0.01)
	}
}

func TestTheyStickAndRideOrDie(t *testing.T) {
	w := fresh(t, floor, "particles.p.position=[2, 0.5, 0]", "particles.p.radius=0.4", "particles.p.on_hit=stick")
	landed, o := w.after(40), w.Scene().Objects[0]
	o.Spin, o.Velocity = vec{180, 0, 0}, vec{0, 1, 0}
	for i, p := range w.after(60) {
		nearVec(t, "upside down", p.position, mgl64.Rotate3DX(math.Pi).Mul3x1(landed[i].position).Add(vec{0, 1, 0}), 1e-3)
	}
	near(t, "hits", float64(w.hits()), 1000, 0)
	w.Scene().Objects = nil
	near(t, "falling once it is gone", share(w.after(10), func(p particle) bool { return p.velocity[1] < -1 }), 1, 0)

	w.Set("particles.p.on_hit=die", "object.late.shape=box", "object.late.scale=9", "object.late.hidden=true")
	near(t, "alive after hitting a new object", share(w.after(90), alive), 0, 0)
}

func TestEmittersRideOnObjects(t *testing.T) {
	w := fresh(t, `
		[object.cart]
		shape = "box"
		scale = [1, 2, 3]
		position = [5, 0, 0]
		rotation = [0, 90, 0]
		velocity = [0, 6, 0]
		[particles.p]
		follow = "cart"
		position = [0, 0, 1]
		velocity = [1, 0, 0]
		inherit = 0.5
		rate = 600
		gravity = [0, 0, 0]
		size = 0`)
	for k, p := range w.after(3)[:30] {
		nearVec(t, "velocity", p.velocity, vec{0, 3, -1}, 1e-3)
		nearVec(t, "birthplace", p.position.Sub(p.velocity.Mul(p.age)), vec{6, float64(k) / 100, 0}, 1e-4)
	}
	w.Set("particles.p.surface=cart", "particles.p.rate=0", "particles.p.count=20000", "particles.p.normal_speed=2",
		"particles.p.velocity=[0, 0, 0]", "particles.p.inherit=0")
	all, center := w.after(0), w.Scene().Objects[0].Position
	for _, p := range all {
		offset := p.position.Sub(center)
		near(t, "on the side that it leaves", vec{offset[0] / 3, offset[1] / 2, offset[2]}.Dot(p.velocity), 1, 0.002)
	}
	near(t, "on top", share(all, func(p particle) bool { return p.velocity[1] > 1 }), 3.0/22, 0.01)
	near(t, "on a quarter of the front", share(all, func(p particle) bool {
		return p.velocity[2] > 1 && p.position[0] > center[0] && p.position[1] > center[1]
	}), 1.5/22, 0.01)
}
