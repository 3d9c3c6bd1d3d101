package dynamics

import (
	"slices"

	"github.com/tarn3d/tarn/internal/physics/convex"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// Collider is the shape that one object gives a body. Call [World.Refresh] after changing one that is in a world.
type Collider struct {
	// These come first, as they are all that a step reads of most neighbours. fat is its box in the broadphase, swept
	// holds it all through this step, and gathered is the last step that visited its contacts.
	fat, swept linear.Box
	gathered   int64

	// Object names it in events, which are sorted by Rank.
	Object *scene.Object
	Rank   int64
	Material
	// Pieces are in the body's frame. A sensor needs some, and so does any collider of a dynamic body.
	Pieces []convex.Shape
	// Mesh may be nil. With Pieces too, it serves against much smaller dynamic bodies, which can so lie in its hollows.
	Mesh surface.Surface
	// BodyFromMesh must have an inverse.
	BodyFromMesh linear.Affine

	body *Body
	// id gives colliders the order in which they were added.
	id int64
	// placed is Pieces in the world.
	placed []convex.Shape
	// local bounds it in the body's frame, and bounds in the world.
	local, bounds linear.Box
	// radius is the greatest distance from the centre of mass to a point that turning can bring nearer to something.
	radius float64
	// size is the radius of its own box, and volume that box's volume.
	size, volume float64
	leaf         int32
	hasMoved     bool // it is in broadphase.moved
	pool         pool
	edges        []edge
}

// Material is how a collider meets others. scene.Object describes the fields.
type Material struct {
	Friction, Restitution float64
	Layer                 int
	Ignore                scene.Layers
	IsSensor              bool
}

// IsAdded reports whether the collider is on a body.
func (c *Collider) IsAdded() bool { return c.body != nil }

// AddCollider gives a body a collider.
func (w *World) AddCollider(b *Body, c *Collider) {
	w.colliders++
	c.body, c.id = b, w.colliders
	b.place()
	b.colliders = append(b.colliders, c)
	c.measure()
	if b.IsDynamic() && c.pool.size == 0 {
		c.edges = slices.Grow(c.edges, 32) // which is enough in a heap of like bodies
		c.pool.grow(8)
	}
	w.broadphase.add(c)
	w.Wake(b)
}

// Refresh takes in a change to a collider's shape or its material, or to its body's LocalCentre. It must not have
// become a sensor or ceased to be one.
func (w *World) Refresh(c *Collider) {
	c.measure()
	w.broadphase.update(c, c.bounds)
	w.broadphase.noteMoved(c) // so that it meets what it ignored
	w.wakeAround(c)
	w.Wake(c.body)
}

// RemoveCollider undoes AddCollider. It does nothing to a collider that is in no world.
func (w *World) RemoveCollider(c *Collider) {
	if c.body == nil {
		return
	}
	w.wakeAround(c)
	for len(c.edges) > 0 {
		w.removeContact(c.edges[len(c.edges)-1].contact)
	}
	w.broadphase.remove(c)
	c.body.colliders = slices.DeleteFunc(c.body.colliders, func(other *Collider) bool { return other == c })
	c.body = nil
}

// wakeAround wakes the bodies that are near a collider.
func (w *World) wakeAround(c *Collider) {
	for _, e := range c.edges {
		w.Wake(e.other.body)
	}
}

func (c *Collider) measure() {
	if len(c.Pieces) == 0 {
		bounds := c.Mesh.Bounds()
		own := linear.Box{Min: linear.VecOf(bounds.Min), Max: linear.VecOf(bounds.Max)}
		c.local = own.Under(&c.BodyFromMesh)
		c.radius = c.local.Centre().Sub(c.body.LocalCentre).Len() + c.local.Half().Len()
	} else {
		c.local, c.radius = c.Pieces[0].Bounds(), 0
	}
	for i := range c.Pieces {
		piece := &c.Pieces[i]
		c.local = c.local.Union(new(piece.Bounds()))
		radius := piece.Place.Offset.Sub(c.body.LocalCentre).Len()
		if piece.Kind != convex.Sphere {
			radius += piece.Half.Len()
		}
		c.radius = max(c.radius, radius)
	}
	half := c.local.Half()
	c.size, c.volume = half.Len(), 8*half.X*half.Y*half.Z
	c.placed = append(c.placed[:0], c.Pieces...)
	c.place()
}

func (c *Collider) place() {
	frame := &c.body.frame
	for i := range c.Pieces {
		c.placed[i].Place = frame.Mul(&c.Pieces[i].Place)
	}
	if len(c.placed) == 1 {
		c.bounds = c.placed[0].Bounds()
	} else {
		c.bounds = c.local.Under(frame)
	}
	c.swept = c.bounds
}

// margin is the distance within which the collider gets speculative contacts, when nothing moves.
func (c *Collider) margin() float64 { return min(0.02, 0.1*c.size) }

// swing bounds how far a spin, in radians a second, moves any of the collider's surface in some seconds.
func (c *Collider) swing(spin Vec, seconds float64) float64 {
	return c.radius * min(spin.Len()*seconds, 1)
}

// reach bounds where the collider will be in a step, unless something strikes it.
func (c *Collider) reach(seconds float64, gravity Vec) linear.Box {
	b := c.body
	motion := b.Velocity.AddScaled(b.acceleration(gravity), seconds).Scale(seconds)
	return c.bounds.Swept(motion).Grown(c.margin() + c.swing(b.Spin, seconds))
}

// meets reports whether the layers and the joints let two colliders touch.
func (c *Collider) meets(other *Collider) bool {
	if c.Ignore.Has(other.Layer) || other.Ignore.Has(c.Layer) {
		return false
	}
	if c.IsSensor || other.IsSensor {
		return true
	}
	// A kinematic body, such as a ceiling, may have very many joints.
	a, b := c.body, other.body
	if len(b.joints) < len(a.joints) {
		a, b = b, a
	}
	return !slices.ContainsFunc(a.joints, func(j *Joint) bool { return !j.Collide && (j.A == b || j.B == b) })
}
