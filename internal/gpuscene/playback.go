package gpuscene

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// player moves the objects' playbacks on in ticks, and interpolates them for frames.
type player struct {
	objects ObjectSelection
	// lastTick holds each playback as the last tick found it and left it.
	lastTick map[*scene.Playback][2]scene.Playback
	// shown is reused for each object.
	shown []scene.Playback
}

func hasPlaybacks(o *scene.Object) bool { return len(o.Play) > 0 }

// advance runs a tick of some seconds. A playback that objects share moves on once.
func (p *player) advance(s *Scene, seconds float64) {
	if p.lastTick == nil {
		p.lastTick = map[*scene.Playback][2]scene.Playback{}
	}
	clear(p.lastTick)
	for _, o := range p.objects.Of(s, hasPlaybacks) {
		for _, playback := range o.Play {
			if _, isDone := p.lastTick[playback]; isDone || playback == nil {
				continue
			}
			before := *playback
			playback.Weight = mgl64.Clamp(playback.Weight+playback.Fade*seconds, 0, 1)
			playback.Time += playback.Speed * seconds
			clip := o.Model.FindClip(playback.Clip)
			if playback.Once && clip != nil {
				playback.Time = mgl64.Clamp(playback.Time, 0, clip.Duration)
			}
			p.lastTick[playback] = [2]scene.Playback{before, *playback}
		}
	}
}

// between returns an object's playbacks a share of the way through the last tick, until the next call. A time or a
// weight that the program has set since is shown as it was set.
func (p *player) between(o *scene.Object, blend float64) []scene.Playback {
	p.shown = p.shown[:0]
	for _, playback := range o.Play {
		if playback == nil {
			continue
		}
		shown, ends := *playback, p.lastTick[playback]
		before, after := &ends[0], &ends[1]
		if shown.Time == after.Time {
			shown.Time += (1 - blend) * (before.Time - after.Time)
		}
		if shown.Weight == after.Weight {
			shown.Weight += (1 - blend) * (before.Weight - after.Weight)
		}
		p.shown = append(p.shown, shown)
	}
	return p.shown
}
