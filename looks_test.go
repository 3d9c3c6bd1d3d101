package tarn_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// animatedSquare returns a square, facing up, with a material. Its node is the child of another.
func animatedSquare(m *scene.Material) *scene.Model {
	mesh := *scene.Plane().Nodes[0].Meshes[0]
	mesh.Material = m
	child := scene.NewNode(&mesh)
	child.Parent = 0
	return &scene.Model{Nodes: []scene.Node{scene.NewNode(), child}}
}

// ramp adds a clip of 2 s that takes a parameter from one value to another.
func ramp(m *scene.Model, p scene.Parameter, from, to float32) {
	track := scene.Track{Parameter: len(m.Parameters), Times: []float32{0, 2}, Values: []float32{from, to}}
	m.Parameters = append(m.Parameters, p)
	m.Clips = append(m.Clips, &scene.Clip{Duration: 2, Tracks: []scene.Track{track}})
}

const fromAbove = "camera = {position = [0, 5, 0], up = [0, 0, -1], height = 4}\n"

func TestObjectsThatShareAModelAnimateTheirOwnMaterials(t *testing.T) {
	usual, variant := scene.NewMaterial(), scene.NewMaterial()
	usual.Unlit, usual.Color = true, scene.Color{0, 0, 0.5}
	variant.Unlit, variant.Color = true, scene.Color{}
	model := animatedSquare(usual)
	model.Variants, model.Nodes[1].Meshes[0].Variants = []string{"dark"}, map[string]*scene.Material{"dark": variant}
	ramp(model, scene.Parameter{Material: usual, Field: "Color"}, 0, 1)
	ramp(model, scene.Parameter{Material: variant, Field: "Color", Component: 1}, 1, 0)
	s := rendertest.Scene(t, fromAbove)
	for i := range 4 {
		s.Objects = append(s.Objects, scene.NewObject("", model))
		s.Objects[i].Position[0] = float64(i) - 1.5
	}
	s.Objects[1].Play = []*scene.Playback{{Time: 1, Speed: 0.5, Weight: 0.5}}
	s.Objects[2].Variant, s.Objects[2].Clip.Index = "dark", 1
	before := *usual
	r := rendertest.New(t, s, 16, 16)
	for _, step := range []float64{0, 0.013, 0.7} {
		light, time := r.After(step).Light(), r.Time()
		for i, want := range []mgl64.Vec3{{time / 2, 0, 0.5}, {(1 + time/2) / 4, 0, 0.5}, {0, 1 - time/2, 0}, {time / 2, 0, 0.5}} {
			if got := light.Of(s.Objects[i].Position); got.Sub(want).Len() > 0.002 {
				t.Errorf("at %g s, object %d is %v, not %v", time, i, got, want)
			}
		}
	}
	if *usual != before {
		t.Errorf("the model's material has become %+v", *usual)
	}
	usual.Color[2] = 1
	rendertest.Near(t, "the edited material", r.Light().Of(s.Objects[0].Position), mgl64.Vec3{r.Time() / 2, 0, 1}, 0.01)

	ramp(model, scene.Parameter{Field: "Hidden"}, 0, 1)
	if err := r.Draw(); err == nil {
		t.Error("a model that changed in use was drawn")
	}
}

func TestClipsHideNodesWithTheirShadowsAndAnimateLightsAndCameras(t *testing.T) {
	s := rendertest.Scene(t, fromAbove+"render.shadow_size = 128\nobject.floor = {shape = 'plane', scale = 4}\nlight.sun = {type = 'sun', position = [1, 1, 0]}")
	model := animatedSquare(scene.NewMaterial())
	model.Nodes[1].Meshes[0].Material.Color = scene.Color{1, 0, 0}
	lamp := scene.NewLight("lamp", scene.Point)
	lamp.Shadow, lamp.Color, lamp.Intensity = false, scene.Color{0, 1, 0}, 0
	model.Lights, model.LightNodes = []*scene.Light{lamp}, []int{1}
	ramp(model, scene.Parameter{Field: "Hidden"}, 0, 1)
	ramp(model, scene.Parameter{Node: 1, Field: "Light.Intensity"}, 0, 8)
	ramp(model, scene.Parameter{Node: 1, Field: "Camera.Height"}, 4, 8)
	roof := scene.NewObject("roof", model)
	roof.Position[1] = 1
	s.Objects, s.Lights = append(s.Objects, roof), append(s.Lights, roof.ModelLights()...)
	s.Camera.Follow, s.Camera.FollowNode, s.Camera.Animated = roof, "#1", true
	r := rendertest.New(t, s, 32, 32)
	shaded, sunny := mgl64.Vec3{-1, 0, 0}, mgl64.Vec3{1, 0, 0}
	look := func(playbacks ...*scene.Playback) rendertest.Light {
		roof.Play = playbacks
		return r.Light()
	}
	at := func(clip int, time float64) *scene.Playback {
		return &scene.Playback{Clip: scene.ClipChoice{Index: clip}, Time: time, Weight: 1}
	}
	shown := look(at(0, 0.9))
	floor := shown.Of(sunny)
	if shown.Of(shaded).Len() > 0.01 || shown.Middle()[1] > 0.1*floor[1] {
		t.Errorf("the roof is %v, and its shadow %v", shown.Middle(), shown.Of(shaded))
	}
	hidden := look(at(0, 1.1), at(1, 1))
	rendertest.Near(t, "where the roof was", hidden.Middle(), floor, 0.01)
	rendertest.Near(t, "where its shadow was", hidden.Of(shaded), floor, 0.01)

	// The lamp is as far above the floor as beside this point, so it shines as steeply as the sun of 3 lux does.
	dim, bright := look(at(1, 1)).Of(shaded)[1], look(at(1, 1.5)).Of(shaded)[1]
	if math.Abs(bright/dim-1.5) > 0.01 || math.Abs(dim/floor[1]-4.0/2/3) > 0.1 || s.Lights[1].Intensity != 0 {
		t.Errorf("the lamp gives %g and then %g where the sun gives %g", dim, bright, floor[1])
	}

	zoomed := look(at(2, 1.99))
	camera, err := r.LocateCamera()
	if zoomed.At(6, 16).Len() != 0 || zoomed.At(22, 16).Len() == 0 || err != nil || math.Abs(camera.Height-7.98) > 1e-4 {
		t.Errorf("the camera has not zoomed out: it is %g m tall; %v", camera.Height, err)
	}

	ramped := scene.NewMaterial()
	glowing := animatedSquare(ramped)
	ramp(glowing, scene.Parameter{Material: ramped, Field: "Emissive", Component: 2}, 0, 4)
	s.Objects = append(s.Objects, scene.NewObject("a", glowing), scene.NewObject("b", glowing))
	roof.Play = []*scene.Playback{at(0, 0), at(1, 0), at(2, 0)}
	for _, playback := range roof.Play {
		playback.Speed = 7
	}
	r.Profile(false)
	frame := func() { gputest.Check(t, r.After(0.05).Draw()) }
	for range 10 {
		frame()
	}
	if allocations := testing.AllocsPerRun(20, frame); allocations > 0 {
		t.Errorf("a frame allocates %g times", allocations)
	}
}

func TestGlassThatIsOpaqueAtRestClearsWithoutANewGraph(t *testing.T) {
	pane := scene.NewMaterial()
	pane.Physical, pane.Roughness, pane.IOR = scene.NewPhysical(), 0, 1
	model := animatedSquare(pane)
	ramp(model, scene.Parameter{Material: pane, Field: "Physical.Transmission"}, 0, 1)
	s := rendertest.Scene(t, fromAbove+"render.background = [0, 1, 0]")
	s.Objects = append(s.Objects, scene.NewObject("pane", model))
	r := rendertest.New(t, s, 16, 16)
	for range 3 {
		if got := r.Light().Middle()[1]; math.Abs(got-r.Time()/2) > 0.01 {
			t.Errorf("at %g s the pane passes %g of the light", r.Time(), got)
		}
		r.After(0.5)
	}
	r.Profile(false)
	frame := func() { gputest.Check(t, r.After(0.5).Draw()) }
	for range 20 {
		frame()
	}
	if allocations := testing.AllocsPerRun(20, frame); allocations > 0 {
		t.Errorf("a frame allocates %g times", allocations)
	}
}
