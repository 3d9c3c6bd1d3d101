// Package texanim puts a scene's textures on the device: images, simulations that evolve by
// sampling their neighbours, and filters of either. It follows Greg James's "Operations for
// Hardware-Accelerated Procedural Texture Animation".
//
// For a texture named X, the graph gets these resources:
//
//	texture.X        what a material samples; for an automaton, its cells' states as R8Uint
//	texture.X.color  what a material samples of an automaton
//	texture.X.state  a simulation's state, as floats
//
// The format of an image says what it holds: SRGBA8 and RGBA16F are colours, RGBA8 and RGBA16 are
// data. Alpha is straight, except in texture.X.premultiplied, a copy that the renderer makes for uses in which it
// means coverage.
package texanim

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Options are what all the textures of a library share.
type Options struct {
	// Seed varies the random numbers of simulations.
	Seed uint64
	// TickRate is the ticks in a second; by default 60.
	TickRate float64
	// Device gives the limit on sizes, if it has one, and decides how textures are filtered.
	Device vk.Info
	// Tuning, if set, is used in place of that which suits the Device.
	Tuning *tuning.Tuning
	// Anisotropic filters slanted surfaces sharply on a software device too, where that is slow.
	Anisotropic bool
	// Deep gives computed images 16 bits a channel, apart from an automaton's flat colours.
	Deep bool
	// Water is needed to [Bake] a water_height texture. In a [Library] of your own, such a texture is flat.
	Water Water
	// Flipbook is for [Bake] alone.
	Flipbook FlipbookOptions

	// freezesImages gives a plain image no passes until it is first revised, which then makes the library Stale. So
	// thousands of them cost a frame nothing.
	freezesImages bool
	epoch         float64 // the seconds on the clock at tick 0
	drawsCameras  bool    // its owner fills the textures that show the scene
	loop          int64   // the ticks after which drops repeat on water that has no Loop of its own
}

// seconds is the time on the clock after some ticks.
func (o *Options) seconds(ticks int64) float64 { return o.epoch + float64(ticks)/o.TickRate }

// Library declares textures in one graph after another, and keeps what is costly to make again. For each graph,
// call Declare, then AddFramePasses, and then Lookup for the passes that sample the textures. The zero value is a library
// with default Options.
type Library struct {
	options  Options
	shaders  map[string]*shaderState // by the name of their texture's resource
	compiled usershader.Cache
	// tickTextures are read in ticks by the renderer's features, as if by simulations.
	tickTextures []*scene.Texture
	*declaration
}

// New returns a library with no textures.
func New(options Options) *Library {
	options.TickRate = cmp.Or(options.TickRate, 60)
	if options.Tuning == nil {
		options.Tuning = new(tuning.For(options.Device, tuning.Auto))
	}
	return &Library{options: options, shaders: map[string]*shaderState{}, declaration: new(declaration)}
}

// ready gives a zero library its defaults.
func (l *Library) ready() {
	if l.declaration == nil {
		*l = *New(Options{})
	}
}

// Declare adds the resources and the tick passes of some textures, and of all that feed them. Of
// textures that share a name, the first in the list gets it and the others a number after it.
// Simulations keep their state from the last graph unless their start has changed. After an error
// the library is as it was.
func (l *Library) Declare(g *graph.Graph, textures []*scene.Texture) error {
	if g == nil {
		return errors.New("the graph is nil; start from new(graph.Graph)")
	}
	l.ready()
	d := newDeclaration(g, l)
	for _, t := range textures {
		if t == nil || d.byTexture[t] != nil {
			continue
		}
		if err := t.Check(); err != nil {
			return err
		}
		d.collect(t)
	}
	if err := l.options.checkImages(d.nodes); err != nil {
		return err
	}
	d.nameAll(textures)
	for _, n := range d.nodes {
		if err := n.declare(); err != nil {
			return n.blame(err)
		}
		if n.isFrozen {
			d.frozen = append(d.frozen, freeze(n.texture))
		} else {
			d.live = append(d.live, n)
		}
	}
	d.last, l.declaration = nil, d
	maps.DeleteFunc(l.shaders, func(name string, _ *shaderState) bool { return !d.taken[name] })
	return nil
}

// AddFramePasses adds the passes that bring the images up to date. Each runs only when what it
// shows has changed, and is culled if nothing uses its texture.
func (l *Library) AddFramePasses(g *graph.Graph) {
	l.ready()
	for _, n := range l.nodes {
		n.addFramePasses(g)
	}
}

// AddFramePassesOf adds those of one declared texture and of all that feed it, ahead of the rest. It is
// for passes that read the texture and draw a canvas.
func (l *Library) AddFramePassesOf(g *graph.Graph, t *scene.Texture) {
	l.ready()
	l.byTexture[t].addFramePasses(g)
}

// Lookup returns what a material samples. The image is not valid if the texture was not declared.
func (l *Library) Lookup(t *scene.Texture) (graph.Image, vk.Sampler) {
	l.ready()
	n := l.byTexture[t]
	switch {
	case n == nil:
		return graph.Image{}, vk.Sampler{}
	case !t.Mipmaps:
		return n.top(), n.sampler()
	}
	sampler := n.sampler()
	sampler.Anisotropic = (l.options.Tuning.Anisotropy || l.options.Anisotropic) && sampler == n.edges()
	return n.output, sampler
}

// AlphaLevels measures a declared texture's mip levels, once for each revision. It returns nil unless the
// texture is a plain image with mipmaps and alpha.
func (l frameTextures) AlphaLevels(t *scene.Texture) *alphatest.Levels {
	source, isPlain := t.Source.(*scene.Image)
	if !isPlain || !t.Mipmaps || l.images[source] == nil {
		return nil
	}
	return l.images[source].pixels.measureAlpha(source)
}

// Stale reports whether a declared texture has changed in a way that needs a new graph. Other
// changes take effect by themselves. It does not allocate.
func (l *Library) Stale() bool {
	if l.declaration == nil {
		return false
	}
	for i := range l.frozen {
		if l.frozen[i].stale() {
			return true
		}
	}
	return slices.ContainsFunc(l.live, (*node).stale)
}

func (o *Options) checkSize(size scene.Size) error {
	limit := o.Device.MaxImageSize
	if limit > 0 && max(size.Width, size.Height) > limit {
		return fmt.Errorf("its size of %d×%d is %w, whose limit is %d a side", size.Width, size.Height, vk.ErrUnsupported, limit)
	}
	return nil
}
