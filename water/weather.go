package water

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/vk"
)

const (
	gustCount    = 6 // at a time, as in water/tile.comp
	gustSeconds  = 0.7
	initialWaves = 96
	// steepness is the greatest slope of one wave with all the wind's energy, at an agitation of 1.
	steepness = 0.11
	// The wind raises waves from this many texels long to this many, or a third of the tile.
	shortestWave, longestWave = 5.0, 56.0
	// windSpread is the most radians between a wave's heading and the wind's.
	windSpread = 2
	rainCell   = 8 // texels, as in water/tile.comp
)

// wave is the struct Wave of water/wave.glsl: a plane wave that fits the tile.
type wave struct {
	Cycles           mgl32.Vec2 // whole numbers of them along the tile's x and z
	Phase, Amplitude float32
}

// weather is the push constants of water/tile.comp: what drives the tile in one step.
type weather struct {
	Gusts      [gustCount]wave
	RainShift  [2]int32
	RainSeed   uint32
	RainChance float32
	RainDepth  float32
}

// rng gives the same random numbers for the same seed, stream and index, so the weather is a function of time alone.
type rng struct{ rand.PCG }

const (
	initialStream = gustCount + iota // each gust has a stream of its own
	rainStream
)

func (s *Sea) rng(stream int, index int64) (r rng) {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio, which spreads a counter over all the bits
	r.Seed(s.seed*golden+uint64(stream), uint64(index)*golden)
	r.Seed(r.Uint64(), r.Uint64()) // so that neighbouring seeds are not correlated
	return r
}

// uniform is the next number in [0, 1), with the 53 bits of a float64.
func (r *rng) uniform() float64 { return float64(r.Uint64()>>11) / (1 << 53) }

// windWave is one of the waves that the wind raises. All are equally steep, and most run downwind.
type windWave struct {
	cycles    mgl32.Vec2
	phase     float64 // radians
	amplitude float64 // metres; 0 for one that the grid cannot carry
	frequency float64 // radians a step
	decay     float64 // the logarithm of what it loses in a step
}

// windWave draws a wave with a log-uniform length and a triangular spread of headings, and rounds it to fit the tile.
func (s *Sea) windWave(random rng) windWave {
	w := s.scene.Water
	size := float64(s.shape.tileSize)
	longest := max(min(longestWave, size/3), shortestWave)
	length := shortestWave * math.Pow(longest/shortestWave, random.uniform())
	sin, cos := math.Sincos(mgl64.DegToRad(w.Wind) + windSpread*(random.uniform()-random.uniform()))
	cycles := mgl64.Vec2{math.Round(cos * size / length), math.Round(sin * size / length)}
	if cycles == (mgl64.Vec2{}) {
		return windWave{}
	}
	waveVector := cycles.Mul(2 * math.Pi / size) // radians a texel
	frequency, decay := s.stepping.Mode(waveVector[0], waveVector[1])
	if frequency == 0 {
		return windWave{}
	}
	return windWave{
		cycles:    toFloat32(cycles),
		phase:     2 * math.Pi * random.uniform(),
		amplitude: w.Agitation * steepness * s.stepping.texel / waveVector.Len(),
		frequency: frequency,
		decay:     decay,
	}
}

// addInitialWaves starts a new tile with waves, so that the first frame is like the later ones.
func (s *Sea) addInitialWaves(g *graph.Graph) {
	var waves []wave
	for i := range int64(initialWaves) {
		w := s.windWave(s.rng(initialStream, i))
		if w.amplitude > 0 {
			height := w.amplitude / math.Sqrt(initialWaves) // they share the energy
			// The solver is a leapfrog scheme: its velocity is the change of height over the last step.
			velocity := height * 2 * math.Sin(w.frequency/2) / s.stepping.Drive()
			velocityPhase := w.phase + (w.frequency-math.Pi)/2
			waves = append(waves,
				wave{w.cycles, float32(w.phase), float32(height)},
				wave{w.cycles, float32(velocityPhase), float32(velocity)})
		}
	}
	s.tileAwake = s.tileAwake || len(waves) > 0
	g.Add(graph.Pass{
		Name: "water/swell", When: graph.Once, Program: compute("initial_waves.comp"),
		Uses: []graph.Use{s.fieldUse(), s.tile.Write("tile"), graph.Elements("Waves", &waves)},
	})
}

// gust is a wave of pressure that keeps pace with a wave of the water, and so drives it at resonance. It rises and
// falls under a Hann window of gustSeconds. Its strength makes up for what waves of that length lose to damping.
func (s *Sea) gust(slot int, step int64) wave {
	index, age, duration := s.gustAt(slot, step)
	w := s.windWave(s.rng(slot, index))
	if w.amplitude == 0 {
		return wave{}
	}
	// A gust that is brief for its wave also raises one against the wind. The share of energy that goes to that is
	// the window's power spectrum at twice the wave's frequency, here approximated by a Gaussian.
	const leakageFalloff = 5.3
	periods := w.frequency * duration / (2 * math.Pi)
	bothWays := 1 + math.Exp(-leakageFalloff*periods*periods)
	raised := w.amplitude * math.Sqrt(2*w.decay*duration/(gustCount*bothWays)) // metres, by the whole gust
	window := (1 - math.Cos(2*math.Pi*(age+0.5)/duration)) / duration
	return wave{
		Cycles:    w.cycles,
		Phase:     float32(wrap(w.phase-w.frequency*age, 2*math.Pi)),
		Amplitude: float32(2 * math.Sin(w.frequency) * raised * window / s.stepping.Drive()),
	}
}

// gustAt says which of a slot's gusts blows in a step, how many steps old it is, and how many it lasts.
func (s *Sea) gustAt(slot int, step int64) (index int64, age, duration float64) {
	steps := max(int64(gustSeconds*s.stepping.stepsPerSecond), 2)
	step += steps * int64(slot) / gustCount // staggers the slots
	period := s.periodSteps()
	if period == 0 {
		return step / steps, float64(step % steps), float64(steps)
	}
	// A whole number of gusts fills the period. In a short one they are briefer, as a few waves would make a plain pattern.
	const fewestGusts = 16
	count := max(math.Round(float64(period)/float64(steps)), fewestGusts)
	duration = float64(period) / min(count, max(float64(period/2), 1))
	step %= period
	index = int64(float64(step) / duration)
	return index, float64(step) - float64(index)*duration, duration
}

// weatherAt returns the gusts and the rain of a step, counted from the start of the run.
func (s *Sea) weatherAt(step int64) (w weather) {
	for slot := range w.Gusts {
		w.Gusts[slot] = s.gust(slot, step)
	}
	if period := s.periodSteps(); period > 0 {
		step %= period
	}
	random := s.rng(rainStream, step)
	size := float64(s.shape.tileSize)
	w.RainShift = [2]int32{int32(size * random.uniform()), int32(size * random.uniform())}
	w.RainSeed = uint32(random.Uint64())
	// A cell takes at most one drop in a step. Where n are due, one that is √n times as deep has their energy.
	const (
		dropDepth = 0.25 // texels
		deepest   = 1000 // metres, as for any drop
	)
	cell := rainCell * s.stepping.texel
	due := s.scene.Water.Rain * cell * cell / s.stepping.stepsPerSecond
	w.RainChance = float32(min(due, 1))
	depth := dropDepth * s.stepping.texel
	w.RainDepth = float32(min(depth*math.Sqrt(max(due, 1)), max(depth, deepest)))
	return w
}

// addTileStep adds one of a tick's steps of the tile, and returns where that step leaves its weather.
func (s *Sea) addTileStep(g *graph.Graph, substep int) *weather {
	var now weather
	size := s.shape.tileSize
	program := compute("tile.comp")
	specialised := func() vk.Program {
		program.Constants[0] = glsl.Bool(s.scene.Water.Agitation > 0) // windy
		program.Constants[1] = glsl.Bool(s.scene.Water.Rain > 0)      // rainy
		return program
	}
	g.Add(graph.Pass{
		Name: "water/step", When: graph.EachTick, Program: specialised(),
		Uses: []graph.Use{s.fieldUse(), s.tile.Read("before"), s.tile.Write("after"), graph.Push(&now)},
		Skip: func() bool { return !s.tileAwake },
		Record: func(c *graph.Context) {
			now = s.weatherAt(c.Clock().Tick*int64(s.stepping.substeps) + int64(substep))
			c.Use(specialised())
			c.Dispatch(size, size, 1)
		},
	})
	return &now
}
