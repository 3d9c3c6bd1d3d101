package water

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/solver"
	"github.com/tarn3d/tarn/scene"
)

const (
	// maxCourant is the greatest Courant number: the texels that a wave moves in a step. The solver is unstable at 1/√2.
	maxCourant = 0.6
	// maxLoss is the share of its height that a wave may lose in a step.
	maxLoss     = 0.2
	maxSubsteps = 64
	// viscosity is the blur for each texel travelled. It removes the ripples that the grid is too coarse for.
	viscosity = 0.12
)

// stepping is the solver's constants, and how a tick is divided into steps.
type stepping struct {
	solver.Solver
	substeps       int
	stepsPerSecond float64
	texel          float64 // metres
	courant        float64 // texels that a wave moves in a step
}

// tune derives the solver's constants from the wave speed and the damping time, unless the scene gives them itself.
// It takes as many steps in a tick as keep within maxCourant and maxLoss.
func tune(w *scene.Water, tickRate float64) (t stepping, err error) {
	t = stepping{texel: texelOf(w), substeps: 1, stepsPerSecond: tickRate}
	if w.Ocean != nil { // which has no solver
		return t, nil
	}
	if c := w.Constants; c != nil {
		t.Solver, err = solver.New(*c)
		if err != nil {
			return t, &scene.KeyError{Key: "water.constants", Problem: err.Error()}
		}
		t.courant = math.Sqrt((1 - c.Blur) * c.C1 * c.C2 * c.K)
		return t, nil
	}
	fastest := maxCourant * t.texel * tickRate // metres a second, with one step in a tick
	if w.WaveSpeed > maxSubsteps*fastest {
		return t, &scene.KeyError{Key: "water.wave_speed", Problem: fmt.Sprintf(
			"%g needs more than %d steps a tick; with these texels and this tick rate the limit is %.4g",
			w.WaveSpeed, maxSubsteps, maxSubsteps*fastest)}
	}
	// The solver damps only the height, which holds half of a wave's energy, so it must do so at twice the rate.
	stepsForSpeed := w.WaveSpeed / fastest
	stepsForDamping := 2 / (maxLoss * w.Damping * tickRate)
	t.substeps = int(mgl64.Clamp(math.Ceil(max(stepsForSpeed, stepsForDamping)), 1, maxSubsteps))
	t.stepsPerSecond *= float64(t.substeps)
	t.courant = w.WaveSpeed / (t.texel * t.stepsPerSecond)
	blur := viscosity * t.courant
	loss := min(-math.Expm1(-2/(w.Damping*t.stepsPerSecond)), maxLoss)
	// This slight pull to the level damps it critically, so that rounding cannot make it creep. It also
	// undoes the slowing of long waves by the loss.
	pull := math.Pow(1-math.Sqrt(1-loss), 2)
	t.Solver, err = solver.New(scene.WaterConstants{
		C1: 1 / (1 - blur), C2: 1, K: t.courant * t.courant, K2: pull, D1: 1 - loss/(1-blur), Blur: blur,
	})
	return t, err
}
