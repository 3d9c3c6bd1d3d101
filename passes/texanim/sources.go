package texanim

import (
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

func (n *node) declareSource() error {
	switch source := n.texture.Source.(type) {
	case *scene.Image:
		return n.image(source)
	case *scene.Canvas:
		return n.canvas(source)
	case *scene.CameraImage:
		return n.camera(source)
	case *scene.Fire:
		return n.fire(source)
	case *scene.Smoke:
		return n.fire((*scene.Fire)(source))
	case *scene.Automaton:
		return n.automaton(source)
	case *scene.Ripples:
		return n.ripples(source)
	case *scene.Fluid:
		return n.fluid(source)
	case *scene.LatticeGas:
		return n.latticeGas(source)
	case *scene.Shader:
		return n.shader(source)
	case *scene.Heights:
		return n.heights(source)
	case *scene.WaterHeight:
		return n.waterHeight(source)
	case *scene.Blur:
		n.blur(source)
	case *scene.Frosted:
		n.frosted(source)
	case *scene.Convolve:
		n.convolve(source)
	case *scene.Edges:
		n.outline(source)
	case *scene.BadTV:
		n.badTV(source)
	case *scene.Normal:
		n.normal(source)
	case *scene.Lookup:
		n.lookup(source)
	default:
		return fmt.Errorf("%T is not a source that can be drawn", source)
	}
	return nil
}

// simulates reports whether a source reads its inputs at each tick.
func simulates(source scene.Source) bool {
	switch source.(type) {
	case *scene.Fire, *scene.Smoke, *scene.Fluid, *scene.LatticeGas, *scene.Shader:
		return true
	}
	return false
}

// canvas declares an image that others draw, and so may change at any time.
func (n *node) canvas(canvas *scene.Canvas) error {
	if err := n.sized(&canvas.Size); err != nil {
		return err
	}
	n.newOutput(n.name, vk.RGBA16F, canvas.Size)
	n.graph.Add(graph.Pass{Name: "texanim/clear", When: graph.Once, Uses: []graph.Use{n.top().ClearTo(nil)}})
	n.polls = append(n.polls, func(int64) { n.drawn() })
	return nil
}
