package particles

import (
	"image"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// birthsBit is hasBirths among the features of particles/system.glsl.
const birthsBit = 1 << 1

// isRastered says that a tick draws the next state, where it would otherwise change it in place. That takes a
// second copy, so it is for large systems that need no other memory and that do little but fly.
func (s *System) isRastered() bool {
	const many = 1 << 16
	st := &s.structure
	return s.in.Tuning.RasterisedParticles && st.count >= many && !s.collides() && !st.attracts && !(st.drawn && (st.sorted || st.lit))
}

// addRasteredStep draws the rows that may have births apart from the rest. The device runs both sides of
// every branch, and this spares most slots the emitter.
func (s *System) addRasteredStep(g *graph.Graph, name string, surface []graph.Use) {
	width, height := s.Places.Size()
	program := vk.Program{Vertex: spirv.Builtin("particles/step.vert"), Fragment: spirv.Builtin("particles/step.frag")}
	withBirths := func() vk.Program { return s.specialised(program) }
	withoutBirths := func() vk.Program {
		p := withBirths()
		p.Constants[0] &^= birthsBit
		return p
	}
	g.Add(graph.Pass{
		Name: "particles/step", When: graph.EachTick, Programs: draw.Join(draw.One(withBirths), draw.One(withoutBirths)),
		Uses: s.reads(append(slices.Clip(surface), s.Places.DrawTo(), s.Motions.DrawTo(), s.bodiesUse(g, name), graph.Uniform("system", &s.uniforms))...),
		Record: func(c *graph.Context) {
			first, rows := s.fertileRows(height)
			drawRows(c, withBirths(), width, height, first, rows)
			drawRows(c, withoutBirths(), width, height, (first+rows)%height, height-rows)
		},
	})
}

// fertileRows gives the rows in which there may be births in this tick. They wrap after the last.
func (s *System) fertileRows(height int) (first, rows int) {
	u := &s.uniforms
	if u.Orderly == 0 {
		return 0, height
	}
	last := int(u.FirstSlot + u.Births)
	if last > s.structure.count { // it wraps, past the unused end of the last row
		last += height*tableWidth - s.structure.count
	}
	first = int(u.FirstSlot) / tableWidth
	return first, min((last+tableWidth-1)/tableWidth-first, height)
}

func drawRows(c *graph.Context, program vk.Program, width, height, first, rows int) {
	for _, top := range [...]int{first, first - height} {
		if band := image.Rect(0, top, width, top+rows).Intersect(image.Rect(0, 0, width, height)); !band.Empty() {
			c.Use(program)
			c.Viewport(band)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		}
	}
}
