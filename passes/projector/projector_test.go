package projector_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

// matte makes a lux come back as 1/π, exactly.
const matte = `material = { shading = "phong", specular = [0, 0, 0] }`

// cinema throws a slide 4 m along -Z onto a wall, where it is 2 m tall and has π lux.
func cinema(t *testing.T, slide scene.Source) *scene.Scene {
	s := rendertest.Scene(t, `
camera = { position = [0, 0, 0.5], target = [0, 0, 0], height = 4 }
object.wall = { shape = "plane", rotation = [90, 0, 0], scale = 10, `+matte+` }`)
	texture := scene.NewTexture("slide", slide)
	texture.MagFilter = scene.FilterNearest
	p := scene.NewProjector("p", texture)
	p.Position, p.FOV, p.Intensity = vec{0, 0, 4}, 2*math.Atan(0.25)*180/math.Pi, 16*math.Pi
	s.Textures, s.Projectors = append(s.Textures, texture), append(s.Projectors, p)
	return s
}

// quarters is twice as wide as tall: red and green over blue and white.
func quarters() *scene.Image {
	img := image.NewNRGBA(image.Rect(0, 0, 4, 2))
	for i := range 8 {
		img.Set(i%4, i/4, []color.NRGBA{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}}[i/2])
	}
	return scene.NewImage(img)
}

func checkQuarters(t *testing.T, frame rendertest.Light, around vec) {
	t.Helper()
	for at, want := range map[vec]vec{
		{-1.9, 0.9}: {1, 0, 0}, {1.9, 0.9}: {0, 1, 0}, {-1.9, -0.9}: {0, 0, 1}, {1.9, -0.9}: {1, 1, 1}, {0.1, -0.1}: {1, 1, 1},
		{2.1, -0.5}: around, {-2.1, 0.5}: around, {1, 1.1}: around, {1, -1.1}: around,
	} {
		rendertest.Near(t, fmt.Sprint("at ", at), frame.Of(at), want, 0.02)
	}
}

func TestASlideLandsUprightUnmirroredAndInItsOwnShape(t *testing.T) {
	rig := rendertest.New(t, cinema(t, quarters()), 120, 80)
	checkQuarters(t, rig.Light(), vec{})
	t.Log("orthographic")
	checkQuarters(t, rig.Set("projector.p.height=2", fmt.Sprint("projector.p.intensity=", math.Pi)).Light(), vec{})
	t.Log("as a decal, under ambient light")
	rig.Set("projector.p.decal=true", "render.ambient=[1, 1, 1]", "object.wall.material.color=[0.2, 0.2, 0.2]")
	checkQuarters(t, rig.Light(), rendertest.Gray(0.2))
}

func TestASlideFallsOnCloth(t *testing.T) {
	rig := rendertest.New(t, cinema(t, quarters()), 120, 80).Set("object.wall.hidden=true",
		"cloth.sheet={ grid = [4, 4], width = 6, height = 4, position = [-3, 2, 0], "+matte+" }")
	checkQuarters(t, rig.Light(), vec{})
}

func TestASlideIsLight(t *testing.T) {
	rig := rendertest.New(t, cinema(t, quarters()), 120, 80)
	white := vec{0.1, -0.1, 0}
	rig.Set("object.wall.material.color=[1, 0.5, 0.25]", "render.ambient=[0.5, 0.5, 0.5]")
	rendertest.Near(t, "added to ambient light, on a coloured wall", rig.Light().Of(white), vec{1.5, 0.75, 0.375}, 0.02)
	rig.Set("projector.p.position=[0, 0, 8]", "render.ambient=[0, 0, 0]")
	rendertest.Near(t, "from twice as far", rig.Light().Of(white), vec{0.25, 0.125, 0.0625}, 0.02)
}

func TestWhereNothingLands(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 120, 80)
	blocker := []string{"object.blocker.shape=box", "object.blocker.position=[0, 0, 2]", "object.blocker.scale=3"}
	for _, mode := range [][]string{{}, {"projector.p.height=2"}, {"projector.p.decal=true", "render.view=albedo", "object.wall.material.color=[0, 0, 0]"}} {
		for name, sets := range map[string][]string{
			"behind the projector":  {"projector.p.target=[0, 0, 9]", "projector.p.shadow=false"},
			"on a face turned away": {"projector.p.position=[0, 0, -4]", "projector.p.shadow=false"},
			"behind a blocker":      append(blocker, "camera.position=[0, 0, 0.1]"),
		} {
			frame := rig.Show(cinema(t, quarters())).Set(mode...).Set(sets...).Light()
			frame.Each(func(x, y int) {
				if frame.At(x, y).Len() > 1e-3 && (name != "behind a blocker" || math.Abs(frame.Ray(x, y).From[0]) < 1.4) {
					t.Fatalf("%s, with %v: pixel %d, %d has %v", name, mode, x, y, frame.At(x, y))
				}
			})
		}
	}
	rig.Show(cinema(t, quarters())).Set(blocker...).Set("projector.p.shadow=false", "camera.position=[0, 0, 0.1]")
	checkQuarters(t, rig.Light(), vec{})
}

func TestAProjectedAutomatonShowsThisFramesGeneration(t *testing.T) {
	automaton := scene.NewAutomaton()
	automaton.Size = scene.Size{Width: 16, Height: 8}
	rig := rendertest.New(t, cinema(t, automaton), 240, 160)
	rig.Array("texture.slide") // so that later dumps draw nothing
	last := ""
	for range 4 {
		frame, cells := rig.After(1.0/60).Light(), rig.Array("texture.slide").Data
		for i, cell := range cells {
			at := vec{(float64(i%16) - 7.5) / 4, (3.5 - float64(i/16)) / 4, 0}
			if shown := frame.Of(at).Len() > 0.5; shown != (cell == 1) {
				t.Fatalf("cell %d is %d, but the wall shows %v", i, cell, frame.Of(at))
			}
		}
		if string(cells) == last {
			t.Fatal("the automaton stands still")
		}
		last = string(cells)
	}
}

func TestAProgramChangesTheSlideEveryFrame(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	source := scene.NewImage(img)
	rig := rendertest.New(t, cinema(t, source), 16, 16)
	for channel := range 3 {
		var want vec
		copy(img.Pix, []byte{0, 0, 0, 255})
		img.Pix[channel], want[channel] = 255, 1
		source.Revision++
		rendertest.Near(t, "the wall", rig.Light().Middle(), want, 0.02)
	}
}

func TestFineStripesBlendAtAGrazingAngle(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 512, 512))
	for i := range stripes.Pix {
		stripes.Pix[i] = byte(255 * (i % 2))
	}
	rig := rendertest.New(t, cinema(t, scene.NewImage(stripes)), 100, 60)
	frame := rig.Set("camera.height=0", "camera.fov=8", "camera.position=[4, 0, 0.4]").Light()
	for x := -0.5; x < 0.5; x += 0.05 {
		rendertest.Near(t, "the mean of black and white", frame.Of(vec{x, 0, 0}), rendertest.Gray(0.5), 0.05)
	}
}

func TestEightProjectorsAtOnce(t *testing.T) {
	s := cinema(t, quarters())
	s.Projectors = nil
	for i := range 8 {
		slide := image.NewNRGBA(image.Rect(0, 0, 1, 1))
		slide.Pix[i%3], slide.Pix[3] = 255, 255
		p := scene.NewProjector(fmt.Sprint(i), scene.NewTexture("", scene.NewImage(slide)))
		p.Target = vec{float64(i)/2 - 1.75, 0, 0}
		p.Position, p.FOV, p.Intensity = p.Target.Add(vec{0, 0, 1}), 20, math.Pi*float64(1+i)
		s.Projectors = append(s.Projectors, p)
	}
	frame := rendertest.New(t, s, 120, 80).Light()
	for i, p := range s.Projectors {
		var want vec
		want[i%3] = float64(1 + i)
		rendertest.Near(t, "projector "+p.Name, frame.Of(p.Target), want, 0.02)
	}
}
