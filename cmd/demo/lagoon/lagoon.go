// Package lagoon builds the demo's first scene, in which every stage of the render graph acts. All
// its geometry and textures are computed.
package lagoon

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Description says what the scene shows, in one line.
const Description = "A quay at dusk, with a boat to steer, braziers, a fountain and a projector playing Life."

type builder struct {
	*scene.Scene
	materials
}

// New returns the scene.
func New() *scene.Scene {
	b := &builder{scene.New(), newMaterials()}
	b.Camera.Position, b.Camera.Target, b.Camera.FOV = vec{13.5, 4.6, 11.5}, vec{0, 1.5, -2.6}, 42
	b.addDusk()
	b.addLand()
	b.addQuay()
	b.addBraziers()
	b.addFountain()
	b.addProjector()
	b.addFlag()

	boat := newBoat(b.materials)
	b.Objects = append(b.Objects, boat)
	b.Water = scene.NewWater()
	b.Water.Local.Follow = boat
	return b.Scene
}

func (b *builder) place(name string, model *scene.Model, material *scene.Material, position, scale vec) *scene.Object {
	object := scene.NewObject(name, model)
	object.Material, object.Position, object.Scale = material, position, scale
	b.Objects = append(b.Objects, object)
	return object
}

func (b *builder) addDusk() {
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position, sun.Color, sun.Intensity = vec{-92, 17, -27}, scene.SRGB(0xffbe82), 9
	b.Lights = append(b.Lights, sun)
	b.Render.Background.Sky, b.Render.FXAA, b.Render.Exposure = true, true, 0.8
	b.Environment, b.Bloom, b.Fog = scene.NewEnvironment(), scene.NewBloom(), scene.NewFog()
	b.Environment.Intensity, b.Environment.Clouds = 0.7, 0.45
	b.Fog.Color, b.Fog.Density = scene.Color{0.5, 0.25, 0.17}, 0.0012
}

func (b *builder) addBraziers() {
	fire := scene.NewTexture("flame", scene.NewFire())
	fire.Wrap = [2]scene.Wrap{scene.WrapClamp, scene.WrapClamp}
	b.Textures = append(b.Textures, fire)
	flame := scene.NewMaterial()
	flame.Unlit, flame.DoubleSided, flame.Alpha = true, true, scene.AlphaBlend
	flame.Color, flame.ColorMap = scene.Color{3, 2.4, 2}, scene.NewMap(fire)

	bowl := scene.NewModel(lathe(14, b.iron,
		mgl64.Vec2{0, 0.95}, mgl64.Vec2{0.46, 1}, mgl64.Vec2{0.52, 1.06}, mgl64.Vec2{0.44, 0.86}, mgl64.Vec2{0.2, 0.72},
		mgl64.Vec2{0.07, 0.64}, mgl64.Vec2{0.07, 0.2}, mgl64.Vec2{0.3, 0.05}, mgl64.Vec2{0.32, 0}))
	for i, at := range []vec{{-0.2, deck, -4.6}, {8.2, deck, -4.4}} {
		name := fmt.Sprint("brazier ", i+1)
		b.place(name, bowl, nil, at, vec{1, 1, 1})
		for sheet, turn := range []float64{-15, 75} {
			f := b.place(fmt.Sprint(name, " flame ", sheet+1), scene.Plane(), flame, at.Add(vec{0, 1.78, 0}), vec{1.15, 1, 1.7})
			f.Rotation, f.CastShadow, f.Collide = scene.Euler(90, turn+180*float64(i), 0), false, false
		}
		glow := scene.NewLight(name, scene.Point)
		glow.Position, glow.Color, glow.Intensity, glow.Shadow = at.Add(vec{0, 1.6, 0}), scene.SRGB(0xff9440), 11, false
		b.Lights = append(b.Lights, glow)
	}
}

// addFountain stands it at the quay's corner, so that its spray falls on stone and sea alike.
func (b *builder) addFountain() {
	at := vec{-4.1, deck, -4.7}
	b.place("fountain", scene.NewModel(
		lathe(20, b.marble, mgl64.Vec2{0, 0.3}, mgl64.Vec2{1.15, 0.32}, mgl64.Vec2{1.25, 0.5}, mgl64.Vec2{1.38, 0.5},
			mgl64.Vec2{1.4, 0.42}, mgl64.Vec2{1.25, 0.15}, mgl64.Vec2{1.3, 0}),
		lathe(16, b.marble, mgl64.Vec2{0, 1.75}, mgl64.Vec2{0.08, 1.72}, mgl64.Vec2{0.12, 1.4}, mgl64.Vec2{0.68, 1.45},
			mgl64.Vec2{0.7, 1.38}, mgl64.Vec2{0.2, 1.12}, mgl64.Vec2{0.13, 0.9}, mgl64.Vec2{0.24, 0.6}, mgl64.Vec2{0.3, 0.3}),
	), nil, at, vec{1, 1, 1})

	spray := scene.NewParticles("spray")
	spray.Count, spray.Rate, spray.Life, spray.Size = 5000, 2000, 2.5, 0.03
	spray.Position, spray.Radius, spray.Velocity, spray.Spread = at.Add(vec{0, 1.82, 0}), 0.03, vec{0, 6.3, 0}, 1.25
	spray.Wind, spray.Drag, spray.Collide, spray.Restitution = vec{-2.5, 0, 4}, 0.35, true, 0.35
	spray.Lit, spray.Streak, spray.Opacity, spray.Friction = true, 0.02, 0.5, 0.3
	b.Particles = append(b.Particles, spray)
}

func (b *builder) addProjector() {
	automaton := scene.NewAutomaton()
	automaton.Size = scene.Size{Width: 96, Height: 54}
	life := scene.NewTexture("life", automaton)
	life.MagFilter = scene.FilterNearest
	b.Textures = append(b.Textures, life)

	lens := vec{4.5, deck + 1.25, -3.95}
	projector := scene.NewProjector("life", life)
	projector.Position, projector.Target = lens, vec{4.5, deck + 2.45, wall}
	projector.FOV, projector.Intensity, projector.Color = 33, 190, scene.SRGB(0x70d8ff)
	b.Projectors = append(b.Projectors, projector)
	b.place("projector", scene.Box(), b.iron, lens.Add(vec{0, -0.06, 0.3}), vec{0.4, 0.26, 0.5}).Rotation = scene.Euler(13, 0, 0)
	b.place("projector stand", scene.Cylinder(), b.iron, vec{4.5, deck + 0.55, -3.65}, vec{0.07, 1.1, 0.07})
}

func (b *builder) addFlag() {
	const height = 6.2
	foot := vec{-3.2, deck, -8.6}
	b.place("flagpole", scene.Cylinder(), b.paint, foot.Add(vec{0, height / 2, 0}), vec{0.08, height, 0.08})
	flag := scene.NewCloth("flag")
	flag.Grid, flag.Position, flag.Rotation = [2]int{16, 10}, foot.Add(vec{0, height - 0.1, 0}), scene.Euler(0, -120, 0)
	flag.Wind, flag.Collide, flag.Material = vec{-3, 0, 5.5}, false, patterned(scene.PatternStripes, 0.75, 0.9)
	b.Cloths = append(b.Cloths, flag)
}
