package selftest

import "math"

// checkVolumetricLight looks along parallel rays past a point light, in fog so thin that it hides nothing nearby. A ray that
// misses the light by h gathers scattering × density × intensity / 4π h for each radian that it spans at the light.
func checkVolumetricLight(t *trial) {
	const eye, viewHeight, perMetre, candela = 10.0, 4.0, 1e-4 * 1000, 100.0
	r := t.show(`
camera = { position = [0, 0, 10], height = 4 }
render.background = [0, 0, 0]
fog = { color = [0, 0, 0], density = 1e-4, scattering = 1000 }
light.bulb = { type = "point", position = [0, 0, 0], intensity = 100, shadow = false }`)
	frame := r.grid("frame.hdr")
	ratio := t.figure("glow over its integral", 0.04)
	for x := side * 5 / 8; x < side; x++ {
		miss := math.Hypot(float64(x)+0.5-side/2, 0.5) * viewHeight / side
		angle := math.Pi/2 + math.Atan(eye/miss)
		ratio.compare(frame.at(x, side/2)[1]/(perMetre*candela*angle/(4*math.Pi*miss)), 1)
	}
}

// checkPhysicalSky looks straight up, with the sun at 60° from there. The light that air with no aerosols scatters once is then
// the phase function times an integral that has a closed form, as the ozone lies mostly above the air.
func checkPhysicalSky(t *trial) {
	const lux, cosine = 100.0, 0.5
	r := t.show(`
camera = { position = [0, 0, 0], target = [0, 1, 0], fov = 1 }
render.background = "sky"
environment.clouds = 0
sky = { time_of_day = -1, haze = 0, multiple_scattering = 0, adaptation = 0 }
light.sun = { type = "sun", position = [1.732, 1, 0], intensity = 100, shadow = false }`)
	zenith := r.grid("frame.hdr").at(side/2, side/2)
	ratio := t.figure("zenith over Rayleigh's", 0.03)
	// These are the optical depths of the whole air and of the ozone, for red, green and blue.
	for i, depth := range [...]struct{ air, ozone float64 }{{0.0464, 0.00975}, {0.1085, 0.0282}, {0.2648, 0.0013}} {
		phase := 3 / (16 * math.Pi) * (1 + cosine*cosine)
		once := phase * cosine / (1 - cosine) * (math.Exp(-depth.air) - math.Exp(-depth.air/cosine))
		ratio.compare(zenith[i]/(lux*once*math.Exp(-depth.ozone/cosine)), 1)
	}
}
