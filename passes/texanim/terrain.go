package texanim

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// heightsDelay is how many ticks after it was drawn a computed texture shapes its terrains. Being fixed, it keeps what
// collides with them the same at any frame rate.
const heightsDelay = 2

// isComputed reports whether a terrain's heights come from the device.
func isComputed(t *gpuscene.Terrain) bool {
	_, isPlain := t.Heights().Source.(*scene.Image)
	return !isPlain
}

// computedHeights lists, once each, the textures that the device computes for terrains.
func computedHeights(world *gpuscene.Scene) (textures []*scene.Texture) {
	for _, t := range world.Terrains() {
		if isComputed(t) && !slices.Contains(textures, t.Heights()) {
			textures = append(textures, t.Heights())
		}
	}
	return textures
}

// areComputedHeights reports whether computedHeights would return the same textures. It allocates nothing.
func areComputedHeights(textures []*scene.Texture, world *gpuscene.Scene) bool {
	for _, t := range world.Terrains() {
		if isComputed(t) != slices.Contains(textures, t.Heights()) {
			return false
		}
	}
	for _, texture := range textures {
		if !slices.ContainsFunc(world.Terrains(), func(t *gpuscene.Terrain) bool { return t.Heights() == texture }) {
			return false
		}
	}
	return true
}

// heightsImage is the node's image in the most precise form that it has.
func (n *node) heightsImage() graph.Image {
	if n.unrounded.Valid() {
		return n.unrounded
	}
	return n.top()
}

// readHeights hands a texture to its terrains after each tick that has changed it.
func (n *node) readHeights(surfaces *surface.Cache) {
	heights := surface.Heights{Columns: n.size().Width}
	var read uint64 // the node's count of drawings
	n.graph.Readback(graph.Readback{
		Name: "texanim/heights", When: graph.EachTick, Source: n.heightsImage(), Delay: heightsDelay,
		Skip: func() bool {
			isRead := read == n.drawings
			read = n.drawings
			return isRead
		},
		Deliver: func(_ int64, texels []byte) {
			heights.Values = appendReds(heights.Values[:0], n.heightsImage().Desc().Format, texels)
			surfaces.Update(n.texture, heights)
		},
	})
}

// appendReds takes red as it is stored, with no decoding of sRGB.
func appendReds(reds []float32, format vk.Format, texels []byte) []float32 {
	channels := texel.Channels(format)
	if format.TexelSize() == channels {
		for i := 0; i < len(texels); i += channels {
			reds = append(reds, float32(texels[i])/math.MaxUint8)
		}
		return reds
	}
	values := texel.Floats(format, texels)
	for i := 0; i < len(values); i += channels {
		reds = append(reds, values[i])
	}
	return reds
}

// FirstHeights runs a texture for one tick, apart from anything else on the device, and returns its red. So a terrain has
// its shape before the scene's first tick.
func FirstHeights(device *vk.Device, t *scene.Texture, options Options) (surface.Heights, error) {
	options.Device = device.Info()
	library, g := New(options), new(graph.Graph)
	library.tickTextures = []*scene.Texture{t}
	if err := library.Declare(g, library.tickTextures); err != nil {
		return surface.Heights{}, err
	}
	n := library.byTexture[t]
	g.Keep(n.heightsImage())
	runner := graph.NewRunner(device)
	defer runner.Close()
	if err := runner.Load(g); err != nil {
		return surface.Heights{}, err
	}
	if err := runner.Tick(); err != nil {
		return surface.Heights{}, err
	}
	texels, err := runner.Read(n.heightsImage())
	if err != nil {
		return surface.Heights{}, err
	}
	return surface.Heights{Values: appendReds(nil, n.heightsImage().Desc().Format, texels), Columns: n.size().Width}, nil
}
