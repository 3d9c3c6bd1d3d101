package scene

import (
	"fmt"
	"slices"
)

// maxPlaybacks is the most clips that one object plays at once.
const maxPlaybacks = 64

// Playback is one clip as an object plays it. Each tick moves its Time and its Weight on, and the program may set any
// field between ticks. Objects that share a playback move in step.
type Playback struct {
	Clip   ClipChoice
	Time   float64 // seconds into the clip; it counts on past the end of one that loops
	Speed  float64 // the clip's seconds in a second; 0 pauses, and below 0 plays backwards
	Weight float64 // its share of the pose, from 0 to 1
	Fade   float64 // what Weight gains in a second, until it reaches 0 or 1
	Once   bool    // it holds its last pose, or backwards its first, in place of looping
}

// NewPlayback returns a playback that loops a clip from its start, at full speed and weight.
func NewPlayback(clip ClipChoice) *Playback { return &Playback{Clip: clip, Speed: 1, Weight: 1} }

// CrossFade starts a clip, and over some seconds fades it in and the object's other playbacks out. It drops those that
// have already faded out, and returns the new one, whose Speed or Once may then be set. With no seconds it cuts.
func (o *Object) CrossFade(clip ClipChoice, seconds float64) *Playback {
	next := NewPlayback(clip)
	if !(seconds > 0) {
		o.Play = []*Playback{next}
		return next
	}
	o.Play = slices.DeleteFunc(o.Play, func(p *Playback) bool { return p == nil || p.Weight == 0 })
	for _, p := range o.Play {
		p.Fade = -p.Weight / seconds
	}
	next.Weight, next.Fade = 0, 1/seconds
	o.Play = append(o.Play, next)
	return next
}

// FindClip returns the animation that a choice picks, or nil.
func (m *Model) FindClip(choice ClipChoice) *Clip {
	if m == nil {
		return nil
	}
	for i, clip := range m.Clips {
		if choice.Name == "" && i == choice.Index || choice.Name != "" && clip != nil && clip.Name == choice.Name {
			return clip
		}
	}
	return nil
}

func (m *Model) describeMissingClip() string {
	return fmt.Sprintf("the model has no such animation; it has %d: %q", len(m.Clips), m.clipNames())
}

func (o *Object) checkPlay(c *checker) {
	c.count("play", len(o.Play), 0, maxPlaybacks)
	for i, p := range o.Play {
		if err := p.check(o.Model); err != nil {
			c.within(fmt.Sprintf("play[%d]", i), err)
		}
	}
}

func (p *Playback) check(m *Model) *KeyError {
	if p == nil {
		return &KeyError{"", "is nil"}
	}
	var c checker
	if m.FindClip(p.Clip) == nil {
		c.fail("clip", m.describeMissingClip())
	}
	c.finite("time", p.Time)
	c.finite("speed", p.Speed)
	c.between("weight", p.Weight, 0, 1)
	c.finite("fade", p.Fade)
	return c.err
}
