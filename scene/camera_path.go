package scene

import (
	"cmp"
	"fmt"
	"math"
	"sort"

	"github.com/go-gl/mathgl/mgl64"
)

// CameraPath moves a camera by the scene's clock: through some keys for a fly-through, round its target for a turntable,
// or both. Its points are in the space of the camera's Position, so it goes with what the camera follows.
type CameraPath struct {
	// Keys, if there are any, take the place of the camera's Position and Target. Their times must rise.
	Keys []*CameraKey `key:"key"`
	// Period, above 0, leads from the last key back to the first, and repeats after so many seconds. Otherwise the camera
	// waits at the first key before its time, and at the last afterwards.
	Period float64
	// Orbit turns the camera about the line through its target along its Up, in degrees a second, anticlockwise from above.
	Orbit float64
}

// CameraKey is where a camera is at one time.
type CameraKey struct {
	Time     float64    `key:",required"` // seconds
	Position mgl64.Vec3 `key:",required"`
	Target   mgl64.Vec3
	FOV      float64 // 0 for the camera's
}

// At returns the camera as its Path has it at a time in seconds, and with no path. One that is wrong is ignored.
func (m Camera) At(seconds float64) Camera {
	path := m.Path
	m.Path = nil
	if path == nil || path.check() != nil {
		return m
	}
	if len(path.Keys) > 0 {
		position, target, fov := path.interpolate(seconds, m.FOV)
		m.Position, m.FOV = position, fov
		// The two curves may cross, where there would be no direction to look in.
		m.Target = target
		if target == position {
			m.Target = position.Add(path.Keys[0].Target.Sub(path.Keys[0].Position))
		}
	}
	if path.Orbit != 0 && m.Up != (mgl64.Vec3{}) {
		turn := mgl64.QuatRotate(mgl64.DegToRad(math.Mod(path.Orbit*seconds, 360)), m.Up.Normalize())
		m.Position = m.Target.Add(turn.Rotate(m.Position.Sub(m.Target)))
	}
	return m
}

// interpolate follows a cubic Hermite spline whose velocity at a key is that from the key before to the key after
// (Catmull and Rom 1974). The field of view eases from key to key, as it must not overshoot.
func (p *CameraPath) interpolate(seconds, usualFOV float64) (position, target mgl64.Vec3, fov float64) {
	first := p.Keys[0].Time
	if p.Period > 0 {
		seconds -= p.Period * math.Floor((seconds-first)/p.Period)
	}
	next := sort.Search(len(p.Keys), func(i int) bool { return p.Keys[i].Time > seconds })
	before, from, to, after := p.key(next-2), p.key(next-1), p.key(next), p.key(next+1)
	span := to.Time - from.Time
	if span <= 0 {
		return from.Position, from.Target, cmp.Or(from.FOV, usualFOV)
	}
	u := (seconds - from.Time) / span
	eased := u * u * (3 - 2*u)
	leaving := u * (1 - u) * (1 - u) * span / (to.Time - before.Time)
	arriving := u * u * (u - 1) * span / (after.Time - from.Time)
	spline := func(before, from, to, after mgl64.Vec3) mgl64.Vec3 {
		bulge := to.Sub(before).Mul(leaving).Add(after.Sub(from).Mul(arriving))
		return from.Add(to.Sub(from).Mul(eased)).Add(bulge)
	}
	position = spline(before.Position, from.Position, to.Position, after.Position)
	target = spline(before.Target, from.Target, to.Target, after.Target)
	fov = (1-eased)*cmp.Or(from.FOV, usualFOV) + eased*cmp.Or(to.FOV, usualFOV)
	return position, target, fov
}

// key takes any index. Past its ends a path repeats, or else has its first and last keys again.
func (p *CameraPath) key(index int) CameraKey {
	count := len(p.Keys)
	if p.Period == 0 {
		return *p.Keys[min(max(index, 0), count-1)]
	}
	turns := int(math.Floor(float64(index) / float64(count)))
	key := *p.Keys[index-turns*count]
	key.Time += float64(turns) * p.Period
	return key
}

func (p *CameraPath) check() *KeyError {
	var c checker
	c.notNegative("period", p.Period)
	c.finite("orbit", p.Orbit)
	last := math.Inf(-1)
	for i, key := range p.Keys {
		if err := key.check(last); err != nil {
			c.within(indexed("key", i), err)
			return c.err
		}
		last = key.Time
	}
	if p.Period > 0 && len(p.Keys) > 0 && last-p.Keys[0].Time >= p.Period {
		c.fail("period", fmt.Sprintf("%g leaves no time to get back to the first key; make it more than %g, and do not repeat that key at the end",
			p.Period, last-p.Keys[0].Time))
	}
	return c.err
}

func (k *CameraKey) check(lastTime float64) *KeyError {
	if k == nil {
		return &KeyError{"", "is nil"}
	}
	var c checker
	c.finite("time", k.Time)
	if k.Time <= lastTime {
		c.fail("time", fmt.Sprintf("%g is not after that of the key before, which is %g", k.Time, lastTime))
	}
	c.aim(k.Position, k.Target)
	if k.FOV != 0 {
		c.angle("fov", k.FOV, 180)
	}
	return c.err
}
