package tarn

import (
	"errors"

	"github.com/tarn3d/tarn/graph"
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

	renderer *Renderer
}

// Texture returns one of the scene's textures. Write level 0 of a scene.Canvas to offer your result
// to materials, projectors and other textures.
func (res *Resources) Texture(t *scene.Texture) (image graph.Image) {
	if res.renderer != nil {
		image, _ = res.renderer.textures.Lookup(t)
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
	r.insertions, r.wiring = append(r.insertions, insertion{at, declare}), nil
	err := r.sync()
	if err != nil {
		r.insertions = r.insertions[:len(r.insertions)-1]
	}
	return err
}

func (r *Renderer) insert(g *graph.Graph, at Point, res *Resources) error {
	guard := vk.Dependant{Name: "a renderer", InUse: r.inCallback}
	r.device.Register(&guard)
	r.inserting = true
	defer func() { r.inserting = false; guard.Forget() }()
	for _, in := range r.insertions {
		if in.at == at {
			in.declare(g, res)
		}
	}
	if at == AfterLit && !res.Color.Valid() {
		return errors.New("an inserted pass left Resources.Color empty; set it to an image")
	}
	return nil
}
