package tarn

import (
	"errors"
	"fmt"
	"math"
)

// tickCallback is the program's function for OnTick.
type tickCallback struct {
	call func(tick int64) error
	// isAdvancing is set during Advance, so that none of the program's functions can call it again.
	isAdvancing bool
}

var errAdvancing = errors.New("Advance cannot be called from a function that Advance calls, such as OnTick's; call it afterwards")

// OnTick sets the function that Advance calls before each tick; nil stops that. The first tick is 1, and
// [Renderer.Time] is then the tick's start. What the function does is the same at any frame rate, so it is the place
// for a game's rules. It may change the scene as it likes, and call any method but Advance. If it returns an error, or
// leaves the scene wrong, the tick does not run, and Advance returns the error.
//
// The renderer compares the scene with its copy after each call, as it otherwise does once in an Advance.
func (r *Renderer) OnTick(call func(tick int64) error) { r.onTick.call = call }

// Advance moves time on, and runs the fewest ticks that reach it. The state at a tick is the same
// however time was divided. A step of zero pauses.
func (r *Renderer) Advance(seconds float64) error {
	if !(seconds >= 0) || math.IsInf(seconds, 0) {
		return fmt.Errorf("cannot advance by %g seconds; give a finite time of 0 or more", seconds)
	}
	if err := r.sync(); err != nil {
		return err
	}
	if r.onTick.isAdvancing {
		return errAdvancing
	}
	r.onTick.isAdvancing = true
	defer func() { r.onTick.isAdvancing = false }()

	const rounding = 1e-6 // of a tick, so that sixty sixtieths of a second are not 61 ticks
	if seconds*r.tickRate > math.MaxInt32 {
		return fmt.Errorf("advancing by %g seconds would take more than the limit of %d ticks; is it in seconds?", seconds, math.MaxInt32)
	}
	goal := r.time + seconds*r.tickRate
	for float64(r.runner.Clock().Tick) < goal-rounding {
		if err := r.tick(); err != nil {
			r.time, r.drawn = float64(r.runner.Clock().Tick), false
			return err
		}
	}
	r.time = goal
	if math.Abs(goal-math.Round(goal)) <= rounding {
		r.time = math.Round(goal)
	}
	if seconds > 0 {
		r.drawn = false
		r.context.Camera.History.Number++
	}
	return nil
}

// tick runs one tick, with the program's functions outside the graph's callbacks.
func (r *Renderer) tick() error {
	done := r.runner.Clock().Tick
	r.time, r.drawn = float64(done), false
	if r.onTick.call != nil {
		if err := r.onTick.call(done + 1); err != nil {
			return err
		}
		if err := r.sync(); err != nil {
			return err
		}
	}
	if err := r.runner.Tick(); err != nil {
		return err
	}
	return r.deliverContacts()
}
