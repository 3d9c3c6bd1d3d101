// Package gpuscene keeps a scene on the device: its meshes in shared vertex buffers, and its instances, materials
// and lights in tables. All of that outlives any one graph, and is uploaded where it has changed.
//
// [Scene.Sync] compares the program's scene with a copy, and is the only full scan of its objects. All else works
// from what that finds, so an object that stands still costs a frame one comparison.
//
// Positions are float64 on the host. Shaders get them relative to a View's Origin, so that they keep their
// precision far from the world's. The shaders' side is in shaders/draw.
package gpuscene

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/prefetch"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Scene mirrors a scene.Scene. Call Sync to follow it, and Declare for each new graph.
type Scene struct {
	// Source is the program's scene. It may be replaced before any Sync.
	Source  *scene.Scene
	Physics *physics.World
	Lights  Lights
	// Geometry holds the vertices in the present graph.
	Geometry Geometry

	// Items lists every mesh of every object in the scene's order, hidden ones too, placed for this tick or frame.
	Items []*Item
	// ObjectsRevision changes whenever Changes.Objects is set.
	ObjectsRevision uint64
	// Bounds holds the items that this frame draws, and CasterBounds those of them that cast shadows.
	Bounds, CasterBounds scene.Bounds
	// Time is the seconds that this tick ends at, or that this frame shows.
	Time float64
	// Epoch is the seconds on the clock at tick 0. A new one needs a new graph.
	Epoch float64
	// Coming is the clock of the next frame. Set it before Sync, which animates materials and lights for that frame.
	Coming graph.Clock
	// Lag is how many ticks before its Clock.Blend a frame places the objects. They are taken to have
	// moved then as in the last tick.
	Lag float64
	// CameraCuts counts the teleports of what the camera follows.
	CameraCuts uint64
	// LastFrameRevision is the Revision when the last frame had been placed. What has a greater one has changed since.
	LastFrameRevision uint64
	// HasDiscontinuity says that in this frame an item has come, gone, been teleported or started to move.
	HasDiscontinuity bool
	// TextureCameras are those of the present graph's camera textures, among Source.Textures or not.
	TextureCameras []*scene.Camera
	// LabelsDraws has Lists name their draws for a debugger, which allocates.
	LabelsDraws bool

	listed, driven objectList
	objects        map[*scene.Object]*object
	models         models
	meshes         meshes
	materials      materials
	drawables      drawables
	instances      instances
	clusters       clusters
	hierarchy      hierarchy
	placer         placer
	player         player
	poser          poser
	continuity     continuity
	withLooks      ObjectSelection
	// vast lists the objects whose triangles may need dividing; see focus.
	vast []*object
	// unclassified lists the items that may need another Drawable.
	unclassified []*Item
	expected     []*Drawable // not in the scene; see Expect

	tickTime    float64 // the seconds at the end of the last tick
	changes     Changes
	itemsMoved  bool // Items must be listed again
	isRereading bool // the objects that go will come back
	revision    uint64
	sink        prefetch.Sink
}

// Changes is what a Sync found. Motion and the numbers of materials are not in it, as they need nothing of features.
type Changes struct {
	// Objects says that one came or went, or changed its model, its material, its parent, a flag, or whether it
	// has a mass or a velocity.
	Objects bool
	// Meshes says that there is a new one.
	Meshes bool
	// Materials says that items are drawn with others, or that one has changed in any way.
	Materials bool
	// Lights says that a light or a projector came or went, and LightSettings that one did that or changed.
	Lights, LightSettings bool
	// Outgrown says that the present graph has no room for the scene, or holds much that it no longer needs.
	Outgrown bool
}

// Driven is an object that a feature adds to the scene's. It has one mesh, with vertices of its own that the
// feature's passes write, in the object's space.
type Driven struct {
	Object *scene.Object
	// Bounds must hold the vertices wherever they go.
	Bounds scene.Bounds
}

// New returns the mirror of a scene, which is empty until Sync. The device limits the meshes, unless it is zero.
func New(source *scene.Scene, device vk.Info) *Scene {
	s := &Scene{
		Source: source, Physics: physics.NewWorld(), Bounds: scene.EmptyBounds(), CasterBounds: scene.EmptyBounds(),
		objects: map[*scene.Object]*object{}, meshes: newMeshes(device),
	}
	s.Lights.scene = s
	return s
}

// Sync checks the source, and follows it. Once the source has passed, it asks drive, unless that is nil, for the
// objects of features. A call in which nothing came or went allocates nothing. After an error the next call
// carries on, and no change is lost.
func (s *Scene) Sync(drive func() []*Driven) (Changes, error) {
	if err := s.syncSource(); err != nil {
		return Changes{}, s.explain(err)
	}
	if drive != nil {
		if err := s.syncDriven(drive()); err != nil {
			return Changes{}, err
		}
	}
	if err := s.syncItems(); err != nil {
		return Changes{}, s.explain(err)
	}
	changes := s.changes
	changes.Outgrown = s.isOutgrown()
	s.changes = Changes{}
	return changes, nil
}

// Reread notices meshes that were changed in place, which Sync does not look for. If there is one, the next Sync takes
// all the objects for new ones.
func (s *Scene) Reread() {
	for _, m := range s.meshes.byKey {
		if m.IsUsed() && m.digest != digestOf(m.key.source) {
			s.isRereading = true
			_ = s.relist(&s.listed, nil, nil) // which adds nothing, and so cannot fail
			s.isRereading = false
			return
		}
	}
}

func (s *Scene) syncSource() error {
	if err := s.syncList(&s.listed, s.Source.Objects, nil); err != nil {
		return err
	}
	if err := s.Source.CheckSettings(s.has); err != nil {
		return err
	}
	return s.syncTerrains()
}

func (s *Scene) has(source *scene.Object) bool {
	o := s.objects[source]
	return o != nil && o.driven == nil
}

// ListedBody returns the body of one of the program's objects, or nil if the last Sync did not find it.
func (s *Scene) ListedBody(source *scene.Object) *physics.Body {
	if !s.has(source) {
		return nil
	}
	return s.BodyOf(source)
}

// syncItems finds the meshes, the materials and the lights that the objects now show.
func (s *Scene) syncItems() error {
	if s.itemsMoved {
		s.listItems()
	}
	if err := s.syncModels(); err != nil {
		return err
	}
	s.animateLooks()
	if err := s.Lights.sync(&s.changes); err != nil {
		return err
	}
	if err := s.relink(); err != nil {
		return err
	}
	if err := s.Physics.Follow(s.Source, s); err != nil {
		return err
	}
	if err := s.refocus(); err != nil {
		return err
	}
	if err := s.materials.sync(s); err != nil {
		return err
	}
	s.classifyAll()
	return nil
}

// explain returns the error that a check of the whole scene gives, if any, as that names the key by its full path.
func (s *Scene) explain(err error) error {
	if whole := s.Source.Check(); whole != nil {
		return whole
	}
	for _, m := range s.models.all {
		for _, mesh := range m.meshes {
			if inMesh := mesh.CheckMaterial(); inMesh != nil {
				return s.blameModel(m.source, inMesh)
			}
		}
	}
	return err
}

func (s *Scene) isOutgrown() bool {
	return s.meshes.isOutgrown() || s.materials.isOutgrown() || s.instances.table.isOutgrown() || s.Lights.isOutgrown() ||
		s.poser.isOutgrown(s)
}

// Declare adds the scene's buffers and tables to a graph, with the passes that keep them up to date. At the start of
// each tick it moves the clips on and steps the physics, and at the start of each frame it places and poses the objects between their last
// two ticks.
func (s *Scene) Declare(g *graph.Graph, textures Textures) {
	s.Geometry = s.meshes.declare(g)
	s.materials.declare(g, s, textures)
	s.instances.declare(g)
	s.placer.lastGraphTicked, s.placer.eachTick = s.placer.eachTick, false
	g.Prepare(graph.EachTick, func(graph.Clock) error { return s.tickTerrains() })
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		time := s.Epoch + float64(clock.Tick+1)/s.Source.TickRate
		s.tickTime = time
		s.player.advance(s, 1/s.Source.TickRate)
		if err := s.Physics.StepTo(time, 1/s.Source.TickRate); err != nil {
			return err
		}
		for _, woken := range s.Physics.Woken() {
			s.activate(s.objects[woken])
		}
		if s.placer.eachTick {
			s.place(graph.EachTick, time, 1)
		}
		return nil
	})
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		s.startFrame()
		clock.Blend -= s.Lag
		s.place(graph.EachFrame, s.timeAt(clock), clock.Blend)
		s.publishAll()
		s.materials.followShaders(s)
		s.endFrame()
		return nil
	})
	s.poser.declare(g, s)
}

// SetClock sets the seconds at the end of the last tick, given how many have run.
func (s *Scene) SetClock(seconds float64, ticks int64) {
	s.Epoch = seconds - float64(ticks)/s.Source.TickRate
	s.Time, s.tickTime = seconds, seconds
	s.Physics.SetTime(seconds)
}

// timeAt is the seconds that a frame shows.
func (s *Scene) timeAt(clock graph.Clock) float64 {
	return s.Epoch + max(float64(clock.Tick-1)+clock.Blend, 0)/s.Source.TickRate
}

// PlaceEachTick is for features whose ticks need the Items: from here on in the graph, they and the
// Geometry are as the tick leaves them. Calling it again does nothing.
func (s *Scene) PlaceEachTick(g *graph.Graph) {
	if !s.placer.eachTick {
		s.placer.startTicking()
		s.poser.addPass(g, s, graph.EachTick)
	}
}

// ItemsOf returns the items of one object, or nil if it is not in the scene.
func (s *Scene) ItemsOf(source *scene.Object) []*Item {
	if o := s.objects[source]; o != nil {
		return slices.Clip(o.items)
	}
	return nil
}

// MeshUses are what a pass needs to draw Lists with draw/mesh.vert or draw/depth.vert, and to BindMaterial.
func (s *Scene) MeshUses() []graph.Use {
	return slices.Concat(s.Geometry.Uses(), []graph.Use{s.InstanceUse()}, s.materials.uses)
}

// MaterialUses are the part of MeshUses that BindMaterial needs.
func (s *Scene) MaterialUses() []graph.Use { return s.materials.uses }

// Revision changes whenever anything does that a shadow depends on.
func (s *Scene) Revision() uint64 { return s.revision }

func (s *Scene) nextRevision() uint64 {
	s.revision++
	return s.revision
}
