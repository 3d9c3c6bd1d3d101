package water

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/vk"
)

// beyond returns the views for what blends beyond the surface. Its first call adds the passes that draw the surface's mesh
// with no shading, to find where each pixel's ray first crosses it, and from which side.
func (f *surface) beyond() *frame.Beyond {
	if f.translucent != nil {
		return f.translucent
	}
	g, view := f.graph, f.lit.View
	newImage := func(name string, format vk.Format) graph.Image {
		return graph.NewImage(g, name, graph.ImageDesc{Format: format, Width: view.Width, Height: view.Height})
	}
	crossing := newImage("water.crossing", vk.RG32F)
	depth := newImage("water.crossing.depth", frame.DepthFormat)
	fragment := f.shader("crossing.frag")
	program := func(bool) vk.Program {
		p := f.meshProgram(fragment)
		p.Mirrored = view.Mirrored
		return p
	}
	uses := func(depthUse graph.Use) []graph.Use {
		return slices.Concat(f.shared, []graph.Use{
			crossing.DrawTo(), depthUse, view.Use(), f.behindDepth.Sample("sceneDepth", clamped.Nearest()),
		})
	}
	// The crossings need no clearing, as nothing passes the depth test where there is none.
	f.addTopSide("lit/water/crossing", program, uses(depth.ClearTo(nil)))
	f.addUnderside("lit/water/crossing", program, uses(depth.DrawTo()))

	layer := *f.lit
	layer.Color = newImage("water.translucent", frame.ColorFormat)
	layer.Depth = depth
	layer.MediumMap = crossing
	layer.Medium = func() frame.Medium { return frame.BeyondSurface }
	g.Add(graph.Pass{Name: "lit/water/clear", Uses: []graph.Use{layer.Color.ClearTo(nil)}, Record: func(*graph.Context) {}})
	behind := layer
	behind.Color = f.behindColor
	f.translucent = &frame.Beyond{Layer: &layer, Behind: &behind, OpaqueDepth: f.behindDepth}
	return f.translucent
}
