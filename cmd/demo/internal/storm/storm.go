// Package storm builds the demo's scene of a trawler in a heavy sea. Its ship and its sky are computed.
package storm

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Description says what the scene shows, in one line.
const Description = "A trawler to steer through a gale, under a low sun that breaks through the clouds."

type vec = mgl64.Vec3

// toSun is low, and in the camera's view.
var toSun = vec{-0.93, 0.15, -0.1}.Normalize()

// New returns the scene.
func New() *scene.Scene {
	s := scene.New()
	addWeather(s)
	ship := addShip(s)
	s.Camera.Follow = ship
	// It heaves with the ship.
	s.Camera.Position = vec{37, 6.8, 23}
	s.Camera.Target = vec{0, 4.4, 3}
	s.Camera.FOV = 40
	return s
}

// Tick does what the scene's data cannot: the bow throws spray as it plunges.
func Tick(s *scene.Scene) { throwSpray(s) }

func addWeather(s *scene.Scene) {
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position = toSun.Mul(100)
	sun.Color = scene.SRGB(0xffc890)
	sun.Intensity = 1.1
	s.Lights = append(s.Lights, sun)

	s.Environment = scene.NewEnvironment()
	s.Environment.Texture = scene.NewTexture("sky", scene.NewImage(newSky()))
	s.Render.Background.Sky = true
	s.Render.FXAA = true
	s.Render.Scale = 0
	s.Bloom = scene.NewBloom()
	s.Fog = scene.NewFog()
	s.Fog.Color = scene.Color(haze)
	s.Fog.Density = 0.0007

	s.Water = scene.NewWater()
	s.Water.Color, s.Water.Absorption = scene.Color{0.014, 0.1, 0.115}, vec{0.3, 0.06, 0.06}
	s.Water.Wind = windDegrees
	s.Water.Ocean = scene.NewOcean()
	s.Water.Ocean.WindSpeed = 20
	s.Water.Ocean.WaveHeight, s.Water.Ocean.Wavelength = new(5.5), new(85.0)
}
