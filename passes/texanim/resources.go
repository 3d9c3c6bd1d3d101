package texanim

import (
	"fmt"
	"hash/maphash"
	"math/bits"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// newImage declares a resource that is named after the texture.
func (n *node) newImage(suffix string, life graph.Life, format vk.Format, size scene.Size, data []byte) graph.Image {
	return graph.NewImage(n.graph, n.unique(n.name+suffix), graph.ImageDesc{
		Life: life, Format: format, Width: size.Width, Height: size.Height, Data: data,
	})
}

// start is a simulation's first state; by default zeros. Another key starts it afresh.
type start struct {
	key    string
	texels func() []byte
}

var digestSeed = maphash.MakeSeed()

// digest stands for some data in a key.
func digest(data []byte) string { return fmt.Sprint(" ", maphash.Bytes(digestSeed, data)) }

// newState declares the state of a simulation, which runs whether or not anything shows it.
func (n *node) newState(suffix string, format vk.Format, size scene.Size, from start) graph.Image {
	state := graph.NewImage(n.graph, n.unique(n.name+suffix), graph.ImageDesc{
		Life: graph.PingPong, Format: format, Width: size.Width, Height: size.Height,
		Key: fmt.Sprintf("%T %d %s", n.texture.Source, n.Seed, from.key),
	})
	n.graph.Keep(state)
	if from.texels != nil {
		n.fillOnce(state, from.texels)
	}
	return state
}

// fillOnce makes an image's texels only when the device has accepted the graph, and the image is new to it.
func (n *node) fillOnce(image graph.Image, texels func() []byte) {
	n.graph.Add(graph.Pass{
		Name: "texanim/start", When: graph.Once, Uses: []graph.Use{image.CopyTo()},
		Record: func(c *graph.Context) { c.Upload(image, texels()) },
	})
}

// newOutput declares the image under a name that is already the node's.
func (n *node) newOutput(name string, format vk.Format, size scene.Size) {
	if n.Deep {
		format = deepen(format)
	}
	n.output = graph.NewImage(n.graph, name, outputDesc(format, size, n.texture.Mipmaps))
}

// newTexels declares a buffer of packed texels to copy to the image. A software rasteriser fills
// that several times faster than it converts floats for an image.
func (n *node) newTexels() graph.Buffer {
	size := n.size()
	return graph.NewBuffer(n.graph, n.unique(n.name+".texels"), graph.BufferDesc[uint32]{
		Life: graph.Persistent, Count: size.Width * size.Height, Key: fmt.Sprintf("%T %d %v", n.texture.Source, n.Seed, size),
	})
}

func (n *node) checkTexels() error {
	size, limit := n.size(), n.Device.MaxBufferSize/4
	if limit > 0 && size.Width*size.Height > limit {
		return fmt.Errorf("its size of %d×%d is %w, whose limit is %d texels", size.Width, size.Height, vk.ErrUnsupported, limit)
	}
	return nil
}

func outputDesc(format vk.Format, size scene.Size, mipmaps bool) graph.ImageDesc {
	desc := graph.ImageDesc{Life: graph.Persistent, Format: format, Width: size.Width, Height: size.Height}
	if mipmaps {
		desc.Levels = bits.Len(uint(max(size.Width, size.Height)))
	}
	return desc
}

// deepen gives the 16-bit format for the same kind of image.
func deepen(format vk.Format) vk.Format {
	if format == vk.SRGBA8 || format == vk.RGBA16F {
		return vk.RGBA16F
	}
	return vk.RGBA16
}
