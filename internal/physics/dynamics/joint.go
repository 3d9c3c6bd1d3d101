package dynamics

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// Joint ties two bodies. scene.Joint describes the types. Wake its bodies after changing one that is in a world.
type Joint struct {
	Type scene.JointType
	A, B *Body
	// AnchorA and AnchorB are in the bodies' frames.
	AnchorA, AnchorB Vec
	Length           float64
	// Rest is A's rotation in B's frame at which a fixed joint holds it, and from which a hinge's angle counts.
	Rest linear.Quat
	// Axis is a unit vector in A's frame, and Limits are in radians. They are no limits if they are a whole turn apart.
	Axis    Vec
	Limits  [2]float64
	Collide bool

	// step is the last one that visited it.
	step int64
	// impulses are those of its rows in one substep.
	impulses [mostRows]float64
}

// AddJoint makes a joint act.
func (w *World) AddJoint(j *Joint) {
	for _, b := range [...]*Body{j.A, j.B} {
		b.joints = append(b.joints, j)
		w.Wake(b)
	}
}

// RemoveJoint undoes AddJoint. It does nothing to a joint that is in no world.
func (w *World) RemoveJoint(j *Joint) {
	for _, b := range [...]*Body{j.A, j.B} {
		b.joints = slices.DeleteFunc(b.joints, func(other *Joint) bool { return other == j })
		w.Wake(b)
		if b.IsDynamic() {
			for _, c := range b.colliders {
				w.broadphase.noteMoved(c) // so that it meets the other again
			}
		}
	}
}

// mostRows is the most scalar constraints that a joint has.
const mostRows = 6

// row is one scalar constraint. Its error grows at linear · (vA - vB) + angularA · ωA - angularB · ωB, and an impulse
// acts along the same vectors.
type row struct {
	linear, angularA, angularB Vec
	err                        float64
}

// rows are all of a joint's. If isLastOneSided, the last one only keeps its error from falling below 0.
type rows struct {
	all            [mostRows]row
	count          int
	isLastOneSided bool
}

func (r *rows) add(next row) {
	r.all[r.count] = next
	r.count++
}

// rowsOf describes a joint where the substeps so far have left its bodies.
func (s *solver) rowsOf(j *Joint, r *rows) {
	a, b := &s.states[j.A.slot], &s.states[j.B.slot]
	rotationA := linear.Exp(a.turned).Mul(j.A.Rotation)
	rotationB := linear.Exp(b.turned).Mul(j.B.Rotation)
	armA := rotationA.Apply(j.AnchorA.Sub(j.A.LocalCentre))
	armB := rotationB.Apply(j.AnchorB.Sub(j.B.LocalCentre))
	apart := j.A.Centre.Sub(j.B.Centre).Add(a.moved).Sub(b.moved).Add(armA).Sub(armB)
	along := func(direction Vec, err float64) row {
		return row{direction, armA.Cross(direction), armB.Cross(direction), err}
	}
	about := func(axis Vec, err float64) row { return row{Vec{}, axis, axis, err} }
	worldAxes := [...]Vec{{X: 1}, {Y: 1}, {Z: 1}}

	if j.Type == scene.RopeJoint {
		if apart != (Vec{}) {
			r.add(along(apart.Unit().Neg(), j.Length-apart.Len()))
			r.isLastOneSided = true
		}
		return
	}
	for _, axis := range worldAxes {
		r.add(along(axis, apart.Dot(axis)))
	}
	rest := rotationB.Mul(j.Rest)
	strain := rotationA.Mul(rest.Inverse())
	switch j.Type {
	case scene.FixedJoint:
		for _, axis := range worldAxes {
			r.add(about(axis, strain.Log().Dot(axis)))
		}
	case scene.HingeJoint:
		axis := rest.Apply(j.Axis)
		tilt := axis.Cross(rotationA.Apply(j.Axis))
		u, v := j.Axis.Tangents()
		for _, tangent := range [...]Vec{rest.Apply(u), rest.Apply(v)} {
			r.add(about(tangent, tilt.Dot(tangent)))
		}
		middle, half := (j.Limits[0]+j.Limits[1])/2, (j.Limits[1]-j.Limits[0])/2
		if half < math.Pi {
			fromMiddle := math.Remainder(strain.Log().Dot(axis)-middle, 2*math.Pi)
			r.add(about(axis.Scale(-math.Copysign(1, fromMiddle)), half-math.Abs(fromMiddle)))
			r.isLastOneSided = half > 0
			if half == 0 {
				r.all[r.count-1] = about(axis, fromMiddle)
			}
		}
	}
}

func (s *solver) warmStartJoint(j *Joint) {
	var r rows
	s.rowsOf(j, &r)
	s.pushRows(j, &r, &j.impulses)
}

func (s *solver) pushRows(j *Joint, r *rows, impulses *[mostRows]float64) {
	var sum, aboutA, aboutB Vec
	for i := range r.count {
		sum = sum.AddScaled(r.all[i].linear, impulses[i])
		aboutA = aboutA.AddScaled(r.all[i].angularA, impulses[i])
		aboutB = aboutB.AddScaled(r.all[i].angularB, impulses[i])
	}
	s.states[j.A.slot].push(sum, aboutA)
	s.states[j.B.slot].push(sum.Neg(), aboutB.Neg())
}

// solveJoint solves all of a joint's rows at once. One by one they would converge slowly on a long lever.
func (s *solver) solveJoint(j *Joint, soft softness) {
	var r rows
	s.rowsOf(j, &r)
	if r.count == 0 {
		return
	}
	a, b := &s.states[j.A.slot], &s.states[j.B.slot]
	last := r.count - 1

	// response is J M⁻¹ Jᵀ, the speed that each row gains from a unit impulse along each. It times the new impulses must
	// equal goal: the speeds that the old ones gave, less those that the rows have now.
	var response [mostRows][mostRows]float64
	var goal [mostRows]float64
	for i := range r.count {
		this := &r.all[i]
		turnA, turnB := a.inverseInertia.Apply(this.angularA), b.inverseInertia.Apply(this.angularB)
		for k := range r.count {
			other := &r.all[k]
			response[i][k] = (a.inverseMass+b.inverseMass)*this.linear.Dot(other.linear) + turnA.Dot(other.angularA) + turnB.Dot(other.angularB)
			goal[i] += response[i][k] * j.impulses[k]
		}
		goal[i] -= this.linear.Dot(a.velocity.Sub(b.velocity)) + this.angularA.Dot(a.spin) - this.angularB.Dot(b.spin)
		if i == last && r.isLastOneSided && this.err > 0 { // it may take up its slack in this substep
			goal[i] -= this.err * s.rate
		} else {
			goal[i] -= max(-fastestCorrection, min(soft.biasRate*this.err, fastestCorrection))
		}
	}
	impulses := solveLinear(response, goal, r.count)
	if r.isLastOneSided && impulses[last] < 0 {
		impulses = solveLinear(response, goal, last)
	}
	var change [mostRows]float64
	for i := range r.count {
		impulses[i] *= soft.massScale
		change[i] = impulses[i] - j.impulses[i]
	}
	j.impulses = impulses
	s.pushRows(j, &r, &change)
}

// solveLinear solves the first rows of a symmetric positive definite system by Gaussian elimination, which needs no
// pivoting there. The other unknowns are 0, as is any whose row has no response.
func solveLinear(matrix [mostRows][mostRows]float64, right [mostRows]float64, count int) (x [mostRows]float64) {
	for pivot := range count {
		for i := pivot + 1; i < count && matrix[pivot][pivot] > 0; i++ {
			factor := matrix[i][pivot] / matrix[pivot][pivot]
			for k := pivot; k < count; k++ {
				matrix[i][k] -= factor * matrix[pivot][k]
			}
			right[i] -= factor * right[pivot]
		}
	}
	for i := count - 1; i >= 0; i-- {
		for k := i + 1; k < count; k++ {
			right[i] -= matrix[i][k] * x[k]
		}
		if matrix[i][i] > 0 {
			x[i] = right[i] / matrix[i][i]
		}
	}
	return x
}
