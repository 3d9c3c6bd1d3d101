// Package gif gathers frames into an animated GIF, each with a palette of its own.
package gif

import (
	"image"
	"image/gif"
	"io"
	"math"
)

// Animation is the frames so far.
type Animation struct {
	gif      gif.GIF
	delay    int
	disposal byte
}

// New rounds the rate to whole hundredths of a second, and at least two: viewers slow a shorter delay down.
func New(fps float64, hasAlpha bool) *Animation {
	a := &Animation{delay: int(min(max(math.Round(100/fps), 2), math.MaxUint16))}
	if hasAlpha {
		a.disposal = gif.DisposalBackground // or else a frame shows through the next
	}
	return a
}

// Add appends a frame.
func (a *Animation) Add(frame *image.NRGBA) {
	a.gif.Image = append(a.gif.Image, quantise(frame))
	a.gif.Delay = append(a.gif.Delay, a.delay)
	a.gif.Disposal = append(a.gif.Disposal, a.disposal)
}

// Write encodes the frames.
func (a *Animation) Write(w io.Writer) error { return gif.EncodeAll(w, &a.gif) }
