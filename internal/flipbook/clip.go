package flipbook

import "math"

// Clip is frames in order. They are made when they are asked for, as a whole clip in floats could fill the memory.
type Clip struct {
	Length int
	// Frame may be called from several goroutines, and its image must not be changed. All values are finite.
	Frame func(i int) *Image
	// IsColor says that the fourth channel is coverage, and not more data.
	IsColor bool
}

// weighted returns a frame in the form that is mixed and compared.
func (c Clip) weighted(i int) *Image {
	if c.IsColor {
		return c.Frame(i).mapped(weighColor)
	}
	return c.Frame(i)
}

// weighColor gives a colour in proportion to how much of it is seen: the square root of its light, which is near to how
// bright it looks, times its alpha.
func weighColor(t Texel) Texel {
	for channel, light := range t[:alpha] {
		t[channel] = float32(math.Sqrt(float64(max(light, 0))))
	}
	return t.premultiplied()
}

// unweighColor is the inverse of weighColor, for an alpha above 0.
func unweighColor(t Texel) Texel {
	for channel, weighted := range t[:alpha] {
		root := max(weighted, 0) / t[alpha]
		t[channel] = root * root
	}
	return t
}

// ThroughRamp returns a clip of colours: the first channel, from 0 to 1, picks the nearest of a ramp's.
func (c Clip) ThroughRamp(ramp [][4]float32) Clip {
	last := float32(len(ramp) - 1)
	color := func(t Texel) Texel { return ramp[int(min(max(t[0], 0), 1)*last+0.5)] }
	return Clip{Length: c.Length, IsColor: true, Frame: func(i int) *Image { return c.Frame(i).mapped(color) }}
}
