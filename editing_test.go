package tarn_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/scene"
)

// dome returns a bump a metre across, of cells × cells quads.
func dome(cells int, height float32) *scene.Model {
	mesh, stride := new(scene.Mesh), uint32(cells+1)
	for i := range stride * stride {
		u, v := float32(i%stride)/float32(cells), float32(i/stride)/float32(cells)
		mesh.Positions = append(mesh.Positions, mgl32.Vec3{u - 0.5, 16 * height * u * (1 - u) * v * (1 - v), v - 0.5})
		mesh.Normals = append(mesh.Normals, mgl32.Vec3{height * (u - 0.5), 0.25, height * (v - 0.5)}.Normalize())
		mesh.UVs[0] = append(mesh.UVs[0], mgl32.Vec2{u, v})
		if i%stride > 0 && i >= stride {
			mesh.Indices = append(mesh.Indices, i-stride-1, i-1, i, i-stride-1, i, i-stride)
		}
	}
	return scene.NewModel(mesh)
}

func noiseTexture(random *rand.Rand, side int) *scene.Texture {
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range img.Pix {
		img.Pix[i] = uint8(random.Uint32()) | uint8(255*(i%4/3))
	}
	return scene.NewTexture("", scene.NewImage(img))
}

// editor changes a scene at random, in ways that keep few pipelines in play.
type editor struct {
	*scene.Scene
	*rand.Rand
	// removed objects may come back.
	removed []*scene.Object
}

func (e *editor) place() mgl64.Vec3 {
	return mgl64.Vec3{6*e.Float64() - 3, 0.3 + e.Float64(), 6*e.Float64() - 3}
}

// model is now and then large enough to outgrow the buffers, and to be worth freeing.
func (e *editor) model() *scene.Model { return dome([]int{2, 5, 40, 250}[e.IntN(4)], e.Float32()) }

func (e *editor) material() *scene.Material {
	m := scene.NewMaterial()
	m.ColorMap.Texture = noiseTexture(e.Rand, 4)
	return m
}

func (e *editor) editObject() {
	i := 1 + e.IntN(len(e.Objects)-1) // the floor stays
	o, other := e.Objects[i], e.Objects[1+e.IntN(len(e.Objects)-1)]
	switch e.IntN(13) {
	case 0:
		added := scene.NewObject("", e.model())
		added.Position, added.Material = e.place(), e.material()
		e.Objects = slices.Insert(e.Objects, i, added)
	case 1:
		if len(e.Objects) > 3 {
			e.removed, e.Objects = append(e.removed, o), slices.Delete(e.Objects, i, i+1)
		}
	case 2:
		e.Objects, e.removed = append(e.Objects, e.removed...), nil
	case 3:
		o.Model = e.model()
	case 4:
		o.Model, o.Material = other.Model, other.Material
	case 5:
		o.Material = new(*other.Material)
	case 6:
		o.Material.Color[e.IntN(3)] = e.Float64()
	case 7:
		o.Material.ColorMap.Texture = other.Material.ColorMap.Texture
	case 8:
		source := o.Material.ColorMap.Texture.Source.(*scene.Image)
		source.Image.(*image.NRGBA).SetNRGBA(e.IntN(4), e.IntN(4), color.NRGBA{R: 255, A: 255})
		source.Revision++
	case 9:
		o.Hidden, other.CastShadow = !o.Hidden, !other.CastShadow
	case 10:
		o.Scale[0] *= -1
	case 11:
		o.Wave = []*scene.Wave{nil, {Height: 0.1, Length: 2}}[e.IntN(2)]
	default:
		o.Position = e.place()
	}
}

func (e *editor) editLight() {
	i := e.IntN(len(e.Lights))
	switch l := e.Lights[i]; e.IntN(5) {
	case 0, 1:
		added := scene.NewLight("", scene.Spot+scene.LightKind(e.IntN(2)))
		added.Position, added.Range, added.Shadow = e.place().Add(mgl64.Vec3{0, 2, 0}), float64(4*e.IntN(3)), e.IntN(3) == 0
		e.Lights = slices.Insert(e.Lights, i, added)
	case 2:
		if len(e.Lights) > 1 {
			e.Lights = slices.Delete(e.Lights, i, i+1)
		}
	case 3:
		l.Shadow = !l.Shadow
	default:
		l.Position = e.place().Add(mgl64.Vec3{0, 2, 0})
	}
}

func TestAnEditedSceneLooksAsItDoesInANewRenderer(t *testing.T) {
	s := rendertest.Scene(t, `
camera.position = [0, 5, 6]
render = { shadow_size = 256, ambient = [0.1, 0.1, 0.1] }
light.sun = { type = "sun", position = [1, 3, 1], intensity = 1 }
object.floor = { shape = "plane", scale = 9 }`)
	e := &editor{Scene: s, Rand: rand.New(rand.NewPCG(5, 6))}
	for range 6 {
		o := scene.NewObject("", e.model())
		o.Position, o.Material = e.place(), e.material()
		s.Objects = append(s.Objects, o)
	}
	edited, rounds := rendertest.New(t, s, 64, 48), 25
	if testing.Short() {
		rounds = 5
	}
	for round := range rounds {
		for range 1 + e.IntN(3) {
			for range 1 + e.IntN(4) {
				e.editObject()
			}
			e.editLight()
			gputest.Check(t, edited.After(float64(e.IntN(2))/60).Draw())
		}
		got := edited.After(1.0 / 30).DrawImage() // by then nothing is still on its way to where it was put
		fresh, err := tarn.New(s, rendertest.Options(t, tarn.Options{Device: edited.Device(), Width: 64, Height: 48, Quality: tarn.QualityMedium}))
		gputest.Check(t, err)
		want, err := fresh.Image()
		gputest.Check(t, err)
		gputest.Check(t, fresh.Close())
		for i := range want.Pix {
			if math.Abs(float64(got.Pix[i])-float64(want.Pix[i])) > 1 {
				t.Fatalf("round %d: pixel (%d, %d) has %d, want %d", round, i/4%64, i/4/64, got.Pix[i], want.Pix[i])
			}
		}
	}
}

// traffic counts what a renderer sends to its device.
type traffic struct{ bytes, descriptorSets int }

func (tr *traffic) hooks() fault.Hooks {
	staging := map[uint64]bool{}
	return fault.Hooks{
		"vkSetDebugUtilsObjectNameEXT": func(c *fault.Call) vulkan.Result {
			if info := fault.Arg[vulkan.DebugUtilsObjectNameInfoEXT](c, 1); info.ObjectType == vulkan.ObjectTypeBuffer {
				staging[info.ObjectHandle] = vulkan.GoString(info.PObjectName) == "staging"
			}
			return c.Pass()
		},
		"vkCmdCopyBuffer": func(c *fault.Call) vulkan.Result {
			if staging[uint64(c.Args[1])] {
				tr.bytes += int(fault.Arg[vulkan.BufferCopy](c, 4).Size)
			}
			return c.Pass()
		},
		"vkCmdCopyBufferToImage": func(c *fault.Call) vulkan.Result {
			const widestTexel = 16
			extent := fault.Arg[vulkan.BufferImageCopy](c, 5).ImageExtent
			tr.bytes += widestTexel * int(extent.Width*extent.Height)
			return c.Pass()
		},
		"vkUpdateDescriptorSets": func(c *fault.Call) vulkan.Result {
			tr.descriptorSets++
			return c.Pass()
		},
	}
}

func TestOnlyWhatHasChangedGoesToTheDevice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := rendertest.Scene(t, `
camera.position = [0, 40, 40]
render.shadow_size = 128
light.sun.type = "sun"
particles.sparks = { count = 8, collide = true }`)
	level := scene.NewObject("level", dome(200, 0.01)) // 2.9 MB of vertices, and 9 MB of BVH
	level.Material = scene.NewMaterial()
	level.Material.ColorMap.Texture = noiseTexture(random, 1024)
	s.Objects = append(s.Objects, level)
	for i := range 300 {
		o := scene.NewObject("", scene.Box())
		o.Position, o.Collide, o.Material = mgl64.Vec3{float64(i%20 - 10), 0, float64(i / 20)}, false, scene.NewMaterial()
		o.Material.ColorMap.Texture = noiseTexture(random, 2)
		s.Objects = append(s.Objects, o)
	}
	var sent traffic
	rig := rendertest.NewWith(t, s, tarn.Options{Width: 16, Height: 16, Device: fault.Device(t, sent.hooks())})
	gputest.Check(t, rig.After(1.0/60).Draw())
	if sent.bytes < 10<<20 || sent.descriptorSets < 300 {
		t.Fatalf("the first frame sent only %+v", sent)
	}
	add := func(model *scene.Model) { s.Objects = append(s.Objects, scene.NewObject("", model)) }
	for _, step := range []struct {
		name   string
		change func()
		most   traffic
	}{
		{"nothing", func() {}, traffic{0, 20}},
		{"a move", func() { s.Objects[100].Position[1]++ }, traffic{1 << 10, 20}},
		{"a colour", func() { s.Objects[100].Material.Color[0] = 0.5 }, traffic{1 << 10, 20}},
		{"a small mesh", func() { add(dome(2, 1)) }, traffic{64 << 10, 20}},
		{"a light", func() { rig.Set("light.l.type = 'point'", "light.l.shadow = false") }, traffic{8 << 10, 20}},
		{"a resize", func() { gputest.Check(t, rig.Resize(20, 20)) }, traffic{128 << 10, 400}},
		{"a texture", func() { s.Objects[5].Material.ColorMap.Texture = noiseTexture(random, 8) }, traffic{128 << 10, 400}},
		{"a mesh that outgrows the buffers", func() {
			add(dome(150, 1))
			s.Objects[len(s.Objects)-1].Collide = false
		}, traffic{5 << 19, 400}},
	} {
		sent = traffic{}
		step.change()
		gputest.Check(t, rig.After(1.0/60).Draw())
		if sent.bytes > step.most.bytes || sent.descriptorSets > step.most.descriptorSets {
			t.Errorf("after %s it sent %+v, want at most %+v", step.name, sent, step.most)
		}
	}
}

func TestARemovedModelLeavesTheDeviceWithinTenFrames(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, "object.box.shape = 'box'\nparticles.p = { count = 8, collide = true }"), 8, 8)
	held := func(frames int) int {
		for range frames {
			gputest.Check(t, rig.After(1.0/60).Draw())
		}
		stats, err := rig.Stats()
		gputest.Check(t, err)
		return stats.GraphBytes
	}
	before, s := held(1), rig.Scene()
	large := scene.NewObject("large", dome(250, 1))
	large.Material = scene.NewMaterial()
	large.Material.ColorMap.Texture = noiseTexture(rand.New(rand.NewPCG(1, 2)), 1024)
	s.Objects = slices.Insert(s.Objects, 0, large)
	with := held(1)
	s.Objects = s.Objects[1:]
	if after := held(10); with < before+20<<20 || after > before+2<<20 {
		t.Errorf("the graph held %d bytes, then %d with the model, and %d after it", before, with, after)
	}
}

func TestSetSceneShowsAMeshThatWasChangedInPlace(t *testing.T) {
	s := rendertest.Scene(t, "camera = { position = [0, 3, 0], up = [0, 0, -1] }\nrender.ambient = [1, 1, 1]")
	s.Objects = []*scene.Object{scene.NewObject("dome", dome(1, 0))}
	rig := rendertest.New(t, s, 8, 8)
	before := rig.Light().Middle()
	for i := range s.Objects[0].Model.Nodes[0].Meshes[0].Positions {
		s.Objects[0].Model.Nodes[0].Meshes[0].Positions[i][0] += 9
	}
	if after := rig.Show(s).Light().Middle(); before[0] < 0.5 || after[0] > 0 {
		t.Errorf("the middle went from %v to %v", before, after)
	}
}

func TestAMoveSurvivesAWrongSettingThatCameWithIt(t *testing.T) {
	s := rendertest.Scene(t, "camera = { position = [0, 3, 0], up = [0, 0, -1] }\nrender.ambient = [1, 1, 1]\nobject.box.shape = 'box'")
	rig, box := rendertest.New(t, s, 8, 8), s.Objects[0]
	rig.After(0.1).Light()
	before := rig.Light().Middle()
	box.Position[0], box.Mass = 9, -1
	if rig.Draw() == nil {
		t.Fatal("a negative mass was drawn")
	}
	box.Mass = 0
	if after := rig.Light().Middle(); before[0] < 0.5 || after[0] > 0 {
		t.Errorf("the middle went from %v to %v", before, after)
	}
}
