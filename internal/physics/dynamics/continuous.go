package dynamics

import (
	"iter"

	"github.com/tarn3d/tarn/internal/physics/convex"
	"github.com/tarn3d/tarn/internal/physics/linear"
)

// freeShare returns the share of a motion that a body can make without passing through an obstacle.
//
// Speculative contacts guard the path that a body was on. One that is struck or deflected in a step leaves that path, and
// one that spins very fast turns another side to the obstacle. So a ball at the heart of each of its pieces is swept
// along the true path. The body keeps its velocity, and meets the obstacle in the next step.
func (w *World) freeShare(b *Body, motion Vec) float64 {
	free := 1.0
	for _, c := range b.colliders {
		for i := range c.placed {
			radius := c.placed[i].InnerRadius() / 2
			if !c.IsSensor && motion.LenSqr() > radius*radius {
				heart := &w.narrowphase.heart // which would otherwise be allocated
				*heart = convex.Shape{Kind: convex.Sphere, Half: linear.Splat(radius), Place: c.placed[i].Place}
				free = min(free, w.sweepHeart(c, heart, motion))
			}
		}
	}
	return free
}

func (w *World) sweepHeart(c *Collider, heart *convex.Shape, motion Vec) (free float64) {
	free = 1
	p := &w.broadphase
	p.found = p.obstacles.appendMeeting(p.found[:0], new(heart.Bounds().Swept(motion)))
	for _, obstacle := range p.found {
		if !c.meets(obstacle) {
			continue
		}
		// An obstacle that moves may have struck the body, which it then follows.
		relative := motion.Sub(obstacle.body.stillToMove())
		for axis, share := range w.narrowphase.impacts(obstacle, heart, relative) {
			// A heart that starts in the obstacle may go on until half of what is left of it is in too.
			room := (axis.Gap + heart.Half.X) / 2
			closing := -relative.Dot(axis.Normal)
			if share > 0 {
				free = min(free, share)
			} else if closing > max(room, 0) {
				free = min(free, max(room, 0)/closing)
			}
		}
	}
	clear(p.found)
	return free
}

// stillToMove is the motion that a kinematic body has yet to make in this step.
func (b *Body) stillToMove() Vec {
	if !b.IsAwake() {
		return Vec{}
	}
	return b.goal.centre.Sub(b.Centre)
}

// impacts visits each piece or triangle of a collider that a piece meets along a motion, with their axis and the share
// of the motion after which they meet.
func (n *narrowphase) impacts(c *Collider, piece *convex.Shape, motion Vec) iter.Seq2[convex.Axis, float64] {
	return func(yield func(convex.Axis, float64) bool) {
		meet := func(with *convex.Shape) (goesOn bool) {
			moved := *piece
			axis, share, isHit := convex.Sweep(with, &moved, motion, Vec{}, 0)
			return !isHit || yield(axis, share)
		}
		for i := range c.placed {
			if !meet(&c.placed[i]) {
				return
			}
		}
		if len(c.placed) > 0 {
			return
		}
		for t := range n.trianglesNear(c, piece, motion, 0) {
			if !meet(&t.Shape) {
				return
			}
		}
	}
}
