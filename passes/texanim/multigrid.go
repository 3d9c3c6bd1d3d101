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
	jobGather
	jobCorrect
	jobSmallLevels
)

const (
	smallSide = 32 // one workgroup solves the levels that are at most this wide and tall
	sweeps    = 2  // of relaxation before and after each coarser level, as in multigrid.comp
)

type multigridJob struct {
	Size                  [2]int32
	Levels, Level, Parity int32
}

// solvePressure adds the passes that find the pressure whose gradient takes the divergence out of a
// flow, by V-cycles of multigrid. The finest level is at the top left of the image that it returns.
func (n *node) solvePressure(velocity graph.Image, walls graph.Use, cycles int) (graph.Image, error) {
	width, height := velocity.Size()
	side := func(length, level int) int { return (length-1)>>level + 1 }
	levels, small, atlas := 1, 0, scene.Size{Width: width, Height: height}
	for ; max(side(width, levels-1), side(height, levels-1)) > 1; levels++ {
		if max(side(width, levels-1), side(height, levels-1)) > smallSide {
			small = levels
		}
	}
	atlas.Width += width + levels // the levels lie side by side
	pressure := n.newImage(".pressure", graph.Transient, vk.R32F, atlas, nil)
	excess := n.newImage(".excess", graph.Transient, vk.R32F, atlas, nil)
	faces := n.newImage(".faces", graph.Transient, vk.RGBA16F, atlas, nil)
	n.step(graph.Pass{Name: "texanim/fluid pressure", Uses: []graph.Use{pressure.ClearTo(nil), excess.ClearTo(nil), faces.ClearTo(nil)}})

	run := func(job uint32, level, parity int) {
		across, down := side(width, level), side(height, level)
		switch job {
		case jobRelax:
			across = (across + 1) / 2
		case jobSmallLevels:
			across, down = 1, 1
		}
		n.step(dispatched(across, down, pass("fluid pressure", compute("multigrid", job),
			velocity.Sample("velocity", clamped.Nearest()), walls, pressure.Modify("pressure"), excess.Modify("excess"), faces.Modify("faces"),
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
			run(jobGather, level+1, 0)
		}
		run(jobSmallLevels, small, 0)
		for level := small - 1; level >= 0; level-- {
			run(jobCorrect, level, 0)
			relax(level)
		}
	}
	return pressure, n.checkSize(atlas)
}
