package water

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/solver"
	"github.com/tarn3d/tarn/scene"
)

const (
	// longestTravel is how many texels a wave may move in a step. The solver fails at 1/√2.
	longestTravel = 0.6
	// greatestLoss is the share of its height that a wave may lose in a step.
	greatestLoss = 0.2
	maxSubsteps  = 64
	// viscosity is the blur for each texel travelled. It removes the ripples that the grid is too coarse for.
	viscosity = 0.12
)

// tuning is how a tick is stepped.
type tuning struct {
	solver.Solver
	substeps       int
	stepsPerSecond float64
	texel          float64 // metres
	travel         float64 // texels that a wave moves in a step
}

func tune(w *scene.Water, tickRate float64) (t tuning, err error) {
	t.texel, t.substeps, t.stepsPerSecond = w.Tile/float64(w.Size), 1, tickRate
	if c := w.Constants; c != nil {
		if t.Solver, err = solver.New(*c); err != nil {
			return t, &scene.KeyError{Key: "water.constants", Problem: err.Error()}
		}
		t.travel = math.Sqrt((1 - c.Blur) * c.C1 * c.C2 * c.K)
		return t, nil
	}
	fastest := longestTravel * t.texel * tickRate
	if w.WaveSpeed > maxSubsteps*fastest {
		return t, &scene.KeyError{Key: "water.wave_speed", Problem: fmt.Sprintf(
			"%g needs more than %d steps a tick; with these texels and this tick rate the limit is %.4g",
			w.WaveSpeed, maxSubsteps, maxSubsteps*fastest)}
	}
	t.substeps = int(mgl64.Clamp(math.Ceil(max(w.WaveSpeed/fastest, 2/(greatestLoss*w.Damping*tickRate))), 1, maxSubsteps))
	t.stepsPerSecond *= float64(t.substeps)
	t.travel = w.WaveSpeed / (t.texel * t.stepsPerSecond)
	blur, loss := viscosity*t.travel, min(-math.Expm1(-2/(w.Damping*t.stepsPerSecond)), greatestLoss)
	// This slight pull to the level damps it critically, so that rounding cannot make it creep. It also
	// undoes the slowing of long waves by the loss.
	pull := math.Pow(1-math.Sqrt(1-loss), 2)
	t.Solver, err = solver.New(scene.WaterConstants{
		C1: 1 / (1 - blur), C2: 1, K: t.travel * t.travel, K2: pull, D1: 1 - loss/(1-blur), Blur: blur,
	})
	return t, err
}
