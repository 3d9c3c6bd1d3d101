package texanim

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// The jobs of multigrid.comp.
const (
	jobBegin = iota
	jobCoarsen
	jobRelax
	jobRestrict
	jobProlong
	jobSmallLevels
)

const (
	smallSide = 32 // one workgroup solves the levels that are at most this wide and tall
	sweeps    = 2  // of relaxation before and after each coarser level, as in multigrid.comp
)

// multigridJob is the push constants of multigrid.comp.
type multigridJob struct {
	Size                  [2]int32
	Levels, Level, Parity int32
}

// solvePressure adds the passes that find the pressure whose gradient takes the divergence out of a
// flow, by V-cycles of multigrid. The finest level is at the top left of the image that it returns.
func (n *node) solvePressure(velocity graph.Image, walls graph.Use, cycles int) (graph.Image, error) {
	width, height := velocity.Size()
	side := func(length, level int) int { return (length-1)>>level + 1 }
	longerSide := func(level int) int { return max(side(width, level), side(height, level)) }
	levels := 1
	for longerSide(levels-1) > 1 {
		levels++
	}
	small := 0 // the first level that one workgroup solves
	for longerSide(small) > smallSide {
		small++
	}
	atlas := scene.Size{Width: 2*width + levels, Height: height} // the levels lie side by side
	pressure := n.newImage(".pressure", graph.Transient, vk.R32F, atlas, nil)
	rhs := n.newImage(".excess", graph.Transient, vk.R32F, atlas, nil)
	faces := n.newImage(".faces", graph.Transient, vk.RGBA16F, atlas, nil)
	n.step(graph.Pass{Name: "texanim/fluid pressure", Uses: []graph.Use{pressure.ClearTo(nil), rhs.ClearTo(nil), faces.ClearTo(nil)}})

	run := func(job uint32, level, parity int) {
		across, down := side(width, level), side(height, level)
		switch job {
		case jobRelax:
			across = (across + 1) / 2 // one colour of the checkerboard
		case jobSmallLevels:
			across, down = 1, 1
		}
		n.step(dispatched(across, down, pass("fluid pressure", compute("multigrid", job),
			velocity.Sample("velocity", clamped.Nearest()), walls, pressure.Modify("pressure"), rhs.Modify("rhs"), faces.Modify("faces"),
			graph.Push(&multigridJob{[2]int32{int32(width), int32(height)}, int32(levels), int32(level), int32(parity)}))))
	}
	relax := func(level int) {
		for half := range 2 * sweeps {
			run(jobRelax, level, half%2)
		}
	}
	run(jobBegin, 0, 0)
	for level := 1; level <= small; level++ {
		run(jobCoarsen, level, 0)
	}
	for range cycles {
		for level := range small {
			relax(level)
			run(jobRestrict, level+1, 0)
		}
		run(jobSmallLevels, small, 0)
		for level := small - 1; level >= 0; level-- {
			run(jobProlong, level, 0)
			relax(level)
		}
	}
	return pressure, n.checkSize(atlas)
}
