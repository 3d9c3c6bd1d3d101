package selftest

import (
	"image"
	"image/color"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

// floor is a plane at y = 0 that fills the image, seen from straight above. The image's top lies towards -Z.
const floor = `
camera = { position = [0, 2, 0], up = [0, 0, -1], fov = 90 }
object.floor = { shape = "plane", scale = 4.5 }
`

// matteFloor is white and has no highlight, so an illuminance of π lux shows as 1.
const matteFloor = floor + `object.floor.material = { shading = "phong", specular = [0, 0, 0] }` + "\n"

// floorPoint returns the point of the floor in the middle of a pixel.
func floorPoint(x, y int) mgl64.Vec3 {
	const halfWidth = 2.0 // the camera's height times tan 45°
	return mgl64.Vec3{float64(2*x+1)/side - 1, 0, float64(2*y+1)/side - 1}.Mul(halfWidth)
}

// incidence returns the unit vector from a point of the floor to a light, and the light's illuminance there, in lux.
// A spot is taken to be within its inner cone.
func incidence(light *scene.Light, point mgl64.Vec3) (towards mgl64.Vec3, lux float64) {
	if light.Kind == scene.Sun {
		towards = light.Position.Sub(light.Target).Normalize()
		return towards, light.Intensity * towards[1]
	}
	offset := light.Position.Sub(point)
	towards = offset.Normalize()
	return towards, light.Intensity * towards[1] / offset.LenSqr()
}

// gltfBRDF is the metallic-roughness model of the glTF 2.0 specification's appendix B, for one channel and a normal
// along +Y: GGX, height-correlated Smith masking, and Schlick's Fresnel term.
func gltfBRDF(base, metallic, roughness float64, toLight, toEye mgl64.Vec3) float64 {
	half := toLight.Add(toEye).Normalize()
	alphaSquared := math.Pow(roughness, 4)
	distribution := alphaSquared / (math.Pi * math.Pow(half[1]*half[1]*(alphaSquared-1)+1, 2))
	masking := func(cosine float64) float64 { return math.Sqrt(cosine*cosine*(1-alphaSquared) + alphaSquared) }
	visibility := 0.5 / (toLight[1]*masking(toEye[1]) + toEye[1]*masking(toLight[1]))
	specular := distribution * visibility

	fresnel := func(f0 float64) float64 { return f0 + (1-f0)*math.Pow(1-toEye.Dot(half), 5) }
	dielectric := (1-fresnel(0.04))*base/math.Pi + fresnel(0.04)*specular
	return (1-metallic)*dielectric + metallic*fresnel(base)*specular
}

// checkForwardLighting takes the path of a discrete GPU on any device.
func checkForwardLighting(t *trial) {
	t.tuning, t.quality = tarn.TuningGPU, tarn.QualityHigh
	r := t.show(floor + `
object.floor.material.color = [0.8, 0.4, 0.1]
light.sun = { type = "sun", position = [1, 2, -1], intensity = 2 }
light.lamp = { type = "point", position = [-1, 1.5, 0.5], intensity = 4 }`)
	s := r.Scene()
	material := s.Objects[0].Material
	for _, finish := range []struct {
		name                string
		metallic, roughness float64
	}{{"plastic", 0, 0.6}, {"metal", 1, 0.4}} {
		material.Metallic, material.Roughness = finish.metallic, finish.roughness
		must(r.Draw())
		frame := r.grid("frame.hdr")
		ratio := t.figure(finish.name+" over glTF's BRDF", 0.015)
		for x, y := range frame.texels() {
			point := floorPoint(x, y)
			toEye := s.Camera.Position.Sub(point).Normalize()
			for channel, base := range material.Color {
				var want float64
				for _, light := range s.Lights {
					toLight, lux := incidence(light, point)
					want += lux * gltfBRDF(base, finish.metallic, finish.roughness, toLight, toEye)
				}
				ratio.compare(frame.at(x, y)[channel]/want, 1)
			}
		}
	}
}

// checkClusteredLights hangs 400 small lights over the floor, of which a few reach each point.
func checkClusteredLights(t *trial) {
	const columns, spacing, reach = 20, 0.2, 0.35
	r := t.show(matteFloor)
	s := r.Scene()
	for i := range columns * columns {
		light := scene.NewLight("", scene.Point)
		light.Position = mgl64.Vec3{float64(i%columns-columns/2) * spacing, 0.2, float64(i/columns-columns/2) * spacing}
		light.Intensity = 0.01 * float64(1+i%7)
		light.Range = reach
		light.Shadow = false
		s.Lights = append(s.Lights, light)
	}
	must(r.Draw())
	frame := r.grid("frame.hdr")
	sum := t.figure("their sum", 0.01)
	for x, y := range frame.texels() {
		point, want := floorPoint(x, y), 0.0
		for _, light := range s.Lights {
			_, lux := incidence(light, point)
			want += lux / math.Pi * max(1-math.Pow(light.Position.Sub(point).Len()/reach, 4), 0)
		}
		sum.compare(frame.at(x, y)[0], want)
	}
}

// checkMotionVectors moves the floor one way and the camera another, between two frames.
func checkMotionVectors(t *trial) {
	const name, metresAcross = "lit.prepass.velocity", 4
	r := t.show(floor)
	r.grid(name) // from now on the prepass runs
	s := r.Scene()
	s.Objects[0].Position[0] += 0.1
	s.Camera.Position[2], s.Camera.Target[2] = 0.2, 0.2
	must(r.Draw())
	velocities := r.grid(name)
	across := t.figure("across the picture", 1e-3)
	down := t.figure("down it", 1e-3)
	for x, y := range velocities.texels() {
		across.compare(velocities.at(x, y)[0], 0.1/metresAcross)
		down.compare(velocities.at(x, y)[1], -0.2/metresAcross)
	}
}

// checkEnvironment lights the floor with a sky whose red, green and blue are (1 + y) / 2, (1 - y) / 2 and y² in
// the direction of height y. The floor shows their cosine-weighted means, in which y has ⅔ and y² has ½.
func checkEnvironment(t *trial) {
	const width, height = 64, 32
	sky := image.NewNRGBA(image.Rect(0, 0, width, height))
	for x, y := range newGrid(width, height, 0).texels() {
		up := math.Cos(math.Pi * (float64(y) + 0.5) / height)
		level := func(radiance float64) uint8 { return uint8(math.Round(255 * radiance)) }
		sky.SetNRGBA(x, y, color.NRGBA{level((1 + up) / 2), level((1 - up) / 2), level(up * up), 255})
	}
	r := t.show(matteFloor+`environment.texture = "sky"`, dataTexture("sky", sky))
	frame := r.grid("frame.hdr")
	light := t.figure("diffuse light", 0.01)
	for x, y := range frame.texels() {
		light.compareVectors(mgl64.Vec3(frame.at(x, y)), mgl64.Vec3{5.0 / 6, 1.0 / 6, 0.5})
	}
}

// checkGlass looks through a metre of tinted glass that reflects nothing, at a floor that glows with 1.
func checkGlass(t *trial) {
	r := t.show(floor + `object.floor.material.unlit = true
object.glass = { shape = "plane", position = [0, 1, 0], scale = [8, 1, 8] }
object.glass.material = { transmission = 1, specular_factor = 0, thickness = 1 }
object.glass.material = { attenuation_color = [0.5, 0.8, 1], attenuation_distance = 0.5 }`)
	frame := r.grid("frame.hdr")
	light := t.figure("light that comes through", 0.01)
	for x, y := range frame.texels() {
		light.compareVectors(mgl64.Vec3(frame.at(x, y)), mgl64.Vec3{0.25, 0.64, 1})
	}
}

// checkProjector throws four colours straight down from 4 m, at π lux. The slide's texels must not line up with
// the pixels: lavapipe 22.3's anisotropic filter then returns the first texel.
func checkProjector(t *trial) {
	colors := [2][2]mgl64.Vec3{{{1, 0, 0}, {0, 1, 0}}, {{0, 0, 1}, {0.5, 0.5, 0.5}}}
	slide := image.NewNRGBA(image.Rect(0, 0, 32, 32))
	for x, y := range gridOf(slide).texels() {
		c := colors[y/16][x/16]
		slide.SetNRGBA(x, y, color.NRGBA{uint8(srgbLevel(c[0])), uint8(srgbLevel(c[1])), uint8(srgbLevel(c[2])), 255})
	}
	r := t.show(matteFloor+`projector.p = { texture = "slide", position = [0, 4, 0], up = [0, 0, -1], fov = 30, intensity = 50.2655 }`,
		scene.NewTexture("slide", scene.NewImage(slide)))

	halfWidth := 4 * math.Tan(mgl64.DegToRad(30.0/2))
	frame := r.grid("frame.hdr")
	inside := t.figure("light of the slide", 0.02)
	outside := t.figure("light around it", 1e-3)
	for x, y := range frame.texels() {
		const margin = 0.15 // metres, for filtering at the colours' edges
		point := floorPoint(x, y)
		got := mgl64.Vec3(frame.at(x, y))
		nearer := min(math.Abs(point[0]), math.Abs(point[2]))
		further := max(math.Abs(point[0]), math.Abs(point[2]))
		if further > halfWidth+margin {
			outside.compareVectors(got, mgl64.Vec3{})
		} else if nearer > margin && further < halfWidth-margin {
			inside.compareVectors(got, colors[2*y/side][2*x/side])
		}
	}
}
