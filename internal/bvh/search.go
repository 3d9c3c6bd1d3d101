package bvh

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// AppendNear appends the leaves whose boxes meet the box between two corners, in the tree's order.
func (t Tree) AppendNear(leaves []int32, low, high mgl64.Vec3) []int32 {
	if len(t) == 0 {
		return leaves
	}
	for at := int32(0); at != None; {
		node := &t[at]
		switch {
		case !node.Meets(&low, &high):
			at = node.Next
		case node.Leaf == None:
			at++
		default:
			leaves = append(leaves, node.Leaf)
			at = node.Next
		}
	}
	return leaves
}

// Meets reports whether the box has a point in common with the one between two corners.
func (b *Box) Meets(low, high *mgl64.Vec3) bool {
	return float64(b.Low[0]) <= high[0] && float64(b.High[0]) >= low[0] &&
		float64(b.Low[1]) <= high[1] && float64(b.High[1]) >= low[1] &&
		float64(b.Low[2]) <= high[2] && float64(b.High[2]) >= low[2]
}

// Ray is the points From + t × Direction, for t from 0 to Limit.
type Ray struct {
	From, Direction mgl64.Vec3
	// Limit may be lowered during a search, which then skips what lies beyond it.
	Limit float64
}

// Enter is the slab test. It returns the t at which the ray enters the box between two corners, or +Inf if it misses.
// It errs towards a hit by more than rounding, so that no ray slips between two boxes that touch.
func (r *Ray) Enter(low, high *mgl64.Vec3) float64 {
	const slack, marginShare = 1 + 1e-12, 1e-9
	enter, exit := 0.0, r.Limit
	for axis, speed := range r.Direction {
		margin := marginShare * (high[axis] - low[axis])
		near, far := low[axis]-r.From[axis]-margin, high[axis]-r.From[axis]+margin
		if speed == 0 {
			if near > 0 || far < 0 {
				return math.Inf(1)
			}
			continue
		}
		if speed < 0 {
			near, far = far, near
		}
		near, far = near/speed, far/speed
		if near > enter {
			enter = near
		}
		if far < exit {
			exit = far
		}
	}
	if enter > exit*slack {
		return math.Inf(1)
	}
	return enter / slack
}

// Reaches reports whether a result of Enter is a hit within the present Limit.
func (r *Ray) Reaches(enter float64) bool { return enter <= r.Limit && !math.IsInf(enter, 1) }

func (r *Ray) enterBox(b *Box) float64 {
	low := mgl64.Vec3{float64(b.Low[0]), float64(b.Low[1]), float64(b.Low[2])}
	high := mgl64.Vec3{float64(b.High[0]), float64(b.High[1]), float64(b.High[2])}
	return r.Enter(&low, &high)
}

// Along visits the leaves whose boxes a ray meets. Of two subtrees it takes the nearer first.
func (t Tree) Along(ray *Ray, visit func(leaf int32)) {
	if len(t) > 0 && ray.Reaches(ray.enterBox(&t[0].Box)) {
		t.descend(0, ray, visit)
	}
}

func (t Tree) descend(node int32, ray *Ray, visit func(leaf int32)) {
	if t[node].Leaf != None {
		visit(t[node].Leaf)
		return
	}
	near, far := t.Children(node)
	enterNear, enterFar := ray.enterBox(&t[near].Box), ray.enterBox(&t[far].Box)
	if enterFar < enterNear {
		near, far = far, near
		enterNear, enterFar = enterFar, enterNear
	}
	if ray.Reaches(enterNear) {
		t.descend(near, ray, visit)
	}
	if ray.Reaches(enterFar) {
		t.descend(far, ray, visit)
	}
}
