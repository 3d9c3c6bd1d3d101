package physics

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
)

// airyWave is a linear wave in deep water that runs along +X.
type airyWave struct{ amplitude, wavenumber float64 }

func (a airyWave) frequency() float64 { return math.Sqrt(Gravity * a.wavenumber) }

// orbit is the displacement, velocity and acceleration of the water whose place at rest is x, at the surface.
func (a airyWave) orbit(x, seconds float64) (displacement, velocity, acceleration mgl64.Vec3) {
	omega := a.frequency()
	sin, cos := math.Sincos(a.wavenumber*x - omega*seconds)
	displacement = mgl64.Vec3{-sin, cos, 0}.Mul(a.amplitude)
	return displacement, mgl64.Vec3{cos, sin, 0}.Mul(a.amplitude * omega), displacement.Mul(-omega * omega)
}

// A body that is small beside a wave moves as the water that it replaces would, at any depth.
func TestASmallBodyFollowsTheOrbit(t *testing.T) {
	wave := airyWave{amplitude: 0.5, wavenumber: 2 * math.Pi / 60}
	for _, c := range []struct{ side, density, depth float64 }{
		{0.5, 500, 0},
		{0.01, 500, 0}, // it takes substeps
		{0.5, 1000, 10},
		{0.01, 1000, 10},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			w := flooded(0)
			o := newBox(mgl64.Vec3{c.side, c.side / 2, c.side}, c.density*c.side*c.side*c.side/2)
			b := add(w, o)
			f := b.Floater()
			f.Wavenumber = wave.wavenumber
			fade := math.Exp(-wave.wavenumber * c.depth)
			rest := mgl64.Vec3{0, -c.depth, 0}
			displacement, velocity, _ := wave.orbit(0, 0)
			o.Position, o.Velocity = rest.Add(displacement.Mul(fade)), velocity.Mul(fade)
			var worstPlace, worstVelocity float64
			for i := range 750 { // two periods
				displacement, f.Flow, f.Acceleration = wave.orbit(0, float64(i)*tick)
				measure(t, b, func(_, _ float64) float64 { return displacement[1] })
				worstPlace = max(worstPlace, o.Position.Sub(rest).Sub(displacement.Mul(fade)).Len())
				worstVelocity = max(worstVelocity, o.Velocity.Sub(f.Flow.Mul(fade)).Len())
				w.Step(tick)
			}
			radius := wave.amplitude * fade
			near(t, "the distance from the orbit, in radii", worstPlace/radius, 0, 0.25)
			near(t, "the error in velocity, in orbital speeds", worstVelocity/(radius*wave.frequency()), 0, 0.1)
		})
	}
}

// A bubble with no mass of its own accelerates three times as fast as the water, if its added mass is a sphere's.
func TestTheWatersAccelerationDrivesABodyByMorisonsEquation(t *testing.T) {
	const seconds = 1e-4
	for _, density := range []float64{100, 1000, 4000} {
		w := flooded(10)
		o := newCube(density)
		add(w, o).Floater().Acceleration = mgl64.Vec3{0, 0, 2}
		o.Ballast = 0
		w.Step(seconds)
		near(t, "acceleration", o.Velocity[2]/seconds, 2*1500/(density+500), 0.01)
	}
}

func TestAFreeBodyEndsAtTheCurrentsSpeed(t *testing.T) {
	current := mgl64.Vec3{1.5, 0, -0.7}
	for _, size := range []mgl64.Vec3{{1, 0.5, 1}, {3, 0.6, 1}, {0.04, 0.002, 0.002}} {
		for _, w := range []*World{flooded(0), floodedWithKeels()} {
			o := newBox(size, 400*size[0]*size[1]*size[2])
			f := add(w, o).Floater()
			f.Current, f.Wavenumber = current, 5
			run(w, 120*60)
			nearVector(t, "velocity", o.Velocity, current, 0.01)
		}
	}
}

func TestAJumpInTheHeightsDoesNotCarryABody(t *testing.T) {
	for name, c := range map[string]struct {
		start, after float64
		isTold       bool
	}{
		"the first heights of a deep pond":    {start: -50, after: -50},
		"the first heights of a shallow pond": {start: -0.6, after: -0.6},
		"the first heights of a high pond":    {start: 50, after: 50},
		"the end of the water":                {after: -1e4},
		"into a high pond":                    {after: 50},
		"over a weir":                         {after: -0.5, isTold: true},
	} {
		w := flooded(0)
		match := newBox(mgl64.Vec3{0.04, 0.002, 0.002}, 8e-5)
		match.Position[1] = c.start
		b := add(w, match)
		run(w, 2)
		measure(t, b, func(_, _ float64) float64 { return c.after })
		b.Floater().HasJumped = c.isTold
		run(w, 1)
		near(t, name+": height", match.Position[1], c.start, 0.03)
	}
}
