package scene

import (
	"github.com/go-gl/mathgl/mgl64"
)

// The limits of one system of particles. A device may allow fewer slots.
const (
	maxParticles  = 1 << 26
	maxBodies     = 1 << 16 // with Attraction, which costs the square
	maxTreeBodies = 1 << 20
	maxEvents     = 1 << 20
	// MaxAttractors is the most attractors of one system.
	MaxAttractors = 8
	// MaxStops is the most values in a list that runs over a particle's life.
	MaxStops = 8
)

// Particles is a system of particles with one emitter. The emitter's shapes and velocities add up.
type Particles struct {
	Name       string  `key:"-"`
	Count      int     // slots
	Rate       float64 // births per second; at 0, all are alive from the start
	Burst      int     // with a Rate, this many are born together
	Life       float64 // seconds; at 0, they never die
	LifeSpread float64 // each lives shorter by up to this share
	Respawn    bool    // each is born again as soon as it dies
	OnDemand   bool    // it starts empty even without a Rate, and takes the bursts of Renderer.Emit

	Follow      *Object // Position, the shapes and the velocities move and turn with it
	Position    mgl64.Vec3
	Radius      float64    // they are born evenly within this ball
	Falloff     float64    // the ball's density goes as the distance to minus this power, from 0 to 2.9
	Squash      mgl64.Vec3 // scales the ball along each axis
	Box         mgl64.Vec3 `key:",uniform"` // and within a box with these sides
	Surface     *Object    // they are born evenly on its triangles, in place of at Position
	Velocity    mgl64.Vec3
	Cone        float64    // Velocity is turned by up to this many degrees
	Spread      float64    // plus a velocity drawn evenly from a ball of this radius
	NormalSpeed float64    // plus this speed away from the Surface
	Orbit       mgl64.Vec3 // plus the velocity of a circular orbit about this axis, times its length
	Inherit     float64    // plus this share of the emitter's own velocity

	Gravity    mgl64.Vec3
	Wind       mgl64.Vec3
	Drag       float64      // acceleration = Gravity + Drag (Wind - velocity)
	Attractors []*Attractor `key:"attractor"`
	Attraction float64      // each pair: Attraction r / (|r|² + Softening²)^1.5
	// AttractionTree approximates that to within 1%, at a cost that grows as n log n in place of n².
	AttractionTree bool
	Softening      float64
	Integrator     Integrator

	Collide     bool
	OnHit       Response
	Restitution float64
	Friction    float64 // Coulomb's coefficient
	Events      int     // the most hits of one tick that are reported to the program
	Splash      float64 // cubic metres that each displaces as it ends in the water; at 0 they pass through
	WaterEvents bool    // ending in the water counts among the Events too

	Size       float64 // as drawn; 0 draws nothing
	SizeSpread float64 // each is smaller by up to this share
	Color      Color
	Opacity    float64
	// These multiply Size, Color and Opacity by values spaced evenly from birth to death. A particle
	// that never dies keeps a random position among them.
	SizeOverLife    []float64
	ColorOverLife   []Color
	OpacityOverLife []float64
	Texture         *Texture // makes them sprites; nil for round points
	Streak          float64  // each is drawn out over the path of this many seconds
	Blend           Blend
	Soft            bool // they fade where they meet geometry
	Lit             bool // they take the scene's light and shadows, and give off none
	Reflect         bool // the water mirrors them
	CastShadow      bool // they dim the lights that have shadow maps, by their size and opacity
}

// Attractor pulls particles by Strength r / (|r|² + Softening²)^1.5. A negative Strength repels.
type Attractor struct {
	Follow    *Object // Position moves and turns with it
	Position  mgl64.Vec3
	Strength  float64
	Softening float64
}

// NewParticles returns a thousand white points that fall from the origin.
func NewParticles(name string) *Particles {
	return &Particles{
		Name: name, Count: 1000, Burst: 1, Squash: mgl64.Vec3{1, 1, 1}, Gravity: mgl64.Vec3{0, -9.81, 0},
		Softening: 0.01, Restitution: 0.8, Splash: 1e-4, Size: 0.05, Color: Color{1, 1, 1}, Opacity: 1, Soft: true,
		Reflect: true,
	}
}

// NewAttractor returns one at the origin that gives about 1 m/s² a metre away.
func NewAttractor() *Attractor { return &Attractor{Strength: 1, Softening: 0.1} }

func (*Attractor) name() string { return "" }

func (a *Attractor) check() *KeyError {
	var c checker
	c.finite("position", a.Position[:]...)
	c.finite("strength", a.Strength)
	c.notNegative("softening", a.Softening)
	return c.err
}

func (p *Particles) name() string { return p.Name }

// Check returns the first thing wrong with the system as a [*KeyError], or nil.
func (p *Particles) Check() error {
	var c checker
	if err := p.check(); err != nil {
		c.within("particles."+p.Name, err)
	}
	return c.result()
}

func (p *Particles) check() *KeyError {
	var c checker
	p.checkEmitter(&c)
	p.checkMotion(&c)
	p.checkAppearance(&c)
	return c.err
}

func (p *Particles) checkEmitter(c *checker) {
	c.count("count", p.Count, 1, maxParticles)
	c.notNegative("rate", p.Rate)
	c.count("burst", p.Burst, 1, maxParticles)
	c.notNegative("life", p.Life)
	c.between("life_spread", p.LifeSpread, 0, 1)
	if p.OnDemand && p.Respawn {
		c.fail("respawn", "would fill every slot, and on_demand starts them empty; keep one of the two")
	}
	c.finite("position", p.Position[:]...)
	c.notNegative("radius", p.Radius)
	c.between("falloff", p.Falloff, 0, 2.9)
	c.notNegative("squash", p.Squash[:]...)
	c.notNegative("box", p.Box[:]...)
	c.finite("velocity", p.Velocity[:]...)
	c.between("cone", p.Cone, 0, 180)
	c.notNegative("spread", p.Spread)
	c.finite("normal_speed", p.NormalSpeed)
	c.finite("orbit", p.Orbit[:]...)
	c.finite("inherit", p.Inherit)
}

func (p *Particles) checkMotion(c *checker) {
	c.finite("gravity", p.Gravity[:]...)
	c.finite("wind", p.Wind[:]...)
	c.notNegative("drag", p.Drag)
	c.count("attractor", len(p.Attractors), 0, MaxAttractors)
	checkEach(c, "attractor", p.Attractors)
	c.finite("attraction", p.Attraction)
	if p.Attraction != 0 && p.AttractionTree && p.Count > maxTreeBodies {
		c.fail("count", "with attraction_tree the limit is 1048576; use fewer, or an attractor")
	}
	if p.Attraction != 0 && !p.AttractionTree && p.Count > maxBodies {
		c.fail("count", "with attraction every pair costs time, and the limit is 65536; use fewer, attraction_tree, or an attractor")
	}
	c.notNegative("softening", p.Softening)
	c.choice("integrator", uint8(p.Integrator), integratorNames)
	c.choice("on_hit", uint8(p.OnHit), responseNames)
	c.between("restitution", p.Restitution, 0, 1)
	c.notNegative("friction", p.Friction)
	c.count("events", p.Events, 0, maxEvents)
	c.notNegative("splash", p.Splash)
	if p.WaterEvents && (p.Events == 0 || p.Splash == 0) {
		c.fail("water_events", "needs events and splash above 0")
	}
}

func (p *Particles) checkAppearance(c *checker) {
	c.notNegative("size", p.Size)
	c.between("size_spread", p.SizeSpread, 0, 1)
	c.notNegative("color", p.Color[:]...)
	c.between("opacity", p.Opacity, 0, 1)
	c.count("size_over_life", len(p.SizeOverLife), 0, MaxStops)
	c.notNegative("size_over_life", p.SizeOverLife...)
	c.count("color_over_life", len(p.ColorOverLife), 0, MaxStops)
	for i := range p.ColorOverLife {
		c.notNegative("color_over_life", p.ColorOverLife[i][:]...)
	}
	c.count("opacity_over_life", len(p.OpacityOverLife), 0, MaxStops)
	for _, opacity := range p.OpacityOverLife {
		c.between("opacity_over_life", opacity, 0, 1)
	}
	if p.Texture != nil {
		c.within("texture", p.Texture.check())
	}
	c.notNegative("streak", p.Streak)
	c.choice("blend", uint8(p.Blend), blendNames)
}

// checkParticleReferences checks that the objects which particles and cloths name are in the scene.
func (s *Scene) checkParticleReferences(c *checker) {
	var inner checker
	for _, p := range s.Particles {
		s.checkFollow(&inner, p.Follow)
		for _, a := range p.Attractors {
			s.checkReference(&inner, "attractor.follow", a.Follow)
		}
		s.checkReference(&inner, "surface", p.Surface)
		if inner.err != nil {
			c.within("particles."+p.Name, inner.err)
		}
	}
	for _, l := range s.Cloths {
		s.checkFollow(&inner, l.Follow)
		s.checkReference(&inner, "end_follow", l.EndFollow)
		if inner.err != nil {
			c.within("cloth."+l.Name, inner.err)
		}
	}
}
