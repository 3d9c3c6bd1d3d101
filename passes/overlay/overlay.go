// Package overlay draws text, the passes' times and any image of the graph over the finished frame, as a scene's
// Overlay asks.
package overlay

import (
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Passes is the overlay of one graph.
type Passes struct {
	world  *gpuscene.Scene
	exists bool   // the scene had an overlay
	shown  string // the name of the image in the inset
}

// Declare adds the passes that draw on a frame of sRGB bytes. The runner is asked for its times.
func Declare(g *graph.Graph, world *gpuscene.Scene, frame graph.Image, runner *graph.Runner) (*Passes, error) {
	settings := world.Source.Overlay
	if settings == nil {
		return &Passes{world: world}, nil
	}
	var shown inset
	if settings.Show != "" {
		var err error
		shown, err = addInset(g, settings.Show, frame)
		if err != nil {
			return nil, err
		}
	}
	width, height := frame.Size()
	layout := &textLayout{size: image.Pt(width, height)}
	times := new(timings)
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		settings := world.Source.Overlay
		layout.clear(settings.Scale)
		layout.write(settings.Text, image.Pt(margin, margin), topLeft)
		layout.write(shown.caption, shown.area.Min, bottomLeft)
		if settings.Times {
			layout.write(times.text(runner.Times(), clock.Frame, layout.lines()), image.Pt(width-margin, margin), topRight)
		}
		return nil
	})
	layout.declare(g, frame)
	return &Passes{world: world, exists: true, shown: settings.Show}, nil
}

// Stale reports whether the passes must be declared in a new graph, because the overlay has come or gone, or shows
// another image.
func (p *Passes) Stale() bool {
	if p.world == nil {
		return true
	}
	settings := p.world.Source.Overlay
	return p.exists != (settings != nil) || p.exists && p.shown != settings.Show
}
