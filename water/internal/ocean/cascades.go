package ocean

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const (
	// CascadeCount and modesAcross are waveCascades and modesAcross in ocean/modes.glsl.
	CascadeCount = 4
	modesAcross  = 128
	// fewestCycles is where a cascade's band begins, in cycles along its side. Fewer would show that it repeats. It ends
	// where the next one's begins, at about 48.
	fewestCycles = 6.5
	// foamSeconds is the time in which a whitecap's foam falls to 1/e.
	foamSeconds = 3.5
)

// The cascades' sides in metres, and their angles in radians, share no simple ratio, so that their sum never repeats.
var (
	cascadeSides  = [CascadeCount]float64{2039, 277, 37.3, 4.9}
	cascadeAngles = [CascadeCount]float64{0, 0.41, -0.27, 0.73}
	// cascadesInPeriod is how many times each fits along a sea that must repeat.
	cascadesInPeriod = [CascadeCount]float64{1, 7, 53, 397}
)

// Period makes the ambient waves repeat: in time after some Seconds, and along x and z after some Metres. 0 is never.
type Period struct{ Seconds, Metres float64 }

// cascade is one band of the ambient waves.
type cascade struct {
	side, angle   float64
	least, beyond float64 // its wavenumbers, in radians a metre
	moments               // of the present weather
}

// cascades are the ambient waves. They are a function of time and the weather alone, apart from their foam.
type cascades struct {
	period Period
	list   [CascadeCount]cascade
	// windScale and swellScale are the scale of each WaveSystem in ocean/modes.glsl.
	windScale, swellScale float64
	// hasHadWaves is false while the images are all zeros, and need no work.
	hasHadWaves bool
	// hasJumped says that this tick's waves do not follow on from the last one's. Their phases depend on the depth, in
	// metres, on the tickRate, and on the epoch.
	hasJumped              bool
	depth, tickRate, epoch float64
	state                  graph.Image
}

// spectrumUniforms is the block Spectrum of ocean/modes.glsl, which describes its members.
type spectrumUniforms struct {
	WindSea, Swell                waveSystem
	Bands                         [CascadeCount]band
	Depth, TickSeconds, LoopTicks float32
	Seed                          uint32
}

type waveSystem struct{ Scale, Wavenumber, Direction, Spread float32 }

type band struct {
	Step          mgl32.Vec2
	Least, Beyond float32
}

// whitecaps is the push constants of ocean/cascade_columns.comp.
type whitecaps struct{ Thresholds, FoamKept mgl32.Vec4 }

func (c *cascades) layOut(period Period) {
	c.period = period
	for i := range c.list {
		c.list[i] = cascade{side: cascadeSides[i], angle: cascadeAngles[i]}
		if period.Metres > 0 {
			c.list[i] = cascade{side: period.Metres / cascadesInPeriod[i]}
		}
	}
	beyond := c.list[CascadeCount-1].wavenumberOf(modesAcross/2 - 1)
	for i := CascadeCount - 1; i >= 0; i-- {
		each := &c.list[i]
		each.least, each.beyond = each.wavenumberOf(fewestCycles), beyond
		beyond = each.least
	}
	c.list[0].least = c.list[0].wavenumberOf(0.5)
}

func (c *cascade) wavenumberOf(cycles float64) float64 { return 2 * math.Pi * cycles / c.side }

// height is its significant height, in metres.
func (c *cascade) height() float64 { return 4 * math.Sqrt(c.moments[0]) }

// steepness is its root mean square slope, and so also the standard deviation of its compression.
func (c *cascade) steepness() float64 { return math.Sqrt(c.moments[2]) }

// measure scales the spectra to the weather's heights, and finds what each cascade then holds.
func (c *cascades) measure(w *Weather) {
	// A sea that repeats may be too small for its peak. It then lacks those waves, and the others are no taller for it.
	longest := 2 * math.Pi * 0.5 / cascadeSides[0]
	shortest := 2 * math.Pi * (modesAcross/2 - 1) / cascadeSides[CascadeCount-1]
	windPeak, swellPeak := w.WindSea.Wavenumber(), w.Swell.Wavenumber()
	c.windScale = math.Pow(w.WindSea.Height/4, 2) / integrate(windSeaShape, windPeak, longest, shortest)[0]
	c.swellScale = math.Pow(w.Swell.Height/4, 2) / integrate(swellShape, swellPeak, longest, shortest)[0]
	for i := range c.list {
		each := &c.list[i]
		wind := integrate(windSeaShape, windPeak, each.least, each.beyond)
		swell := integrate(swellShape, swellPeak, each.least, each.beyond)
		for power := range each.moments {
			each.moments[power] = c.windScale*wind[power] + c.swellScale*swell[power]
		}
	}
	c.hasHadWaves = c.hasHadWaves || w.Height() > 0
}

// noteJump finds whether the sea jumps in this tick, given whether its weather has changed.
func (o *Ocean) noteJump(hasWeatherChanged bool) {
	const abruptResponse = 0.25 // seconds; a quicker change would move the surface far faster than its waves do
	c, depth, tickRate := &o.cascades, DepthOf(o.Scene.Water), o.Scene.TickRate
	isAbrupt := hasWeatherChanged && o.Scene.Water.Ocean.Response < abruptResponse
	c.hasJumped = isAbrupt || depth != c.depth || tickRate != c.tickRate || o.Epoch != c.epoch
	c.depth, c.tickRate, c.epoch = depth, tickRate, o.Epoch
}

// choppiness scales the horizontal displacement, as far as crests can take it without folding over.
func (o *Ocean) choppiness() float64 {
	const (
		// Linear waves have rounder crests than real ones, so a choppiness of 1 moves the water further than they would.
		sharpening = 1.3
		// The surface folds where its compression passes 1, which this leaves three standard deviations away.
		mostCompression = 0.33
	)
	var variance float64
	for i := range CascadeCount - 1 {
		variance += o.cascades.list[i].moments[2]
	}
	return min(sharpening*o.Weather.Choppiness, mostCompression/math.Sqrt(variance))
}

func (o *Ocean) spectrum() spectrumUniforms {
	system := func(s System, scale float64) waveSystem {
		return waveSystem{float32(scale), float32(s.Wavenumber()), float32(s.Direction), float32(s.Spread)}
	}
	c := &o.cascades
	u := spectrumUniforms{
		WindSea: system(o.Weather.WindSea, c.windScale), Swell: system(o.Weather.Swell, c.swellScale),
		Depth: float32(DepthOf(o.Scene.Water)), TickSeconds: float32(1 / o.Scene.TickRate),
		LoopTicks: float32(math.Round(c.period.Seconds * o.Scene.TickRate)), Seed: uint32(o.seed ^ o.seed>>32),
	}
	for i := range c.list {
		each := &c.list[i]
		sin, cos := math.Sincos(each.angle)
		step := each.wavenumberOf(1)
		u.Bands[i] = band{mgl32.Vec2{float32(step * cos), float32(step * sin)}, float32(each.least), float32(each.beyond)}
	}
	return u
}

// DepthOf is an ocean's depth in metres, within what the shaders' floats can multiply.
func DepthOf(water *scene.Water) float64 { return mgl64.Clamp(water.Ocean.Depth, 1e-3, 1e5) }

// whitecapsOver returns the thresholds of breaking, and the decay of foam over some seconds. Compression is normally
// distributed, so a threshold follows from the share that should break. The first cascade's texels are too coarse for
// whitecaps, and the last one's waves too small.
func (o *Ocean) whitecapsOver(seconds float64) (w whitecaps) {
	const (
		never    = 1e9
		gentlest = 0.12 // the least compression that breaks
	)
	deviations := math.Sqrt2 * math.Erfcinv(2*o.Weather.breakingShare())
	w.Thresholds = mgl32.Vec4{never, never, never, never}
	for i := 1; i < CascadeCount-1; i++ {
		if threshold := deviations * o.cascades.list[i].steepness(); threshold < never {
			w.Thresholds[i] = float32(max(threshold, gentlest))
		}
		w.FoamKept[i] = float32(math.Exp(-seconds * float64(i) / foamSeconds)) // small whitecaps die sooner
	}
	return w
}

// BreaksEnoughForSpray reports whether crests break so often that their spray is worth drawing.
func (o *Ocean) BreaksEnoughForSpray() bool {
	const leastShare = 4e-3 // which a wind of about 12 m/s reaches
	return o.Weather.Spray > 0 && o.Weather.WindSea.Height > 0 && o.Weather.breakingShare() > leastShare
}

// wholeTicks splits some ticks into whole ones and a share of the next. What is a whole number but for rounding has no share.
func wholeTicks(ticks float64) (whole int64, fraction float32) {
	const rounding = 1e-4
	below := math.Floor(ticks + rounding)
	if ticks-below < rounding {
		return int64(below), 0
	}
	return int64(below), float32(ticks - below)
}

// addCascades adds the passes that evaluate the ambient waves in each tick. A new sea first runs through the last few
// seconds in long steps, so that it starts with foam.
func (o *Ocean) addCascades(g *graph.Graph) {
	const warmUpSteps, warmUpSeconds = 12, 0.25
	c := &o.cascades
	desc := graph.ImageDesc{Life: graph.Persistent, Shape: vk.Array, Layers: CascadeCount, Key: fmt.Sprint(c.period)}
	declare := func(name string, format vk.Format, width, height int) graph.Image {
		desc.Format, desc.Width, desc.Height = format, width, height
		return graph.NewImage(g, "water.ocean."+name, desc)
	}
	modes := declare("modes", vk.RGBA32Uint, modesAcross, modesAcross)
	rows := declare("rows", vk.RGBA32F, modesAcross, Texels)
	desc.Life = graph.PingPong
	c.state = declare("cascades", vk.RGBA32F, Texels, Texels)
	g.Keep(c.state)

	var spectrum, inModes spectrumUniforms
	var moment struct {
		Tick     uint32
		Fraction float32
	}
	firstTick, fraction := wholeTicks(o.Epoch * o.Scene.TickRate)
	var breaking whitecaps
	block := graph.Uniform("spectrum", &spectrum)
	isFlat := func() bool { return !c.hasHadWaves }
	addSpectrum := func(when graph.Phase) {
		g.Prepare(when, func(graph.Clock) error {
			spectrum = o.spectrum()
			return nil
		})
		g.Add(graph.Pass{
			Name: "water/spectrum", When: when, Program: Compute("spectrum.comp"), Uses: []graph.Use{block, modes.Write("modes")},
			Skip: func() bool { return spectrum == inModes },
			Record: func(context *graph.Context) {
				inModes = spectrum
				context.Dispatch(modesAcross, modesAcross, CascadeCount)
			},
		})
	}
	// addStep evaluates the waves some ticks after the clock's, and fades the foam by some seconds.
	addStep := func(when graph.Phase, ticksLater int64, seconds float64, skip func() bool) {
		g.Add(graph.Pass{
			Name: "water/cascades", When: when, Program: Compute("cascade_rows.comp"), Skip: skip,
			Uses: []graph.Use{block, modes.Read("modes"), rows.Write("rows"), graph.Push(&moment)},
			Record: func(context *graph.Context) {
				moment.Tick, moment.Fraction = uint32(firstTick+context.Clock().Tick+ticksLater), fraction
				context.Dispatch(radix, modesAcross, CascadeCount)
			},
		})
		g.Add(graph.Pass{
			Name: "water/cascades", When: when, Program: Compute("cascade_columns.comp"), Skip: skip,
			Uses: []graph.Use{rows.Read("rows"), c.state.Read("before"), c.state.Write("after"), graph.Push(&breaking)},
			Record: func(context *graph.Context) {
				breaking = o.whitecapsOver(seconds)
				context.Dispatch(radix, Texels, CascadeCount)
			},
		})
	}
	addSpectrum(graph.Once)
	for step := warmUpSteps; step >= 0; step-- {
		addStep(graph.Once, -int64(float64(step)*warmUpSeconds*o.Scene.TickRate), warmUpSeconds, isFlat)
	}
	addSpectrum(graph.EachTick)
	// The water's velocity is the difference between two ticks, so a sea that jumps first evaluates the last one anew.
	addStep(graph.EachTick, 0, 0, func() bool { return isFlat() || !c.hasJumped })
	addStep(graph.EachTick, 1, 1/o.Scene.TickRate, isFlat)
}
