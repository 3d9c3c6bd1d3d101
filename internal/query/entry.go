package query

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// entry is an object as the last update found it.
type entry struct {
	// The first fields are all that an update reads of one that stands still.
	object *scene.Object
	// local is its own transform. It is zero, which no object's is, if the entry must be placed anew.
	local  physics.Transform
	parent *entry
	// listedIn, followedIn and movedIn are the last rounds in which that happened to it.
	listedIn, followedIn, movedIn uint64
	// posed is nil unless it has a clip, morph weights or a wave.
	posed *posed
	// parentNode is the node that carries it, or -1.
	parentNode int

	body  *physics.Body
	items []*gpuscene.Item
	// field is a terrain's.
	field *surface.HeightField
	// order is its place in the scene.
	order int
	// tree is the one whose leaf for it is up to date.
	tree           *tree
	worldFromModel mgl64.Mat4
	bounds         scene.Bounds // in the world
}

// relink follows what the world's ObjectsRevision stands for.
func (e *entry) relink(parent *entry) {
	var field *surface.HeightField
	if e.object.Heights != nil {
		field = e.items[0].Mesh.Terrain().Field()
	}
	if parent != e.parent || field != e.field {
		e.parent, e.field, e.local = parent, field, physics.Transform{}
	}
}

// update reports whether the object has moved or changed its shape. The time is that of the last tick, in seconds.
func (e *entry) update(isCarried bool, time float64) (hasChanged bool) {
	o := e.object
	hasChanged = isCarried || o.Position != e.local.Position || o.Rotation != e.local.Rotation || o.Scale != e.local.Scale
	if e.parent != nil && e.body.ParentNode() != e.parentNode {
		e.parentNode, hasChanged = e.body.ParentNode(), true
	}
	switch {
	case len(o.Model.Clips) > 0 && e.body.IsAnimated() || len(o.Morph) > 0 || o.Wave != nil:
		if e.posed == nil {
			e.posed = new(posed)
		}
		hasChanged = e.posed.update(e.body.Pose(), o.Wave, time) || hasChanged
	case e.posed != nil:
		e.posed, hasChanged = nil, true
	}
	if hasChanged {
		e.local, e.worldFromModel = physics.TransformOf(o), e.body.WorldMatrix()
		e.measure()
	}
	return hasChanged
}

func (e *entry) measure() {
	e.bounds = scene.EmptyBounds()
	pose := e.body.Pose()
	for _, item := range e.items {
		if item.IsTriangles() {
			e.bounds = e.bounds.Union(item.BoundsAt(&e.worldFromModel, pose))
		}
	}
}

// part is a surface of an object, in the world.
type part struct {
	surface.Surface
	worldFromPart mgl64.Mat4
	// partFromWorld takes offsets from the part's origin, so that it keeps its precision far from the world's.
	partFromWorld mgl64.Mat3
}

// partsOf lists the parts of an object, in a slice that is valid until the next call. It builds those that no query has
// needed yet.
func (x *Index) partsOf(e *entry) ([]part, error) {
	x.parts = x.parts[:0]
	if e.posed != nil && deforms(e.items) {
		mesh, err := e.posed.surface(e.items, e.body.Pose())
		if err != nil {
			return nil, err
		}
		x.addPart(mesh, e.worldFromModel)
		return x.parts, nil
	}
	if e.field != nil {
		x.addPart(e.field, e.worldFromModel)
		return x.parts, nil
	}
	// The program may have given the object another model since the update.
	rigid, err := x.world.Physics.Surfaces.OfModel(e.items[0].Model(), e.object.Name)
	if err != nil {
		return nil, err
	}
	for _, each := range rigid {
		if each.Node == surface.Still {
			x.addPart(each.Surface, e.worldFromModel)
		} else {
			x.addPart(each.Surface, e.worldFromModel.Mul4(geom.Widen(e.body.Pose().ModelFromNode[each.Node])))
		}
	}
	return x.parts, nil
}

// addPart leaves out a part that is scaled to a line or a point.
func (x *Index) addPart(s surface.Surface, worldFromPart mgl64.Mat4) {
	a, b, c := worldFromPart.Mat3().Cols()
	if a.Cross(b).LenSqr()+b.Cross(c).LenSqr()+c.Cross(a).LenSqr() == 0 {
		return
	}
	worldFromPart = geom.Invertible(worldFromPart)
	x.parts = append(x.parts, part{s, worldFromPart, geom.Inverse(worldFromPart.Mat3().Mat4()).Mat3()})
}

// local takes a point of the world to the part's space.
func (p *part) local(point mgl64.Vec3) mgl64.Vec3 {
	return p.partFromWorld.Mul3x1(point.Sub(p.worldFromPart.Col(3).Vec3()))
}

// cornersOf returns those of a triangle in the world, as offsets from a point.
func (x *Index) cornersOf(p *part, index int32, origin mgl64.Vec3) (corners [3]mgl64.Vec3) {
	p.Triangle(index, &x.triangle)
	axes, offset := p.worldFromPart.Mat3(), p.worldFromPart.Col(3).Vec3().Sub(origin)
	for i, corner := range x.triangle.Corners {
		corners[i] = axes.Mul3x1(corner).Add(offset)
	}
	return corners
}

// normalOf returns a triangle's unit normal on the side of a direction, or that direction if the triangle has no area.
func normalOf(corners *[3]mgl64.Vec3, side mgl64.Vec3) mgl64.Vec3 {
	normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
	switch {
	case normal.LenSqr() == 0:
		return side
	case normal.Dot(side) < 0:
		return normal.Normalize().Mul(-1)
	}
	return normal.Normalize()
}
