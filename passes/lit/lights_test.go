package lit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

var tunings = map[string]tarn.Tuning{"gpu": tarn.TuningGPU, "software": tarn.TuningSoftware}

// matteFloor is seen from above. Phong shading with no highlight is Lambert's law alone.
const matteFloor = `
camera = { position = [0, 30, 0], up = [0, 0, -1] }
object.floor = { shape = "plane", scale = 100, material = { shading = "phong", specular = [0, 0, 0] } }`

// lambert is what a level white surface sends from a light, by KHR_lights_punctual.
func lambert(l *scene.Light, point vec) vec {
	offset := l.Position.Sub(point)
	distance := offset.Len()
	lux := l.Intensity / (distance * distance)
	if l.Range > 0 {
		lux *= max(1-math.Pow(distance/l.Range, 4), 0)
	}
	if l.Kind == scene.Spot {
		cos := func(degrees float64) float64 { return math.Cos(mgl64.DegToRad(degrees)) }
		onAxis := -offset.Dot(l.Direction()) / distance
		lux *= math.Pow(mgl64.Clamp((onAxis-cos(l.Cone))/(cos(0.8*l.Cone)-cos(l.Cone)), 0, 1), 2)
	}
	return vec(l.Color).Mul(lux * offset[1] / distance / math.Pi)
}

func compareWithSum(t *testing.T, light rendertest.Light, s *scene.Scene, reaches func(*scene.Light, vec) (lit, sure bool)) (lit int) {
	t.Helper()
	light.Each(func(x, y int) {
		ray := light.Ray(x, y)
		point, want, isSure := ray.At(ray.Ground()), vec{}, true
		for _, l := range s.Lights {
			part := lambert(l, point)
			if part == (vec{}) {
				continue
			}
			isLit, sure := reaches(l, point)
			isSure = isSure && sure
			if isLit {
				want = want.Add(part)
			}
		}
		if isSure && !t.Failed() {
			rendertest.Near(t, fmt.Sprint("pixel ", x, y), light.At(x, y).Add(rendertest.Gray(0.1)), want.Add(rendertest.Gray(0.1)), 0.02)
			lit += int(min(math.Ceil(want.Len()), 1))
		}
	})
	return lit
}

func unshadowed(*scene.Light, vec) (lit, sure bool) { return true, true }

func TestThousandsOfLightsAddUpAsInGo(t *testing.T) {
	for name, tuning := range tunings {
		t.Run(name, func(t *testing.T) {
			random, far := rand.New(rand.NewPCG(1, 2)), vec{1e5, 0, -1e5}
			s := rendertest.Scene(t, matteFloor)
			s.Camera.Position, s.Camera.Target, s.Objects[0].Position = s.Camera.Position.Add(far), far, far
			// The floor is twice as wide as the view, so that its corners lie between pixels. A rasteriser that snaps
			// vertices coarsely, as SwiftShader's does, would otherwise move it by a centimetre or two.
			side := 4 * 30 * math.Tan(mgl64.DegToRad(s.Camera.FOV/2))
			s.Objects[0].Scale = vec{side, side, side}
			place := func() vec {
				return far.Add(vec{40*random.Float64() - 20, 0.4 + 0.3*random.Float64(), 40*random.Float64() - 20})
			}
			for i := range 4096 {
				l := scene.NewLight("", scene.Spot+scene.LightKind(i%2))
				l.Position, l.Color = place(), scene.Color{random.Float64(), random.Float64(), random.Float64()}
				l.Target, l.Cone = l.Position.Add(vec{random.NormFloat64(), -1, random.NormFloat64()}), 30+90*random.Float64()
				l.Intensity, l.Range, l.Shadow = 0.3, 0.8+random.Float64(), false
				s.Lights = append(s.Lights, l)
			}
			s.Lights[1].Range, s.Lights[3].Range = 0, 500 // these reach everywhere
			rig := rendertest.NewWith(t, s, tarn.Options{Width: 48, Height: 48, Tuning: tuning})
			if lit := compareWithSum(t, rig.Light(), s, unshadowed); lit < 2000 {
				t.Errorf("only %d pixels were lit", lit)
			}
			s.Lights = s.Lights[100:]
			for _, l := range s.Lights[:1000] {
				l.Position = place()
				l.Target = l.Position.Sub(vec{0, 1, 0})
			}
			compareWithSum(t, rig.Light(), s, unshadowed)
		})
	}
}

func TestThirtyTwoOfThemCastShadows(t *testing.T) {
	s := rendertest.Scene(t, matteFloor+"\nrender.shadow_size = 1024")
	const lidHeight, lidHalf = 1.0, 0.3
	for i := range 100 {
		l := scene.NewLight("", scene.Point)
		l.Position, l.Range, l.Shadow = vec{float64(i%10)*2.4 - 11, 2, float64(i/10)*2.4 - 11}, 2.3, i%3 == 0 && i < 96
		// A lid under each light faces down, so that the camera sees through it.
		lid := scene.NewObject("", scene.Plane())
		lid.Position, lid.Rotation, lid.Scale = l.Position.Sub(vec{0, lidHeight, 0}), scene.Euler(180, 0, 0), vec{2 * lidHalf, 1, 2 * lidHalf}
		s.Lights, s.Objects = append(s.Lights, l), append(s.Objects, lid)
	}
	shadowed := map[*scene.Light]bool{}
	rig := rendertest.New(t, s, 96, 96)
	compareWithSum(t, rig.Light(), s, func(l *scene.Light, point vec) (lit, sure bool) {
		beyondEdge := max(math.Abs(point[0]-l.Position[0]), math.Abs(point[2]-l.Position[2])) - 2*lidHalf
		if l.Shadow && beyondEdge < -0.1 {
			shadowed[l] = true
		}
		return !l.Shadow || beyondEdge > 0, !l.Shadow || math.Abs(beyondEdge) > 0.1
	})
	if len(shadowed) != 32 {
		t.Errorf("the shadows of %d lights were compared", len(shadowed))
	}
	s.Lights[1].Shadow = true
	if err := rig.Draw(); err == nil || !strings.Contains(err.Error(), "the limit is 32") {
		t.Errorf("with one more, got %v", err)
	}
	s.Lights[1].Shadow = false
	gputest.Check(t, rig.Draw())
}
