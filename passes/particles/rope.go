package particles

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// rope is what a cloth that is pinned at both ends needs besides.
type rope struct {
	// end is where the last tick left the second pin in the world.
	end mgl64.Vec3
	// span is the metres between the pins, at whichever end of the last tick they were further apart.
	span float64
	// normal is that of the plane in which it hangs.
	normal mgl64.Vec3
	// curve is the buffer of particles/rope_start.comp.
	curve [][2]mgl32.Vec4
}

// ropeLength is in metres.
func (c clothGrid) ropeLength() float64 {
	if c.columns == 1 {
		return c.height
	}
	return c.width
}

// endFits reports whether a jump's motion takes the rope's end to where its pin now is, to within a link.
func (l *Cloth) endFits(motion mgl64.Mat4) bool {
	pin := l.rope.end
	if l.world.IsJumping(l.settings.EndFollow) {
		parent, _ := l.world.RigidTransforms(l.settings.EndFollow)
		pin = mgl64.TransformCoordinate(l.settings.EndPosition, parent)
	}
	link := l.grid.ropeLength() / float64(l.grid.columns*l.grid.rows-1)
	return mgl64.TransformCoordinate(l.rope.end, motion).Sub(pin).Len() < link
}

// updateRope moves the second pin, once the first has moved from a position. Pins that are further apart than the rope
// is long lengthen its tethers, which could not both hold. Its springs then pull it straight.
func (l *Cloth) updateRope(firstBefore mgl64.Vec3) {
	p, r, u := l.settings, &l.rope, &l.uniforms
	parentBefore, parentNow := l.in.transformOf(p.EndFollow)
	first := l.sim.frame.Col(3).Vec3()
	endBefore := mgl64.TransformCoordinate(p.EndPosition, parentBefore)
	r.end = mgl64.TransformCoordinate(p.EndPosition, parentNow)
	u.EndBefore = glsl.Vec3(endBefore.Sub(l.sim.origin))
	u.EndAfter = glsl.Vec3(r.end.Sub(l.sim.origin))

	length := l.grid.ropeLength()
	r.span = max(endBefore.Sub(firstBefore).Len(), r.end.Sub(first).Len())
	u.TetherScale = float32(max(r.span/length, 1))
	r.normal = hangingAxes(first, r.end, p.Gravity).Col(0)
	if l.sim.ticks > 0 {
		return
	}
	points := l.grid.columns * l.grid.rows
	arcs := [2]arc{newArc(firstBefore, endBefore, length, p.Gravity), newArc(first, r.end, length, p.Gravity)}
	r.curve = r.curve[:0]
	for i := range points {
		var ends [2]mgl32.Vec4
		for time := range ends {
			ends[time] = glsl.Vec3(arcs[time].at(float64(i) / float64(points-1)).Sub(l.sim.origin)).Vec4(0)
		}
		r.curve = append(r.curve, ends)
	}
}

// hangingAxes has the columns across a hanging rope's plane, the way that it sags, and along its chord.
func hangingAxes(from, to, gravity mgl64.Vec3) mgl64.Mat3 {
	chord := to.Sub(from)
	if chord.LenSqr() == 0 {
		chord = mgl64.Vec3{1, 0, 0}
	}
	if gravity.LenSqr() == 0 {
		gravity = mgl64.Vec3{0, -1, 0}
	}
	return scene.Facing(chord, mgl64.Vec3{}, gravity)
}

// arc is a part of a circle. A rope starts as one, since that is near the catenary, and has no link under strain.
type arc struct {
	middle            mgl64.Vec3 // of its chord
	axes              mgl64.Mat3 // see hangingAxes
	radius, halfAngle float64    // metres and radians
}

// newArc returns the arc of some length that sags between two points, or all but a straight line if they are too far
// apart. The chord is sin θ / θ of the length, which falls steadily until θ = π, so bisection finds θ.
func newArc(from, to mgl64.Vec3, length float64, gravity mgl64.Vec3) arc {
	const halvings = 40
	chord := to.Sub(from).Len()
	length = max(length, chord)
	low, high := 1e-5, math.Pi
	for range halvings {
		middle := (low + high) / 2
		if math.Sin(middle)/middle > chord/length {
			low = middle
		} else {
			high = middle
		}
	}
	return arc{middle: from.Add(to).Mul(0.5), axes: hangingAxes(from, to, gravity), radius: length / (2 * low), halfAngle: low}
}

// at returns the point that is a share of the way along.
func (a *arc) at(share float64) mgl64.Vec3 {
	sin, cos := math.Sincos((2*share - 1) * a.halfAngle)
	return a.middle.Add(a.axes.Mul3x1(mgl64.Vec3{0, cos - math.Cos(a.halfAngle), sin}.Mul(a.radius)))
}
