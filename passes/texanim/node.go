package texanim

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// node is one texture in one graph. The function that declares its source adds the steps of its
// simulation, if it has one, and says how its image is drawn.
type node struct {
	*declaration
	texture *scene.Texture
	name    string
	inputs  [len(scene.Inputs{})]*node
	readers []*node

	output    graph.Image
	unrounded graph.Image        // if valid, what the output is a rounded copy of
	drawings  uint64             // counts the changes of the output
	drawing   []graph.Pass       // fill the image's first level, when it is dirty
	exports   []graph.Pass       // fill what only dumps read
	polls     []func(tick int64) // read the settings that the drawing depends on

	heightRange func() float64 // of a water_height, the metres from black to white; otherwise nil
	flames      *flames        // of fire and smoke; otherwise nil

	premultiplied  *premultiplied // nil until something asks for it
	watchesOpacity bool

	framedIn            *graph.Graph // has its frame passes
	dirty, mipmapsDirty bool
	loaded              bool // the image comes with its contents
	isFrozen            bool // and keeps them for the life of the graph

	declared       scene.Texture
	declaredInputs scene.Inputs
	reshaped       func() bool // reports a change of the source that needs a new graph
}

func (n *node) declare() error {
	if err := n.declareSource(); err != nil {
		return err
	}
	n.graph.Prepare(graph.Once, func(graph.Clock) error {
		n.dirty = !n.loaded
		return nil
	})
	// What a simulation reads must not depend on when frames happen.
	if n.feedsSimulation() {
		n.addDrawing(n.graph, graph.EachTick)
	}
	return nil
}

func (n *node) blame(err error) error { return fmt.Errorf("%s: %w", n.name, err) }

func (n *node) feedsSimulation() bool {
	return slices.Contains(n.readInTicks, n.texture) || slices.ContainsFunc(n.readers, func(reader *node) bool {
		return simulates(reader.texture.Source) || reader.feedsSimulation()
	})
}

func (n *node) stale() bool {
	return *n.texture != n.declared || n.texture.Source.Inputs() != n.declaredInputs || n.reshaped != nil && n.reshaped()
}

// rebuildOn makes the node stale once a setting differs from what it is now.
func rebuildOn[T comparable](n *node, setting *T) {
	was := *setting
	n.rebuildIf(func() bool { return *setting != was })
}

// rebuildOnList is rebuildOn for the items of a slice.
func rebuildOnList[T comparable](n *node, setting *[]T) {
	was := slices.Clone(*setting)
	n.rebuildIf(func() bool { return !slices.Equal(*setting, was) })
}

func (n *node) rebuildIf(changed func() bool) {
	earlier := n.reshaped
	n.reshaped = func() bool { return changed() || earlier != nil && earlier() }
}

// sized checks the source's size, and makes the node stale when it changes.
func (n *node) sized(size *scene.Size) error {
	rebuildOn(n, size)
	return n.checkSize(*size)
}

// seed differs between textures, so that two fires do not flicker alike.
func (n *node) seed() uint32 {
	hash := fnv.New32a()
	fmt.Fprint(hash, n.Seed, n.name)
	return hash.Sum32()
}

// top is the image's first level.
func (n *node) top() graph.Image { return n.output.Level(0) }

func (n *node) format() vk.Format { return n.output.Desc().Format }

func (n *node) size() scene.Size {
	width, height := n.output.Size()
	return scene.Size{Width: width, Height: height}
}

var wraps = [...]vk.Wrap{scene.WrapRepeat: vk.Repeat, scene.WrapClamp: vk.Clamp, scene.WrapMirror: vk.Mirror}

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

// edges is a smooth sampler with the texture's wrap.
func (n *node) edges() vk.Sampler {
	return vk.Sampler{WrapU: wraps[n.declared.Wrap[0]], WrapV: wraps[n.declared.Wrap[1]]}
}

func (n *node) sampler() vk.Sampler {
	s := n.edges()
	s.NearestMag = n.declared.MagFilter == scene.FilterNearest
	s.NearestMin = n.declared.MinFilter == scene.FilterNearest
	s.NearestMip = n.declared.MipFilter == scene.FilterNearest
	return s
}

// input feeds a shader's sampler from one of the node's inputs, or with transparent black.
func (n *node) input(i int, variable string, sampler vk.Sampler) graph.Use {
	return n.inputImage(i).Sample(variable, sampler)
}

func (n *node) inputImage(i int) graph.Image {
	if n.inputs[i] == nil {
		return gpuscene.Clear(n.graph)
	}
	return n.inputs[i].top()
}

// source feeds a filter from its first input, texel by texel.
func (n *node) source() graph.Use { return n.input(0, "source", n.edges().Nearest()) }
