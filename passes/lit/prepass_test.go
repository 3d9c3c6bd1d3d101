package lit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const prepassSide = 48

// prepassTexel is what a user's pass read at one pixel.
type prepassTexel struct {
	Normal   mgl32.Vec4
	Velocity mgl32.Vec2
	Depth    float32
	_        float32
}

// readPrepass inserts a pass that copies the prepass, and returns a function that draws a frame and fetches the copy.
func readPrepass(t *testing.T, rig *rendertest.Rig) func() []prepassTexel {
	shader := gputest.Shader(t, "read.comp", `
		layout(local_size_x = 8, local_size_y = 8) in;
		uniform sampler2D normals, velocities, depths;
		writeonly buffer Texels { vec4 texels[]; };
		void main() {
			ivec2 at = ivec2(gl_GlobalInvocationID.xy);
			int first = 2 * (at.y * textureSize(normals, 0).x + at.x);
			texels[first] = texelFetch(normals, at, 0);
			texels[first + 1] = vec4(texelFetch(velocities, at, 0).xy, texelFetch(depths, at, 0).r, 0);
		}`)
	nearest := vk.Sampler{}.Nearest()
	gputest.Check(t, rig.Insert(tarn.AfterLit, func(g *graph.Graph, res *tarn.Resources) {
		texels := graph.NewBuffer(g, "texels", graph.BufferDesc[mgl32.Vec4]{Count: 2 * prepassSide * prepassSide})
		g.Add(graph.Pass{
			Name: "read", Program: vk.Program{Compute: shader},
			Uses: []graph.Use{
				texels.Write("Texels"), res.Normal.Sample("normals", nearest), res.Velocity.Sample("velocities", nearest),
				res.OpaqueDepth.Sample("depths", nearest),
			},
			Record: func(c *graph.Context) { c.Dispatch(prepassSide, prepassSide, 1) },
		})
	}))
	rig.Array("texels")
	return func() []prepassTexel {
		gputest.Check(t, rig.Draw())
		return graph.As[prepassTexel](rig.Array("texels").Data)
	}
}

func prepassRuns(t *testing.T, rig *rendertest.Rig) bool {
	plan, err := rig.Plan()
	gputest.Check(t, err)
	runs := slices.ContainsFunc(plan.Steps, func(s graph.Step) bool { return strings.HasPrefix(s.Name, "lit/prepass") && !s.Culled })
	holds := slices.ContainsFunc(plan.Resources, func(r graph.Planned) bool { return strings.HasPrefix(r.Name, "lit.prepass") && r.Usage != 0 })
	if runs != holds {
		t.Errorf("the prepass runs: %v; it holds memory: %v", runs, holds)
	}
	return runs
}

func TestThePrepassRunsOnlyIfItIsReadAndHasTheOpaqueSurfaces(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 0, 2], near = 0.5 }
object.ball = { shape = "sphere", material.roughness = 0.25 }
object.veil = { shape = "box", position = [0, 0, 1], scale = [3, 3, 0.1], material.opacity = 0.5 }`), prepassSide, prepassSide)
	img := rig.Light()
	if prepassRuns(t, rig) {
		t.Error("it runs though nothing reads it")
	}
	texels := readPrepass(t, rig)()
	onBall := 0
	img.Each(func(x, y int) {
		got, ray := texels[y*prepassSide+x], img.Ray(x, y)
		normal, _ := ray.Sphere(vec{}, 0.5)
		if _, isWellWithin := ray.Sphere(vec{}, 0.45); isWellWithin {
			onBall++
			depth := 0.5 / (2 - 0.5*normal[2]) // the near plane over the distance
			if widen(got.Normal.Vec3()).Sub(normal).Len() > 0.02 || got.Normal[3] != 0.25 || math.Abs(float64(got.Depth)-depth) > 0.002 {
				t.Fatalf("pixel %d, %d has %+v, want the normal %.3f and the depth %.3f", x, y, got, normal, depth)
			}
		}
		if _, touches := ray.Sphere(vec{}, 0.51); !touches && (got.Normal != mgl32.Vec4{} || got.Depth != 0) {
			t.Fatalf("pixel %d, %d misses the ball, and has %+v", x, y, got)
		}
	})
	if onBall < 300 || !prepassRuns(t, rig) {
		t.Errorf("%d pixels were on the ball", onBall)
	}
}

func widen(v mgl32.Vec3) vec { return vec{float64(v[0]), float64(v[1]), float64(v[2])} }

// onScreen projects a point with mathgl's matrices.
func onScreen(camera scene.Camera, point vec) mgl64.Vec2 {
	clip := mgl64.Perspective(mgl64.DegToRad(camera.FOV), 1, 0.1, 10).Mul4(mgl64.LookAtV(camera.Position, camera.Target, camera.Up)).Mul4x1(point.Vec4(1))
	return mgl64.Vec2{0.5 + 0.5*clip[0]/clip[3], 0.5 - 0.5*clip[1]/clip[3]}
}

func TestMotionVectorsLeadToWhereEachPointWas(t *testing.T) {
	far := vec{1e5, 0, 1e5}
	floor := func(s *scene.Scene) *scene.Object { return s.Objects[0] }
	for name, c := range map[string]struct {
		change func(*scene.Scene)
		// before takes a point of the floor, from its middle, to where it was.
		before func(vec) vec
	}{
		"nothing":    {func(*scene.Scene) {}, func(p vec) vec { return p }},
		"the camera": {func(s *scene.Scene) { s.Camera.Position[0] += 0.4 }, func(p vec) vec { return p }},
		"a turn":     {func(s *scene.Scene) { floor(s).Rotation = scene.Euler(0, 5, 0) }, scene.Euler(0, -5, 0).Rotate},
		"a shift":    {func(s *scene.Scene) { floor(s).Position[2] += 0.3 }, func(p vec) vec { return p.Sub(vec{0, 0, 0.3}) }},
		"a morph":    {func(s *scene.Scene) { floor(s).Morph[0] = 1 }, func(p vec) vec { return p.Sub(vec{0.2, 0, 0}) }},
		"a newcomer": {func(s *scene.Scene) {
			s.Objects[0] = new(*floor(s))
			floor(s).Position[0] += 1
		}, func(p vec) vec { return p }},
	} {
		t.Run(name, func(t *testing.T) {
			s := scene.New()
			mesh := *scene.Plane().Nodes[0].Meshes[0]
			mesh.Targets = []scene.MorphTarget{{Positions: slices.Repeat([]mgl32.Vec3{{0.01, 0, 0}}, len(mesh.Positions))}}
			if name != "a morph" {
				mesh.Targets = nil
			}
			s.Objects = []*scene.Object{scene.NewObject("floor", scene.NewModel(&mesh))}
			floor(s).Position, floor(s).Scale, floor(s).Morph = far, vec{20, 1, 20}, []float64{0}
			s.Camera.Position, s.Camera.Target = far.Add(vec{0, 1, 4}), far
			rig := rendertest.New(t, s, prepassSide, prepassSide)
			draw, was := readPrepass(t, rig), s.Camera
			draw()
			c.change(s)
			texels, now := draw(), rendertest.Light{Width: prepassSide, Height: prepassSide, Camera: s.Camera}
			onFloor, onSky := 0, 0
			for i, got := range texels {
				ray := now.Ray(i%prepassSide, i/prepassSide)
				point, before := ray.At(1e7), ray.At(1e7)
				if got.Depth > 0 {
					point = ray.At(ray.Ground())
					before = c.before(point.Sub(far)).Add(far)
					onFloor++
				} else {
					onSky++
				}
				want := onScreen(s.Camera, point).Sub(onScreen(was, before))
				if math.Hypot(float64(got.Velocity[0])-want[0], float64(got.Velocity[1])-want[1]) > 0.05/prepassSide {
					t.Fatalf("pixel %d, %d has moved by %v, want %.4f", i%prepassSide, i/prepassSide, got.Velocity, want)
				}
			}
			if onFloor < 500 || onSky < 100 {
				t.Errorf("%d pixels show the floor, and %d the sky", onFloor, onSky)
			}
		})
	}
}

func TestATeleportHasNoMotionVectors(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 0, 4] }
object.cart = { shape = "box" }
object.load = { shape = "box", parent = "cart", position = [0, 1, 0] }`), prepassSide, prepassSide)
	read, cart := readPrepass(t, rig), rig.Scene().Object("cart")
	moving := func() (pixels int) {
		for _, texel := range read() {
			if texel.Velocity.Len() > 1e-4 {
				pixels++
			}
		}
		return pixels
	}
	read()
	cart.Position[0] = 0.5
	if moving() == 0 {
		t.Error("a move has no motion vectors")
	}
	for _, follow := range []*scene.Object{nil, rig.Scene().Object("load")} {
		rig.Scene().Camera.Follow = follow
		read()
		gputest.Check(t, rig.Teleport(cart, cart.Position.Mul(-1), cart.Rotation))
		if pixels := moving(); pixels > 0 {
			t.Errorf("%d pixels move, with a camera that follows %v", pixels, follow != nil)
		}
	}
}
