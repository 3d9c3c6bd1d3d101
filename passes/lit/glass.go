package lit

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/vk"
)

// Glass refracts a backdrop: a copy of the frame, with whatever blends behind the nearest glass drawn into it. Glass
// then writes depth, so that of what blends, only the part in front of it is drawn over it.

func isGlass(d *gpuscene.Drawable) bool { return d.Material.Transmits() && d.IsTriangles() }

// glass is the backdrop of one graph.
type glass struct {
	// backdrop has mip levels, and behind is the view that draws into the first.
	backdrop graph.Image
	behind   *frame.LitView
}

// addBackdrop adds the passes that copy the frame so far, and blend into that the objects behind the nearest glass.
func (p *Passes) addBackdrop(g *graph.Graph) *glass {
	from := p.Stage.Color
	width, height := from.Size()
	backdrop := graph.NewImage(g, "lit.backdrop", graph.ImageDesc{
		Format: frame.ColorFormat, Width: width, Height: height, Levels: vk.FullLevels(width, height),
	})
	behind := *p.Stage
	behind.Color = backdrop.Level(0)
	frame.AddCopy(g, "lit/glass/backdrop", behind.Color, from)
	_, behind.Depth = p.Stage.Resolved(g, "lit/glass/resolve")
	behind.GlassDepth = p.addGlassDepth(g)
	p.addTranslucent(g, "lit/glass/behind", &behind, blends, nil)
	return &glass{backdrop, &behind}
}

// addGlassDepth adds the pass that finds the nearest glass in each pixel.
func (p *Passes) addGlassDepth(g *graph.Graph) graph.Image {
	s, view := p.Stage.Scene, p.Stage.View
	depth := graph.NewImage(g, "lit.glass_depth", graph.ImageDesc{Format: frame.DepthFormat, Width: view.Width, Height: view.Height})
	var list gpuscene.List
	g.Add(graph.Pass{
		Name:     "lit/glass/depth",
		Uses:     append([]graph.Use{depth.ClearTo(nil), view.Use()}, s.MeshUses()...),
		Programs: s.Programs(isGlass, glassDepthProgram),
		Record: func(c *graph.Context) {
			list.Fill(c, s, view, gpuscene.ByMaterial, isGlass)
			list.Draw(c, s, glassDepthProgram)
		},
	})
	return depth
}

// glassDepthProgram keeps the faint parts of glass that blends, which a shadow leaves out.
func glassDepthProgram(d *gpuscene.Drawable) vk.Program {
	program := frontProgram(d)
	if d.Material.Blends() {
		program.Fragment = nil
	}
	return program
}

// addGlass adds the passes that blur the backdrop, and draw the nearest glass into the Stage.
func (p *Passes) addGlass(g *graph.Graph, gl *glass) {
	g.Mipmaps("lit/glass/blur", graph.EachFrame, gl.backdrop, nil)
	objects := p.newObjects(g, p.Stage, gl.backdrop)
	g.Add(graph.Pass{
		Name: "lit/glass", Uses: p.Stage.Uses(objects.uses...),
		Programs: frame.ForAnyLights(p.Stage.Scene.Programs(isGlass, objects.program)),
		Record:   func(c *graph.Context) { objects.draw(c, gpuscene.ByMaterial, isGlass) },
	})
}
