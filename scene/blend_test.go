package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

// puppet has one node, which rests at z = 8 with a morph weight of 1, and clips that last two seconds.
func puppet() *Model {
	node := NewNode()
	node.Translation, node.Weights = mgl32.Vec3{0, 0, 8}, []float32{1}
	clip := func(name string, property Property, values ...float32) *Clip {
		return &Clip{Name: name, Duration: 2, Channels: []Channel{{Property: property, Times: []float32{0, 2}, Values: values}}}
	}
	const half = math.Sqrt2 / 2
	return &Model{Nodes: []Node{node}, Clips: []*Clip{
		clip("east", PropertyTranslation, 0, 0, 0, 2, 0, 0),
		clip("up", PropertyTranslation, 0, 0, 0, 0, 2, 0),
		clip("left", PropertyRotation, 0, 0, half, half, 0, 0, half, half),
		clip("ahead", PropertyRotation, 0, 0, 0, -1, 0, 0, 0, -1), // no turn, by the other quaternion
		clip("smile", PropertyWeights, 0, 4),
		clip("frown", PropertyWeights, 0, -2),
	}}
}

func TestClipsBlendByTheirWeights(t *testing.T) {
	play := func(name string, time, weight float64) Playback {
		return Playback{Clip: ClipChoice{Name: name}, Time: time, Weight: weight}
	}
	once := func(time float64) Playback { return Playback{Time: time, Weight: 1, Once: true} }
	pose := NewPose(puppet())
	for name, c := range map[string]struct {
		playbacks      []Playback
		position       mgl32.Vec3
		degrees, morph float64
	}{
		"a loop":             {[]Playback{play("east", 4.5, 1)}, mgl32.Vec3{0.5, 0, 0}, 0, 1},
		"a loop, backwards":  {[]Playback{play("east", -0.5, 1)}, mgl32.Vec3{1.5, 0, 0}, 0, 1},
		"once, at its end":   {[]Playback{once(2)}, mgl32.Vec3{2, 0, 0}, 0, 1},
		"once, before it":    {[]Playback{once(-0.5)}, mgl32.Vec3{}, 0, 1},
		"no weight":          {[]Playback{play("east", 1, 0)}, mgl32.Vec3{0, 0, 8}, 0, 1},
		"a cross-fade":       {[]Playback{play("east", 1, 0.25), play("up", 1, 0.75)}, mgl32.Vec3{0.25, 0.75, 0}, 0, 1},
		"too little weight":  {[]Playback{play("east", 1, 0.25), play("up", 1, 0.5)}, mgl32.Vec3{0.25, 0.5, 2}, 0, 1},
		"too much weight":    {[]Playback{play("east", 1, 1), play("up", 1, 1)}, mgl32.Vec3{0.5, 0.5, 0}, 0, 1},
		"other properties":   {[]Playback{play("east", 1, 1), play("left", 0, 1)}, mgl32.Vec3{1, 0, 0}, 90, 1},
		"the shorter arc":    {[]Playback{play("ahead", 0, 0.8), play("left", 0, 0.2)}, mgl32.Vec3{0, 0, 8}, 18, 1},
		"a turn from rest":   {[]Playback{play("left", 0, 1.0/3)}, mgl32.Vec3{0, 0, 8}, 30, 1},
		"morphs, and a rest": {[]Playback{play("smile", 1, 0.5), play("frown", 1, 0.25)}, mgl32.Vec3{0, 0, 8}, 0, 1},
		"morphs":             {[]Playback{play("smile", 1, 0.5), play("frown", 1, 0.5)}, mgl32.Vec3{0, 0, 8}, 0, 0.5},
	} {
		pose.Blend(c.playbacks)
		m := pose.ModelFromNode[0]
		degrees, morph := math.Atan2(float64(m[1]), float64(m[0]))*180/math.Pi, float64(pose.Weights[0][0])
		if m.Col(3).Vec3().Sub(c.position).Len() > 1e-5 || math.Abs(degrees-c.degrees) > 1e-3 || math.Abs(morph-c.morph) > 1e-6 {
			t.Errorf("%s: at %v, turned %g° and morphed %g; want %v, %g° and %g", name, m.Col(3), degrees, morph, c.position, c.degrees, c.morph)
		}
	}
}

func TestAWrongPlaybackIsNamed(t *testing.T) {
	for want, wrong := range map[string]*Playback{
		"object.o.play[1]: is nil":                      nil,
		"object.o.play[1].clip: the model has no such":  NewPlayback(ClipChoice{Name: "west"}),
		"object.o.play[1].weight:":                      {Weight: 2},
		"object.o.play[1].speed: NaN is not a finite 3": {Speed: math.NaN()},
	} {
		o := NewObject("o", puppet())
		o.Play = []*Playback{NewPlayback(ClipChoice{}), wrong}
		if err := o.Check(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
