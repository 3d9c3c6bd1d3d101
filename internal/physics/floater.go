package physics

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/hull"
)

// ProbesAcross is how many probes measure the water along each side of a body's box.
const ProbesAcross = 8

// Floater is what buoyancy keeps for one body between ticks.
type Floater struct {
	// Heights is the surface at each of the body's Probes, in metres above the water's level. It is in rows along x.
	// Whatever simulates the water writes it; until then the water is flat.
	Heights [ProbesAcross * ProbesAcross]float64
	// These are for the water's own use: whether it has written any, and the last one that there would be in a calm.
	IsMeasured bool
	CalmHeight float64
	// HasJumped says that Heights now belong to other water than before, such as a pond's, so that their change does
	// not carry the body along. The next tick clears it. A jump of over a metre is noticed without it.
	HasJumped bool

	// Current is the velocity of the water as a whole, at any depth. The water moves at Current plus Flow.
	Current mgl64.Vec3
	// Flow and Acceleration are the waves' orbital velocity and its rate of change, at the surface over the body and
	// at the time of Heights. Both fade with the depth d as exp(-Wavenumber d).
	Flow, Acceleration mgl64.Vec3
	// Wavenumber is that of the waves which move the water most, in radians a metre. At 0 nothing fades.
	Wavenumber float64

	keel       keel
	isAboard   bool    // it lay in another object's dry hull in the last tick
	lastHeight float64 // under the centre of its box, in the last tick
	displaced  float64 // kilograms of water, in the last step
	sheet      sheet
}

// Probes is a grid of points under a body: the centres of equal cells of its box, as seen from above.
type Probes struct {
	// X and Z are the coordinates, in the world, of its columns and of its rows.
	X, Z [ProbesAcross]float64
}

// Floater returns the body's floater, which lasts as long as its object stays in the world.
func (b *Body) Floater() *Floater {
	if b.state.floater == nil {
		b.state.floater = new(Floater)
	}
	return b.state.floater
}

// Probes returns the points at which buoyancy needs the water's height, for where the body now is. It fails if the
// body's model is broken.
func (b *Body) Probes() (probes Probes, err error) {
	h, err := b.Hull()
	if err != nil {
		return probes, err
	}
	var r rigid
	b.Floater().shape(&r, b.inWorld(), h)
	for i := range ProbesAcross {
		across := float64(2*i+1)/ProbesAcross - 1
		probes.X[i] = r.Position[0] + r.boxCentre[0] + across*r.halfExtent[0]
		probes.Z[i] = r.Position[2] + r.boxCentre[2] + across*r.halfExtent[2]
	}
	return probes, nil
}

// Hull returns the space from which the body keeps water out, in its model's space. With physics, that of a dynamic body
// includes its members'. It fails if the model is broken.
func (b *Body) Hull() (*hull.Hull, error) {
	if c := b.state.compound; c != nil {
		return c.hull, nil
	}
	return b.state.hull.build(b.Object)
}

// middleProbe is the column, and the row, of the centre of a body's box.
const middleProbe = (ProbesAcross - 1) / 2.0

// heightAt interpolates the probes bilinearly. Beyond the outermost ones, the surface is level.
func (f *Floater) heightAt(column, row float64) float64 {
	left, x := probeBefore(column)
	back, z := probeBefore(row)
	first := back*ProbesAcross + left
	h := &f.Heights
	return (h[first]*(1-x)+h[first+1]*x)*(1-z) + (h[first+ProbesAcross]*(1-x)+h[first+ProbesAcross+1]*x)*z
}

// probeBefore splits a coordinate of the grid into a probe, and the share of the way from it to the next.
func probeBefore(coordinate float64) (index int, share float64) {
	switch {
	case coordinate >= ProbesAcross-1:
		return ProbesAcross - 2, 1
	case coordinate > 0:
		index = int(coordinate)
		return index, coordinate - float64(index)
	}
	return 0, 0
}

// middleHeight is the surface under the centre of the body's box.
func (f *Floater) middleHeight() float64 { return f.heightAt(middleProbe, middleProbe) }

// heightRange bounds all that heightAt can return.
func (f *Floater) heightRange() (lowest, highest float64) {
	lowest, highest = f.Heights[0], f.Heights[0]
	for _, height := range &f.Heights { // comparisons are several times faster than min and max, which look for NaN
		if height < lowest {
			lowest = height
		}
		if height > highest {
			highest = height
		}
	}
	return lowest, highest
}
