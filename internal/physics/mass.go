package physics

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// lump is a volume or a mass, with its mean and its covariance. Unlike an inertia tensor, those follow any affine map.
type lump struct {
	amount     float64
	centre     linear.Vec
	covariance linear.Mat
}

func (l lump) under(to *linear.Affine) lump {
	return lump{l.amount * math.Abs(to.Linear.Det()), to.Apply(l.centre), l.covariance.Congruent(to.Linear)}
}

// with returns the two together.
func (l lump) with(other lump) lump {
	if other.amount == 0 {
		return l
	}
	sum := lump{amount: l.amount + other.amount}
	share := other.amount / sum.amount
	apart := other.centre.Sub(l.centre)
	sum.centre = l.centre.AddScaled(apart, share)
	between := linear.Outer(apart, apart).Scale(share * (1 - share))
	sum.covariance = l.covariance.Scale(1 - share).Add(other.covariance.Scale(share)).Add(between)
	return sum
}

// inertia is the tensor of a mass about its centre. Even a line or a point gets some about every axis.
func (l lump) inertia() linear.Mat {
	spread := l.covariance.Trace()*(1+1e-7) + 1e-14
	return linear.Diagonal(linear.Splat(spread)).Add(l.covariance.Scale(-1)).Scale(l.amount)
}

// volumeOf is the inside of an object's model, in the model's space.
func (s *sharedHull) volumeOf(o *scene.Object) (lump, error) {
	if p, ok := primitiveOf(s.model); ok {
		return p.lump, nil
	}
	h, err := s.build(o)
	if err != nil {
		return lump{}, err
	}
	half, skew := linear.VecOf(h.Whole.Half), linear.VecOf(h.Whole.Skew)
	tripled := linear.Mat{
		X: linear.V(half.X*half.X, skew.Z, skew.Y), Y: linear.V(skew.Z, half.Y*half.Y, skew.X), Z: linear.V(skew.Y, skew.X, half.Z*half.Z),
	}
	return lump{h.Whole.Volume, linear.VecOf(h.Whole.Centre), tripled.Scale(1.0 / 3)}, nil
}

// Weigh sets the Mass of an object that has a Density. The object need not be a body.
func (w *World) Weigh(o *scene.Object) error {
	if o.Density == 0 {
		return nil
	}
	shared := w.Hulls.acquire(o.Model)
	defer w.Hulls.release(shared)
	inside, err := shared.volumeOf(o)
	if err != nil {
		return err
	}
	mass := o.Density * inside.amount * volumeScaleOf(o)
	if !(mass > 0 && mass <= math.MaxFloat32) {
		return &scene.KeyError{Key: "object." + o.Name + ".density", Problem: "gives it no usable mass, as its volume is 0 or vast; give it a mass in its place"}
	}
	o.Mass = mass
	return nil
}

// volumeScaleOf is the factor by which an object's scale and those of its ancestors multiply a volume. The parents may
// not have been checked yet. In a cycle, which Floyd's method finds, it is 1, and the error is left to that check.
func volumeScaleOf(o *scene.Object) float64 {
	factor, behind := 1.0, o
	for steps := 0; o != nil; steps++ {
		factor *= math.Abs(o.Scale[0] * o.Scale[1] * o.Scale[2])
		o = o.Parent
		if o == behind {
			return 1
		}
		if steps%2 == 1 {
			behind = behind.Parent
		}
	}
	return factor
}

// massOf is the mass of a dynamic body and all that it carries, in its own frame. Its Mass is spread evenly over its
// model and its members. A descendant that has a mass adds that.
func massOf(root *Body) (lump, error) {
	shared, err := root.volumeInRoot()
	if err != nil {
		return lump{}, err
	}
	var cargo lump
	for b := range root.descendants() {
		if b.Object.Mass == 0 && !b.isMember() {
			continue
		}
		own, err := b.volumeInRoot()
		if err != nil {
			return lump{}, err
		}
		if b.isMember() {
			shared = shared.with(own)
		} else {
			own.amount = b.Object.Mass
			cargo = cargo.with(own)
		}
	}
	shared.amount = root.Object.Mass
	return shared.with(cargo), nil
}

func (b *Body) volumeInRoot() (lump, error) {
	inside, err := b.state.hull.volumeOf(b.Object)
	return inside.under(new(linear.AffineOf(b.inRoot().WorldFromModel))), err
}
