package selftest

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
)

const gravity = 9.81

type particle struct{ position, velocity mgl64.Vec3 }

// particles reads the system named p.
func (r rig) particles() []particle {
	rows := graph.As[[7]float32](r.dump("particles.p").Data)
	all := make([]particle, len(rows))
	for i, row := range rows {
		all[i] = particle{vectorOf(row[:3]), vectorOf(row[3:])}
	}
	return all
}

// compareVectors adds a sample for each component.
func (f *figure) compareVectors(got, want mgl64.Vec3) {
	for axis := range want {
		f.compare(got[axis], want[axis])
	}
}

// checkFlight compares flight under linear drag with its closed form. There are enough particles for the software
// tuning to step them in a fragment shader.
func checkFlight(t *trial) {
	const drag, seconds = 0.5, 0.5
	r := t.show(`particles.p = { count = 65536, velocity = [3, 8, 0], spread = 2, wind = [2, 0, -1], drag = 0.5, size = 0 }`)
	start := r.particles()
	must(r.Advance(seconds))

	terminal := mgl64.Vec3{2, -gravity / drag, -1}
	position := t.figure("position in m after 0.5 s", 5e-4) // the midpoint method is off by 1e-4
	var spread float64
	for i, p := range r.particles() {
		excess := start[i].velocity.Sub(terminal)
		position.compareVectors(p.position, terminal.Mul(seconds).Add(excess.Mul((1-math.Exp(-drag*seconds))/drag)))
		spread += start[i].velocity.Sub(mgl64.Vec3{3, 8, 0}).Len() / float64(len(start))
	}
	t.figure("mean spread in m/s", 0.01).compare(spread, 0.75*2) // the mean radius in a ball is ¾ of its own
}

// checkNBody repeats the midpoint method in float64, for a count that does not fill the last workgroup.
func checkNBody(t *trial) { checkBodies(t, "", 1e-4) }

// checkTree allows about 1% of the way that the bodies fall.
func checkTree(t *trial) { checkBodies(t, "particles.p.attraction_tree = true", 1e-3) }

func checkBodies(t *trial, keys string, tolerance float64) {
	const ticks = 30
	r := t.show("particles.p = { count = 301, radius = 1, gravity = [0, 0, 0], attraction = 0.004, softening = 0.1, size = 0 }\n" + keys)
	want := r.particles()
	var radius float64
	for _, p := range want {
		radius += p.position.Len() / float64(len(want))
	}
	t.figure("mean radius at the start", 0.06).compare(radius, 0.75)

	for range ticks {
		halfway := movedBodies(want, want, tickSeconds/2)
		want = movedBodies(want, halfway, tickSeconds)
	}
	r.tick(ticks)
	position := t.figure("position in m after 30 ticks", tolerance)
	for i, p := range r.particles() {
		position.compareVectors(p.position, want[i].position)
	}
}

// movedBodies moves bodies for some seconds, at the velocities and under the softened attraction of another state.
func movedBodies(bodies, rates []particle, seconds float64) []particle {
	const attraction, softening = 0.004, 0.1
	moved := make([]particle, len(bodies))
	for i, body := range bodies {
		var pull mgl64.Vec3
		for _, other := range rates {
			offset := other.position.Sub(rates[i].position)
			square := offset.LenSqr() + softening*softening
			pull = pull.Add(offset.Mul(attraction / (square * math.Sqrt(square))))
		}
		moved[i] = particle{body.position.Add(rates[i].velocity.Mul(seconds)), body.velocity.Add(pull.Mul(seconds))}
	}
	return moved
}

// checkCollisions bounces particles about inside a moving box. In the box's frame each coordinate is that of
// free flight, folded at the walls.
func checkCollisions(t *trial) {
	const seconds, halfSide = 0.5, 1.0
	r := t.show(`
object.box = { shape = "box", scale = 2, velocity = [1, 0, 0.5], hidden = true }
particles.p = { count = 500, velocity = [12, 0, 0], cone = 180, gravity = [0, 0, 0], collide = true, restitution = 1, size = 0 }`)
	start := r.particles()
	must(r.Advance(seconds))

	boxMoved := r.Scene().Objects[0].Velocity.Mul(seconds)
	position := t.figure("position in m after about 4 bounces", 2e-3) // each stops a little short of the wall
	var speed float64
	for i, p := range r.particles() {
		free := start[i].velocity.Mul(seconds).Sub(boxMoved)
		for axis := range free {
			folded := halfSide - math.Abs(math.Remainder(free[axis]-halfSide, 4*halfSide))
			position.compare(p.position[axis], boxMoved[axis]+folded)
		}
		speed += start[i].velocity.Len() / float64(len(start))
	}
	t.figure("mean speed at the start", 0.02).compare(speed, 12)

	// This one meets a wall after a quarter of a second, and comes back half as fast.
	r = t.show(`
object.box = { shape = "box", scale = 2, hidden = true }
particles.p = { count = 1, velocity = [4, 0, 0], gravity = [0, 0, 0], collide = true, restitution = 0.5, size = 0 }`)
	must(r.Advance(seconds))
	t.figure("position after a damped bounce", 1e-3).compare(r.particles()[0].position[0], 0.5)

	// A terrain has no BVH. This one is level, 1 m under the particle.
	r = t.show(`
texture.map = { type = "heights", level = 0.25, size = 8 }
object.land = { shape = "terrain", heights = "map", position = [0, -2, 0], scale = 4, hidden = true }
particles.p = { count = 1, velocity = [1, -4, 0.5], gravity = [0, 0, 0], collide = true, restitution = 0.5, size = 0 }`)
	must(r.Advance(seconds))
	t.figure("height after a bounce on a terrain", 1e-3).compare(r.particles()[0].position[1], -0.5)
}
