// Package draw is the scene on the device: meshes, materials, lights, views and culled lists, shared
// by every pass that draws. Its shader includes are in shaders/draw.
//
// Positions are float64 on the host. Shaders get them relative to a View's Origin, so that they keep
// their precision far from the world's.
package draw

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Quality is how much effort goes into what a scene leaves open.
type Quality = tuning.Quality

// The qualities.
const (
	Low    = tuning.Low
	Medium = tuning.Medium
	High   = tuning.High
)

// Pick returns the value for the quality.
func Pick[T any](q Quality, low, medium, high T) T { return [...]T{low, medium, high}[q] }

// Textures finds what a texture is on the device.
type Textures interface {
	Lookup(*scene.Texture) (graph.Image, vk.Sampler)
	// LookupPremultiplied gives the colours times the alpha. For a texture that IsOpaque, that costs nothing.
	LookupPremultiplied(*scene.Texture) (graph.Image, vk.Sampler)
	IsOpaque(*scene.Texture) bool
	// AlphaLevels is nil for a texture whose alpha the host does not know.
	AlphaLevels(*scene.Texture) *alphatest.Levels
}

// World mirrors a scene's objects. It outlives graphs: call Sync to follow the scene, and Declare for
// each new graph.
type World struct {
	Scene   *scene.Scene
	Quality Quality
	Tuning  tuning.Tuning
	// Device limits the meshes, unless it is zero.
	Device vk.Info
	// Driven lists objects that features add to the scene's. Each has one mesh, with vertices of its
	// own that the feature's passes write. Set it before Sync.
	Driven []*Driven
	// Forces, if set, is called in each tick after gravity has changed the objects' velocities and
	// before they move.
	Forces func(seconds float64)

	// Items lists every mesh of every object, hidden ones too, placed for this tick or frame.
	Items []*Item
	// Revision changes whenever Items has other members.
	Revision uint64
	// Bounds holds the items that are not hidden, and CasterBounds those of them that cast shadows.
	Bounds, CasterBounds scene.Bounds
	// Time is the seconds that this tick ends at, or that this frame shows.
	Time float64
	// Lag is how many ticks before its Clock.Blend a frame places the objects. They are taken to have
	// moved then as in the last tick.
	Lag float64
	// Geometry holds the vertices in the present graph.
	Geometry Geometry

	expected  []*Item // not in the scene; see Expect
	bodies    []*body
	byObject  map[*scene.Object]*body
	models    models
	materials materials
	layout    layout
	poser     poser
	placeTick bool
	stamp     uint64
}

// Driven is an object whose vertices a feature computes, in the object's space.
type Driven struct {
	Object *scene.Object
	// Bounds must hold the vertices wherever they go.
	Bounds scene.Bounds
	// BaseVertex is where they lie in the Geometry, after Declare.
	BaseVertex int
}

// NewWorld returns an empty world. Set its Scene before Sync.
func NewWorld(quality Quality) *World {
	return &World{Quality: quality, Bounds: scene.EmptyBounds(), byObject: map[*scene.Object]*body{}}
}

// Sync follows changes to the scene's objects and materials, and reports whether they need another
// graph: one with new meshes or textures. It allocates nothing if no object came or went.
func (w *World) Sync() (stale bool, err error) {
	if w.sameBodies() {
		err = w.models.checkUnchanged(w.models.used)
	} else {
		err = w.gatherBodies()
	}
	if err == nil && w.refocus() {
		w.layout.stale = true
		err = w.gatherBodies()
	}
	if err != nil {
		return false, err
	}
	w.materials.sync(w)
	return w.layout.stale || w.materials.stale, nil
}

func (w *World) sameBodies() bool {
	objects := w.Scene.Objects
	if len(w.bodies) != len(objects)+len(w.Driven) {
		return false
	}
	for i, b := range w.bodies {
		if i < len(objects) && !b.mirrors(objects[i], nil) {
			return false
		}
		if d := i - len(objects); d >= 0 && !b.mirrors(w.Driven[d].Object, w.Driven[d]) {
			return false
		}
	}
	return true
}

func (w *World) gatherBodies() error {
	objects := slices.Clone(w.Scene.Objects)
	driven := make([]*Driven, len(objects))
	for _, d := range w.Driven {
		objects, driven = append(objects, d.Object), append(driven, d)
	}
	used, err := w.models.admit(objects)
	if err != nil {
		return err
	}
	byObject := map[*scene.Object]*body{}
	var bodies []*body
	for i, o := range objects {
		if byObject[o] != nil {
			return fmt.Errorf("object %q is in the scene twice; make another with scene.NewObject", o.Name)
		}
		b := w.byObject[o]
		if b == nil || !b.mirrors(o, driven[i]) {
			b = newBody(o, driven[i])
		}
		byObject[o], bodies = b, append(bodies, b)
	}
	var items []*Item
	for _, b := range bodies {
		items = append(items, b.items...)
	}
	if err := w.layout.seat(items, w.Device); err != nil {
		return err
	}
	w.bodies, w.byObject, w.models.used, w.Items = bodies, byObject, used, items
	w.Revision++
	return nil
}

// Textures lists the textures that the materials use.
func (w *World) Textures() []*scene.Texture { return w.materials.textures() }

// Declare adds the geometry and materials to a graph. At the start of each tick it moves the objects,
// and at the start of each frame it places and poses them between their last two ticks.
func (w *World) Declare(g *graph.Graph, textures Textures) {
	w.placeTick = false
	w.Geometry = w.layout.declare(g, w.Items)
	w.materials.declare(g, textures)
	for _, b := range w.bodies {
		if b.driven != nil && len(b.items) > 0 {
			b.driven.BaseVertex = b.items[0].BaseVertex
		}
	}
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		w.move(1 / w.Scene.TickRate)
		if w.placeTick {
			w.place(float64(clock.Tick+1)/w.Scene.TickRate, 1)
			for _, item := range w.Items {
				item.noteTick()
			}
		}
		return nil
	})
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		blend := clock.Blend - w.Lag
		w.place(max(float64(clock.Tick-1)+blend, 0)/w.Scene.TickRate, blend)
		return nil
	})
	w.addPosePass(g, graph.EachFrame)
}

// PlaceEachTick is for features whose ticks need the Items: from here on in the graph, they and the
// Geometry are as the tick leaves them. Calling it again does nothing.
func (w *World) PlaceEachTick(g *graph.Graph) {
	if !w.placeTick {
		w.placeTick = true
		w.addPosePass(g, graph.EachTick)
	}
}

// ItemsOf returns the items of one object.
func (w *World) ItemsOf(o *scene.Object) []*Item {
	if b := w.byObject[o]; b != nil {
		return slices.Clip(b.items)
	}
	return nil
}

func (w *World) nextStamp() uint64 {
	w.stamp++
	return w.stamp
}
