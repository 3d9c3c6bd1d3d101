package storm

import (
	"math"
	"sync"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene/hdr"
)

// The sky is painted, not scattered: its numbers were chosen by eye. Colours are linear radiance.
var (
	haze       = vec{0.17, 0.2, 0.225}
	darkCloud  = vec{0.028, 0.038, 0.055}
	paleCloud  = vec{0.2, 0.24, 0.29}
	sunlight   = vec{1, 0.6, 0.27}
	belowWater = vec{0.02, 0.035, 0.042}
)

// newSky paints a panorama of low, heavy cloud with a rift round the sun.
func newSky() *hdr.Image {
	const width, height = 2048, 1024
	sky := hdr.New(width, height)
	var rows sync.WaitGroup
	for y := range height {
		rows.Go(func() { paintRow(sky, y) })
	}
	rows.Wait()
	return sky
}

// paintRow fills one latitude of a panorama, whose middle is towards -Z.
func paintRow(sky *hdr.Image, y int) {
	up, level := math.Sincos(math.Pi * (0.5 - (float64(y)+0.5)/float64(sky.Height)))
	color := mix(belowWater, haze, math.Exp(12*min(up, 0)))
	for x := range sky.Width {
		if up > 0 {
			sin, cos := math.Sincos(2 * math.Pi * ((float64(x)+0.5)/float64(sky.Width) - 0.5))
			color = skyAlong(vec{level * sin, up, -level * cos})
		}
		sky.Pix[y*sky.Width+x] = toPixel(color)
	}
}

// skyAlong is the light from a direction above the horizon.
func skyAlong(direction vec) vec {
	// The clouds are noise on a plane overhead, which droops towards the horizon.
	const droop = 0.32
	p := mgl64.Vec2{direction[0], direction[2]}.Mul(4.6 / (direction[1] + droop))
	warp := mgl64.Vec2{fbm(p.Add(mgl64.Vec2{31, 7}), 2), fbm(p.Add(mgl64.Vec2{-5, 19}), 2)}
	p = p.Add(warp.Mul(0.6))
	density := fbm(p, 6)
	// A billow is lit on the side that thins towards the sun.
	relief := density - fbm(p.Add(mgl64.Vec2{toSun[0], toSun[2]}.Mul(0.2)), 4)
	lit := modelling.Smoothstep(-0.12, 0.22, relief)

	// The rift is wider than it is high.
	offset := direction.Sub(toSun)
	fromSun := offset.Len()
	offset[1] *= 2.2
	rift := math.Exp(-offset.LenSqr() / 0.07)
	thickness := density + 0.12 - 0.2*rift

	color := mix(paleCloud, darkCloud, modelling.Smoothstep(0.3, 0.8, thickness+0.25*direction[1]-0.2*(lit-0.4)))
	// The side away from the sun is brighter, as it faces the light. That also lights the side of the ship in view.
	color = color.Mul(1 + 3.5*modelling.Smoothstep(0.9, 1.9, fromSun))
	color = color.Add(sunlight.Mul(0.55 * lit * lit * math.Exp(-4*fromSun)))
	// Thin cloud passes the light from behind it, by Beer's law.
	behind := sunlight.Mul(1.5*math.Exp(-4*fromSun) + 20*math.Exp(-30*fromSun))
	color = color.Add(behind.Mul(math.Exp(-22 * max(thickness-0.3, 0))))
	color = mix(haze, color, modelling.Smoothstep(-0.01, 0.07, direction[1]))
	return color.Add(sunlight.Mul(sunbeams(direction)))
}

// sunbeams is the brightness of the crepuscular rays that fan down from the rift.
func sunbeams(direction vec) float64 {
	offset := direction.Sub(toSun)
	distance := offset.Len()
	if offset[1] >= 0 {
		return 0
	}
	downward := -offset[1] / distance
	sideways := offset.Dot(toSun.Cross(vec{0, 1, 0})) / distance
	ray := modelling.Smoothstep(0.3, 0.8, fbm(mgl64.Vec2{6 * math.Atan2(sideways, downward), 0}, 2))
	aboveHorizon := modelling.Smoothstep(0, 0.03, direction[1])
	return 0.7 * (0.5 + ray*modelling.Smoothstep(0.02, 0.12, distance)) * downward * aboveHorizon * math.Exp(-7*distance)
}

func toPixel(c vec) [3]float32 { return [3]float32{float32(c[0]), float32(c[1]), float32(c[2])} }

func mix(from, to vec, share float64) vec { return from.Add(to.Sub(from).Mul(share)) }

// fbm is fractional Brownian motion, from 0 to 1. Each octave is turned and shifted, to hide the lattice.
func fbm(p mgl64.Vec2, octaves int) (sum float64) {
	x, y, weight := p[0], p[1], 0.5
	for range octaves {
		sum += weight * valueNoise(x, y)
		x, y = 1.7*x-1.2*y+3.1, 1.2*x+1.7*y+7.7
		weight /= 2
	}
	return sum + weight // with the mean of all the finer octaves
}

// valueNoise interpolates random values from 0 to 1 on a unit lattice.
func valueNoise(x, y float64) float64 {
	left, top := math.Floor(x), math.Floor(y)
	across, down := x-left, y-top
	across *= across * (3 - 2*across)
	down *= down * (3 - 2*down)
	column, row := uint32(int32(left)), uint32(int32(top))
	above := random(column, row)*(1-across) + random(column+1, row)*across
	below := random(column, row+1)*(1-across) + random(column+1, row+1)*across
	return above*(1-down) + below*down
}

// random hashes a point of the lattice to a value from 0 to 1, by multiplying and folding.
func random(column, row uint32) float64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	hash := (uint64(column)<<32 | uint64(row)) * golden
	hash = (hash ^ hash>>32) * golden
	hash = (hash ^ hash>>32) * golden
	return float64(hash>>40) / (1 << 24)
}
