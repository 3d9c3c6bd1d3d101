package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// viewpoint is where the camera stands in a crowd.
type viewpoint int

const (
	amid  viewpoint = iota // in the middle, looking level, so that about a fifth of the crowd is in view
	above                  // high enough to see all of it
)

// gridPosition returns the centre of the i-th of count cells that fill a square about the origin, in the plane y = 0.
func gridPosition(i, count int, side float64) mgl64.Vec3 {
	columns := int(math.Ceil(math.Sqrt(float64(count))))
	coordinate := func(cell int) float64 { return side * ((float64(cell)+0.5)/float64(columns) - 0.5) }
	return mgl64.Vec3{coordinate(i % columns), 0, coordinate(i / columns)}
}

// sunlit returns an empty scene with a sun that casts shadows.
func sunlit() *scene.Scene {
	s := scene.New()
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position = mgl64.Vec3{-4, 6, 3}
	s.Lights = append(s.Lights, sun)
	return s
}

// crowd returns a sunlit plain with objects 3 m apart, of three shapes and eight materials. The ground is the first object.
func crowd(count int, from viewpoint) *scene.Scene {
	const spacing = 3
	side := spacing * math.Ceil(math.Sqrt(float64(count)))
	s := sunlit()
	s.Camera.FOV = 45
	switch from {
	case amid:
		s.Camera.Position = mgl64.Vec3{0, 8, 0}
		s.Camera.Target = mgl64.Vec3{0, 4, -30}
	case above:
		s.Camera.Position = mgl64.Vec3{0, 1.4 * side, 0.3 * side}
		s.Camera.Target = mgl64.Vec3{}
	}

	ground := scene.NewObject("ground", scene.Plane())
	ground.Scale = mgl64.Vec3{side, 1, side}
	s.Objects = append(s.Objects, ground)

	random := rand.New(rand.NewPCG(1, 1))
	shapes := []*scene.Model{scene.Box(), scene.Cylinder(), scene.Sphere()}
	var materials [8]*scene.Material
	for i := range materials {
		materials[i] = scene.NewMaterial()
		materials[i].Color = scene.Color{random.Float64(), random.Float64(), random.Float64()}
	}
	for i := range count {
		object := scene.NewObject(fmt.Sprint("object", i), shapes[random.IntN(len(shapes))])
		object.Material = materials[random.IntN(len(materials))]
		object.Position = gridPosition(i, count, side).Add(mgl64.Vec3{0, 0.5, 0})
		object.Rotation = scene.Euler(0, 360*random.Float64(), 0)
		s.Objects = append(s.Objects, object)
	}
	return s
}

// crowdOf returns the objects of a crowd, without the ground.
func crowdOf(s *scene.Scene) []*scene.Object { return s.Objects[1:] }

// moving gives each object of a crowd a velocity and a spin.
func moving(s *scene.Scene) *scene.Scene {
	random := rand.New(rand.NewPCG(2, 2))
	for _, object := range crowdOf(s) {
		object.Velocity = mgl64.Vec3{random.Float64() - 0.5, 0, random.Float64() - 0.5}
		object.Spin = mgl64.Vec3{0, 30 + 60*random.Float64(), 0}
	}
	return s
}

// textured gives each object of a crowd a small texture of its own.
func textured(s *scene.Scene) *scene.Scene {
	for i, object := range crowdOf(s) {
		object.Material = texturedMaterial(16, i)
	}
	return s
}

// floating floods a crowd's plain, and makes each object a box that floats half under water.
func floating(s *scene.Scene) *scene.Scene {
	s.Water = scene.NewWater()
	s.Objects[0].Position[1] = -5
	for _, object := range crowdOf(s) {
		object.Model = scene.Box()
		object.Position[1] = 0
		object.Mass = 500
	}
	return s
}

// litFloor returns a floor 30 m square with 100 objects, under point lights that reach 1 m and cast no shadows.
// A thousand of them light each point of the floor about three times.
func litFloor(lights int) *scene.Scene {
	const side = 30
	s := crowd(100, above)
	s.Camera.Position = mgl64.Vec3{0, 20, 22}
	s.Camera.Target = mgl64.Vec3{0, 0, 3}
	s.Lights = nil
	random := rand.New(rand.NewPCG(3, 3))
	for i := range lights {
		light := scene.NewLight(fmt.Sprint("light", i), scene.Point)
		light.Position = gridPosition(i, lights, side).Add(mgl64.Vec3{0, 0.4, 0})
		light.Color = scene.Color{random.Float64(), random.Float64(), random.Float64()}
		light.Intensity = 1
		light.Range = 1
		light.Shadow = false
		s.Lights = append(s.Lights, light)
	}
	return s
}

// mixed returns a small scene with still, moving, floating, textured and skinned objects, lights and colliding particles.
func mixed() *scene.Scene {
	s := textured(floating(crowd(30, above)))
	for i, object := range crowdOf(s)[:20] {
		object.Mass = 0
		object.Spin[1] = 45 * float64(i%2)
	}
	s.Objects = append(s.Objects, scene.NewObject("character", character()))
	s.Lights = append(s.Lights, scene.NewLight("point", scene.Point), scene.NewLight("spot", scene.Spot))
	s.Particles = append(s.Particles, sparks("sparks"))
	return s
}

// sparks returns a fountain of particles that collide with the scene's triangles.
func sparks(name string) *scene.Particles {
	particles := scene.NewParticles(name)
	particles.Count = 2000
	particles.Rate = 1000
	particles.Life = 2
	particles.Position = mgl64.Vec3{0, 3, 0}
	particles.Spread = 3
	particles.Collide = true
	return particles
}
