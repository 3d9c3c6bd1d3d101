package selftest

import "math"

// slab hangs above the camera, so that only its shadows are in the image.
const slab = `object.slab = { shape = "box", position = [0.1, 2.5, -0.1], scale = [0.9, 0.01, 0.6] }` + "\n"

// checkShadowMaps covers cascades, a spot's map and a point light's cube at once.
func checkShadowMaps(t *trial) {
	compareShadows(t, `
light.sun = { type = "sun", position = [1, 4, 1], color = [1, 0, 0] }
light.spot = { type = "spot", position = [-1, 6, 0.5], color = [0, 1, 0], intensity = 100, cone = 45 }
light.point = { type = "point", position = [0.5, 5, -1], color = [0, 0, 1], intensity = 75 }`)
}

func checkStencilShadows(t *trial) {
	compareShadows(t, `
light.planar = { type = "sun", position = [1, 4, 1], color = [1, 0, 0], shadow_technique = "planar", receiver = "floor" }
light.volume = { type = "point", position = [0.5, 5, -1], color = [0, 1, 0], intensity = 75, shadow_technique = "volume" }`)
}

// compareShadows casts a ray from each pixel's point of the floor to each light. The lights are red, green and blue
// in that order, so that each has a channel of the image to itself.
func compareShadows(t *trial, lights string) {
	// Rays that pass within so many metres of the slab's edge are not judged. That is three texels of the coarsest
	// map, whose filter reaches two.
	const margin = 0.03
	r := t.show(matteFloor + slab + lights)
	frame := r.grid("frame.hdr")
	caster := r.Scene().Objects[1]
	for channel, light := range r.Scene().Lights {
		visibility := t.figure(light.Name+" visibility", 0.02)
		for x, y := range frame.texels() {
			point := floorPoint(x, y)
			towards, lux := incidence(light, point)
			crossing := point.Add(towards.Mul(caster.Position[1] / towards[1])).Sub(caster.Position)
			clearance := max(math.Abs(crossing[0])-caster.Scale[0]/2, math.Abs(crossing[2])-caster.Scale[2]/2)
			if math.Abs(clearance) > margin {
				visibility.compare(frame.at(x, y)[channel]/(lux/math.Pi), oneIf(clearance > 0))
			}
		}
	}
}
