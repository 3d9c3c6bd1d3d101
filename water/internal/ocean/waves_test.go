package ocean_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"gonum.org/v1/gonum/stat"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

func TestTheSeaHasTheHeightAndLengthThatItIsGiven(t *testing.T) {
	for _, c := range []struct{ height, length float64 }{{0.2, 5}, {0.2, 12}, {2, 40}, {2, 60}, {8, 160}, {8, 300}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := open(t, "water.ocean = { wave_height = $, wavelength = $ }", c.height, c.length)
			survey := s.survey(mgl64.Vec2{}, 20*c.length)
			within(t, "the significant height", survey.significant(), c.height, 0.1)
			within(t, "the peak's wavelength", survey.peakWavelength(), c.length, 0.15)
			between(t, "the mean level", stat.Mean(survey.heights, nil), -0.01*c.height, 0.01*c.height)
		})
	}
}

func TestWindAndFetchGiveTheHeightOfJONSWAP(t *testing.T) {
	for _, c := range []struct{ wind, fetch, height, period float64 }{
		{10, 10e3, 0.51, 2.9}, {8, 100e3, 1.29, 5.8}, {20, 200e3, 4.57, 9.9}, // by the Shore Protection Manual's formulas
		{5, 1e7, 0.62, 4.1}, // fully developed
	} {
		s := open(t, "water.ocean = { wind_speed = $, fetch = $ }", c.wind, c.fetch)
		length := gravity * c.period * c.period / (2 * math.Pi)
		survey := s.survey(mgl64.Vec2{}, 20*length)
		within(t, "the significant height", survey.significant(), c.height, 0.1)
		within(t, "the peak's wavelength", survey.peakWavelength(), length, 0.15)
		gputest.Check(t, s.Close())
	}
}

// advance sums, over the waves near a length, what each coefficient turns through from one survey to another, and the
// same for its wave vector's direction.
func advance(before, after survey, length float64, heading mgl64.Vec2) (radians, wavenumber float64) {
	early, late := before.spectrum(), after.spectrum()
	var sum complex128
	var weights float64
	for i := range early {
		k := before.waveVectorOf(i)
		if math.Abs(k.Len()*length/(2*math.Pi)-1) < 0.15 && k.Normalize().Dot(heading) > 0.8 {
			product := early[i] * cmplx.Conj(late[i])
			sum += product
			wavenumber += cmplx.Abs(product) * k.Len()
			weights += cmplx.Abs(product)
		}
	}
	return cmplx.Phase(sum), wavenumber / weights
}

func TestWavesRunDownwindAtTheSpeedOfTheirLength(t *testing.T) {
	gputest.SkipIfShort(t)
	const seconds = 0.25
	for _, c := range []struct{ length, depth, current float64 }{{3, 1000, 0}, {25, 1000, 0}, {200, 1000, 0}, {60, 4, 0}, {25, 1000, 2}} {
		s := open(t, "water = { wind = 90, current = [0, $], ocean = { wave_height = $, wavelength = $, depth = $, spread = 5 } }",
			c.current, c.length/100, c.length, c.depth)
		s.Set("texture.h.size = 512") // or short waves would alias into the band
		before := s.survey(mgl64.Vec2{}, 24*c.length)
		s.After(seconds)
		radians, k := advance(before, s.survey(mgl64.Vec2{}, 24*c.length), c.length, mgl64.Vec2{0, 1})
		within(t, fmt.Sprint("ω for ", c), radians/seconds, math.Sqrt(gravity*k*math.Tanh(k*c.depth))+k*c.current, 0.03)
		gputest.Check(t, s.Close())
	}
}

func TestSpreadIsTheDeviationOfDirectionsAndASwellHasItsOwn(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, `water.wind = 20
water.ocean = { wave_height = 1, wavelength = 30, spread = 25, swell = { wave_height = 2, wavelength = 100, direction = -50, spread = 10 } }`)
	survey := s.survey(mgl64.Vec2{}, 1200)
	within(t, "the height of both", survey.significant(), math.Sqrt(5), 0.1)
	for _, c := range []struct{ length, direction, spread float64 }{{30, 20, 25}, {100, -50, 10}} {
		var offsets, energies []float64
		for i, coefficient := range survey.spectrum() {
			k := survey.waveVectorOf(i)
			if math.Abs(k.Len()*c.length/(2*math.Pi)-1) < 0.12 {
				offsets = append(offsets, math.Remainder(mgl64.RadToDeg(math.Atan2(k[1], k[0]))-c.direction, 180))
				energies = append(energies, math.Pow(cmplx.Abs(coefficient), 2))
			}
		}
		mean, deviation := stat.PopMeanStdDev(offsets, energies)
		between(t, "degrees off the direction", mean, -4, 4)
		within(t, "the spread", deviation, c.spread, 0.2)
	}
}

func TestChoppinessSharpensCrests(t *testing.T) {
	gputest.SkipIfShort(t)
	// The skewness of the downward curvature is 0 for sine waves, and above that if crests bend more than troughs.
	sharpness := func(choppiness float64) float64 {
		s := open(t, "water.ocean = { wave_height = 2, wavelength = 30, choppiness = $ }", choppiness)
		defer s.Close()
		var curvatures []float64
		for row := range slices.Chunk(s.survey(mgl64.Vec2{}, 200).heights, 128) {
			for i := 2; i < len(row); i++ {
				curvatures = append(curvatures, 2*row[i-1]-row[i]-row[i-2])
			}
		}
		return stat.Skew(curvatures, nil)
	}
	between(t, "the sharpness with none", sharpness(0), -0.1, 0.1)
	between(t, "the sharpness at 1", sharpness(1), 0.4, 3)
}

func TestAQueryGivesTheSlopeAndTheRiseOfItsHeights(t *testing.T) {
	gputest.SkipIfShort(t)
	const step = 0.02
	s := open(t, "tick_rate = 200\nwater = { current = [1, 0.5], ocean = { wave_height = 2, wavelength = 40 } }")
	var points []mgl64.Vec2
	for i := range 200 {
		point := mgl64.Vec2{1e5 + 3.7*float64(i), -1.3 * float64(i)}
		points = append(points, point, point.Add(mgl64.Vec2{step, 0}), point.Sub(mgl64.Vec2{step, 0}))
	}
	first := s.ask(points...)
	second := s.ask(points...)
	var slopeError, riseError, orbit float64
	for i := 0; i < len(points); i += 3 {
		sample, later := first.Samples[i], second.Samples[i]
		slope := (first.Samples[i+1].Height - first.Samples[i+2].Height) / (2 * step)
		slopeError += math.Abs(-sample.Normal[0]/sample.Normal[1]-slope) / 200
		rise := (later.Height - sample.Height) * 200 / float64(second.Tick-first.Tick)
		riseError += math.Abs((sample.Velocity+later.Velocity)/2-rise) / 200
		orbit += (first.Flows[i][0] - 1) * sample.Height / 200
	}
	between(t, "the slope's mean error", slopeError, 0, 0.002)
	between(t, "the rise's mean error, in m/s", riseError, 0, 0.06)
	// Under a crest the water runs with the wave, at ω times its height.
	within(t, "the covariance of flow and height", orbit, 0.25*1.4*math.Cos(0.6), 0.3)
}

func TestWeatherChangesSmoothlyAndArrives(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "water.ocean = { wave_height = 1, wavelength = 30, response = 0.5 }")
	last := s.survey(mgl64.Vec2{}, 1200)
	s.Set("water.ocean.wave_height = 4", "water.ocean.wavelength = 80", "water.wind = 120")
	s.After(0.05)
	between(t, "the first tick's change, in metres", s.survey(mgl64.Vec2{}, 1200).minus(last).significant(), 0.05, 0.8)
	s.After(4)
	survey := s.survey(mgl64.Vec2{}, 1600)
	within(t, "the height", survey.significant(), 4, 0.1)
	within(t, "the length", survey.peakWavelength(), 80, 0.15)
}

func TestTheSeaIsAsSmoothFarAway(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "water.ocean = { wave_height = 2, wavelength = 40 }")
	// Second differences over 2 mm show any rounding of the position.
	roughness := func(centre mgl64.Vec2) (sum float64) {
		for _, offset := range []float64{0, 13, 29, 47} {
			heights := s.survey(centre.Add(mgl64.Vec2{offset, -offset}), 0.256).heights
			for i := 2; i < len(heights); i++ {
				if i%128 >= 2 {
					sum += math.Abs(heights[i] - 2*heights[i-1] + heights[i-2])
				}
			}
		}
		return sum
	}
	near := roughness(mgl64.Vec2{})
	within(t, "the roughness 100 km out", roughness(mgl64.Vec2{1e5, -1e5}), near, 0.5)
	within(t, "and 10,000 km out", roughness(mgl64.Vec2{-1e7, 1e7}), near, 0.5)
}

func TestTheOceanIsTheSameBitsAtAnyFrameRate(t *testing.T) {
	gputest.SkipIfShort(t)
	run := func(fps int) ([]byte, scene.Object) {
		s := open(t, `tick_rate = 30
texture.stream = { type = "fluid", size = 16 }
water = { rain = 0.2, current = [0.3, 0], local.follow = "boat", flow.texture = "stream", ocean = { wind_speed = 14 } }
object.boat = { shape = "box", scale = [3, 0.6, 1], mass = 600, thrust = [900, 0, 0], steering = 200 }
object.mole = { shape = "box", position = [-20, 0, 6], scale = [3, 8, 14] }
particles.hail = { count = 64, rate = 60, position = [0, 2, 0], splash = 0.001 }`)
		defer s.Close()
		for frame := range 2 * fps {
			if frame == fps {
				s.Set("water.ocean.wind_speed = 18", "water.wind = 40")
			}
			if frame%17 == 5 || frame == 0 && fps > 100 {
				gputest.Check(t, s.Draw())
			}
			if frame == 200 { // another graph, in one of the runs
				gputest.Check(t, s.Resize(12, 12))
			}
			s.After(1 / float64(fps))
		}
		var state []byte
		for _, name := range []string{"water.local", "water.ocean.cascades", "water.ocean.wakes", "water.shelter", "water.ocean.surf"} {
			state = append(state, s.Array(name).Data...)
		}
		return state, *s.Scene().Object("boat")
	}
	want, wantBoat := run(24)
	if got, boat := run(144); !slices.Equal(got, want) || boat.Position != wantBoat.Position || boat.Rotation != wantBoat.Rotation {
		t.Errorf("the water differs, or the boat is at %v and not %v", boat.Position, wantBoat.Position)
	}
}

func TestAWrongOceanIsAnErrorThatNamesTheKey(t *testing.T) {
	for key, toml := range map[string]string{
		"water.ocean.wave_height":      "water.ocean.wave_height = -1",
		"water.ocean.wind_speed":       "water.ocean.wind_speed = nan",
		"water.ocean.wavelength":       "water.ocean.wavelength = 0",
		"water.ocean.fetch":            "water.ocean.fetch = inf",
		"water.ocean.depth":            "water.ocean.depth = 0",
		"water.ocean.swell.wavelength": "water.ocean.swell.wavelength = -3",
		"water.constants":              flat + "water.constants.k = 0.9",
		"water.current":                "water.current = [0, nan]",
		"water.pond":                   "water.pond = [{ outline = [[0, 0], [1, 0], [0, 1]] }]",
		"water.pond[0].outline":        flat + "water.pond = [{ outline = [[0, 0], [1, 0]] }]",
		"water.river[0].path":          flat + "water.river = [{ path = [[0, 0, 0], [900, 0, 0]], width = 2 }]",
	} {
		if _, err := file.Parse([]byte("version = 1\n"+toml), "test.toml", file.Options{}); err == nil || !strings.Contains(err.Error(), key) {
			t.Errorf("%s gave %v", toml, err)
		}
	}
	r := rendertest.New(t, rendertest.Scene(t, "water.ocean.wave_height = 1"), 8, 8)
	height := r.Scene().Water.Ocean.WaveHeight
	*height = math.NaN()
	if err := r.Advance(0.1); err == nil || !strings.Contains(err.Error(), "water.ocean.wave_height") {
		t.Errorf("a NaN from Go gave %v", err)
	}
	*height = 1
	r.After(0.1)
}

func TestExtremeSettingsStayFinite(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, settings := range []string{
		"ocean = { wind_speed = 0 }",
		"ocean = { wind_speed = 1e-30, fetch = 1e-30, response = 0 }",
		"ocean = { wind_speed = 100, fetch = 1e30, spread = 180, choppiness = 10, whitecaps = 100, depth = 1e-30 }",
		"ocean = { wave_height = 100, wavelength = 0.2, spread = 0, whitecaps = 0, depth = 1e30 }",
		"wind = 1e30, rain = 1e30, current = [100, -100], ocean.swell = { wavelength = 1000, direction = -1e30, spread = 0 }",
		"tile = 1e-3, size = 4096, local.size = 4, rain = 1, drop = [{ radius = 1e-30, height = 1000 }, { radius = 1e30 }], ocean = {}",
	} {
		s := open(t, "water = { "+settings+" }\nobject.crate = { shape = 'box', mass = 300 }\nobject.rock = { shape = 'box', scale = 3, position = [9, 0, 0] }")
		s.After(0.3)
		if height := s.survey(mgl64.Vec2{}, 40).significant(); math.IsNaN(height) || math.IsInf(height, 0) {
			t.Errorf("%s: the height is %g", settings, height)
		}
		gputest.Check(t, s.Close())
	}
}
