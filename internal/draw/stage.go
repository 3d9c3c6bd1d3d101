package draw

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// The formats of a stage's targets.
const (
	ColorFormat = vk.RGBA16F
	DepthFormat = vk.Depth32
)

// Stage is a lit view that passes draw into, one after another.
type Stage struct {
	World *World
	Lamps *Lamps
	View  *View
	// Color holds linear light. Color and Depth may be multisampled.
	Color, Depth graph.Image
	// Lighting feeds draw/lighting.glsl, apart from the view.
	Lighting []graph.Use
	// HasEnvironment says whether there is a sky or an environment map.
	HasEnvironment bool
	// Secondary is set for all but the camera's opaque objects, which alone get planar and volume shadows.
	Secondary bool
	// Render adds passes that draw the opaque objects and the background for another view, whose size
	// must be set, and returns the picture. The caller keeps the view up to date in a Prepare.
	Render func(g *graph.Graph, name string, view *View) graph.Image
}

// Uses returns what a lit pass needs, then more. Its depth is writable.
func (s *Stage) Uses(more ...graph.Use) []graph.Use {
	return slices.Concat([]graph.Use{s.Color.DrawTo(), s.Depth.DrawTo(), s.View.Use()}, s.Lighting, more)
}

// BlendUses is Uses with depth that is only tested, and so can be sampled too.
func (s *Stage) BlendUses(more ...graph.Use) []graph.Use {
	uses := s.Uses(more...)
	uses[1] = s.Depth.DepthTest()
	return uses
}

// Specialise gives a program the depth test, and constants 0 to 3 of draw/lighting.glsl; the rest are
// its own. Call it in Record, as fog and the like can change from frame to frame.
func (s *Stage) Specialise(p vk.Program) vk.Program {
	scene := s.World.Scene
	p.DepthTest, p.Mirrored = vk.GreaterOrEqual, p.Mirrored != s.View.Mirrored
	p.Constants[0], p.Constants[1] = s.Lamps.constants()
	p.Constants[2] = uint32(scene.Render.View) | Flag(s.HasEnvironment)<<4 | Flag(s.Secondary && s.Lamps.masked())<<5 |
		Flag(scene.Render.Ambient != [3]float64{})<<6 | Flag(s.World.Quality == Low)<<7 | Flag(s.World.Tuning.SkipUnlitShadows)<<8
	if p.Constants[3] = 0; scene.Fog != nil {
		p.Constants[3] = 1 + uint32(scene.Fog.Mode)
	}
	return p
}

// Snapshot adds a pass that copies what has been drawn so far, with one sample a pixel, so that the
// next pass can read it while drawing over it. The name is the pass's.
func (s *Stage) Snapshot(g *graph.Graph, name string) (color, depth graph.Image) {
	return s.copy(g, name, "color", s.Color), s.copy(g, name, "depth", s.Depth)
}

// Resolved returns what has been drawn so far, with one sample a pixel, copying only if it must. The
// depth can be sampled in a pass with BlendUses.
func (s *Stage) Resolved(g *graph.Graph, name string) (color, depth graph.Image) {
	if s.Color.Desc().Samples == 1 {
		return s.Color, s.Depth
	}
	return s.Snapshot(g, name)
}

func (s *Stage) copy(g *graph.Graph, pass, part string, from graph.Image) graph.Image {
	desc := from.Desc()
	multisampled := desc.Samples > 1
	desc.Samples = 1
	to := graph.NewImage(g, fmt.Sprintf("%s.%s", pass, part), desc)
	if multisampled {
		g.Add(graph.Pass{Name: pass, Uses: []graph.Use{from.DrawTo(), to.ResolveFrom(from)}})
	} else {
		g.Add(graph.Pass{Name: pass, Uses: []graph.Use{from.CopyFrom(), to.CopyTo()}, Record: func(c *graph.Context) { c.Copy(to, from) }})
	}
	return to
}
