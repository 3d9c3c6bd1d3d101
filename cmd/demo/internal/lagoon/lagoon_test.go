package lagoon

import (
	"cmp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func TestALagoonFrameAllocatesNothing(t *testing.T) {
	r, err := tarn.New(New(), rendertest.Options(t, tarn.Options{Width: 64, Height: 36, Quality: tarn.QualityLow}))
	gputest.Check(t, err)
	defer r.Close()
	frames := func(count int) {
		for range count {
			Tick(r.Scene(), r.Time())
			gputest.Check(t, cmp.Or(r.Advance(1.0/60), r.Draw()))
		}
	}
	frames(10)
	runtime.GC() // so that none is under way: it empties the binding's pools
	if allocations := testing.AllocsPerRun(1, func() { frames(6) }); allocations > 0 && !gputest.Race {
		t.Errorf("%v allocations in six frames", allocations)
	}
}

func TestTheReelRepeats(t *testing.T) {
	s := scene.New()
	s.Textures = []*scene.Texture{New().Texture("life")}
	rig := rendertest.New(t, s, 1, 1)
	first := rig.After(5).Array("texture.life").Data
	if slices.Equal(first, rig.After(0.25).Array("texture.life").Data) || !slices.Equal(first, rig.After(0.75).Array("texture.life").Data) {
		t.Error("it should change within 15 generations, and be back after 60")
	}
}

func TestFiresFlickerAndOnlyAMovingBoatThrowsSpray(t *testing.T) {
	s := New()
	var reds []float64
	for tick := range 60 {
		Tick(s, float64(tick)/60)
		reds = append(reds, s.Light("brazier 1").Color[0])
	}
	if low, high := slices.Min(reds), slices.Max(reds); low < 0.5 || high < 1.2*low {
		t.Errorf("in a second the firelight ran from %.2f to %.2f", low, high)
	}
	spray := s.Particles[len(s.Particles)-1]
	cruising := spray.Rate
	spray.Follow.Velocity = vec{}
	Tick(s, 1)
	if cruising < 500 || spray.Rate > 1 {
		t.Errorf("%g drops a second under way, and %g at rest", cruising, spray.Rate)
	}
}

func TestTheBoatBumpsTheQuayAndTheBarrelsAndGrounds(t *testing.T) {
	for _, c := range []struct {
		target string
		start  vec
		course float64 // degrees from +Z towards +X
	}{{"quay", vec{3, 0, 2}, 180}, {"floating barrel 1", vec{1, 0, 1.2}, 90}, {"dune", vec{4, 0, 4.5}, 90}} {
		s := New()
		s.Water.Size, s.Water.Local.Size = 16, 16
		s.Particles, s.Cloths, s.Scatters, s.Projectors, s.Lights, s.Textures = nil, nil, nil, nil, nil, nil
		for _, o := range s.Objects {
			o.Hidden, o.Material = true, scene.NewMaterial()
		}
		boat := s.Object("boat")
		boat.Position, boat.Rotation, boat.Velocity, boat.Thrust = c.start, scene.Euler(0, c.course, 0), vec{}, vec{0, 0, 900}
		r := rendertest.New(t, s, 1, 1)
		var met []string
		r.OnContact(func(contact tarn.Contact) error {
			if contact.A == boat || contact.B == boat {
				met = append(met, contact.A.Name, contact.B.Name)
			}
			return nil
		})
		r.After(5)
		hasStopped := boat.Velocity.Len() < 0.3
		if !slices.Contains(met, c.target) || !hasStopped && c.target != "floating barrel 1" {
			t.Errorf("bound for the %s it met %q, and is at %.2f with a velocity of %.2f", c.target, met, boat.Position, boat.Velocity)
		}
	}
}

func TestNightHasTwoHundredLanterns(t *testing.T) {
	s := Night()
	gputest.Check(t, cmp.Or(s.Check(), s.CheckNames()))
	count := 0
	for _, light := range s.Lights {
		if strings.Contains(light.Name, "lantern") && light.Range > 0 {
			count++
		}
	}
	if count != 200 {
		t.Errorf("there are %d", count)
	}
}
