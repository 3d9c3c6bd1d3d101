package particles

import (
	"image"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// isRasterised reports whether a fragment shader steps the system into a second copy of its state, in place of a
// compute shader that changes it where it is. That is faster on a software device, but doubles the memory, so it is
// for large systems in free flight that need no other buffers.
func (s *System) isRasterised() bool {
	const many = 1 << 16
	st := &s.structure
	return s.in.Tuning.RasterisedParticles && st.count >= many && !s.collides() && !st.attracts && !(st.drawn && (st.sorted || st.lit))
}

// addRasterisedStep draws the rows that may spawn apart from the rest. A software device runs both sides of every
// branch, so a program with no emitter in it saves most slots that work.
func (s *System) addRasterisedStep(g *graph.Graph, name string, surface []graph.Use) {
	width, height := s.Places.Size()
	program := vk.Program{Vertex: spirv.Builtin("particles/step.vert"), Fragment: spirv.Builtin("particles/step.frag")}
	spawning := func() vk.Program { return s.specialised(program) }
	notSpawning := func() vk.Program {
		p := spawning()
		p.Constants[featuresConstant] &^= spawnsBit
		return p
	}
	g.Add(graph.Pass{
		Name: "particles/step", When: graph.EachTick, Programs: programs.Join(programs.One(spawning), programs.One(notSpawning)),
		Uses: s.reads(append(slices.Clip(surface), s.Places.DrawTo(), s.Motions.DrawTo(), s.attractionUse(g, name), graph.Uniform("system", &s.uniforms))...),
		Record: func(c *graph.Context) {
			first, rows := s.spawningRows(height)
			drawRows(c, spawning(), width, height, first, rows)
			drawRows(c, notSpawning(), width, height, (first+rows)%height, height-rows)
		},
	})
}

// spawningRows gives the rows in which particles may spawn in this tick. They wrap after the last.
func (s *System) spawningRows(height int) (first, rows int) {
	u := &s.uniforms
	if u.NeverFull == 0 {
		return 0, height
	}
	last := int(u.FirstSlot + u.SpawnCount)
	if last > s.structure.count { // it wraps, past the unused end of the last row
		last += height*tableWidth - s.structure.count
	}
	first = int(u.FirstSlot) / tableWidth
	return first, min((last+tableWidth-1)/tableWidth-first, height)
}

// drawRows runs a program over a band of rows, in two parts if it wraps.
func drawRows(c *graph.Context, program vk.Program, width, height, first, rows int) {
	for _, top := range [...]int{first, first - height} {
		band := image.Rect(0, top, width, top+rows).Intersect(image.Rect(0, 0, width, height))
		if !band.Empty() {
			c.Use(program)
			c.Viewport(band)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		}
	}
}
