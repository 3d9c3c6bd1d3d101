package tarn_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// screen shows a texture on a plane that fills the image, 3 m from the camera.
const screen = `
camera = { position = [0, 3, 0], up = [0, 0, -1], fov = 10, near = 0.3 }
texture.it = { type = "automaton", size = 16 }
object.screen = { shape = "plane", material = { unlit = true, texture = "it" } }
`

func TestResizingKeepsTheSimulation(t *testing.T) {
	steady := rendertest.New(t, rendertest.Scene(t, screen), 8, 8).After(0.5)
	resized := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	for size := range 5 {
		gputest.Check(t, resized.After(0.1).Resize(10+size, 7))
	}
	if resized.DrawImage().Rect.Dx() != 14 || !slices.Equal(resized.Array("texture.it").Data, steady.Array("texture.it").Data) {
		t.Error("the size or the automaton is wrong")
	}
}

func TestTheImageIsTheSameFarFromTheOrigin(t *testing.T) {
	const yard = `
object.ground = { shape = "plane", scale = 9 }
object.ring = { shape = "torus", position = [0, 0.5, 0], rotation = [40, 0, 0], scale = 0.5 }
light.lamp = { type = "spot", position = [1, 3, 1], intensity = 20 }
camera = { position = [0, 1, 1] }`
	rig := rendertest.New(t, rendertest.Scene(t, yard), 64, 64)
	here, s := rig.Light(), rig.Scene()
	for _, p := range []*mgl64.Vec3{
		&s.Objects[0].Position, &s.Objects[1].Position, &s.Lights[0].Position, &s.Lights[0].Target, &s.Camera.Position, &s.Camera.Target,
	} {
		*p = p.Add(mgl64.Vec3{1e5 + 0.1, 0, -1e7})
	}
	there := rig.Light()
	here.Each(func(x, y int) { rendertest.Near(t, "a pixel", there.At(x, y), here.At(x, y), 0.01) })
}

func TestAnInsertedTickPassOffersATextureInTheSameFrame(t *testing.T) {
	s := rendertest.Scene(t, screen)
	s.Textures[0].Source = &scene.Canvas{Size: scene.Size{Width: 1, Height: 1}}
	count := vk.Program{Compute: gputest.Shader(t, "count.comp", `
layout(rgba16f) uniform image2D canvas;
void main() { imageStore(canvas, ivec2(0), imageLoad(canvas, ivec2(0)) + 1.0); }`)}
	rig := rendertest.New(t, s, 4, 4)
	gputest.Check(t, rig.Insert(tarn.BeforeLit, func(g *graph.Graph, res *tarn.Resources) {
		g.Add(graph.Pass{Name: "count", When: graph.EachTick, Program: count, Uses: []graph.Use{res.Texture(s.Textures[0]).Modify("canvas")}})
	}))
	rendertest.Near(t, "after six ticks", rig.After(0.1).Light().Middle(), rendertest.Gray(6), 0)
	gputest.Check(t, rig.Resize(6, 6))
	rendertest.Near(t, "after a resize and six more", rig.After(0.1).Light().Middle(), rendertest.Gray(12), 0)
}

func TestAnInsertedPassReadsTheEnginesResources(t *testing.T) {
	s := rendertest.Scene(t, screen+`
water = { level = -50, size = 16, agitation = 0, local.size = 16, drop = [{ position = [1, 1], radius = 40, height = 0.25, tiled = true }] }
particles.dust = { count = 1, position = [7, 0, 0], gravity = [0, 0, 0] }`)
	look := vk.Program{Fragment: gputest.Shader(t, "look.frag", `
uniform sampler2D depth, water;
readonly buffer Dust { float dust[][7]; };
layout(location = 0) out vec4 color;
void main() { color = vec4(texelFetch(depth, ivec2(gl_FragCoord), 0).r, texelFetch(water, ivec2(0), 0).r, dust[0][0], 1); }`)}
	for _, s.Render.MSAA = range []int{1, 4} {
		rig := rendertest.New(t, s, 4, 4)
		gputest.Check(t, rig.Insert(tarn.AfterLit, func(g *graph.Graph, res *tarn.Resources) {
			res.Color = graph.NewImage(g, "mine", res.Color.Desc())
			g.Add(graph.Pass{Name: "look", Program: look, Uses: []graph.Use{
				res.Color.DrawTo(), res.Depth.Sample("depth", vk.Sampler{}.Nearest()),
				g.Find("water.tiled").(graph.Image).Sample("water", vk.Sampler{}.Nearest()), g.Find("particles.dust").(graph.Buffer).Read("Dust"),
			}})
		}))
		got := rig.After(0.1).Light().Middle()
		height := float64(graph.As[float32](rig.Array("water.tiled").Data)[0])
		rendertest.Near(t, "near / distance, the water and the particle", got, mgl64.Vec3{0.1, height, 7}, 0.002)
		if height == 0 {
			t.Error("the water is flat")
		}
	}
}

func TestARefusedInsertionLeavesTheRendererRunning(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	before := rig.After(0.1).DrawImage()
	err := rig.Insert(tarn.BeforeLit, func(g *graph.Graph, res *tarn.Resources) {
		g.Add(graph.Pass{Name: "too early", Uses: []graph.Use{res.Color.DrawTo()}})
	})
	if !errors.Is(err, graph.ErrUndeclared) || !slices.Equal(rig.DrawImage().Pix, before.Pix) {
		t.Errorf("got %v, or the picture changed", err)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	_, nilScene := tarn.New(nil, tarn.Options{})
	_, noDump := rig.Dump("nothing")
	rig.Scene().Objects[0].Position[0] = math.NaN()
	notANumber := rig.Draw()
	rig.Scene().Objects[0].Position[0] = 0
	for i, err := range []error{
		nilScene, noDump, notANumber, rig.Advance(-1), rig.Advance(math.NaN()), rig.Resize(0, 1), rig.Insert(7, nil), rig.DrawTo(graph.External{}),
		rig.Record(0, graph.External{}),
	} {
		if err == nil {
			t.Errorf("call %d gave no error", i)
		}
	}
	if err := rig.Capture("x.rdc"); !errors.Is(err, tarn.ErrNoRenderDoc) {
		t.Errorf("a capture with no RenderDoc: %v", err)
	}
	gputest.Check(t, errors.Join(rig.Draw(), rig.Close(), rig.Close()))
	_, imageErr := rig.Image()
	_, statsErr := rig.Stats()
	for i, err := range []error{rig.Draw(), rig.Advance(1), rig.Finish(), rig.Resize(4, 4), rig.SetScene(scene.New()), imageErr, statsErr} {
		if !errors.Is(err, vk.ErrClosed) {
			t.Errorf("call %d after Close: %v", i, err)
		}
	}
}
