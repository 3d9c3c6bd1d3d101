package file

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func TestAModelFillsTheViewAtAnyScaleAndAspect(t *testing.T) {
	for _, scale := range []float64{1e-6, 1, 1e6} {
		for _, aspect := range []float64{0.1, 0.5, 1, 4} {
			nodes := fmt.Sprintf(`"nodes": [{"mesh": 0, "scale": [%g, %[1]g, %[1]g]},
				{"mesh": 0, "translation": [1e8, 0, 0], "extensions": {"KHR_node_visibility": {"visible": false}}}]}`, scale)
			s, err := Parse([]byte(triangle+nodes), "m.gltf", Options{Aspect: aspect, Studio: true})
			if err != nil {
				t.Fatal(err)
			}
			c, widest := s.Camera, 0.0
			clipFromWorld := mgl64.Perspective(mgl64.DegToRad(c.FOV), aspect, scale, 100*scale).Mul4(mgl64.LookAtV(c.Position, c.Target, c.Up))
			for corner := range 8 {
				p := mgl64.Vec3{float64(corner & 1), float64(corner >> 1 & 1), float64(corner >> 2)}.Mul(10 * scale)
				p = mgl64.TransformCoordinate(p, clipFromWorld)
				widest = max(widest, math.Abs(p[0]), math.Abs(p[1]))
			}
			if floor := s.Object("studio_floor"); widest < 0.95 || widest > 1 || math.Abs(floor.Position.Y()) > scale/10 {
				t.Errorf("at a scale of %g and an aspect of %g it reaches %g of the view, over a floor at %v", scale, aspect, widest, floor.Position)
			}
		}
	}
}

func TestAModelsOwnLightsNeitherBlindNorLeaveItDark(t *testing.T) {
	for _, lux := range []float64{0, 0.01, 3, 683, 1e5} {
		s, err := Parse(fmt.Appendf(nil, `%s"nodes": [{"mesh": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}],
			"extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": %g}]}}}`, triangle, lux), "m.gltf", Options{Studio: true})
		if err != nil {
			t.Fatal(err)
		}
		// The radiance of a white surface that faces the light, by Lambert's law, and of one in a studio whose mean is 0.6.
		direct, fill := s.Render.Exposure*lux/math.Pi, s.Render.Exposure*0.6*s.Environment.Intensity
		if s.Lights[0].Intensity != lux || direct+fill < 0.5 || direct+fill > 2.5 || fill < 0.15 {
			t.Errorf("a sun of %g lux shows as %g, and the studio as %g", lux, direct, fill)
		}
	}
}

func TestTheStudioKeepsBaseColours(t *testing.T) {
	panorama := studioPanorama()
	for _, normal := range []mgl64.Vec3{viewDirection, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {-1, 0, 0}, {0, 0, -1}} {
		var reflected scene.Color
		for i, radiance := range panorama.Pix { // -Z is in its middle
			down, around := math.Pi*(float64(i/panorama.Width)+0.5)/float64(panorama.Height), 2*math.Pi*(float64(i%panorama.Width)+0.5)/float64(panorama.Width)
			towards := mgl64.Vec3{-math.Sin(down) * math.Sin(around), math.Cos(down), math.Sin(down) * math.Cos(around)}
			solidAngle := math.Sin(down) * 2 * math.Pi * math.Pi / float64(len(panorama.Pix))
			for channel := range reflected {
				reflected[channel] += float64(radiance[channel]) * max(towards.Dot(normal), 0) * solidAngle / math.Pi
			}
		}
		if reflected[1] < 0.45 || reflected[1] > 1.05 || math.Abs(reflected[0]/reflected[2]-1) > 0.05 {
			t.Errorf("white that faces %v is %.2f", normal, reflected)
		}
	}
}

// Programs add to such a scene under names of their own, and find things in it by their places.
func TestWithoutTheStudioAModelComesWithOnlyASun(t *testing.T) {
	s, err := Parse([]byte(triangle+`"nodes": [{"mesh": 0}]}`), "m.gltf", Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := scene.New()
	want.Render.Background.Sky = true
	if len(s.Objects) != 1 || len(s.Textures) != 0 || s.Light("sun") == nil || s.Environment != nil || s.Render != want.Render || s.Camera.FOV != want.Camera.FOV {
		t.Errorf("got %+v", s)
	}
}
