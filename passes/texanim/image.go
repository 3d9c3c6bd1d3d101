package texanim

import (
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// sharedImage is the image of all the textures that have one source.
type sharedImage struct {
	owner  *node
	pixels *pixels
}

// checkImages refuses images that the device cannot hold, before any is converted for it.
func (o *Options) checkImages(nodes []*node) error {
	total, counted := 0, map[*scene.Image]bool{}
	for _, n := range nodes {
		if source, ok := n.texture.Source.(*scene.Image); ok && !counted[source] {
			total, counted[source] = total+layoutOf(source).bytes(), true
		}
	}
	memory := o.Device.TotalMemory()
	if memory > 0 && total > memory {
		return fmt.Errorf("%w: the images need %d MiB and the device has %d; use fewer or smaller ones", vk.ErrOutOfMemory, total>>20, memory>>20)
	}
	return nil
}

// image declares a plain image. Its texels go to the device once, when a graph first needs them.
func (n *node) image(source *scene.Image) error {
	n.loaded = true
	shared := n.images[source]
	if shared != nil {
		n.borrow(shared.owner)
		return nil
	}
	layout := layoutOf(source)
	if err := n.checkSize(layout.size); err != nil {
		return err
	}
	converted, err := n.pixelsOf(source, layout)
	if err != nil {
		return err
	}
	n.images[source] = &sharedImage{n, converted}

	desc := outputDesc(layout.format, layout.size, n.mipmapped[source])
	desc.Key = fmt.Sprint(converted.serial, source.Revision)
	n.output = graph.NewImage(n.graph, n.name, desc)
	n.output.StartWith(func() []byte {
		if converted.update(source) != nil {
			return nil // which the graph reports
		}
		return converted.take()
	})
	n.isFrozen = converted.isFrozen
	if !n.isFrozen {
		n.rebuildIf(func() bool { return layoutOf(source) != layout })
		n.addRevisions(source, converted)
	}
	return nil
}

// frozenImage is all that can make a frozen node stale. It lies apart from the node, so that comparing thousands reads
// little memory.
type frozenImage struct {
	texture  *scene.Texture
	declared scene.Texture
	revision uint64
	layout   layout
}

func freeze(t *scene.Texture) frozenImage {
	source := t.Source.(*scene.Image)
	return frozenImage{t, *t, source.Revision, layoutOf(source)}
}

func (f *frozenImage) stale() bool {
	source := f.declared.Source.(*scene.Image)
	return *f.texture != f.declared || source.Revision != f.revision || layoutOf(source) != f.layout
}

// pixelsOf carries on with what the last graph knew of an image. One that is new or revised is converted now, so that
// a fault in it refuses the graph.
func (n *node) pixelsOf(source *scene.Image, layout layout) (*pixels, error) {
	old := n.last.images[source]
	if old == nil || old.pixels.layout != layout {
		converted := &pixels{layout: layout, serial: pixelSerials.Add(1), isFrozen: n.freezesImages && old == nil}
		return converted, converted.update(source)
	}
	if old.pixels.revision == source.Revision && old.pixels.wasRead {
		return old.pixels, nil
	}
	old.pixels.isFrozen = false
	return old.pixels, old.pixels.update(source)
}

// addRevisions uploads an image again whenever its Revision changes.
func (n *node) addRevisions(source *scene.Image, converted *pixels) {
	uploaded := source.Revision
	n.polls = append(n.polls, func(int64) { n.dirty = source.Revision != uploaded && layoutOf(source) == converted.layout })
	n.draw(graph.Pass{Name: "texanim/upload", Uses: []graph.Use{n.top().CopyTo()}, Record: func(c *graph.Context) {
		if err := converted.update(source); err != nil {
			c.Fail(n.blame(err))
			return
		}
		uploaded = source.Revision
		c.Upload(n.top(), converted.data)
	}})
}

// borrow shows another node's image. Only a dump gets a copy under this node's name.
func (n *node) borrow(owner *node) {
	if n.feedsSimulation() && !owner.feedsSimulation() {
		owner.addDrawing(n.graph, graph.EachTick)
	}
	n.isFrozen = owner.isFrozen
	n.output = owner.output
	owner.readers = append(owner.readers, n.readers...)
	desc := outputDesc(n.format(), n.size(), false)
	desc.Life = graph.Transient
	copied := graph.NewImage(n.graph, n.name, desc)
	n.exports = append(n.exports, copying(copied, n.top()))
}
