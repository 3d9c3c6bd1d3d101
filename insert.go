package tarn

import (
	"errors"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Point is a place in the renderer's graph for passes of your own.
type Point int

// The points. At either, a pass whose When is graph.EachTick runs in every tick, after the engine's.
const (
	// BeforeLit follows the simulations. What it writes to a scene.Canvas shows in the same frame.
	BeforeLit Point = iota
	// AfterLit follows all drawing, and comes before bloom and tone mapping.
	AfterLit
)

// Resources are the engine's handles at a Point. Everything else is found by its name in the graph,
// such as "water.tiled" or "particles.spray": see graph.Graph.Find.
type Resources struct {
	// Color is the linear light drawn so far, as RGBA16F, and Depth its depth, from 1 (near) to 0.
	// They exist AfterLit. Change Color in place, or set it to an image that replaces it.
	Color, Depth graph.Image
	// OpaqueDepth, Normal and Velocity come from a prepass over the opaque objects, without the water, particles or
	// scatters. They exist AfterLit, and cost nothing unless a pass reads one.
	//
	// Normal is RGBA16F: the unit normal in the world's axes, after maps, then the roughness. It is zero where there
	// is no object. Velocity is RG16F: how far the pixel's point has moved since the last frame, in texture
	// coordinates, so that uv less it is where the point was.
	OpaqueDepth, Normal, Velocity graph.Image

	textures frame.Textures
}

// Texture returns one of the scene's textures. Write level 0 of a scene.Canvas to offer your result
// to materials, projectors and other textures.
func (res *Resources) Texture(t *scene.Texture) (image graph.Image) {
	if res.textures != nil {
		image, _ = res.textures.Lookup(t)
	}
	return image
}

type insertion struct {
	at      Point
	declare func(*graph.Graph, *Resources)
}

// Insert adds passes of your own. The function declares them, now and again for each new graph, as
// after a resize; persistent resources keep their contents by name. After an error, nothing was added.
func (r *Renderer) Insert(at Point, declare func(g *graph.Graph, res *Resources)) error {
	if declare == nil || at != BeforeLit && at != AfterLit {
		return errors.New("an insertion needs BeforeLit or AfterLit, and a function")
	}
	if err := r.usable(); err != nil {
		return err
	}
	earlier := r.insertions.list
	r.insertions.list = append(earlier, insertion{at, declare})
	r.frame = nil
	err := r.sync()
	if err != nil {
		r.insertions.list = earlier
	}
	return err
}

// insertions is the feature that holds the program's own passes.
type insertions struct {
	list []insertion
	// isRunning is set while one of the program's functions declares its passes.
	isRunning bool
	// inCallback is the renderer's.
	inCallback func() bool
}

// Stale is false, since Insert drops the graph itself.
func (n *insertions) Stale(gpuscene.Changes) bool { return false }

func (n *insertions) Declare(stage frame.Stage, f *frame.Frame) error {
	res := Resources{textures: f.Textures}
	switch stage {
	case frame.Paint:
		n.run(f, BeforeLit, &res)
	case frame.Effects:
		res.Color, res.Depth = f.Color, f.Depth
		res.OpaqueDepth, res.Normal, res.Velocity = f.OpaqueDepth, f.Normal, f.Velocity
		n.run(f, AfterLit, &res)
		if !res.Color.Valid() {
			return errors.New("an inserted pass left Resources.Color empty; set it to an image")
		}
		f.Color = res.Color
	}
	return nil
}

// run calls the program's functions, and keeps them from closing the device.
func (n *insertions) run(f *frame.Frame, at Point, res *Resources) {
	guard := vk.Dependant{Name: "a renderer", InUse: n.inCallback}
	f.Device.Register(&guard)
	n.isRunning = true
	defer func() {
		n.isRunning = false
		guard.Forget()
	}()
	for _, each := range n.list {
		if each.at == at {
			each.declare(f.Graph, res)
		}
	}
}
