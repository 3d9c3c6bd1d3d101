package tarn_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

const harbourScene = `
physics = {}
water = { size = 32, tile = 16, local.size = 32 }
object.quay = { shape = "box", position = [4, 0, 0], scale = [2, 3, 20] }
object.boat = { shape = "box", scale = [3, 0.6, 1.4], mass = 500, thrust = [1500, 0, 0] }
object.cargo = { shape = "cylinder", position = [0, 0.7, 0], scale = 0.5, density = 400 }
object.crate = { shape = "box", position = [4, 1.75, 0], scale = 0.5, mass = 5 }
object.ball = { shape = "sphere", position = [4.1, 14, 0], scale = 0.3, mass = 9, restitution = 0.5 }
object.gate = { shape = "box", position = [2.5, 0, 0], sensor = true, hidden = true }
object.lantern = { shape = "sphere", position = [0, 2, 0.5], scale = 0.2, mass = 2 }
joint.line = { type = "rope", a = "lantern", b = "boat", anchor_b = [0, 2.2, 0] }
`

func TestBodiesAndTheirEventsAreTheSameAtAnyFrameRate(t *testing.T) {
	var states, stories [2][]string
	for i, rate := range []int{24, 144} {
		r := rendertest.New(t, rendertest.Scene(t, harbourScene, "render.ambient=[1,1,1]"), 8, 8)
		r.OnContact(func(c tarn.Contact) error {
			stories[i] = append(stories[i], fmt.Sprint(c.Kind, c.A.Name, c.B.Name, c.Tick, c.Point, c.Impulse))
			if c.Kind == tarn.SensorEntered && c.B.Name == "boat" {
				return r.Push(r.Scene().Object("cargo"), mgl64.Vec3{0, 0, 30}, mgl64.Vec3{})
			}
			return nil
		})
		for frame := range 3 * rate {
			r.After(1 / float64(rate))
			if frame%12 == 0 {
				gputest.Check(t, r.Draw())
			}
		}
		for _, o := range r.Scene().Objects {
			states[i] = append(states[i], fmt.Sprint(o.Position, o.Rotation, o.Velocity, o.Spin))
		}
	}
	if !slices.Equal(states[0], states[1]) || !slices.Equal(stories[0], stories[1]) {
		t.Errorf("at 24 frames a second:\n%v\n%v\nand at 144:\n%v\n%v", states[0], stories[0], states[1], stories[1])
	}
	for _, want := range []string{"0quayboat", "0crateball", "1crateball", "2gateboat"} {
		if !slices.ContainsFunc(stories[0], func(event string) bool { return strings.HasPrefix(event, want) }) {
			t.Errorf("no event starts with %s: %v", want, stories[0])
		}
	}
}

func TestAMooredBuoyStaysWithinItsRopeInASwell(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
tick_rate = 20
physics = {}
water = { current = [1.2, 0], ocean = { wave_height = 1.5, wavelength = 25 } }
object.buoy = { shape = "sphere", scale = 0.9, mass = 120 }
joint.mooring = { type = "rope", a = "buoy", anchor_a = [0, -0.45, 0], anchor_b = [0, -5, 0], length = 5.2 }
`), 1, 1)
	buoy := r.Scene().Object("buoy")
	furthest, lowest, highest := 0.0, 0.0, 0.0
	r.OnTick(func(int64) error {
		eye := buoy.Position.Add(buoy.Rotation.Rotate(mgl64.Vec3{0, -0.45, 0}))
		furthest = max(furthest, eye.Sub(mgl64.Vec3{0, -5, 0}).Len())
		lowest, highest = min(lowest, buoy.Position[1]), max(highest, buoy.Position[1])
		return nil
	})
	r.After(10)
	t.Logf("its eye went %.4f m from the anchor, and it rose and fell by %.2f m", furthest, highest-lowest)
	if !(math.Abs(furthest-5.2) < 0.01) || highest-lowest < 0.5 {
		t.Fail()
	}
}

func TestBodiesRestOnATerrainAndSinkWithIt(t *testing.T) {
	s := rendertest.Scene(t, `
physics = {}
object.ball = { shape = "sphere", position = [3, 3, 1], scale = 0.5, mass = 5 }
object.crate = { shape = "box", position = [-4, 1.4, -2], scale = 0.5, mass = 5, friction = 2 }
`)
	valley := func(x, _ float64) float64 { return 0.1 + max(math.Abs(x)-0.05, 0) }
	_, source := addTerrain(s, heightImage(41, 41, valley), mgl64.Vec3{20, 4, 20})
	r := rendertest.New(t, s, 1, 1)
	ball, crate := s.Object("ball"), s.Object("crate")
	r.OnTick(func(int64) error {
		if gap := ball.Position[1] - 4*valley(ball.Position[0]/20, 0); gap < 0.245 {
			return fmt.Errorf("the ball is %g m above the ground, at %v", gap, ball.Position)
		}
		return nil
	})
	r.After(5).OnTick(nil)
	slope := math.Hypot(1, 0.2)
	if want := 4*valley(crate.Position[0]/20, 0) + 0.25*slope; math.Abs(crate.Position[1]-want) > 0.002 || crate.Velocity.Len() > 0 {
		t.Errorf("the crate is at %v and moves at %v; it should sleep at y = %g", crate.Position, crate.Velocity, want)
	}
	if ball.Position[0] > 1 {
		t.Errorf("the ball is at %v, and has not rolled down", ball.Position)
	}
	source.Image = heightImage(41, 41, func(_, _ float64) float64 { return 0.05 })
	source.Revision++
	r.After(2)
	if math.Abs(crate.Position[1]-0.45) > 0.002 {
		t.Errorf("on lower ground the crate is at %v", crate.Position)
	}
}

// All in one Advance the slab falls asleep, the ram pushes it along the floor, and the grains fall on it.
func TestParticlesMeetBodiesWhereTheyNowAre(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
physics = {}
object.floor = { shape = "plane", scale = 40 }
object.slab = { shape = "box", position = [0, 0.5, 0], scale = [2, 1, 2], mass = 5 }
object.ram = { shape = "box", position = [-6, 0.5, 0], scale = 0.9, velocity = [3, 0, 0] }
particles.grains = { count = 16, rate = 0, life = 100, position = [5.8, 70, 0], box = 0.2, velocity = [0, 0, 0], spread = 0, collide = true, events = 64 }
`), 1, 1)
	var struck []string
	r.OnHits(func(hits particles.Hits) {
		for _, hit := range hits.List {
			struck = append(struck, hit.Object.Name)
		}
	})
	gputest.Check(t, r.After(3.9).Finish())
	if len(struck) < 16 || slices.ContainsFunc(struck, func(name string) bool { return name != "slab" }) {
		t.Errorf("the grains struck %v, with the slab at %v", struck, r.Scene().Object("slab").Position)
	}
}

func TestAProgramsOwnPhysicsCanFloatAnObject(t *testing.T) {
	const mass = 1200
	r := rendertest.New(t, rendertest.Scene(t, `
water = { level = 2, agitation = 0, size = 32, local.size = 32, drop = [{ tiled = true, radius = 16, height = 0.6, tick = 150 }] }
object.raft = { shape = "box", position = [0, 2.5, 0], scale = [2, 1, 2] }
`), 1, 1)
	raft, speed := r.Scene().Object("raft"), 0.0
	r.OnTick(func(int64) error {
		lift, err := r.Buoyancy(raft)
		speed += (lift.Force[1]/mass - 9.81 - 8*speed) / 60
		raft.Position[1] += speed / 60
		return err
	})
	if r.After(2.5); math.Abs(raft.Position[1]-2.2) > 0.03 {
		t.Errorf("in a calm it floats at y = %g, want 2.2", raft.Position[1])
	}
	if r.After(1); raft.Position[1] < 2.5 {
		t.Errorf("on a wave of 0.6 m it floats at y = %g", raft.Position[1])
	}
	if _, err := r.Buoyancy(scene.NewObject("stray", scene.Box())); err == nil || !strings.Contains(err.Error(), "stray") {
		t.Errorf("an object that is not in the scene gives %v", err)
	}
}

func TestAContactsFunctionMayChangeTheSceneOrFail(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
physics = {}
object.floor = { shape = "plane", scale = 9 }
object.egg = { shape = "sphere", position = [0, 1, 0], mass = 1 }
object.stone = { shape = "sphere", position = [2, 1, 0], mass = 1 }
`), 1, 1)
	s, errBroken := r.Scene(), errors.New("broken")
	var story []string
	r.OnContact(func(c tarn.Contact) error {
		story = append(story, fmt.Sprint(c.Kind, c.B.Name))
		if c.Kind != tarn.ContactBegan || c.B.Name != "egg" {
			return nil
		}
		s.Objects = slices.DeleteFunc(s.Objects, func(o *scene.Object) bool { return o == c.B })
		return errBroken
	})
	if err := r.Advance(1); !errors.Is(err, errBroken) {
		t.Errorf("Advance returned %v", err)
	}
	if r.After(1); !slices.Equal(story, []string{"0egg", "0stone", "1egg"}) {
		t.Errorf("the events are %v", story)
	}
}

func TestWrongPhysicsIsAnErrorThatNamesTheObject(t *testing.T) {
	const sound = `physics = {}
object.buoy = { shape = "sphere", mass = 1 }
object.post = { shape = "box", position = [3, 0, 0] }
joint.line = { type = "rope", a = "buoy", b = "post" }`
	for assignment, want := range map[string]string{
		"joint.line.b='psot'":      `"psot"`,
		"joint.line.b='buoy'":      `"buoy"`,
		"joint.other.type='ball'":  "needs the key a",
		"joint.line.length=-1":     "joint.line.length",
		"object.buoy.layer=32":     "object.buoy.layer",
		"object.buoy.ignore=[40]":  "object.buoy.ignore",
		"object.buoy.friction=-1":  "object.buoy.friction",
		"physics.substep_rate=1e9": "physics.substep_rate",
	} {
		if err := file.Set(rendertest.Scene(t, sound), assignment); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", assignment, err)
		}
	}
	r := rendertest.New(t, rendertest.Scene(t, sound), 1, 1)
	for want, spoil := range map[string]func(*scene.Scene){
		`"post" is not in the scene`: func(s *scene.Scene) { s.Joints[0].B = scene.NewObject("post", scene.Box()) },
		`"buoy" has a mass but`:      func(s *scene.Scene) { s.Objects[0].Model = scene.Plane() },
		`nothing holds "buoy"`:       func(s *scene.Scene) { s.Physics = nil },
		"object.post.density":        func(s *scene.Scene) { s.Objects[1].Density, s.Objects[1].Scale[0] = 5, 0 },
	} {
		spoil(r.Show(rendertest.Scene(t, sound)).After(0.1).Scene())
		if err := r.Advance(0.1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
