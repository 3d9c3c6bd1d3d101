package tarn_test

import (
	"errors"
	"image"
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
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

func wantError(t *testing.T, what string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", what, err, want)
	}
}

func TestCallsFromCallbacksAreErrorsAndHarmNothing(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	before, called := rig.DrawImage(), map[string]bool{}
	misbehave := func(from string) {
		called[from] = true
		_, stats := rig.Stats()
		_, dump := rig.Dump("frame")
		for name, err := range map[string]error{
			"Stats": stats, "Dump": dump, "Advance": rig.Advance(1), "Draw": rig.Draw(), "Finish": rig.Finish(), "Close": rig.Close(),
			"Resize": rig.Resize(4, 4), "SetScene": rig.SetScene(scene.New()), "DrawTo": rig.DrawTo(graph.External{}),
			"Capture": rig.Capture("a.rdc"), "Insert": rig.Insert(tarn.AfterLit, func(*graph.Graph, *tarn.Resources) {}),
		} {
			wantError(t, name+" from "+from, err, "callbacks")
		}
		wantError(t, "closing the device from "+from, rig.Device().Close(), "callback")
	}
	var kept *graph.Context
	gputest.Check(t, rig.Insert(tarn.BeforeLit, func(g *graph.Graph, _ *tarn.Resources) {
		misbehave("Insert")
		words := graph.NewBuffer(g, "words", graph.BufferDesc[uint32]{})
		g.Prepare(graph.EachFrame, func(graph.Clock) error { misbehave("Prepare"); return nil })
		g.Add(graph.Pass{Name: "clear", Uses: []graph.Use{words.CopyTo()}, Record: func(c *graph.Context) {
			misbehave("Record")
			c.Clear(words)
			kept = c
		}})
		g.Readback(graph.Readback{Name: "fetch", Source: words, Deliver: func(int64, []byte) { misbehave("Deliver") }})
	}))
	rig.DrawImage()
	for _, c := range []*graph.Context{kept, {}} {
		c.Use(vk.Program{})
		c.Bind(graph.Uniform("a", new(uint32)))
		c.Clear(graph.Buffer{})
		c.ClearDepth(0)
		c.Viewport(image.Rect(0, 0, 1, 1))
		c.Dispatch(1, 1, 1)
		c.Draw(vk.Draw{Count: 3, Instances: 1})
		c.Clock()
	}
	if !slices.Equal(rig.DrawImage().Pix, before.Pix) || len(called) != 4 {
		t.Errorf("the picture changed, or only these ran: %v", called)
	}
}

func TestWrongTargetsAreRefused(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	before := rig.DrawImage()
	target := func(device *vk.Device, format vk.Format) *vk.Image {
		image, err := device.NewImage(vk.ImageDesc{Format: format, Width: 8, Height: 8, Usage: vk.UsageColor})
		gputest.Check(t, err)
		t.Cleanup(image.Destroy)
		return image
	}
	good, destroyed := target(rig.Device(), vk.RGBA8), target(rig.Device(), vk.RGBA8)
	destroyed.Destroy()
	for want, external := range map[string]graph.External{
		"another device":   {Image: target(gputest.Device(t), vk.RGBA8)},
		"holds integers":   {Image: target(rig.Device(), vk.R8Uint)},
		"is null":          {Image: &vk.Image{}},
		"was destroyed":    {Image: destroyed},
		`layout "sampled"`: {Image: good, After: vk.LayoutSampled},
		`layout "depth"`:   {Image: good, Before: vk.LayoutDepth},
		"swapchain":        {Image: good, After: vk.LayoutPresent},
		"99 is no layout":  {Image: good, After: 99},
	} {
		wantError(t, "DrawTo", rig.DrawTo(external), want)
	}
	gputest.Check(t, rig.DrawTo(graph.External{Image: good}))
	if !slices.Equal(rig.DrawImage().Pix, before.Pix) {
		t.Error("the picture changed")
	}
}

// Validation reports any object that outlives the device.
func TestADeviceThatClosesFirstFreesWhatIsLeft(t *testing.T) {
	device := gputest.Device(t)
	image, err := device.NewImage(vk.ImageDesc{Name: "mine", Format: vk.RGBA8, Width: 8, Height: 8, Usage: vk.UsageColor})
	gputest.Check(t, err)
	r, err := tarn.New(rendertest.Scene(t, screen), rendertest.Options(t, tarn.Options{Device: device, Width: 8, Height: 8}))
	gputest.Check(t, err)
	gputest.Check(t, errors.Join(r.DrawTo(graph.External{Image: image}), r.Advance(0.1)))
	wantError(t, "Close", device.Close(), `before the image "mine"`)
	if err := r.Draw(); !errors.Is(err, vk.ErrClosed) {
		t.Errorf("Draw gave %v", err)
	}
	image.Destroy()
	gputest.Check(t, r.Close())
}

func TestAModelThatChangesInUseIsAnError(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 8, 8)
	const changed = "changed while in use"
	grow := func(m *scene.Mesh) {
		m.Positions, m.Normals = append(m.Positions, mgl32.Vec3{}), append(m.Normals, m.Normals[0])
		m.Indices = append(m.Indices, 0, 1, 3)
	}
	for _, c := range []struct {
		want   string
		change func(*scene.Object, *scene.Mesh)
	}{
		{changed, func(_ *scene.Object, m *scene.Mesh) { grow(m) }},
		{"", func(o *scene.Object, m *scene.Mesh) { grow(m); o.Model = scene.NewModel(m) }}, // validation watches its indices
		{changed, func(o *scene.Object, _ *scene.Mesh) { o.Model.Nodes[0].Skin = new(scene.Skin) }},
		{changed, func(o *scene.Object, m *scene.Mesh) { o.Model.Nodes[0].Meshes[0] = new(*m) }},
		{changed, func(o *scene.Object, _ *scene.Mesh) { o.Model.Nodes = append(o.Model.Nodes, scene.NewNode()) }},
		{changed, func(o *scene.Object, _ *scene.Mesh) { o.Model.Nodes[0].Parent = 7 }},
		{changed, func(o *scene.Object, _ *scene.Mesh) { o.Model.Clips = []*scene.Clip{{Channels: []scene.Channel{{}}}} }},
		{"material.roughness", func(_ *scene.Object, m *scene.Mesh) { m.Material.Roughness = math.NaN() }},
		// The device has its own copy of the indices, so a new graph does not look at them. All that reads them must.
		{"", func(_ *scene.Object, m *scene.Mesh) { m.Indices[2], rig.Scene().Bloom = 9, scene.NewBloom() }},
		{"index 2 is 9", func(_ *scene.Object, m *scene.Mesh) { m.Indices[2] = 9; rig.Set("particles.p.collide = true") }},
		{"index 2 is 9", func(_ *scene.Object, m *scene.Mesh) { m.Indices[2] = 9; rig.Set("particles.p.surface = 'it'") }},
		{"index 2 is 9", func(o *scene.Object, m *scene.Mesh) { m.Indices[2], o.Wave = 9, scene.NewWave() }},
		{"index 2 is 9", func(o *scene.Object, m *scene.Mesh) { m.Indices[2], o.Scale[0] = 9, 1e5 }},
		{"index 2 is 9", func(_ *scene.Object, m *scene.Mesh) {
			m.Indices[2] = 9
			rig.Set("light.l.type = 'sun'", "light.l.shadow_technique = 'volume'")
		}},
	} {
		mesh := &scene.Mesh{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 2}, Material: scene.NewMaterial()}
		s := scene.New()
		s.Objects = []*scene.Object{scene.NewObject("it", scene.NewModel(mesh))}
		rig.Show(s).DrawImage()
		c.change(s.Objects[0], mesh)
		if c.want == "" {
			rig.DrawImage()
		} else {
			wantError(t, "Draw", rig.Draw(), c.want)
		}
	}
}

// The sea reads the indices of an object that gains a mass, moves, or is to be kept dry, and so does Push.
func TestABrokenModelThatNeedsAHullIsAnError(t *testing.T) {
	const want = `object "it": its model: node 0 "": mesh 0: index 2 is 9`
	rig := rendertest.New(t, scene.New(), 8, 8)
	for name, change := range map[string]func(*scene.Object){
		"mass":            func(o *scene.Object) { o.Mass = 1 },
		"mass and hidden": func(o *scene.Object) { o.Mass, o.Hidden = 1, true },
		"velocity":        func(o *scene.Object) { o.Velocity[0] = 1 },
		"dry":             func(o *scene.Object) { o.Dry = true },
	} {
		mesh := &scene.Mesh{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 2}, Material: scene.NewMaterial()}
		o := scene.NewObject("it", scene.NewModel(mesh))
		s := calmSea()
		s.Objects = []*scene.Object{o}
		gputest.Check(t, rig.Show(s).Advance(0.02))
		mesh.Indices[2] = 9
		change(o)
		wantError(t, "Advance with "+name, rig.Advance(0.02), want)
		if o.Mass > 0 {
			wantError(t, "Push with "+name, rig.Push(o, mgl64.Vec3{1}, mgl64.Vec3{}), want)
		}
		if o.Position != (mgl64.Vec3{}) {
			t.Errorf("with %s, the tick that failed moved it to %v", name, o.Position)
		}
		mesh.Indices[2] = 2
		gputest.Check(t, rig.Advance(0.02))
	}
}

func TestOtherMistakesAreErrors(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	showing := func(img image.Image) error {
		s := scene.New()
		s.Textures = append(s.Textures, scene.NewTexture("it", scene.NewImage(img)))
		return rig.SetScene(s)
	}
	square := image.Rect(0, 0, 4, 4)
	wantError(t, "a nil picture", showing((*image.NRGBA)(nil)), "is missing")
	wantError(t, "a short picture", showing(&image.NRGBA{Pix: make([]byte, 60), Stride: 16, Rect: square}), "within its bounds")
	wantError(t, "an empty picture", showing(&image.Gray16{Rect: square}), "within its bounds")
	wantError(t, "an endless step", rig.Advance(math.MaxFloat64), "limit of 2147483647 ticks")
	wantError(t, "a nil Prepare", rig.Insert(tarn.BeforeLit, func(g *graph.Graph, _ *tarn.Resources) { g.Prepare(graph.EachFrame, nil) }), "Prepare")
	wantError(t, "an empty shader", rig.Insert(tarn.AfterLit, func(g *graph.Graph, res *tarn.Resources) {
		g.Add(graph.Pass{Name: "a", Program: vk.Program{Fragment: &spirv.Module{Stage: spirv.Fragment}}, Uses: []graph.Use{res.Color.DrawTo()}})
	}), "no code")

	r, err := tarn.New(scene.New(), tarn.Options{Device: &vk.Device{}})
	wantError(t, "an empty device", err, "vk.Open")
	wantError(t, "a nil renderer", errors.Join(r.Close(), r.Draw()), "is nil")

	orphan := scene.NewModel(nil)
	if !orphan.Bounds().Empty() || !scene.Box().ClipBounds(&scene.Clip{Channels: []scene.Channel{{Node: 5}}}).Empty() ||
		new(scene.Object).ActiveClip() != nil {
		t.Error("what is wrong should have no bounds and no clip")
	}
}
