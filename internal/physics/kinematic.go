package physics

import (
	"iter"
	"math"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/internal/physics/surface"
)

// parts visits the solid's own part, and those that move.
func (own *solid) parts() iter.Seq[*part] {
	return func(yield func(*part) bool) {
		if !yield(&own.part) {
			return
		}
		for _, p := range own.moving {
			if !yield(p) {
				return
			}
		}
	}
}

// hasLeapt reports whether the body or an ancestor was teleported since the last tick, or put so far from where it was
// that no motion is meant. A smaller change counts as one tick of motion, and pushes what is in the way.
func (b *Body) hasLeapt(seconds float64) bool {
	const (
		fastest        = 30 // metres a second
		fastestTurning = 30 // radians a second
	)
	if b.jumpTick == b.world.ticks {
		return true
	}
	for ; b != nil; b = b.Parent() {
		o := b.Object
		if b.after.isThatOf(o) {
			continue
		}
		turn := linear.QuatOf(o.Rotation).Mul(linear.QuatOf(b.after.Rotation).Inverse()).Log()
		if o.Position.Sub(b.after.Position).Len() > fastest*seconds || turn.Len() > fastestTurning*seconds {
			return true
		}
	}
	return false
}

// driveKinematic sends the bodies that have no mass, and are carried by none that has, to where this tick has put them.
func (s *solids) driveKinematic(seconds float64) error {
	sortByAge(s.kinematic)
	for _, b := range s.kinematic {
		own := b.solid
		if err := s.followSurfaces(b); err != nil {
			return err
		}
		whole := b.afterPlacement()
		for p := range own.parts() {
			at := whole
			if p.node != surface.Still {
				at = whole.Node(b.Pose().ModelFromNode[p.node])
			}
			s.drive(p, &at, own.hasLeapt, seconds)
			if err := s.reshape(b, p, &at); err != nil {
				return err
			}
		}
	}
	s.kinematic = emptied(s.kinematic)
	return nil
}

// followSurfaces gives a kinematic body a part for each piece of its model that moves as one.
func (s *solids) followSurfaces(b *Body) error {
	own := b.solid
	if !own.role.hasCollider {
		return nil
	}
	surfaces, err := b.world.Surfaces.Of(b.Object)
	if err != nil {
		return err
	}
	moving := 0
	for _, each := range surfaces {
		p := &own.part
		if each.Node != surface.Still {
			if own.role.isSensor { // which keeps its shape at rest
				continue
			}
			if moving == len(own.moving) {
				own.moving = append(own.moving, &part{node: each.Node})
			}
			p = own.moving[moving]
			moving++
		}
		if p.surface != each.Surface {
			p.surface, p.isShaped = each.Surface, false
		}
	}
	return nil
}

func (s *solids) drive(p *part, to *Placement, hasLeapt bool, seconds float64) {
	centre, rotation := linear.VecOf(to.Position), linear.QuatOf(to.Rotation)
	switch {
	case !p.isPlaced:
		p.rigid.Centre, p.rigid.Rotation, p.isPlaced = centre, rotation, true
	case centre == p.rigid.Centre && rotation == p.rigid.Rotation:
	case hasLeapt:
		p.rigid.Centre, p.rigid.Rotation = centre, rotation
		s.Place(&p.rigid)
	default:
		s.Drive(&p.rigid, centre, rotation, seconds)
	}
}

// reshape renews a kinematic part's collider if its scale has changed. Sensors and built-in shapes are solid all through,
// where they can be. All else is its triangles.
func (s *solids) reshape(b *Body, p *part, at *Placement) error {
	own := b.solid
	if !own.role.hasCollider {
		return nil
	}
	stretch := linear.Affine{Linear: linear.QuatOf(at.Rotation).Inverse().Mat().Mul(linear.MatOf(at.WorldFromModel.Mat3()))}
	if p.isShaped && isNear(stretch.Linear, p.stretch) {
		return nil
	}
	p.stretch, p.isShaped = stretch.Linear, true

	c := &p.collider
	c.Pieces, c.Mesh, c.BodyFromMesh = c.Pieces[:0], nil, thickened(stretch)
	if own.role.isSensor {
		var err error
		c.Pieces, _, err = b.appendPieces(c.Pieces, &stretch)
		if err != nil {
			return err
		}
	} else if shape, ok := primitiveUnder(b.Object.Model, &stretch); ok {
		c.Pieces = append(c.Pieces, shape)
	}
	if len(c.Pieces) == 0 && !flattens(&c.BodyFromMesh) {
		c.Mesh = p.surface
	}
	s.install(b, c, &p.rigid)
	return nil
}

// isNear reports whether two matrices differ by no more than the rounding of a pose's float32s.
func isNear(a, b linear.Mat) bool {
	difference := a.Add(b.Scale(-1))
	size := a.X.Len() + a.Y.Len() + a.Z.Len()
	return difference.X.Len()+difference.Y.Len()+difference.Z.Len() <= 1e-6*size
}

// thickened gives a map an inverse if one of its axes has no length, as a plane's Y may not.
func thickened(to linear.Affine) linear.Affine {
	m := &to.Linear
	axes := [...]*linear.Vec{&m.X, &m.Y, &m.Z}
	for i, axis := range axes {
		normal := axes[(i+1)%3].Cross(*axes[(i+2)%3])
		least := 1e-7 * math.Sqrt(normal.Len())
		if axis.Len() < least {
			*axis = normal.Unit().Scale(least)
		}
	}
	return to
}
