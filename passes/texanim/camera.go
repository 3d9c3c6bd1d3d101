package texanim

import (
	"errors"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// camera declares an image for the renderer to fill with a view of the scene.
func (n *node) camera(c *scene.CameraImage) error {
	if !n.drawsCameras {
		return errors.New("a camera needs the whole scene, which only a renderer has; draw frames from that camera instead")
	}
	if err := n.sized(&c.Size); err != nil {
		return err
	}
	rebuildOn(n, &c.Tonemap)
	n.newOutput(n.name, vk.RGBA16F, c.Size)
	n.graph.Add(graph.Pass{Name: "texanim/clear", When: graph.Once, Uses: []graph.Use{n.top().ClearTo(nil)}})
	n.graph.Keep(n.output) // so that its history is whole when it is first dumped
	n.cameras = append(n.cameras, frame.CameraTexture{Settings: c, Name: n.name, Store: n.storeView})
	return nil
}

// storeView adds the passes that copy a view into the image, and bring all that is made from that up to date.
func (n *node) storeView(view *frame.Frame) {
	source, isFinished := view.Color, n.texture.Source.(*scene.CameraImage).Tonemap
	if isFinished {
		source = view.Final
	}
	store := pass("camera", fragment("camera", flag(isFinished)), source.Sample("source", clamped.Nearest()), n.top().DrawTo())
	store.Record = func(c *graph.Context) {
		c.Draw(vk.Draw{Count: 3, Instances: 1})
		n.drawn()
	}
	view.Graph.Add(store)

	// Each node comes after its inputs. A simulation reads its own in ticks.
	isBehind := map[*node]bool{n: true}
	for _, each := range n.nodes {
		for _, input := range each.inputs {
			isBehind[each] = isBehind[each] || isBehind[input] && !simulates(each.texture.Source)
		}
		if isBehind[each] {
			each.addRefresh(view.Graph)
		}
	}
}
