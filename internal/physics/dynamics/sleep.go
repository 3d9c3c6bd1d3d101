package dynamics

import "slices"

const (
	// A body is at rest while no point of it moves faster than restSpeed, in metres a second, nor by more than restRate
	// of its size in a second.
	restSpeed, restRate = 0.01, 0.1
	// sleepSeconds is how long all of an island must rest.
	sleepSeconds = 0.5
)

// sleep takes from the active bodies the kinematic ones, and the islands that have rested long enough.
func (w *World) sleep(seconds float64) {
	for one := range w.islands.each() {
		isRested := true
		for _, slot := range one.bodies {
			b := w.active[slot-1]
			b.restSeconds += seconds
			if !w.isAtRest(b, seconds) {
				b.restSeconds = 0
			}
			isRested = isRested && b.restSeconds >= sleepSeconds
			if !b.IsDynamic() {
				b.stop()
			}
		}
		for _, slot := range one.bodies {
			if isRested {
				w.active[slot-1].stop()
			}
		}
	}
	count := 0
	for _, b := range w.active {
		if b.IsAwake() {
			w.active[count] = b
			count++
			b.slot = count
		}
	}
	w.active = slices.Delete(w.active, count, len(w.active))
}

func (b *Body) stop() { b.slot, b.Velocity, b.Spin = 0, Vec{}, Vec{} }

func (w *World) isAtRest(b *Body, seconds float64) bool {
	if !b.IsDynamic() || b.Load.IsSet {
		return false
	}
	// What nothing holds may drift however slowly.
	if w.IsFree(b) {
		return b.Velocity == Vec{} && b.Spin == Vec{}
	}
	if b.Velocity.LenSqr() >= restSpeed*restSpeed {
		return false
	}
	size := 0.0
	for _, c := range b.colliders {
		size = max(size, c.size, c.radius)
	}
	if size == 0 {
		size = 1
	}
	speed := max(b.Velocity.Len(), b.moved.Len()/seconds) + b.Spin.Len()*size
	return speed < min(restSpeed, restRate*size)
}
