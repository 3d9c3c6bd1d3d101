package particles

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// uniforms is the block of particles/system.glsl.
type uniforms struct {
	EmitterBefore, EmitterAfter [3]mgl32.Vec4

	Ball     mgl32.Vec3
	Count    int32
	Box      mgl32.Vec3
	Seconds  float32
	Velocity mgl32.Vec3
	Spread   float32
	Orbit    mgl32.Vec3
	OwnPull  float32
	Push     mgl32.Vec3
	Drag     float32
	Shift    mgl32.Vec3
	Splash   float32

	ConeCosine, NormalSpeed, Inherit, Life          float32
	LifeSpread, Attraction, Softening2, Restitution float32
	Friction, Burst, FirstTime, Spacing             float32
	FirstSlot, Births                               int32
	Seed, TickSeed, Respawns, Emits, Orderly        uint32
	Crowding, Relays                                float32
	_                                               [3]float32
	Attractors                                      [scene.MaxAttractors]attractor
}

type attractor struct {
	Position   mgl32.Vec3
	Strength   float32
	Halfway    mgl32.Vec3
	Softening2 float32
}

func (s *System) prepareTick(clock graph.Clock) error {
	if err := s.describe(); err != nil {
		return err
	}
	s.schedule()
	s.run.ticks++
	s.run.hadBirths = s.run.hadBirths || s.settings.Rate > 0 || s.settings.Respawn
	if s.reporter != nil {
		s.reporter.expect(clock.Tick+1, s.run.origin)
	}
	return nil
}

func (s *System) prepareFrame(graph.Clock) error {
	if s.run.ticks > 0 {
		return nil
	}
	return s.describe()
}

// describe fills the uniforms from the settings.
func (s *System) describe() error {
	p, u, seconds := s.settings, &s.uniforms, 1/s.in.TickRate
	if err := p.Check(); err != nil {
		return err
	}
	carrier, place := p.Follow, mgl64.Translate3D(p.Position.Elem())
	if p.Surface != nil && carrier == nil {
		carrier, place = p.Surface, mgl64.Ident4()
	}
	before, shift := s.run.follow(&s.in, carrier, place, 16)
	origin := s.run.origin
	u.EmitterBefore, u.EmitterAfter, u.Shift = draw.Rows(before, origin), draw.Rows(s.run.frame, origin), draw.Vec3(shift)
	u.Count, u.Seconds, u.TickSeed = int32(s.structure.count), float32(seconds), scramble(u.Seed+scramble(uint32(s.run.ticks)+1))

	u.Ball, u.Box, u.Velocity, u.Orbit = draw.Vec3(p.Squash.Mul(p.Radius)), draw.Vec3(p.Box), draw.Vec3(p.Velocity), draw.Vec3(p.Orbit)
	u.Spread, u.ConeCosine = float32(p.Spread), float32(math.Cos(mgl64.DegToRad(p.Cone)))
	u.NormalSpeed, u.Inherit, u.Crowding = float32(p.NormalSpeed), float32(p.Inherit), float32(1/(3-p.Falloff))
	u.OwnPull = float32(p.Attraction * float64(p.Count) / math.Pow(max(p.Radius, 1e-3), 3))
	u.Life, u.LifeSpread, u.Emits = float32(p.Life), float32(p.LifeSpread), draw.Flag(p.Rate > 0)
	u.Orderly = draw.Flag(p.Rate > 0 && p.Life > 0 && p.Rate*p.Life <= float64(p.Count-p.Count%p.Burst)+1e-6)
	u.Respawns = draw.Flag(p.Respawn && p.Rate == 0)
	u.Relays = float32(u.Respawns | draw.Flag(u.Orderly == 0 && p.Rate*p.Life >= float64(max(p.Count, p.Burst))))
	if p.Life == 0 {
		u.Life = 1e30
	}

	ease := 1 / max(p.Drag*seconds, 1) // scales accelerations down where the drag would overshoot in a tick
	u.Push, u.Drag = draw.Vec3(p.Gravity.Add(p.Wind.Mul(p.Drag)).Mul(ease)), float32(ease*p.Drag)
	u.Attraction, u.Softening2 = float32(ease*p.Attraction), float32(p.Softening*p.Softening)
	u.Restitution, u.Friction, u.Splash = float32(p.Restitution), float32(p.Friction), float32(p.Splash)
	for i, a := range p.Attractors {
		before, now := s.in.carriage(a.Follow)
		from, to := before.Mul4x1(a.Position.Vec4(1)).Vec3().Sub(origin), now.Mul4x1(a.Position.Vec4(1)).Vec3().Sub(origin)
		u.Attractors[i] = attractor{draw.Vec3(from), float32(ease * a.Strength), draw.Vec3(from.Add(to).Mul(0.5)), float32(a.Softening * a.Softening)}
	}
	return nil
}

// scramble spreads a counter over all the bits.
func scramble(x uint32) uint32 { return uint32(uint64(x) * 0x9e3779b97f4a7c15 >> 29) }

// schedule works out which slots are due in this tick, and when.
func (s *System) schedule() {
	const rounding = 1e-9
	r, u, count, burst := &s.run, &s.uniforms, s.structure.count, float64(s.settings.Burst)
	perTick := s.settings.Rate / burst / s.in.TickRate
	bursts := max(math.Ceil(perTick-r.wait-rounding), 0)
	// If an orderly ring goes round within a tick, the lives that begin first are over by its end.
	var skipped float64
	if u.Orderly != 0 {
		skipped = max(bursts-math.Floor(float64(count)/burst), 0)
	}
	u.FirstSlot, u.Births, u.Burst = int32(r.nextSlot), int32(min((bursts-skipped)*burst, float64(count))), float32(burst)
	if bursts > 0 {
		u.FirstTime, u.Spacing = float32((r.wait+skipped)/perTick), float32(min(1/perTick, 1))
	}
	r.wait, r.nextSlot = max(r.wait+bursts-perTick, 0), (r.nextSlot+int(u.Births))%count
}
