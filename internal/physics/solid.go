package physics

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/dynamics"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// solid is a body as the solver has it. A dynamic body's descendants are carried: their colliders are on its rigid body.
type solid struct {
	part
	body *Body
	// moving has a kinematic body's nodes that clips move.
	moving []*part

	role     role
	material dynamics.Material
	// mass is the object's, and rootFromModel places a dynamic or a carried body's model on the rigid body.
	mass          float64
	rootFromModel mgl64.Mat4

	// These are a dynamic body's. centroid is its centre of mass without ballast, and written is as it left the object.
	centroid     linear.Vec
	isWeighed    bool
	written      kinematics
	ballastDepth float64 // metres by which ballast has lowered the centre of mass

	// hasLeapt says that a kinematic body goes to its place in this tick without passing through what lies between.
	hasLeapt bool
}

// part is a rigid body with at most one collider of its own.
type part struct {
	rigid    dynamics.Body
	collider dynamics.Collider
	// node is that of the model which a kinematic part follows, or surface.Still.
	node int
	// surface and stretch are what its collider was made from, if isShaped. The stretch is its scale, with any shear.
	surface            surface.Surface
	stretch            linear.Mat
	isShaped, isPlaced bool
}

// role is what cannot change about a solid. A body whose role changes gets a new one.
type role struct {
	// carrier is the solid of its dynamic root, if it is carried.
	carrier                          *solid
	isDynamic, hasCollider, isSensor bool
}

// kinematics is an object's place and motion.
type kinematics struct {
	position, velocity, spin mgl64.Vec3
	rotation                 mgl64.Quat
}

func kinematicsOf(o *scene.Object) kinematics {
	return kinematics{o.Position, o.Velocity, o.Spin, o.Rotation}
}

func materialOf(o *scene.Object) dynamics.Material {
	return dynamics.Material{Friction: o.Friction, Restitution: o.Restitution, Layer: o.Layer, Ignore: o.Ignore, IsSensor: o.Sensor}
}

func (b *Body) role() role {
	o := b.Object
	r := role{isDynamic: b.IsDynamic(), hasCollider: o.Solid || o.Sensor, isSensor: o.Sensor}
	if root := b.Root(); root != b && root.IsDynamic() {
		r.carrier = root.solid
	}
	return r
}

// check builds what a body's solid will need, so that a fault is an error before any tick has begun.
func (s *solids) check(b *Body) error {
	if b.Parent() != nil { // whose scale may have changed
		if err := b.world.Weigh(b.Object); err != nil {
			return err
		}
	}
	// What carries it, or has let it go, may have another shape now.
	if root := b.Root(); root.IsDynamic() {
		b.world.Wake(root)
	}
	b.wakeCarrier()
	if !b.IsDynamic() {
		b.state.compound = nil
		return nil
	}
	b.followMembers()
	o := b.Object
	if !o.Solid || o.Sensor {
		return nil
	}
	hasVolume := !flattens(&linear.Affine{Linear: linear.Diagonal(linear.VecOf(o.Scale))})
	if _, isPrimitive := primitiveOf(o.Model); hasVolume && !isPrimitive {
		c, err := b.state.hull.buildConvex(o)
		if err != nil {
			return err
		}
		hasVolume = len(c.hulls) > 0
	}
	if !hasVolume {
		return fmt.Errorf("object %q has a mass but its convex hull has no volume, so it cannot collide; give it a thickness, or set solid = false", o.Name)
	}
	return nil
}

func (b *Body) wakeCarrier() {
	if own := b.solid; own != nil && own.role.carrier != nil {
		b.world.Wake(own.role.carrier.body)
	}
}

// needsFollowing reports whether the body differs from its solid, apart from where it is and how it moves.
func (b *Body) needsFollowing() bool {
	own, o := b.solid, b.Object
	switch {
	case own == nil || own.role != b.role() || own.material != materialOf(o) || own.mass != o.Mass:
		return true
	case own.role.isDynamic:
		scale := mgl64.Vec3{own.rootFromModel[0], own.rootFromModel[5], own.rootFromModel[10]}
		return scale != o.Scale
	case b.Root().IsDynamic():
		if b.Root().needsFollowing() { // which may give the root another solid
			return true
		}
		return (own.role.hasCollider || o.Mass > 0) && own.rootFromModel != b.inRoot().WorldFromModel
	}
	return false
}

// follow brings a body's solid up to date, apart from its mass and its motion.
func (s *solids) follow(b *Body) error {
	root, o := b.Root(), b.Object
	if root != b && root.IsDynamic() {
		if err := s.follow(root); err != nil {
			return err
		}
	}
	own := b.solid
	if own != nil && own.role != b.role() {
		s.dismantle(own)
		own = nil
	}
	isNew := own == nil
	if isNew {
		own = &solid{body: b, role: b.role(), part: part{node: surface.Still}}
		own.rigid = dynamics.Body{Object: o, Rotation: linear.Quat{W: 1}}
		if own.role.isDynamic {
			own.rigid.Mass = o.Mass
			own.readMotion(o)
		}
		b.solid = own
	}
	hasNewMaterial := own.material != materialOf(o)
	hasNewMass := own.mass != o.Mass
	own.material, own.mass = materialOf(o), o.Mass
	if !root.IsDynamic() {
		s.followMaterial(own, hasNewMaterial)
		return nil
	}

	whole := root.solid
	inRoot := b.inRoot().WorldFromModel
	hasNewShape := isNew || inRoot != own.rootFromModel
	own.rootFromModel = inRoot
	whole.isWeighed = whole.isWeighed && !hasNewShape && !hasNewMass
	if !own.role.hasCollider || !hasNewShape {
		s.followMaterial(own, hasNewMaterial)
		return nil
	}
	return s.shapeConvex(b, &own.collider, &whole.rigid, new(linear.AffineOf(inRoot)))
}

func (s *solids) followMaterial(own *solid, hasChanged bool) {
	if !hasChanged {
		return
	}
	for p := range own.parts() {
		p.collider.Material = own.material
		if p.collider.IsAdded() {
			s.Refresh(&p.collider)
		}
	}
}

// shapeConvex gives a collider the convex pieces of a body's model, and its triangles too if it is hollow.
func (s *solids) shapeConvex(b *Body, c *dynamics.Collider, on *dynamics.Body, to *linear.Affine) error {
	pieces, isHollow, err := b.appendPieces(c.Pieces[:0], to)
	if err != nil {
		return err
	}
	c.Pieces, c.Mesh = pieces, nil
	if isHollow && !b.Object.Sensor {
		surfaces, err := b.world.Surfaces.Of(b.Object)
		if err != nil {
			return err
		}
		if len(surfaces) == 1 && surfaces[0].Node == surface.Still {
			c.Mesh, c.BodyFromMesh = surfaces[0].Surface, *to
		}
	}
	s.install(b, c, on)
	return nil
}

// install puts a collider that has a new shape on a rigid body, or takes it off if it has none.
func (s *solids) install(b *Body, c *dynamics.Collider, on *dynamics.Body) {
	c.Object, c.Rank, c.Material = b.Object, b.serial, b.solid.material
	switch {
	case len(c.Pieces) == 0 && c.Mesh == nil:
		s.RemoveCollider(c)
	case c.IsAdded():
		s.Refresh(c)
	default:
		s.AddCollider(on, c)
	}
}

func (s *solids) dismantle(own *solid) {
	for p := range own.parts() {
		s.RemoveCollider(&p.collider)
		s.Remove(&p.rigid)
	}
	if carrier := own.role.carrier; carrier != nil {
		carrier.isWeighed = false
	}
}
