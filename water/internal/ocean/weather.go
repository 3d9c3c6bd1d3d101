package ocean

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// Weather is the state of the sea.
type Weather struct {
	WindSea, Swell               System
	WindSpeed                    float64 // metres a second
	Choppiness, Whitecaps, Spray float64
}

// System is one spectrum of waves.
type System struct {
	Height     float64 // significant, in metres
	Wavelength float64 // at the peak, in metres
	// Direction is in radians from +X towards +Z, and Spread is its standard deviation.
	Direction, Spread float64
}

// Height is the significant height of both systems together.
func (w *Weather) Height() float64 { return math.Hypot(w.WindSea.Height, w.Swell.Height) }

// Dominant is the taller system.
func (w *Weather) Dominant() System {
	if w.Swell.Height > w.WindSea.Height {
		return w.Swell
	}
	return w.WindSea
}

// Wavenumber is that of the peak, in radians a metre.
func (s System) Wavenumber() float64 { return 2 * math.Pi / s.Wavelength }

// Heading is the unit vector of the direction.
func (s System) Heading() mgl64.Vec2 {
	sin, cos := math.Sincos(s.Direction)
	return mgl64.Vec2{cos, sin}
}

// weatherOf is the weather that a scene asks for.
func weatherOf(water *scene.Water) Weather {
	o := water.Ocean
	w := Weather{WindSpeed: o.WindSpeed, Choppiness: o.Choppiness, Whitecaps: o.Whitecaps, Spray: o.Spray}
	w.WindSea = System{Direction: radians(water.Wind), Spread: mgl64.DegToRad(o.Spread)}
	w.WindSea.Height, w.WindSea.Wavelength = grow(o.WindSpeed, o.Fetch, o.Depth)
	if o.WaveHeight != nil {
		w.WindSea.Height = *o.WaveHeight
	}
	if o.Wavelength != nil {
		w.WindSea.Wavelength = *o.Wavelength
	}
	w.Swell.Wavelength = w.WindSea.Wavelength
	if s := o.Swell; s != nil {
		w.Swell = System{s.WaveHeight, s.Wavelength, radians(s.Direction), mgl64.DegToRad(s.Spread)}
	}
	return w
}

func radians(degrees float64) float64 { return mgl64.DegToRad(math.Remainder(degrees, 360)) }

// The growth laws of JONSWAP (Hasselmann et al. 1973). With the fetch F and the wind U as X = g F / U², the significant
// height is 0.0016 √X U² / g, and the peak's frequency is 22 X^(-1/3) g / U radians a second. They stop at the fully
// developed sea.
const (
	heightGrowth, frequencyGrowth = 0.0016, 22
	fullyDeveloped                = 2.3e4
)

// grow returns the significant height and the peak's wavelength that a wind raises, in metres.
func grow(windSpeed, fetch, depth float64) (height, wavelength float64) {
	const shortest, longest = 0.2, 1000              // what the cascades can hold
	scale := windSpeed * windSpeed / physics.Gravity // metres
	if scale == 0 || fetch == 0 {
		return 0, shortest
	}
	x := min(fetch/scale, fullyDeveloped)
	frequency := frequencyGrowth / math.Cbrt(x) * physics.Gravity / windSpeed
	// Eckart's approximation to the dispersion relation, which is within 5%.
	deep := frequency * frequency / physics.Gravity
	wavenumber := deep / math.Sqrt(math.Tanh(deep*depth))
	return heightGrowth * math.Sqrt(x) * scale, mgl64.Clamp(2*math.Pi/wavenumber, shortest, longest)
}

// follow eases the weather towards a scene's for some seconds, and reports whether it changed.
func (w *Weather) follow(water *scene.Water, seconds float64) bool {
	goal, was := weatherOf(water), *w
	share := 1.0
	if response := water.Ocean.Response; response > 0 {
		share = -math.Expm1(-seconds / response)
	}
	w.WindSea.follow(goal.WindSea, share)
	w.Swell.follow(goal.Swell, share)
	w.WindSpeed = ease(w.WindSpeed, goal.WindSpeed, share)
	w.Choppiness = ease(w.Choppiness, goal.Choppiness, share)
	w.Whitecaps = ease(w.Whitecaps, goal.Whitecaps, share)
	w.Spray = ease(w.Spray, goal.Spray, share)
	return *w != was
}

// follow moves a share of the way to a goal. Waves that rise from a calm have their shape at once, and those that fall
// to one keep theirs.
func (s *System) follow(goal System, share float64) {
	if s.Height == 0 {
		s.Wavelength, s.Direction, s.Spread = goal.Wavelength, goal.Direction, goal.Spread
	}
	s.Height = ease(s.Height, goal.Height, share)
	if goal.Height == 0 {
		return
	}
	s.Wavelength = ease(s.Wavelength, goal.Wavelength, share)
	s.Spread = ease(s.Spread, goal.Spread, share)
	s.Direction = ease(goal.Direction+math.Remainder(s.Direction-goal.Direction, 2*math.Pi), goal.Direction, share)
}

// ease moves a value a share of the way to a goal, and all the way once it is near.
func ease(value, goal, share float64) float64 {
	const near = 1e-4
	value += share * (goal - value)
	if math.Abs(goal-value) <= near*max(math.Abs(goal), 1) {
		return goal
	}
	return value
}

// windSeaShape and swellShape are as in ocean/spectrum.comp.
func windSeaShape(ratio float64) float64 {
	const peakEnhancement = 3.3
	frequency, width := math.Sqrt(ratio), 0.09
	if frequency < 1 {
		width = 0.07
	}
	return math.Exp(-1.25/(ratio*ratio)) / (ratio * ratio) * math.Pow(peakEnhancement, gaussian((frequency-1)/width))
}

func swellShape(ratio float64) float64 {
	const width = 0.12
	return gaussian(math.Log(ratio) / width)
}

func gaussian(x float64) float64 { return math.Exp(-x * x / 2) }

// moments are the integrals of a spectrum's variance times the wavenumber to the powers 0, 1 and 2.
type moments [3]float64

// integrate returns the moments of a shape with its peak at some wavenumber, between two others, by the midpoint rule.
func integrate(shape func(ratio float64) float64, peak, least, beyond float64) (m moments) {
	const samplesPerEFold = 24
	span := math.Log(beyond / least)
	samples := math.Ceil(samplesPerEFold * span)
	for i := 0.5; i < samples; i++ {
		wavenumber := least * math.Exp(span*i/samples)
		variance := shape(wavenumber/peak) * span / samples
		m[0] += variance
		m[1] += variance * wavenumber
		m[2] += variance * wavenumber * wavenumber
	}
	return m
}

// breakingShare is the share of the surface that is breaking at any moment.
func (w *Weather) breakingShare() float64 {
	const (
		// Whitecaps cover 3.84e-6 U^3.41 of the sea (Monahan and O'Muircheartaigh 1980). Most of that is old foam.
		coverage, exponent = 3.84e-6, 3.41
		activePart         = 0.25
		most               = 0.025
	)
	// A sea that is given its height breaks at least as if the wind had raised it.
	raising := math.Sqrt(w.WindSea.Height * physics.Gravity / (heightGrowth * math.Sqrt(fullyDeveloped)))
	share := activePart * coverage * math.Pow(max(w.WindSpeed, raising), exponent)
	return min(w.Whitecaps*most*math.Tanh(share/most), 0.5)
}
