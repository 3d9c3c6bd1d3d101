package tarn_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/water"
)

// savedAndLoaded returns the scene of a renderer, by way of a file.
func savedAndLoaded(t *testing.T, r *rendertest.Rig) *scene.Scene {
	path := filepath.Join(t.TempDir(), "saved.toml")
	snapshot, err := r.Snapshot()
	gputest.Check(t, err)
	gputest.Check(t, file.Save(snapshot, path))
	s, err := file.Load(path, file.Options{})
	gputest.Check(t, err)
	return s
}

func TestASavedRunCarriesOnAsTheOriginalDoes(t *testing.T) {
	s, lift := hookedRider(t)
	gputest.Check(t, file.Set(s, "tick_rate=60", "camera.path.orbit=40", "texture.clock={type='shader', size=1, srgb=false, glsl='vec4 shade(vec2 uv) { return vec4(time); }'}",
		"object.stone={shape='box', mass=1, position=[9, 50, 0], velocity=[1, 0, 0], spin=[10, 20, 30], hidden=true}"))
	played := scene.NewObject("played", lift.Model)
	played.CrossFade(scene.ClipChoice{Name: "slide"}, 3).Speed = 0.3
	s.Objects = append(s.Objects, played)
	original := rendertest.New(t, s, 48, 48).After(0.705) // which is between two ticks
	resumed := rendertest.New(t, savedAndLoaded(t, original), 48, 48)
	stats, err := resumed.Stats()
	if math.Abs(resumed.Time()-43.0/60) > 1e-12 || stats.Ticks != 0 || err != nil {
		t.Fatalf("it starts at %g s, after %d ticks; %v", resumed.Time(), stats.Ticks, err)
	}
	original.After(resumed.Time() - original.Time())
	for _, seconds := range []float64{0, 0.61} {
		original.After(seconds)
		resumed.After(seconds)
		for _, name := range []string{"stone", "rider"} {
			want, turned, _ := original.Locate(s.Object(name))
			got, rotation, err := resumed.Locate(resumed.Scene().Object(name))
			if err != nil || got.Sub(want).Len() > 1e-6 || rotation.Sub(turned).Len() > 1e-9 {
				t.Errorf("%g s on, the %s is at %v, not %v; %v", seconds, name, got, want, err)
			}
		}
		if got, want := *resumed.Scene().Object("played").Play[0], *played.Play[0]; got != want {
			t.Errorf("%g s on, the playback is %+v, not %+v", seconds, got, want)
		}
		if apart := pixelsApart(resumed.Light(), original.Light()); apart > 0 {
			t.Errorf("%g s on, %d pixels differ", seconds, apart)
		}
	}
	if got := float64(graph.As[float32](resumed.Array("texture.clock.state").Data)[0]); math.Abs(got-original.Time()) > 1.0/60 {
		t.Errorf("a shader's time is %g, not %g", got, original.Time())
	}
}

func TestTheClockIsSetByANewStartTime(t *testing.T) {
	r := rendertest.New(t, scene.New(), 8, 8).After(1)
	wantTime := func(when string, want float64) {
		if math.Abs(r.Time()-want) > 1e-9 {
			t.Errorf("%s it is %g s, not %g", when, r.Time(), want)
		}
	}
	r.Show(scene.New())
	wantTime("in another scene", 1)
	r.Set("start_time=100").After(1)
	wantTime("a second after setting it", 101)
	r.Show(r.Scene())
	wantTime("in the same scene", 101)
	broken := rendertest.Scene(t, "start_time = 5")
	broken.Objects = []*scene.Object{scene.NewObject("", scene.NewModel(&scene.Mesh{}))}
	if r.SetScene(broken) == nil {
		t.Error("a broken scene was taken")
	}
	r.After(0)
	wantTime("after a scene was refused", 101)
	r.Show(rendertest.Scene(t, "start_time = 100"))
	wantTime("in a scene that is loaded again", 100)
}

func TestTheOceanIsAsAtTheStartTime(t *testing.T) {
	const sea = "water = {current = [1, 2], local.size = 32, ocean = {wave_height = 2, wavelength = 40}}\n"
	heights := func(r *rendertest.Rig) (all [3]float64) {
		query := water.Query{Points: []mgl64.Vec2{{0, 0}, {17, -5}, {-300, 41}}}
		gputest.Check(t, r.QueryWater(&query))
		r.After(3 / r.Scene().TickRate)
		for i, sample := range query.Samples {
			all[i] = float64(sample.Height)
		}
		return all
	}
	original := rendertest.New(t, rendertest.Scene(t, sea+"tick_rate = 4\nwater.drop = [{height = 0}, {tick = 50}]"), 8, 8).After(1.25)
	saved := savedAndLoaded(t, original)
	if drops := saved.Water.Drops; len(drops) != 1 || drops[0].Tick != 45 || original.Scene().Water.Drops[1].Tick != 50 {
		t.Errorf("the drops that are still to fall are %v", drops)
	}
	want := mgl64.Vec3(heights(original))
	// A query is of the end of the next tick. The last of these starts between two of its ticks, and gets to 1.5 s too.
	for _, s := range []*scene.Scene{saved, rendertest.Scene(t, sea+"tick_rate = 5\nstart_time = 1.3")} {
		if got := mgl64.Vec3(heights(rendertest.New(t, s, 8, 8))); got.Sub(want).Len() > 1e-3 || want.Len() < 0.2 {
			t.Errorf("from %g s the heights are %v, not %v", s.StartTime, got, want)
		}
	}
}
