package water

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/vk"
)

const (
	gustCount   = 6 // as in water/tile.comp
	gustSeconds = 0.7
	swellWaves  = 96
	// steepness is the greatest slope of one wave with all the wind's energy, at an agitation of 1.
	steepness = 0.11
	// The wind raises waves from this many texels long to this many, or a third of the tile.
	shortestWave, longestWave = 5.0, 56.0
	rainCell                  = 8 // texels, as in water/tile.comp
)

type wave struct {
	Crests      mgl32.Vec2
	Phase, Size float32
}

type weather struct {
	Gusts      [gustCount]wave
	RainShift  [2]int32
	RainSeed   uint32
	RainChance float32
	RainDepth  float32
}

// dice gives the same numbers for the same seed, stream and index.
type dice struct{ rand.PCG }

const (
	swellStream = gustCount + iota // each gust has a stream of its own
	rainStream
)

func (s *Sea) dice(stream int, index int64) (d dice) {
	const odd = 0x9e3779b97f4a7c15
	d.Seed(s.seed*odd+uint64(stream), uint64(index)*odd)
	d.Seed(d.Uint64(), d.Uint64())
	return d
}

func (d *dice) unit() float64 { return float64(d.Uint64()>>11) / (1 << 53) }

// windWave is one of the waves that the wind raises. All are equally steep, and most run downwind.
type windWave struct {
	crests                     mgl32.Vec2
	phase, height, turn, decay float64
}

func (s *Sea) windWave(d dice) windWave {
	w, size := s.scene.Water, float64(s.shape.tileSize)
	longest := max(min(longestWave, size/3), shortestWave)
	length := shortestWave * math.Pow(longest/shortestWave, d.unit())
	sin, cos := math.Sincos(mgl64.DegToRad(w.Wind) + 2*(d.unit()-d.unit()))
	crests := mgl64.Vec2{math.Round(cos * size / length), math.Round(sin * size / length)}
	if crests == (mgl64.Vec2{}) {
		return windWave{}
	}
	radians := crests.Mul(2 * math.Pi / size)
	turn, decay := s.tuning.Mode(radians[0], radians[1])
	if turn == 0 {
		return windWave{}
	}
	return windWave{narrow(crests), 2 * math.Pi * d.unit(), w.Agitation * steepness * s.tuning.texel / radians.Len(), turn, decay}
}

// addSwell starts a new tile with waves, so that the first frame is like the later ones.
func (s *Sea) addSwell(g *graph.Graph) {
	var waves []wave
	for i := range int64(swellWaves) {
		if w := s.windWave(s.dice(swellStream, i)); w.height > 0 {
			height := w.height / math.Sqrt(swellWaves)
			velocity := height * 2 * math.Sin(w.turn/2) / s.tuning.Drive() // half a step behind
			waves = append(waves, wave{w.crests, float32(w.phase), float32(height)},
				wave{w.crests, float32(w.phase + (w.turn-math.Pi)/2), float32(velocity)})
		}
	}
	s.tileAwake = s.tileAwake || len(waves) > 0
	g.Add(graph.Pass{
		Name: "water/swell", When: graph.Once, Program: compute("swell.comp"),
		Uses: []graph.Use{s.fieldUse(), s.tile.Write("tile"), graph.Elements("Waves", &waves)},
	})
}

// gust is a wave of pressure that swells and dies while it keeps pace with a wave of the water. Its
// strength makes up for what waves of that length lose to damping.
func (s *Sea) gust(slot int, step int64) wave {
	steps := max(int64(gustSeconds*s.tuning.stepsPerSecond), 2)
	step += steps * int64(slot) / gustCount
	w, age := s.windWave(s.dice(slot, step/steps)), float64(step%steps)
	if w.height == 0 {
		return wave{}
	}
	periods := w.turn * float64(steps) / (2 * math.Pi)
	bothWays := 1 + math.Exp(-5.3*periods*periods) // a gust that is brief for its wave also raises one against the wind
	raised := w.height * math.Sqrt(2*w.decay*float64(steps)/(gustCount*bothWays))
	envelope := (1 - math.Cos(2*math.Pi*(age+0.5)/float64(steps))) / float64(steps)
	return wave{w.crests, float32(wrap(w.phase-w.turn*age, 2*math.Pi)), float32(2 * math.Sin(w.turn) * raised * envelope / s.tuning.Drive())}
}

func (s *Sea) forecast(step int64) (w weather) {
	for slot := range w.Gusts {
		w.Gusts[slot] = s.gust(slot, step)
	}
	d, cell := s.dice(rainStream, step), rainCell*s.tuning.texel
	size := float64(s.shape.tileSize)
	w.RainShift, w.RainSeed = [2]int32{int32(size * d.unit()), int32(size * d.unit())}, uint32(d.Uint64())
	// A cell takes at most one drop in a step. Where n are due, one that is √n times as deep has their energy.
	const deepest = 1000 // metres, as for any drop
	due := s.scene.Water.Rain * cell * cell / s.tuning.stepsPerSecond
	w.RainChance = float32(min(due, 1))
	depth := 0.25 * s.tuning.texel
	w.RainDepth = float32(min(depth*math.Sqrt(max(due, 1)), max(depth, deepest)))
	return w
}

func (s *Sea) addTileStep(g *graph.Graph, substep int) {
	var now weather
	program, size := compute("tile.comp"), s.shape.tileSize
	specialised := func() vk.Program {
		program.Constants[0], program.Constants[1] = draw.Flag(s.scene.Water.Agitation > 0), draw.Flag(s.scene.Water.Rain > 0)
		return program
	}
	g.Add(graph.Pass{
		Name: "water/step", When: graph.EachTick, Program: specialised(),
		Uses: []graph.Use{s.fieldUse(), s.tile.Read("before"), s.tile.Write("after"), graph.Push(&now)},
		Skip: func() bool { return !s.tileAwake },
		Record: func(c *graph.Context) {
			now = s.forecast(c.Clock().Tick*int64(s.tuning.substeps) + int64(substep))
			c.Use(specialised())
			c.Dispatch(size, size, 1)
		},
	})
}
