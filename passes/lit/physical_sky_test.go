package lit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// air is one channel of the atmosphere of Hillaire's paper, with four times its aerosols. Lengths are in kilometres.
type air struct{ rayleigh, ozone float64 }

var (
	channelsOfAir = [3]air{{5.802e-3, 0.650e-3}, {13.558e-3, 1.881e-3}, {33.1e-3, 0.085e-3}}
	seaLevel      = mgl64.Vec3{0, 6360.002, 0}
)

func (a air) at(p mgl64.Vec3) (rayleigh, mie, extinction float64) {
	altitude := p.Len() - 6360
	aerosols := 4 * math.Exp(-altitude/1.2)
	rayleigh = a.rayleigh * math.Exp(-altitude/8)
	return rayleigh, 3.996e-3 * aerosols, rayleigh + 4.44e-3*aerosols + a.ozone*max(1-math.Abs(altitude-25)/15, 0)
}

// leave returns how far a ray goes before it leaves the air, and whether it does so at the ground.
func leave(p, direction mgl64.Vec3) (length float64, isGround bool) {
	b := p.Dot(direction)
	if d := b*b - p.LenSqr() + 6360*6360; d > 0 && b < 0 {
		return -b - math.Sqrt(d), true
	}
	return -b + math.Sqrt(b*b-p.LenSqr()+6460*6460), false
}

// march visits the middles of some steps that lengthen along a ray, with the optical depth before each.
func (a air) march(p, direction mgl64.Vec3, length float64, steps int, visit func(at mgl64.Vec3, step, depth float64)) (depth float64) {
	for i := range steps {
		x := (float64(i) + 0.5) / float64(steps)
		at, step := p.Add(direction.Mul(length*x*x)), 2*x*length/float64(steps)
		_, _, extinction := a.at(at)
		if visit != nil {
			visit(at, step, depth+extinction*step/2)
		}
		depth += extinction * step
	}
	return depth
}

func (a air) sunAt(p, toSun mgl64.Vec3, steps int) float64 {
	length, isGround := leave(p, toSun)
	if isGround {
		return 0
	}
	return math.Exp(-a.march(p, toSun, length, steps, nil))
}

func phases(cosine float64) (rayleigh, mie float64) {
	const g = 0.8
	mie = 3 / (8 * math.Pi) * (1 - g*g) * (1 + cosine*cosine) / ((2 + g*g) * math.Pow(1+g*g-2*g*cosine, 1.5))
	return 3 / (16 * math.Pi) * (1 + cosine*cosine), mie
}

// scatteredOnce is the radiance along a ray, under a sun of 1 lux.
func (a air) scatteredOnce(p, direction, toSun mgl64.Vec3, steps int) (sum float64) {
	length, _ := leave(p, direction)
	byRayleigh, byMie := phases(direction.Dot(toSun))
	a.march(p, direction, length, steps, func(at mgl64.Vec3, step, depth float64) {
		rayleigh, mie, _ := a.at(at)
		sum += step * math.Exp(-depth) * (rayleigh*byRayleigh + mie*byMie) * a.sunAt(at, toSun, steps)
	})
	return sum
}

// scatteredAgain traces one path for the light that was scattered more than once, or came off the ground.
func (a air) scatteredAgain(random *rand.Rand, p, direction, toSun mgl64.Vec3) (sum float64) {
	const steps, albedo = 24, 0.2
	anyDirection := func() mgl64.Vec3 {
		return mgl64.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Normalize()
	}
	for bounce, weight := 0, 1.0; weight > 1e-3; bounce++ {
		// One point of the ray is picked in proportion to what it scatters, or else the ground that ends it.
		length, isGround := leave(p, direction)
		total, picked := 0.0, p
		depth := a.march(p, direction, length, steps, func(at mgl64.Vec3, step, depth float64) {
			rayleigh, mie, _ := a.at(at)
			share := (rayleigh + mie) * step * math.Exp(-depth)
			total += share
			if random.Float64()*total < share {
				picked = at
			}
		})
		reflected := 0.0
		if isGround {
			reflected = albedo * math.Exp(-depth)
		}
		weight *= total + reflected
		if random.Float64()*(total+reflected) < reflected {
			up := p.Add(direction.Mul(length)).Normalize()
			p, direction = up.Mul(6360.001), up.Add(anyDirection()).Normalize()
			sum += weight * max(up.Dot(toSun), 0) / math.Pi * a.sunAt(p, toSun, steps)
			continue
		}
		p = picked
		rayleigh, mie, _ := a.at(p)
		phase := func(cosine float64) float64 {
			byRayleigh, byMie := phases(cosine)
			return (rayleigh*byRayleigh + mie*byMie) / (rayleigh + mie)
		}
		if bounce > 0 {
			sum += weight * phase(direction.Dot(toSun)) * a.sunAt(p, toSun, steps)
		}
		next := anyDirection()
		for random.Float64()*phase(1) > phase(next.Dot(direction)) { // rejection sampling; the phase is greatest ahead
			next = anyDirection()
		}
		direction = next
	}
	return sum
}

const clearSky = `
render.background = "sky"
environment.clouds = 0
sky = { time_of_day = -1, adaptation = 0 }
light.sun = { type = "sun", intensity = 10 }
`

func upwards(bearing, elevation float64) mgl64.Vec3 {
	return scene.Euler(elevation, -bearing, 0).Rotate(mgl64.Vec3{0, 0, -1})
}

// skyAlong draws one pixel.
func skyAlong(r *rendertest.Rig, direction, toSun mgl64.Vec3) mgl64.Vec3 {
	s := r.Scene()
	s.Lights[0].Position, s.Camera.Position, s.Camera.Target, s.Camera.FOV = toSun, mgl64.Vec3{}, direction, 0.1
	return r.Light().Middle().Mul(1.0 / 10)
}

func TestThePhysicalSkyIsItsIntegral(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, clearSky, "sky.multiple_scattering=0"), 1, 1)
	worst := 0.0
	for _, elevation := range []float64{60, 20, 3} {
		toSun := upwards(40, elevation)
		for _, view := range [][2]float64{{0, 85}, {45, elevation + 4}, {130, 30}, {220, 10}, {60, 1}, {180, 0.3}} {
			direction := upwards(view[0], view[1])
			for i, got := range skyAlong(r, direction, toSun) {
				want := channelsOfAir[i].scatteredOnce(seaLevel, direction, toSun, 150)
				worst = max(worst, math.Abs(got/want-1))
				if !(math.Abs(got/want-1) < 0.05) {
					t.Errorf("with the sun at %g°, channel %d towards %v has %g, want %g", elevation, i, view, got, want)
				}
			}
		}
	}
	t.Logf("single scattering is within %.1f%%", 100*worst)
}

func TestThePhysicalSkyIsNearAPathTracers(t *testing.T) {
	// So few paths leave noise of about 3%. With 16,000, the greatest difference is 5%.
	const paths, tolerance = 2000, 0.1
	random := rand.New(rand.NewPCG(1, 2))
	r := rendertest.New(t, rendertest.Scene(t, clearSky), 1, 1)
	worst := 0.0
	for _, elevation := range []float64{60, 25, 10} {
		toSun := upwards(0, elevation)
		for _, view := range [][2]float64{{90, 70}, {170, 25}, {50, 5}} {
			direction := upwards(view[0], view[1])
			for i, got := range skyAlong(r, direction, toSun) {
				want := channelsOfAir[i].scatteredOnce(seaLevel, direction, toSun, 100)
				for range paths {
					want += channelsOfAir[i].scatteredAgain(random, seaLevel, direction, toSun) / paths
				}
				worst = max(worst, math.Abs(got/want-1))
				if !(math.Abs(got/want-1) < tolerance) {
					t.Errorf("with the sun at %g°, channel %d towards %v has %g, want %g", elevation, i, view, got, want)
				}
			}
		}
	}
	t.Logf("the whole sky is within %.1f%%", 100*worst)
}

func TestThePhysicalSkysSunReddensAndSetsAndTheMoonTakesOver(t *testing.T) {
	const matte = `
camera = { position = [0, 1, 0.01], target = [0, 0, 0] }
environment.intensity = 0
sky = { time_of_day = 12, day_length = 24, latitude = 0, day_of_year = 81.25, adaptation = 0 }
light.sun = { type = "sun", intensity = 1000 }
object.floor = { shape = "plane", scale = 9, material = { color = [1, 1, 1], shading = "phong", specular = [0, 0, 0] } }
`
	r := rendertest.New(t, rendertest.Scene(t, matte), 1, 1)
	// On the equator at an equinox, the sun falls by 15° an hour, and the full moon is opposite.
	for _, c := range []struct{ seconds, elevation, share float64 }{{0, 90, 1}, {4, 30, 1}, {1.8, 3, 1}, {6.2, 90, 2.5e-6}} {
		var want mgl64.Vec3
		toLight := upwards(0, c.elevation)
		for i, a := range channelsOfAir {
			want[i] = 1000 * c.share / math.Pi * toLight[1] * a.sunAt(seaLevel, toLight, 200)
		}
		rendertest.Near(t, fmt.Sprint("the floor under a light at ", c.elevation), r.After(c.seconds).Light().Middle(), want, 0.02)
	}
}

func TestThePhysicalSkyHasStarsOnlyByNight(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, clearSky, "sky.adaptation=1", "sky.moon_phase=0", "camera.target=[0,9,0]"), 160, 120)
	stars := func(hour float64) (count int) {
		light := r.Set(fmt.Sprint("sky.time_of_day=", hour)).Light()
		light.Each(func(x, y int) {
			if x >= 3 && light.At(x, y)[1] > 2*light.At(x-3, y)[1] {
				count++
			}
		})
		return count
	}
	if day, night := stars(9), stars(23); day > 0 || night < 20 {
		t.Errorf("%d pixels stand out by day, and %d by night", day, night)
	}
}

func TestThePhysicalSkyHazesWhatIsFar(t *testing.T) {
	const kilometres = 9
	r := rendertest.New(t, rendertest.Scene(t, clearSky+`
object.cliff = { shape = "box", position = [9500, 0, 0], scale = 1000, material = { color = [0, 0, 0], unlit = true } }
`), 1, 1)
	toSun, east := upwards(200, 50), upwards(90, 0)
	black := skyAlong(r, east, toSun)
	r.Set("object.cliff.material.color=[1,1,1]")
	clear := skyAlong(r, east, toSun).Sub(black).Mul(10)
	r.Set("object.cliff.hidden=true")
	horizon := skyAlong(r, upwards(90, 1), toSun)
	for i, a := range channelsOfAir {
		want := math.Exp(-a.march(seaLevel, east, kilometres, 50, nil))
		if math.Abs(clear[i]-want) > 0.01 || math.Abs(black[i]/(horizon[i]*(1-want))-1) > 0.05 {
			t.Errorf("channel %d: %g comes through, want %g; a black cliff has %g of a horizon of %g", i, clear[i], want, black[i], horizon[i])
		}
	}
}
