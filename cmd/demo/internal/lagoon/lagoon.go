// Package lagoon builds the demo's first scene, in which every stage of the render graph acts, and the same
// harbour by night. All its geometry and textures are computed.
package lagoon

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Description says what the scene shows, in one line.
const Description = "A quay at dusk, with a boat to steer, braziers, a fountain and a projector playing Life."

type vec = mgl64.Vec3

type builder struct {
	*scene.Scene
	materials
}

// New returns the scene.
func New() *scene.Scene { return newHarbour().Scene }

func newHarbour() *builder {
	b := &builder{scene.New(), newMaterials()}
	b.Camera.Position = vec{14, 4.4, 12}
	b.Camera.Target = vec{0.2, 1.45, -2.6}
	b.Camera.FOV = 43
	b.Physics = scene.NewPhysics()
	b.addDusk()
	b.addLand()
	b.addDune()
	b.addQuay()
	b.addArcade()
	b.addBraziers()
	b.addFountain()
	b.addProjector()
	b.addFlag()
	b.addBoat()
	return b
}

// Tick does what the scene's data cannot: the firelight flickers, and the bow throws spray by its speed.
func Tick(s *scene.Scene, seconds float64) {
	flicker(s, seconds)
	throwSpray(s)
}

var wind = vec{-3, 0, 5.5}

func (b *builder) place(name string, model *scene.Model, material *scene.Material, position, scale vec) *scene.Object {
	object := scene.NewObject(name, model)
	object.Material, object.Position, object.Scale = material, position, scale
	b.Objects = append(b.Objects, object)
	return object
}

// stand places a model that has its own materials and size.
func (b *builder) stand(name string, model *scene.Model, position vec) *scene.Object {
	return b.place(name, model, nil, position, vec{1, 1, 1})
}

func (b *builder) addDusk() {
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position = vec{-92, 14.5, -29}
	sun.Color = scene.SRGB(0xffb070)
	sun.Intensity = 9
	b.Lights = append(b.Lights, sun)
	b.Render.Background.Sky = true
	b.Render.TAA, b.Render.AmbientOcclusion = true, true
	b.Render.Exposure = 0.8
	b.Render.Scale = 0
	b.Environment = scene.NewEnvironment()
	b.Bloom = scene.NewBloom()
	b.Fog = scene.NewFog()
	b.Environment.Intensity, b.Environment.Clouds = 0.88, 0.52
	b.Fog.Color = scene.Color{0.55, 0.27, 0.19}
	b.Fog.Density = 0.0014
	b.Water = scene.NewWater()
	b.Water.Absorption = vec{0.42, 0.12, 0.075}
	b.Water.Caustics = 1.6
}

func (b *builder) addFlag() {
	const height = 6.4
	foot := vec{-5.3, deck, -9.4}
	b.place("flagpole", scene.Cylinder(), b.paint, foot.Add(vec{0, height / 2, 0}), vec{0.08, height, 0.08})
	flag := scene.NewCloth("flag")
	flag.Grid = [2]int{16, 10}
	flag.Position = foot.Add(vec{0, height - 0.1, 0})
	flag.Rotation = scene.Euler(0, -120, 0)
	flag.Wind = wind
	flag.Collide = false
	flag.Material = patterned(scene.PatternStripes, 0.75, 0.9)
	b.Cloths = append(b.Cloths, flag)
}
