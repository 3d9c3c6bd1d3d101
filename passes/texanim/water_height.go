package texanim

import (
	"cmp"
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Water is what water_height textures show in a [Bake]. A water.Looping implements it.
type Water interface {
	// DeclareLoop adds water that fills the maps and tiles over the smallest of them. It repeats once it has settled.
	DeclareLoop(g *graph.Graph, loop frame.Loop, maps []frame.HeightMap) (settlingTicks int64, err error)
}

// heightEncoding is the push constants of water_height.frag.
type heightEncoding struct{ PerMetre float32 }

// waterHeight declares an image of heights for the water to fill, and draws it in grey. With no water it stays flat.
func (n *node) waterHeight(h *scene.WaterHeight) error {
	if err := n.sized(&h.Size); err != nil {
		return err
	}
	n.newOutput(n.name, vk.RGBA16, h.Size)
	isReadInTicks := n.feedsSimulation()
	// Heights that only frames measured may be some ticks old, so the key keeps a simulation from inheriting them.
	heights := graph.NewImage(n.graph, n.unique(n.name+".state"), graph.ImageDesc{
		Life: graph.Persistent, Format: vk.R32F, Width: h.Size.Width, Height: h.Size.Height,
		Key: fmt.Sprintf("%T %t", h, isReadInTicks),
	})
	waveRange := 1.0
	n.heightRange = func() float64 { return cmp.Or(h.Range, waveRange) }
	n.draw(pass("water height", fragment("water_height"), heights.Sample("heights", clamped.Nearest()), n.top().DrawTo(),
		drawPush(n, func(int64) heightEncoding { return heightEncoding{float32(1 / n.heightRange())} })))
	n.heightMaps = append(n.heightMaps, frame.HeightMap{
		Settings: h, Heights: heights, IsReadInTicks: isReadInTicks,
		Measured: func(metres float64) {
			waveRange = metres
			n.dirty = true
		},
	})
	return nil
}

// needWater is the error for a declaration that has a water_height, where there is no water.
func (d *declaration) needWater(remedy string) error {
	for _, n := range d.nodes {
		if n.heightRange != nil {
			return n.blame(fmt.Errorf("water_height needs water; %s", remedy))
		}
	}
	return nil
}
