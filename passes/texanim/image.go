package texanim

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// sharedImage is the image of all the textures that have one source.
type sharedImage struct {
	owner  *node
	pixels *pixels
}

// checkImages refuses pictures that the device cannot hold, before any is converted for it.
func (o *Options) checkImages(nodes []*node) error {
	total, counted := 0, map[*scene.Image]bool{}
	for _, n := range nodes {
		if source, ok := n.texture.Source.(*scene.Image); ok && !counted[source] {
			total, counted[source] = total+layoutOf(source).bytes(), true
		}
	}
	if memory := o.Device.TotalMemory(); memory > 0 && total > memory {
		return fmt.Errorf("%w: the images need %d MiB and the device has %d; use fewer or smaller ones", vk.ErrOutOfMemory, total>>20, memory>>20)
	}
	return nil
}

func (n *node) image(source *scene.Image) error {
	n.loaded = true
	if shared := n.images[source]; shared != nil {
		n.borrow(shared.owner)
		return nil
	}
	layout := layoutOf(source)
	if err := n.checkSize(layout.size); err != nil {
		return err
	}
	n.rebuildIf(func() bool { return layoutOf(source) != layout })
	converted := &pixels{layout: layout}
	if old := n.last.images[source]; old != nil && old.pixels.layout == layout {
		converted = old.pixels
	}
	if err := converted.update(source); err != nil {
		return err
	}
	n.images[source] = &sharedImage{n, converted}

	desc := pictureDesc(layout.format, layout.size, slices.ContainsFunc(n.nodes, func(other *node) bool {
		return other.texture.Source == source && other.texture.Mipmaps
	}))
	uploaded := source.Revision
	desc.Data, desc.Key = converted.data, strconv.FormatUint(uploaded, 10)
	n.picture = graph.NewImage(n.graph, n.name, desc)
	n.polls = append(n.polls, func(int64) { n.dirty = source.Revision != uploaded && layoutOf(source) == layout })
	n.draw(graph.Pass{Name: "texanim/upload", Uses: []graph.Use{n.top().CopyTo()}, Record: func(c *graph.Context) {
		if err := converted.update(source); err != nil {
			c.Fail(n.blame(err))
			return
		}
		uploaded = source.Revision
		c.Upload(n.top(), converted.data)
	}})
	return nil
}

// borrow shows another node's picture. Only a dump gets a copy under this node's name.
func (n *node) borrow(owner *node) {
	if n.feedsSimulation() && !owner.feedsSimulation() {
		owner.addDrawing(n.graph, graph.EachTick)
	}
	n.picture, owner.readers = owner.picture, append(owner.readers, n.readers...)
	desc := pictureDesc(n.format(), n.size(), false)
	desc.Life = graph.Transient
	copied := graph.NewImage(n.graph, n.name, desc)
	n.exports = append(n.exports, copying(copied, n.top()))
}
