package lagoon

import (
	"cmp"
	"runtime"
	"slices"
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
