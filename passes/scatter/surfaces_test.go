package scatter_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func hills(u, v float64) float64 { return 0.5 + 0.5*math.Sin(2*math.Pi*u)*math.Cos(3*math.Pi*v) }

// hillyMesh is a plane with its vertices on the hills.
func hillyMesh(t *testing.T, height float64) *scene.Model {
	const side = 129
	m := new(scene.Mesh)
	for i := range uint32(side * side) {
		u, v := float64(i%side)/(side-1), float64(i/side)/(side-1)
		const e = 1e-4
		normal := mgl64.Vec3{hills(u-e, v) - hills(u+e, v), 2 * e / height, hills(u, v-e) - hills(u, v+e)}.Normalize()
		m.Positions = append(m.Positions, mgl32.Vec3{float32(u - 0.5), float32(height * hills(u, v)), float32(v - 0.5)})
		m.Normals = append(m.Normals, mgl32.Vec3{float32(normal[0]), float32(normal[1]), float32(normal[2])})
		if u < 1 && v < 1 {
			m.Indices = append(m.Indices, i, i+side, i+1, i+1, i+side, i+side+1)
		}
	}
	model := scene.NewModel(m)
	gputest.Check(t, model.Check())
	return model
}

func TestADisplacedQuadAgreesWithAFineMesh(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { position = [0.5, 1.3, 1] }
render.ambient = [0.2, 0.2, 0.2]
light.sun = { type = "sun", position = [1, 2, 0], shadow = false }
object.quad.shape = "plane"
texture.hills = { type = "canvas", wrap = "clamp", mipmaps = false }
scatter.s = { object = "quad", fill = true, displace = { map = "hills", amount = 0.15 } }`)
	const side = 512
	heights := image.NewGray16(image.Rect(0, 0, side, side))
	for i := range side * side {
		heights.SetGray16(i%side, i/side, color.Gray16{uint16(65535 * hills((float64(i%side)+0.5)/side, (float64(i/side)+0.5)/side))})
	}
	s.Texture("hills").Source = &scene.Image{Image: heights}
	rig := rendertest.New(t, s, 320, 320)
	got := rig.Light()
	s.Scatters, s.Objects[0].Model = nil, hillyMesh(t, 0.15)
	want := rig.Light()

	mesh, quad := covered(want), covered(got)
	within(t, "the share of pixels that agree", 1-float64(differing(want, got, 0.05))/float64(len(mesh)), 1, 0.02)
	for p := range mesh {
		if !quad[p] && mesh[p.Add(image.Pt(1, 1))] && mesh[p.Add(image.Pt(1, -1))] && mesh[p.Add(image.Pt(-1, 1))] && mesh[p.Add(image.Pt(-1, -1))] {
			t.Fatalf("there is a hole at %v", p)
		}
	}
}

func TestAMapMovesTexelsAcrossATexture(t *testing.T) {
	s := rendertest.Scene(t, "scatter.s = { texture = 'dot', target = 'out', displace = { map = 'moves', amount = 0.25 } }\n"+
		canvases(16, 16, "dot", "moves", "out"))
	paint(s.Texture("dot"), 16, 16, func(x, y int) color.NRGBA { return color.NRGBA{R: uint8(255 * (x / 15) * (y / 15)), A: 255} })
	paint(s.Texture("moves"), 1, 1, func(int, int) color.NRGBA { return color.NRGBA{0, 64, 0, 255} })
	for i, texel := range texelsOf(rendertest.New(t, s, 8, 8), "out") {
		if x, y := i%16, i/16; (texel[0] == 255) != (x == 11 && y == 13) || (texel[3] == 255) != (x < 12 && y < 14) {
			t.Errorf("texel %d, %d is %v", x, y, texel)
		}
	}
}

func TestSnowLiesOnTopAndHasSides(t *testing.T) {
	light := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 2, 5], height = 2 }
render.view = "albedo"
object.box = { shape = "box", material.color = [1, 0, 0] }
scatter.s = { object = "box", snow = { depth = 0.2, color = [1, 1, 1] } }`), 128, 128).Light()
	red, white := mgl64.Vec3{1, 0, 0}, rendertest.Gray(1)
	for x := -0.45; x < 0.45; x += 0.02 {
		rendertest.Near(t, "the wall", light.Of(mgl64.Vec3{x, 0.45, 0.5}), red, 0.01)
		for y := 0.53; y < 0.63; y += 0.02 {
			rendertest.Near(t, "the near side", light.Of(mgl64.Vec3{x, y, 0.5}), white, 0.01)
			rendertest.Near(t, "the far side", light.Of(mgl64.Vec3{x, y, -0.5}), white, 0.01)
		}
		rendertest.Near(t, "the air", light.Of(mgl64.Vec3{x, 0.74, -0.5}), mgl64.Vec3{}, 0.01)
	}
}

func TestGrassKeepsItsCoverWithFewerFragments(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera.fov = 12
render.view = "albedo"
object.ground = { shape = "plane", material.color = [1, 1, 0] }
scatter.s = { object = "ground", fur = { blades = 24, length = 0.12, width = 0.01, root = [0, 1, 0], tip = [0, 1, 0] } }`), 384, 288)
	look := func(distance float64) (fragments, cover float64) {
		light := rig.Set(fmt.Sprintf("camera.position=[0, %g, %g]", 0.6*distance, 0.8*distance)).Light()
		ground := 0.0
		light.Each(func(x, y int) {
			ray := light.Ray(x, y)
			if p := ray.At(ray.Ground()); max(math.Abs(p[0]), math.Abs(p[2])) < 0.5 {
				ground, cover = ground+1, cover+1-light.At(x, y)[0]
			}
		})
		count := float64(graph.As[uint32](rig.Array("scatter.s.fragments").Data)[0])
		within(t, "fragments for the ground's pixels", count, ground, 0.01)
		return count, cover / ground
	}
	fragments, cover := look(4.5)
	if cover < 0.15 || cover > 0.8 {
		t.Fatalf("a cover of %.2f proves little", cover)
	}
	for _, distance := range []float64{9, 18} {
		fewer, far := look(distance)
		within(t, "fragments", fewer, fragments/4, 0.05)
		within(t, "cover", far, cover, 0.1)
		fragments, cover = fewer, far
	}

	rig.Set("camera.position=[0, 5.4, 7.2]")
	calm := boxOf(covered(rig.Light()))
	windy := rig.Set("scatter.s.fur.wind=[3, 0, 0]").Light()
	if box := boxOf(covered(windy)); box.Max.X < calm.Max.X+4 || differing(windy, rig.After(0.5).Light(), 0) < 500 {
		t.Errorf("the wind does not move it: %v, and %v in still air", box, calm)
	}
}

func TestABladeFollowsItsTwoTextures(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { position = [0, 5, 5], height = 3 }
render.view = "albedo"
object.ground = { shape = "plane", material.color = [1, 0, 0] }
scatter.s = { object = "ground", fur = { blades = 1, length = 1, lean = 1, width = 0.06, root = [0, 0, 0], tip = [0, 0, 0], blade = "b", offsets = "o" } }
`+canvases(1, 1, "b", "o"), "render.background=[1, 0, 0]")
	paint(s.Texture("b"), 2, 1, func(x, _ int) color.NRGBA { return color.NRGBA{uint8(255 * x), 255, 255, 255} })
	paint(s.Texture("o"), 1, 1, func(int, int) color.NRGBA { return color.NRGBA{0, 255, 255, 0} })
	light, dark := rendertest.New(t, s, 128, 128).Light(), 0
	for _, point := range []mgl64.Vec3{{-0.5, 1, 0.5}, {0.5, 1, 0.5}} {
		rendertest.Near(t, fmt.Sprint("the blade at ", point), light.Of(point), mgl64.Vec3{}, 0.01)
	}
	light.Each(func(x, y int) { dark += 1 - int(light.At(x, y)[0]) })
	if dark > 2*16 {
		t.Errorf("two points cover %d pixels", dark)
	}
}

func TestShatteringStartsWholeAndEndsAsItsModeSays(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 1, 5], height = 4 }
object.ball = { shape = "sphere", material.unlit = true }
scatter.s = { object = "ball", shatter = { speed = 0.5, dust = 0, tumble = 0 } }`), 160, 160)
	whole := covered(withoutScatters(rig))
	for _, mode := range scene.ShatterExplode.Names() {
		within(t, mode+" at first", float64(len(covered(rig.Set("scatter.s.shatter.mode="+mode).Light()))), float64(len(whole)), 0.02)
	}
	rig.After(2)
	end := func(mode string) map[image.Point]bool {
		return covered(rig.Set("scatter.s.shatter.mode=" + mode).Light())
	}
	ball := boxOf(whole)
	if shards := end("explode"); parts(shards) < 15 || boxOf(shards).Dx() < 2*ball.Dx() {
		t.Errorf("an explosion leaves %d parts in %v", parts(shards), boxOf(shards))
	}
	if left := end("implode"); len(left) > 4 {
		t.Errorf("an implosion leaves %d pixels", len(left))
	}
	if box := boxOf(end("crack")); box.Dx() <= ball.Dx() || box.Dx() > ball.Dx()*13/10 {
		t.Errorf("cracking spreads %v to %v", ball, box)
	}
	if puddle := end("melt"); parts(puddle) != 1 || boxOf(puddle).Min.Y < 80 || boxOf(puddle).Dx() <= ball.Dx() {
		t.Errorf("melting turns %v into %d parts in %v", ball, parts(puddle), boxOf(puddle))
	}
}

func TestATextureGroupsFragmentsIntoRigidShards(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { position = [0, 0, 5], height = 4 }
object.pane = { shape = "plane", rotation = [90, 0, 0], material.unlit = true }
scatter.s = { object = "pane", shatter = { shards = "quarters", progress = 1, dust = 0, tumble = 0 } }
texture.quarters.type = "canvas"`)
	paint(s.Texture("quarters"), 2, 2, func(x, y int) color.NRGBA { return color.NRGBA{uint8(64 + 128*x), 128, uint8(64 + 128*y), 255} })
	shards := covered(rendertest.New(t, s, 128, 128).Light())
	within(t, "the area", float64(len(shards)), 32*32, 0.07)
	if parts(shards) != 4 {
		t.Errorf("four colours make %d shards", parts(shards))
	}
}

// Lavapipe 22.3 has crashed on these shaders.
func TestEachEffectKeepsHolesInEachOrder(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 64, 64)
	for _, effect := range []string{"displace", "fur", "shatter", "snow"} {
		for _, order := range []string{"nearest", "add"} {
			s := rendertest.Scene(t, flatView+fmt.Sprintf(`
object.it = { shape = "box", scale = 0.8, material = { unlit = true, pattern_scale = 0.25 } }
scatter.s = { object = "it", order = %q, %s = {} }`, order, effect))
			whole := len(covered(rig.Show(s).Light()))
			if holed := len(covered(rig.Set("object.it.material.pattern=lattice").Light())); holed == 0 || holed >= whole {
				t.Errorf("%s, %s: a box covers %d pixels, and a lattice %d", effect, order, whole, holed)
			}
		}
	}
}
