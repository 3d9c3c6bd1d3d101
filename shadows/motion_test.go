package shadows_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// The camera looks straight down, so moving it by whole pixels or turning it by a right angle shows the
// same points of the ground. Its cascade's texels are no whole number of pixels.
func TestTheCameraDoesNotMoveTheShadows(t *testing.T) {
	const side, height = 160, 0.9
	rig := rendertest.New(t, rendertest.Scene(t, yard, "object.ground.scale=600", "render.shadow_size=512",
		"object.slab.rotation=[0, 20, 0]", "light.key.intensity=3"), side, side)
	pixel := 2 * height * math.Tan(25*math.Pi/180) / side
	look := func(shift int, up vec) (shadow func(x, y int) float64, cascades rendertest.Light) {
		camera := &rig.Scene().Camera
		camera.Target = vec{-0.5 + float64(shift)*pixel, 0, -0.6}
		camera.Position, camera.Up = camera.Target.Add(vec{0, height, 0}), up
		_, shadow = visibility(rig.Set("render.view=lit"))
		return shadow, rig.Set("render.view=cascades").Light()
	}
	first, cascades := look(0, vec{0, 0, -1})
	if tint := cascades.Middle(); tint[0] < 4*tint[1] {
		t.Fatalf("the first cascade, which follows the camera, is not in use: %v", tint)
	}
	for _, shift := range []int{1, 7, 30} {
		moved, _ := look(shift, vec{0, 0, -1})
		turned, _ := look(shift, vec{-1, 0, 0})
		edge, changed := 0, image.Rectangle{}
		cascades.Each(func(x, y int) {
			if want := first(x, y); x >= shift {
				if !(max(math.Abs(moved(x-shift, y)-want), math.Abs(turned(side-1-y, x-shift)-want)) < 0.01) {
					changed = changed.Union(image.Rect(x, y, x+1, y+1))
				}
				if want > 0.1 && want < 0.9 {
					edge++
				}
			}
		})
		// A rasteriser's rounding may turn a texel whose middle is on an edge. The filter spreads one over 9 pixels.
		if max(changed.Dx(), changed.Dy()) > 9 || edge < 100 {
			t.Errorf("moved %d pixels: the shadow changed in %v, with %d pixels on its edge", shift, changed, edge)
		}
	}
}

const threeLamps = yard + `
light.spot = { type = "spot", position = [3, 4, 1], intensity = 50 }
light.point = { type = "point", position = [0, 2.5, -2], intensity = 20 }`

func TestACachedFrameEqualsARedrawnOne(t *testing.T) {
	cached := rendertest.New(t, rendertest.Scene(t, threeLamps), 160, 120)
	redrawn := rendertest.New(t, rendertest.Scene(t, threeLamps, "render.shadow_cache=false"), 160, 120)
	last := cached.Light()
	for i, change := range []func(s *scene.Scene){
		func(s *scene.Scene) { s.Object("slab").Spin = vec{0, 90, 0} },
		func(s *scene.Scene) { s.Object("slab").Spin, s.Object("box").Hidden = vec{}, true },
		func(s *scene.Scene) { s.Object("box").Hidden = false },
		func(s *scene.Scene) { s.Object("box").CastShadow = false },
		func(s *scene.Scene) { s.Objects = append(s.Objects, scene.NewObject("new", scene.Sphere())) },
		func(s *scene.Scene) { s.Objects = append(s.Objects, scene.NewObject("newer", scene.Box())) },
		func(s *scene.Scene) { s.Objects = s.Objects[:len(s.Objects)-1] },
		func(s *scene.Scene) { s.Light("spot").Position[0]-- },
		func(s *scene.Scene) { s.Light("key").Position[0]-- },
		func(s *scene.Scene) { s.Camera.Position[2] -= 2 },
		func(s *scene.Scene) {
			s.Object("slab").Material = scene.NewMaterial()
			s.Object("slab").Material.Pattern = scene.PatternLattice
		},
		func(s *scene.Scene) { s.Object("slab").Material.PatternScale = 0.5 },
		func(s *scene.Scene) { s.Object("slab").Wave = scene.NewWave(); s.Object("slab").Wave.Height = 3 },
		func(*scene.Scene) {},
	} {
		change(cached.Scene())
		change(redrawn.Scene())
		got, want := cached.After(0.11).Light(), redrawn.After(0.11).Light()
		if !slices.Equal(got.Pixels, want.Pixels) {
			t.Errorf("after change %d the frames differ", i)
		}
		if slices.Equal(got.Pixels, last.Pixels) {
			t.Errorf("change %d shows nothing", i)
		}
		last = got
	}
}

// redrawnMaps draws a later frame, and names the lights whose passes have taken more time than spent has noted.
func redrawnMaps(t *testing.T, rig *rendertest.Rig, spent map[string]time.Duration) (names []string) {
	gputest.Check(t, rig.After(0.1).Draw())
	stats, err := rig.Stats()
	gputest.Check(t, err)
	for _, pass := range stats.Passes {
		if name, ok := strings.CutPrefix(pass.Name, "shadows/"); ok && pass.Total != spent[name] {
			names, spent[name] = append(names, name), pass.Total
		}
	}
	return names
}

func TestOnlyTheMapsThatSeeAChangeAreRedrawn(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, threeLamps), 32, 32)
	spent := map[string]time.Duration{}
	redrawn := func() []string { return redrawnMaps(t, rig, spent) }
	first, still := redrawn(), redrawn()
	rig.Scene().Object("behind").Position[0] += 0.1 // the spot cannot see it
	if got := fmt.Sprint(first, still, redrawn()); got != "[key spot point] [] [key point]" {
		t.Errorf("redrawn at first, at rest and after a move: %s", got)
	}
}

const fromBelow = `
camera = { position = [0, 0.5, 0], target = [0, 0, 0], up = [0, 0, -1], height = 4 }
object.ground = { shape = "plane", scale = 8 }
object.caster = { shape = "plane", position = [0, 1, 0], scale = 2 }
light.key.type = "sun"`

func TestWhatCasts(t *testing.T) {
	square := func() *scene.Mesh {
		mesh := *scene.Plane().Nodes[0].Meshes[0]
		return &mesh
	}
	aside := slices.Repeat([]mgl32.Vec3{{0.5, 0, 0}}, 4)
	for name, prepare := range map[string]func(o *scene.Object){
		"the back of a plane": func(o *scene.Object) { o.Position[0], o.Rotation = 1, scene.Euler(180, 0, 0) },
		"a morphed mesh": func(o *scene.Object) {
			mesh := square()
			mesh.Targets = []scene.MorphTarget{{Positions: aside}}
			o.Model, o.Morph = scene.NewModel(mesh), []float64{1}
		},
		"a skinned mesh": func(o *scene.Object) {
			mesh := square()
			mesh.Joints, mesh.Weights = make([][4]uint16, 4), slices.Repeat([]mgl32.Vec4{{1}}, 4)
			joint, skin := scene.NewNode(), &scene.Skin{Joints: []int{1}, InverseBind: []mgl32.Mat4{mgl32.Ident4()}}
			joint.Translation, o.Model = aside[0], scene.NewModel(mesh)
			o.Model.Nodes, o.Model.Skins = append(o.Model.Nodes, joint), []*scene.Skin{skin}
			o.Model.Nodes[0].Skin = skin
		},
		"a cut-out": func(o *scene.Object) {
			half := image.NewNRGBA(image.Rect(0, 0, 2, 1))
			half.Pix[7] = 255
			o.Material = scene.NewMaterial()
			o.Material.Alpha, o.Material.ColorMap.Texture = scene.AlphaMask, scene.NewTexture("", scene.NewImage(half))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := rendertest.Scene(t, fromBelow)
			prepare(s.Object("caster"))
			frame := rendertest.New(t, s, 32, 32).Light()
			if dark, lit := frame.Of(vec{0.5, 0, 0})[0], frame.Of(vec{-0.5, 0, 0})[0]; dark != 0 || lit < 0.9 {
				t.Errorf("the right has %v, and should be dark; the left has %v, and should be lit", dark, lit)
			}
		})
	}
}

func TestALampInsideAClosedBoxLightsNothing(t *testing.T) {
	frame := rendertest.New(t, rendertest.Scene(t, fromBelow, "object.caster.shape=box", "object.caster.position=[0, 2, 0]",
		"light.key.type=point", "light.key.position=[0, 2, 0]"), 8, 8).Light()
	rendertest.Near(t, "the ground", frame.Middle(), vec{}, 0)
}

func TestClothCasts(t *testing.T) {
	frame := rendertest.New(t, rendertest.Scene(t, fromBelow+`
cloth.sheet = { grid = [4, 4], width = 2, height = 2, position = [0, 1, 1], rotation = [90, 0, 0] }`, "object.caster.hidden=true"), 32, 32).Light()
	if dark, lit := frame.Of(vec{0.5, 0, 0})[0], frame.Of(vec{-0.5, 0, 0})[0]; dark != 0 || lit < 0.9 {
		t.Errorf("under it there is %v, and beside it %v", dark, lit)
	}
}

// Light adds up, so many lamps at once must give the sum of each alone.
func TestSixteenShadowedLightsAddUp(t *testing.T) {
	s := rendertest.Scene(t, yard)
	var lights []*scene.Light
	for i := range 16 {
		light := scene.NewLight(fmt.Sprint(i), []scene.LightKind{scene.Sun, scene.Spot, scene.Point, scene.Spot, scene.Point}[i%5])
		sin, cos := math.Sincos(float64(i))
		light.Position, light.Intensity = vec{3 * sin, 3, 3 * cos}, 2
		lights = append(lights, light)
	}
	s.Lights, s.Render.ShadowSize = lights, 512
	rig := rendertest.New(t, s, 96, 64)
	all := rig.Light()
	sum := make([]float64, len(all.Pixels))
	for i := range lights {
		s.Lights = lights[i : i+1]
		for j, pixel := range rig.Light().Pixels {
			sum[j] += float64(pixel[0])
		}
	}
	for j, want := range sum {
		if got := float64(all.Pixels[j][0]); math.Abs(got-want) > 0.01*want+1e-3 {
			t.Fatalf("pixel %d has %v, want %v", j, got, want)
		}
	}
}

func TestBadLightsAreNamed(t *testing.T) {
	many := func(count int, technique scene.ShadowTechnique) func(*scene.Scene) {
		return func(s *scene.Scene) {
			for i := range count {
				s.Lights = slices.Insert(s.Lights, 0, scene.NewLight(fmt.Sprint(i), scene.Spot))
			}
			for _, light := range s.Lights {
				light.Technique = technique
			}
		}
	}
	rig := rendertest.New(t, scene.New(), 8, 8)
	for cause, spoil := range map[string]func(*scene.Scene){
		"equals the position": func(s *scene.Scene) { s.Lights[0].Target = s.Lights[0].Position },
		"cone: 0 ":            func(s *scene.Scene) { s.Lights[0].Cone = 0 },
		"cone: 180 ":          func(s *scene.Scene) { s.Lights[0].Cone = 180 },
		"limit is 32":         many(32, scene.ShadowMap),
		"limit is 4":          many(4, scene.ShadowVolume),
	} {
		s := rendertest.Scene(t, yard)
		spoil(s)
		if err := rig.SetScene(s); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "key") {
			t.Errorf("got %v, want an error that names key and says %q", err, cause)
		}
		gputest.Check(t, rig.Draw()) // the last scene runs on
	}
}
