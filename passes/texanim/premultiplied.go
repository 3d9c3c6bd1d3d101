package texanim

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// premultiplied is a copy of an image with its colours times its alpha (Porter and Duff 1984). Filtering that,
// in its mip levels and as it is sampled, gives clear texels no say in the colour.
type premultiplied struct {
	image graph.Image
	// dirty says that the image has changed since the last copy, and copying that this frame makes one.
	dirty, copying bool
}

// IsOpaque reports whether a declared texture's alpha is known to be 1 everywhere.
func (l frameTextures) IsOpaque(t *scene.Texture) bool { return l.byTexture[t].isOpaque() }

// LookupPremultiplied is Lookup for a use in which alpha means coverage. Unless the texture is opaque, the first
// call for it declares a copy, and the passes that keep that up to date.
func (l frameTextures) LookupPremultiplied(t *scene.Texture) (graph.Image, vk.Sampler) {
	image, sampler := l.Lookup(t)
	n := l.byTexture[t]
	if n == nil || n.isOpaque() {
		return image, sampler
	}
	if source, ok := t.Source.(*scene.Image); ok {
		n = n.images[source].owner
	}
	if n.premultiplied == nil {
		n.declarePremultiplied()
	}
	if !t.Mipmaps {
		return n.premultiplied.image.Level(0), sampler
	}
	return n.premultiplied.image, sampler
}

// isOpaque reports whether the image's alpha is known to be 1 everywhere. The node is stale once that ends.
func (n *node) isOpaque() bool {
	switch source := n.texture.Source.(type) {
	case *scene.Image:
		pixels := n.images[source].pixels
		opaque := pixels.isOpaque(source)
		if opaque && !n.watchesOpacity {
			n.watchesOpacity = true
			n.rebuildIf(func() bool { return !pixels.isOpaque(source) })
		}
		return opaque
	case *scene.Automaton, *scene.Ripples, *scene.Fluid, *scene.LatticeGas, *scene.Heights, *scene.WaterHeight, *scene.Normal:
		return true
	case *scene.Blur, *scene.Frosted, *scene.Convolve, *scene.Edges, *scene.BadTV:
		return n.inputs[0].isOpaque()
	}
	return false
}

// hasClearColors reports whether a filter must weigh the image's texels by alpha. That of data is a fourth channel.
func (n *node) hasClearColors() bool { return n.holdsColors() && !n.isOpaque() }

func (n *node) holdsColors() bool { return n.format() == vk.SRGBA8 || n.format() == vk.RGBA16F }

func (n *node) declarePremultiplied() {
	desc := outputDesc(n.format(), n.size(), n.output.Desc().Levels > 1)
	n.premultiplied = &premultiplied{image: graph.NewImage(n.graph, n.unique(n.name+".premultiplied"), desc)}
	if n.loaded {
		n.addPremultiplying(n.graph, graph.Once, nil, nil)
	}
	if n.framedIn != nil {
		n.addPremultipliedFrames(n.framedIn)
	}
}

// addPremultipliedFrames must follow the passes that draw the image in a frame.
func (n *node) addPremultipliedFrames(g *graph.Graph) {
	if n.isFrozen {
		return
	}
	p := n.premultiplied
	skipCopy := func() bool {
		p.copying, p.dirty = p.dirty, false
		return !p.copying
	}
	n.addPremultiplying(g, graph.EachFrame, skipCopy, func() bool { return !p.copying })
}

func (n *node) addPremultiplying(g *graph.Graph, when graph.Phase, skipCopy, skipMipmaps func() bool) {
	image := n.premultiplied.image
	first := pass("premultiply", fragment("premultiply"), n.top().Sample("source", clamped.Nearest()), image.Level(0).DrawTo())
	first.When, first.Skip = when, skipCopy
	g.Add(first)
	g.Mipmaps("texanim/mipmaps", when, image, skipMipmaps)
}
