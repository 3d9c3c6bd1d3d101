package particles

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// uniforms is the block of particles/system.glsl, which describes its members.
type uniforms struct {
	EmitterBefore, EmitterAfter [3]mgl32.Vec4

	Radii        mgl32.Vec3
	Count        int32
	Box          mgl32.Vec3
	Seconds      float32
	Velocity     mgl32.Vec3
	Spread       float32
	Orbit        mgl32.Vec3
	SelfGravity  float32
	Acceleration mgl32.Vec3
	Drag         float32
	OriginShift  mgl32.Vec3
	Splash       float32

	ConeCosine, NormalSpeed, Inherit, Life          float32
	LifeSpread, Attraction, Softening2, Restitution float32
	Friction, Burst, FirstBurstTime, BurstInterval  float32
	FirstSlot, SpawnCount                           int32
	Seed, TickSeed, Respawns, Emits, NeverFull      uint32
	RadialExponent, AlwaysFull                      float32
	_                                               [3]float32
	Attractors                                      [scene.MaxAttractors]attractor
}

// attractor is the struct Attractor of particles/system.glsl.
type attractor struct {
	Position   mgl32.Vec3
	Strength   float32
	Halfway    mgl32.Vec3
	Softening2 float32
}

func (s *System) prepareTick(clock graph.Clock) error {
	if err := s.updateUniforms(); err != nil {
		return err
	}
	s.scheduleSpawns()
	s.reserveBursts()
	s.sim.ticks++
	s.sim.hasSpawned = s.sim.hasSpawned || s.settings.Rate > 0 || s.settings.Respawn || s.settings.OnDemand
	if s.reporter != nil {
		s.reporter.expect(clock.Tick+1, s.sim.origin)
	}
	return nil
}

// prepareFrame fills the uniforms for a frame that comes before the first tick.
func (s *System) prepareFrame(graph.Clock) error {
	if s.sim.ticks > 0 {
		return nil
	}
	return s.updateUniforms()
}

// updateUniforms checks the settings, and fills the uniforms from them.
func (s *System) updateUniforms() error {
	if err := s.settings.Check(); err != nil {
		return err
	}
	u := &s.uniforms
	u.Count = int32(s.structure.count)
	u.Seconds = float32(1 / s.in.TickRate)
	u.TickSeed = scramble(u.Seed + scramble(uint32(s.sim.ticks)+1))
	s.updateEmitter()
	s.updateLifetimes()
	s.updateForces()
	return nil
}

// updateEmitter moves the emitter and the origin, and sets where particles spawn and how fast.
func (s *System) updateEmitter() {
	const (
		originCell  = 16   // metres
		leastRadius = 1e-3 // metres
	)
	p, u := s.settings, &s.uniforms
	parent := p.Follow
	local := mgl64.Translate3D(p.Position.Elem())
	if p.Surface != nil && parent == nil {
		parent = p.Surface
		local = mgl64.Ident4()
	}
	if p.OnDemand && p.Rate == 0 { // the origin keeps near the latest burst, as there is no other emitter
		parent, local = nil, s.sim.frame
		if len(s.bursts) > 0 {
			local = s.bursts[len(s.bursts)-1].transform()
		}
	}
	before, shift := s.sim.follow(&s.in, parent, local, originCell)
	u.EmitterBefore = glsl.Rows(before, s.sim.origin)
	u.EmitterAfter = glsl.Rows(s.sim.frame, s.sim.origin)
	u.OriginShift = glsl.Vec3(shift)

	u.Radii = glsl.Vec3(p.Squash.Mul(p.Radius))
	u.Box = glsl.Vec3(p.Box)
	// With a density of r^-Falloff, the share within a radius r is r^(3 - Falloff). This inverts that.
	u.RadialExponent = float32(1 / (3 - p.Falloff))

	u.Velocity = glsl.Vec3(p.Velocity)
	u.Spread = float32(p.Spread)
	u.ConeCosine = float32(math.Cos(mgl64.DegToRad(p.Cone)))
	u.NormalSpeed = float32(p.NormalSpeed)
	u.Inherit = float32(p.Inherit)
	u.Orbit = glsl.Vec3(p.Orbit)
	u.SelfGravity = float32(p.Attraction * float64(p.Count) / math.Pow(max(p.Radius, leastRadius), 3))
}

// updateLifetimes sets how long particles live, and how their slots are used again.
func (s *System) updateLifetimes() {
	const (
		forever  = 1e30 // seconds
		rounding = 1e-6
	)
	p, u := s.settings, &s.uniforms
	u.Life = float32(p.Life)
	if p.Life == 0 {
		u.Life = forever
	}
	u.LifeSpread = float32(p.LifeSpread)

	demand := p.Rate * p.Life // how many would be alive at once, given the slots
	slotsInWholeBursts := p.Count - p.Count%p.Burst
	neverFull := p.Rate > 0 && p.Life > 0 && demand <= float64(slotsInWholeBursts)+rounding
	respawns := p.Respawn && p.Rate == 0
	alwaysFull := respawns || !neverFull && demand >= float64(max(p.Count, p.Burst))
	u.Emits = glsl.Bool(p.Rate > 0 || p.OnDemand)
	u.NeverFull = glsl.Bool(neverFull)
	u.Respawns = glsl.Bool(respawns)
	u.AlwaysFull = float32(glsl.Bool(alwaysFull))
}

// updateForces sets what acts on particles in flight and when they hit. It follows updateEmitter, which moves the origin.
func (s *System) updateForces() {
	p, u := s.settings, &s.uniforms
	// Explicit drag would overshoot if it took more than all the speed in a tick. Scaling every acceleration down
	// together prevents that, and keeps the terminal velocity.
	seconds := 1 / s.in.TickRate
	scale := 1 / max(p.Drag*seconds, 1)
	u.Acceleration = glsl.Vec3(p.Gravity.Add(p.Wind.Mul(p.Drag)).Mul(scale))
	u.Drag = float32(scale * p.Drag)
	u.Attraction = float32(scale * p.Attraction)
	u.Softening2 = float32(p.Softening * p.Softening)
	for i, a := range p.Attractors {
		before, now := s.in.transformOf(a.Follow)
		from := before.Mul4x1(a.Position.Vec4(1)).Vec3().Sub(s.sim.origin)
		to := now.Mul4x1(a.Position.Vec4(1)).Vec3().Sub(s.sim.origin)
		u.Attractors[i] = attractor{
			Position: glsl.Vec3(from), Halfway: glsl.Vec3(from.Add(to).Mul(0.5)),
			Strength: float32(scale * a.Strength), Softening2: float32(a.Softening * a.Softening),
		}
	}
	u.Restitution = float32(p.Restitution)
	u.Friction = float32(p.Friction)
	u.Splash = float32(p.Splash)
}

// scramble spreads a counter over all the bits, by Fibonacci hashing: it multiplies by 2⁶⁴ over the golden ratio, and
// keeps high bits of the product.
func scramble(x uint32) uint32 { return uint32(uint64(x) * 0x9e3779b97f4a7c15 >> 29) }

// scheduleSpawns works out which slots are due to spawn in this tick, and when. The slots are a ring buffer.
func (s *System) scheduleSpawns() {
	const rounding = 1e-9
	sim, u := &s.sim, &s.uniforms
	count := s.structure.count
	burst := float64(s.settings.Burst)
	burstsPerTick := s.settings.Rate / burst / s.in.TickRate
	bursts := max(math.Ceil(burstsPerTick-sim.wait-rounding), 0)
	// If a ring that is never full goes round within a tick, the lives that begin first are over by its end.
	var skipped float64
	if u.NeverFull != 0 {
		skipped = max(bursts-math.Floor(float64(count)/burst), 0)
	}
	u.FirstSlot = int32(sim.nextSlot)
	u.SpawnCount = int32(min((bursts-skipped)*burst, float64(count)))
	u.Burst = float32(burst)
	if bursts > 0 {
		u.FirstBurstTime = float32((sim.wait + skipped) / burstsPerTick)
		u.BurstInterval = float32(min(1/burstsPerTick, 1))
	}
	sim.wait = max(sim.wait+bursts-burstsPerTick, 0)
	sim.nextSlot = (sim.nextSlot + int(u.SpawnCount)) % count
}
