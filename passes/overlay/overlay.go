// Package overlay draws text, the passes' times and any image of the graph over the finished picture.
//
// It is internal to tarn, and may change.
package overlay

import (
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
)

// Passes is the overlay of one graph.
type Passes struct {
	world  *draw.World
	exists bool
	shown  string
}

// Declare adds the passes that draw on a frame of sRGB bytes. The runner is asked for its times.
func Declare(g *graph.Graph, world *draw.World, frame graph.Image, runner *graph.Runner) (*Passes, error) {
	settings := world.Scene.Overlay
	if settings == nil {
		return &Passes{world: world}, nil
	}
	var shown inset
	if settings.Show != "" {
		var err error
		if shown, err = addInset(g, settings.Show, frame); err != nil {
			return nil, err
		}
	}
	width, height := frame.Size()
	page, times := &page{size: image.Pt(width, height)}, new(timetable)
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		settings := world.Scene.Overlay
		page.clear(settings.Scale)
		page.write(settings.Text, image.Pt(margin, margin), topLeft)
		page.write(shown.caption, shown.area.Min, bottomLeft)
		if settings.Times {
			page.write(times.text(runner.Times(), clock.Frame, page.lines()), image.Pt(width-margin, margin), topRight)
		}
		return nil
	})
	page.declare(g, frame)
	return &Passes{world, true, settings.Show}, nil
}

// Stale reports whether the scene now needs other passes.
func (p *Passes) Stale() bool {
	settings := p.world.Scene.Overlay
	return p.exists != (settings != nil) || p.exists && p.shown != settings.Show
}
