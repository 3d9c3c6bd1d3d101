package scatter_test

import (
	"errors"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/scatter"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/vk"
)

func TestAMistakeGivesItsFileAndLine(t *testing.T) {
	s := rendertest.Scene(t, badge+shader(""))
	rig := rendertest.New(t, s, 16, 16)
	s.Scatters[0].Shader.Code = scene.ShaderCode{Path: "shift.glsl", Text: "void scatter(inout Fragment f) {\n\n  f.pixle.x += 10.0;\n}"}
	if err := rig.Draw(); err == nil || !strings.Contains(err.Error(), "scatter.s: shift.glsl:3:") {
		t.Errorf("got %v", err)
	}
	s.Scatters[0].Shader.Code.Text = "void scatter(inout Fragment f) { f.pixel = vec2(3.5); }"
	if box := boxOf(covered(rig.Light())); box != image.Rect(3, 3, 4, 4) {
		t.Errorf("after mending it, the fragments cover %v", box)
	}
}

func TestBadScattersNameTheirKey(t *testing.T) {
	const things = "version = 1\nobject.o.shape = 'box'\ntexture.c.type = 'canvas'\ntexture.d.type = 'fire'\n[scatter.s]\n"
	for toml, want := range map[string]string{
		"object = 'o'":                                        "exactly one of",
		"object = 'o'\nfur = {}\nsnow = {}":                   "exactly one of",
		"fur = {}":                                            "scatter.s.object",
		"displace = {}":                                       "either an object or a texture",
		"flow = {}":                                           "scatter.s.target",
		"target = 'd'\nflow = {}":                             `not of type "canvas"`,
		"target = 'c'\nflow.field = 'd'":                      "holds no velocities",
		"object = 'o'\nsnow = {}\noversample = 9":             "scatter.s.oversample",
		"curve.points = [[0,0,0], [1,0,0]]":                   "scatter.s.curve.points",
		"texture = 'd'\ntarget2 = 'c'\nshader.glsl = 'void;'": "use the targets in order",
	} {
		if _, err := file.Parse([]byte(things+toml), "s.toml", file.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", toml, err, want)
		}
	}
}

func TestALayerTooLargeForTheDeviceIsRefused(t *testing.T) {
	world := gpuscene.New(nil, vk.Info{})
	world.Source = rendertest.Scene(t, badge+"snow = {}")
	err := new(scatter.Set).Declare(new(graph.Graph), scatter.Inputs{
		World: world, Camera: &gpuscene.View{Width: 8192, Height: 8192}, Device: vk.Info{FragmentStores: true, Memory: 1 << 30},
	})
	if !errors.Is(err, vk.ErrUnsupported) || !strings.Contains(err.Error(), "scatter.s: landing on 8192×8192") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyScattersNeedFragmentStores(t *testing.T) {
	world := gpuscene.New(nil, vk.Info{})
	in := scatter.Inputs{World: world, Camera: new(gpuscene.View), Device: vk.Info{FragmentStores: false}}
	world.Source = rendertest.Scene(t, badge+"snow = {}")
	err := new(scatter.Set).Declare(new(graph.Graph), in)
	if !errors.Is(err, vk.ErrUnsupported) || !strings.Contains(err.Error(), "scatter.s: writing from a fragment shader") {
		t.Errorf("got %v", err)
	}

	g := new(graph.Graph)
	world.Source = rendertest.Scene(t, "")
	if err := new(scatter.Set).Declare(g, in); err != nil {
		t.Errorf("with no scatter: %v", err)
	}
	scatter.AddHistogram(g, "white", gpuscene.Blank(g, vk.Flat))
	scatter.AddMeter(g, gpuscene.Blank(g, vk.Flat))
	plan, err := g.Compile()
	if err != nil || slices.ContainsFunc(plan.Steps, func(s graph.Step) bool { return s.Kind == graph.Raster || !s.Culled }) {
		t.Errorf("histograms draw, or run though nothing needs them (%v)", err)
	}
}
