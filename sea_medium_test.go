package tarn_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// inkySea is still water that only absorbs, in the dark. What glows in it follows the Beer-Lambert law.
const inkySea = `
render.background = [0, 0, 0]
render.ambient = [0, 0, 0]
water = { size = 64, tile = 8, agitation = 0, foam = 0, color = [0, 0, 0], absorption = [0.4, 0.2, 0.1], local.size = 96 }
`

// afterInk is white light after some metres of that water.
func afterInk(metres float64) mgl64.Vec3 {
	return mgl64.Vec3{math.Exp(-0.4 * metres), math.Exp(-0.2 * metres), math.Exp(-0.1 * metres)}
}

// moundRadius is that of the drop with which these tests raise or sink the surface. In one tick it hardly moves.
const moundRadius = 4

// moundAt is the height of such a drop, some metres from its middle.
func moundAt(height, metres float64) float64 {
	return height * math.Pow(math.Cos(math.Pi*metres/(2*moundRadius)), 2)
}

// withMound shows a scene one tick after a drop in the middle of its local field.
func withMound(t *testing.T, s *scene.Scene, height float64, pixels int) *rendertest.Rig {
	t.Helper()
	s.Water.Drops = []*scene.Drop{{Position: s.Water.Local.Position, Radius: moundRadius, Height: height}}
	return rendertest.New(t, s, pixels, pixels).After(1.0 / 60)
}

func TestSeaSplitsTheImageWhereItCutsTheNearPlane(t *testing.T) {
	gputest.SkipIfShort(t)
	const pixels, height = 128, 0.5
	for name, c := range map[string]struct {
		x    float64
		sets []string
	}{
		"perspective":             {0, nil},
		"rolled and multisampled": {0, []string{"camera.up=[1, 0.6, 0]", "render.msaa=4"}},
		"orthographic":            {0, []string{"camera.height=3"}},
		"100 km out":              {1e5, nil},
	} {
		t.Run(name, func(t *testing.T) {
			// The near plane runs through the middle of a mound, and a white wall stands just behind it. The water takes
			// all red and no blue, so only the meniscus dims blue.
			s := rendertest.Scene(t, inkySea, append(c.sets, "water.absorption=[300, 0, 0]", "camera.near=2", "camera.fov=75")...)
			s.Water.Local.Position = mgl64.Vec2{c.x, 0}
			s.Camera.Position, s.Camera.Target = mgl64.Vec3{c.x, 0.3, 2}, mgl64.Vec3{c.x, 0.3, 0}
			addGlowingBox(s, scene.Color{1, 1, 1}, mgl64.Vec3{c.x, 0, -0.52}, mgl64.Vec3{20, 20, 1})
			light := withMound(t, s, height, pixels).Light()
			var wet, dry, darkened int
			light.Each(func(x, y int) {
				ray := light.Ray(x, y)
				point := ray.At(-ray.From[2] / ray.Direction[2])
				under := moundAt(height, point[0]-c.x) - point[1]
				got := light.At(x, y)
				const clear = 0.07 // metres: three pixels
				switch {
				case under > clear && got[0] < 0.01 && got[2] > 0.99:
					wet++
				case under < -clear && got[0] > 0.99:
					dry++
				case math.Abs(under) > clear:
					t.Fatalf("pixel (%d, %d) starts %.3f m under the surface, and is %v", x, y, under, got)
				case got[2] < 0.7:
					darkened++
				}
			})
			if wet < pixels*pixels/4 || dry < pixels*pixels/4 || darkened < pixels/2 {
				t.Errorf("%d pixels are in water, %d in air and %d in the meniscus", wet, dry, darkened)
			}
		})
	}
}

func TestSeaSplitsTheImageOfAnOceanWithoutSpecks(t *testing.T) {
	gputest.SkipIfShort(t)
	// Water that takes all red leaves none under the waterline, though the sky is white.
	const pixels = 160
	s := rendertest.Scene(t, "water = { color = [0, 0, 0], absorption = [1000, 0, 0], foam = 0, ocean.wave_height = 0.2 }",
		"render.background=[1, 1, 1]", "camera.position=[0, 0, 0]", "camera.target=[0, 0, -1]", "camera.near=0.5")
	r := rendertest.New(t, s, pixels, pixels)
	for range 12 {
		light := r.After(0.25).Light()
		waterline := graph.As[float32](r.Array("water.waterline").Data)
		if light.At(0, 0)[0] != 1 || waterline[len(waterline)-1] <= 0 {
			t.Fatal("the image is not split")
		}
		light.Each(func(x, y int) {
			if waterline[y*pixels+x] > 2 && light.At(x, y)[0] > 0.01 {
				t.Errorf("pixel (%d, %d) is under water, and is %v", x, y, light.At(x, y))
			}
		})
	}
}

func TestSeaIsAirInATroughAndWaterInACrest(t *testing.T) {
	for _, c := range []struct {
		mound, eye float64
		want       mgl64.Vec3
	}{
		{-1, -0.5, afterInk(0)},
		{1, 0.5, afterInk(1)},
		{1, 1.05, afterInk(0)},
		{0, -0.5, afterInk(1.5)}, // with the half metre that its light came down
	} {
		s := rendertest.Scene(t, inkySea)
		s.Camera.Position, s.Camera.Target = mgl64.Vec3{0, c.eye, 0.5}, mgl64.Vec3{0, c.eye, 0}
		addGlowingBox(s, scene.Color{1, 1, 1}, mgl64.Vec3{0, c.eye, -0.55}, mgl64.Vec3{0.1, 0.1, 0.1})
		got := withMound(t, s, c.mound, 33).Light().Middle()
		rendertest.Near(t, fmt.Sprintf("an eye at %g m, in a wave of %g m", c.eye, c.mound), got, c.want, 0.01)
	}
}

// addTub adds a white box with no lid, which is kept dry.
func addTub(s *scene.Scene, position, size mgl64.Vec3) {
	mesh := *scene.Box().Nodes[0].Meshes[0]
	mesh.Indices = slices.DeleteFunc(slices.Clone(mesh.Indices), func(i uint32) bool { return mesh.Normals[i][1] > 0.5 })
	tub := addGlowingBox(s, scene.Color{1, 1, 1}, position, size)
	tub.Model, tub.Material.DoubleSided, tub.Dry = scene.NewModel(&mesh), true, true
}

func TestSeaKeepsHullsDryByTheRealSurface(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, c := range []struct {
		what            string
		mound, tub, eye float64
		want            mgl64.Vec3
	}{
		{"from inside, below the level", 0, 0, -0.3, afterInk(0)},
		{"from inside a sunken one", 0, -1, -1.2, afterInk(1.5 + 0.3)},
		{"from inside one that a wave covers", 1, 0, -0.2, afterInk(0.5 + 0.3)},
		{"from inside, in a trough that takes its rim below the level", -1, -1, -1.3, afterInk(0)},
		{"from above, in that trough", -1, -1, 4, afterInk(0)},
	} {
		s := rendertest.Scene(t, inkySea, "camera.up=[0, 0, -1]")
		s.Camera.Position, s.Camera.Target = mgl64.Vec3{0, c.eye, 0}, mgl64.Vec3{0, -9, 0}
		addTub(s, mgl64.Vec3{0, c.tub, 0}, mgl64.Vec3{1, 1, 1})
		rendertest.Near(t, "a tub's floor "+c.what, withMound(t, s, c.mound, 33).Light().Middle(), c.want, 0.01)
	}
}

// glows are things that blend, and that each show half of white over black. The verb is the height of one.
var glows = map[string]string{
	"a blended mesh": `object.o = { shape = "plane", position = [0, %g, 0], scale = 0.5, ` +
		`material = { unlit = true, color = [1, 1, 1], opacity = 0.5, double_sided = true } }`,
	"an additive mesh": `object.o = { shape = "plane", position = [0, %g, 0], scale = 0.5, ` +
		`material = { unlit = true, color = [1, 1, 1], opacity = 0.5, double_sided = true, alpha = "additive" } }`,
	"a blended particle": `particles.p = { count = 1, position = [0, %g, 0], gravity = [0, 0, 0], splash = 0, size = 0.3, ` +
		`opacity = 0.5, blend = "alpha" }`,
	"an additive particle": `particles.p = { count = 1, position = [0, %g, 0], gravity = [0, 0, 0], splash = 0, size = 0.3, opacity = 0.5 }`,
	"an additive scatter": `particles.p = { count = 1, position = [0, %g, 0], gravity = [0, 0, 0], splash = 0, size = 0 }
scatter.s = { order = "add", size = 5, points = { particles = "p", color = [0.5, 0.5, 0.5] } }`,
}

func TestSeaAbsorbsWhatBlendsOnEitherSideFromEitherSide(t *testing.T) {
	gputest.SkipIfShort(t)
	const entering = 0.98 // what the surface does not reflect, head on
	for name, glow := range glows {
		t.Run(name, func(t *testing.T) {
			for _, c := range []struct {
				what             string
				mound, eye, glow float64
				want             mgl64.Vec3
			}{
				{"in air, from the air", 0, 4, 1, afterInk(0)},
				{"in water, from the air", 0, 4, -1, afterInk(1 + 1).Mul(entering)},
				{"in water, from the water", 0, -3, -1, afterInk(1 + 2)},
				{"in air, from the water", 0, -3, 1, afterInk(3).Mul(entering)},
				{"in a trough, from the air", -1, 4, -0.5, afterInk(0)},
				{"in a crest, from the air", 1, 4, 0.4, afterInk(0.6 + 0.6).Mul(entering)},
			} {
				s := rendertest.Scene(t, inkySea+fmt.Sprintf(glow, c.glow), "camera.up=[0, 0, -1]", "camera.fov=20")
				s.Camera.Position, s.Camera.Target = mgl64.Vec3{0, c.eye, 0}, mgl64.Vec3{0, c.glow, 0}
				tolerance := 0.02
				if c.mound > 0 {
					tolerance = 0.05 // the planar reflection takes a mesh above the level to be in the air
				}
				rendertest.Near(t, c.what, withMound(t, s, c.mound, 33).Light().Middle(), c.want.Mul(0.5), tolerance)
			}
		})
	}
}

func TestSeaShowsWhatBlendsAsItsOpaqueTwin(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, inkySea+`
light.sun = { type = "sun", position = [1, 3, 2], shadow = false }
fog = { density = 0.05, color = [0.6, 0.5, 0.4] }
object.bed = { shape = "box", position = [0, -5, 0], scale = [30, 1, 30], material.color = [0.3, 0.6, 0.1] }
object.twin = { shape = "box", position = [0, -2, 0], scale = 1.5, material = { color = [0.9, 0.2, 0.5], alpha = "opaque" } }`,
		"water.color=[0.02, 0.2, 0.3]", "water.caustics=0", "camera.target=[0, -2, 0]", "render.msaa=4")
	r := rendertest.New(t, s, 33, 33)
	for _, eye := range []string{"[0, 3, 4]", "[0, -1.5, 5]"} {
		want := r.Set("camera.position="+eye, "object.twin.material.alpha=opaque").Light().Middle()
		got := r.Set("object.twin.material.alpha=blend").Light().Middle()
		rendertest.Near(t, "from "+eye, got, want, 0.02)
	}
}

func TestSeaTintsAndHidesWhatBlendsInIt(t *testing.T) {
	s := rendertest.Scene(t, inkySea+`
camera = { position = [0, 5, 0], up = [0, 0, -1], height = 8 }
object.bed = { shape = "plane", position = [0, -1, 0], scale = 20, material = { unlit = true, color = [1, 1, 1] } }
object.tint = { shape = "plane", position = [-2, -0.5, 0], material = { unlit = true, color = [1, 0.5, 0.25], alpha = "multiply" } }
object.buried = { shape = "plane", position = [2, -1.5, 0], material = { unlit = true, color = [1, 0, 0], opacity = 0.9 } }`)
	light := rendertest.New(t, s, 32, 32).Light()
	bed := afterInk(2).Mul(0.98)
	rendertest.Near(t, "the bed over a sheet", light.Of(mgl64.Vec3{2, 0, 0}), bed, 0.01)
	rendertest.Near(t, "the bed under a tint", light.Of(mgl64.Vec3{-2, 0, 0}), mgl64.Vec3{bed[0], bed[1] / 2, bed[2] / 4}, 0.01)
}

func TestSeaFindsCrossingsOnlyOnceSomethingBlends(t *testing.T) {
	s := rendertest.Scene(t, inkySea, "camera.position=[0, 4, 0]", "camera.up=[0, 0, -1]")
	r := rendertest.New(t, s, 9, 9)
	findsCrossings := func() bool {
		stats, err := r.Stats()
		gputest.Check(t, err)
		return slices.ContainsFunc(stats.Passes, func(p graph.PassTime) bool { return strings.HasSuffix(p.Name, "water/crossing") })
	}
	if findsCrossings() {
		t.Error("a scene in which nothing blends pays for the crossings")
	}
	sheet := rendertest.Scene(t, fmt.Sprintf(glows["a blended mesh"], -1.0)).Objects
	s.Objects = sheet
	rendertest.Near(t, "a sheet that joined later", r.Light().Middle(), afterInk(2).Mul(0.49), 0.02)

	r = rendertest.New(t, rendertest.Scene(t, inkySea), 9, 9)
	gputest.Check(t, r.Precompile(sheet...))
	if !findsCrossings() {
		t.Error("precompiling a sheet left out the passes that it needs")
	}
}

func TestSeaAllocatesNothingAtTheWaterline(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, inkySea+fmt.Sprintf(glows["a blended mesh"], -0.5)+"\n"+fmt.Sprintf(glows["a blended particle"], -0.5),
		"water.agitation=1", "camera.position=[0, 0, 3]", "camera.near=0.3")
	addTub(s, mgl64.Vec3{1, 0, 0}, mgl64.Vec3{1, 1, 1})
	r := openSea(t, s)
	frame := func() { gputest.Check(t, errors.Join(r.Advance(1.0/60), r.Draw())) }
	for range 20 {
		frame()
	}
	if allocations := testing.AllocsPerRun(30, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
}
