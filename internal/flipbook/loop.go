package flipbook

import (
	"math"
	"slices"
)

// RepeatsAfter reports whether the first frames already loop, because the frame after them is the first again, to
// within a small part of a step.
func (c Clip) RepeatsAfter(frames int) bool {
	const shareOfStep, unseen = 0.1, 1e-4
	after := c.weighted(frames)
	step := distance(c.weighted(frames-1), after)
	return distance(c.weighted(0), after) <= max(shareOfStep*step, unseen)
}

// Overlap is how many frames more [Clip.Loop] needs than it gives.
func Overlap(frames int) int { return (frames + 1) / 2 }

// Loop returns a clip of so many frames, whose first follows from its last. The frames that come after those are faded
// into the first ones. The loop then starts after its smallest step, where a player's hitch shows least.
func (c Clip) Loop(frames int) Clip {
	history := newHistory(c)
	looped := Clip{Length: frames, IsColor: c.IsColor, Frame: func(i int) *Image {
		if i >= Overlap(frames) {
			return c.Frame(i)
		}
		return history.fade(c.Frame(frames+i), c.Frame(i), float32(i+1)/float32(Overlap(frames)+1))
	}}

	stepsInto := make([]float64, frames)
	last := looped.weighted(frames - 1)
	for i := range stepsInto {
		next := looped.weighted(i)
		stepsInto[i] = distance(last, next)
		last = next
	}
	start := slices.Index(stepsInto, slices.Min(stepsInto))
	return Clip{Length: frames, IsColor: c.IsColor, Frame: func(i int) *Image { return looped.Frame((start + i) % frames) }}
}

// history is what each texel does over a whole clip.
type history struct {
	isColor bool
	// mean is of weighted texels, and the bounds are of straight ones.
	mean, least, most []Texel
}

func newHistory(c Clip) *history {
	first := c.Frame(0).Texels
	h := &history{c.IsColor, make([]Texel, len(first)), slices.Clone(first), slices.Clone(first)}
	for frame := range c.Length {
		for i, t := range c.Frame(frame).Texels {
			h.mean[i] = mix(h.mean[i], h.weigh(t), 1/float32(frame+1))
			for channel, value := range t {
				h.least[i][channel] = min(h.least[i][channel], value)
				h.most[i][channel] = max(h.most[i][channel], value)
			}
		}
	}
	return h
}

func (h *history) weigh(t Texel) Texel {
	if h.isColor {
		return weighColor(t)
	}
	return t
}

// fade mixes two frames and keeps their contrast. A plain mix of unrelated frames has as little as half of their
// variance, so its departure from each texel's mean is scaled back up (Heitz and Neyret 2018, "High-Performance
// By-Example Noise", after Yu et al. 2011). What does not move is its own mean, and so stays as it is.
func (h *history) fade(from, to *Image, share float32) *Image {
	var wanted float64
	for i, mean := range h.mean {
		a := h.weigh(from.Texels[i]).minus(mean)
		b := h.weigh(to.Texels[i]).minus(mean)
		wanted += float64((1-share)*a.dot(a) + share*b.dot(b))
	}
	plain, variance := h.mixed(from, to, share, 1)
	if variance == 0 {
		return plain
	}
	// Frames that are alike need less gain than unrelated ones. Opposite ones need more, and get only a little, since it
	// makes their steps larger too.
	const margin = 1.1
	most := margin / math.Hypot(float64(1-share), float64(share))
	result, _ := h.mixed(from, to, share, float32(min(math.Sqrt(wanted/variance), most)))
	return result
}

// mixed keeps each channel within the bounds of its history. It also returns the sum of the squared departures.
func (h *history) mixed(from, to *Image, share, gain float32) (result *Image, variance float64) {
	result = from.generate(from.Width, from.Height, func(x, y int) Texel {
		i := y*from.Width + x
		t := mix(h.mean[i], mix(h.weigh(from.Texels[i]), h.weigh(to.Texels[i]), share), gain)
		if h.isColor && t[alpha] > 0 {
			t = unweighColor(t)
		} else if h.isColor {
			t = mix(from.Texels[i], to.Texels[i], share).withAlpha(0)
		}
		for channel, value := range t {
			t[channel] = min(max(value, h.least[i][channel]), h.most[i][channel])
		}
		departure := h.weigh(t).minus(h.mean[i])
		variance += float64(departure.dot(departure))
		return t
	})
	return result, variance
}
