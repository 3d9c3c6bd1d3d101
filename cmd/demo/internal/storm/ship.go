package storm

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
)

const (
	// windDegrees is the way that the waves run, from +X towards +Z. The ship heads along +Z, so they meet its port bow.
	windDegrees = 255
	// cruiseThrust is in newtons, and cruiseSpeed is about what it gives, in metres a second.
	cruiseThrust, cruiseSpeed = 45e3, 5
	// fullRudder is in newton metres.
	fullRudder = 1.4e6
)

func newShipModel() *scene.Model {
	w := newShipyard()
	w.addHull()
	w.addSuperstructure()
	w.addRigging()
	w.addDeckGear()
	return scene.NewModel(w.meshes...)
}

// addShip adds the ship under way, with its floodlight and its spray.
func addShip(s *scene.Scene) *scene.Object {
	const waterDensity = 1000 // kilograms to the cubic metre
	ship := scene.NewObject("boat", newShipModel())
	ship.Mass = waterDensity * displacement()
	ship.Ballast = 0.45
	ship.Velocity = vec{0, 0, cruiseSpeed}
	Steer(ship, 0, 0)
	s.Objects = append(s.Objects, ship)
	s.Water.Local.Follow = ship

	light := scene.NewLight("floodlight", scene.Spot)
	light.Follow = ship
	light.Position, light.Target = floodlight, deckAt(1)
	light.Color = scene.SRGB(0xffe2b4)
	light.Intensity, light.Range = 90, 25
	light.Cone, light.InnerCone = 55, 20
	light.Shadow = false
	s.Lights = append(s.Lights, light)

	for i, side := range sides {
		spray := scene.NewParticles(sprayNames[i])
		spray.Follow = ship
		spray.Count, spray.Rate, spray.Life, spray.LifeSpread = 8000, leastSpray, 1.8, 0.6
		spray.Position = onSide(side, vec{1.5, 2.6, 12.4})
		spray.Box = vec{0.8, 1.5, 3}
		spray.Velocity, spray.Spread, spray.Inherit = onSide(side, vec{5.5, 7.5, 2}), 3.5, 0.7
		spray.Wind, spray.Drag = vec{-4, 0, -15}, 0.6
		spray.Splash = 0
		spray.Size, spray.SizeSpread, spray.Streak = 0.15, 0.8, 0.035
		spray.SizeOverLife = []float64{0.7, 1.6, 5}
		spray.Opacity, spray.OpacityOverLife = 0.45, []float64{1, 0.45, 0.1, 0}
		spray.Color = scene.Color{0.62, 0.6, 0.58} // unlit, as the sun behind it would leave it dark
		s.Particles = append(s.Particles, spray)
	}
	return ship
}

// Steer sets the ship's thrust and steering. The throttle runs from -1 for astern, through 0 for cruising, to 1 for full
// ahead. The rudder runs from -1 to 1, and above 0 turns it left.
func Steer(ship *scene.Object, throttle, rudder float64) {
	ship.Thrust = vec{0, 0, cruiseThrust * (1 + 2*throttle)}
	ship.Steering = fullRudder * rudder
}

// HoldCourse returns the rudder that keeps the ship heading along +Z.
func HoldCourse(ship *scene.Object) (rudder float64) {
	const rudderPerRadian = 3
	bow := ship.Rotation.Rotate(vec{0, 0, 1})
	return mgl64.Clamp(-rudderPerRadian*math.Atan2(bow[0], bow[2]), -1, 1)
}

var sprayNames = [...]string{"port spray", "starboard spray"}

// leastSpray is in drops a second. A rate of 0 would mean all at once.
const leastSpray = 0.01

// throwSpray sets the rate of the spray by how far the bow is down, as that is when it meets the next wave.
func throwSpray(s *scene.Scene) {
	const mostSpray = 6000
	for _, spray := range s.Particles {
		ship := spray.Follow
		if ship == nil || spray.Name != sprayNames[0] && spray.Name != sprayNames[1] {
			continue
		}
		dip := -ship.Rotation.Rotate(vec{0, 0, 1})[1] // the sine of the angle
		spray.Rate = leastSpray + mostSpray*modelling.Smoothstep(0.015, 0.1, dip)
	}
}
