package lit_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// dataTexture holds plain values, given as a function of u and v.
func dataTexture(size int, value func(u, v float64) vec) *scene.Texture {
	img := image.NewNRGBA64(image.Rect(0, 0, size, size))
	for i := range size * size {
		c := value((float64(i%size)+0.5)/float64(size), (float64(i/size)+0.5)/float64(size)).Mul(math.MaxUint16)
		img.Set(i%size, i/size, color.NRGBA64{uint16(c[0]), uint16(c[1]), uint16(c[2]), math.MaxUint16})
	}
	return scene.NewTexture("", &scene.Image{Image: img})
}

func flatTexture(c vec) *scene.Texture { return dataTexture(1, func(_, _ float64) vec { return c }) }

func TestProjectionsGiveTheirCoordinates(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { position = [1, 1.5, 2], height = 1.1 }
render.view = "albedo"
object.it = { shape = "sphere", material = {} }`)
	m := s.Objects[0].Material
	m.ColorMap.Texture = dataTexture(128, func(u, v float64) vec { return vec{u, v, 0} })
	rig := rendertest.New(t, s, 96, 96)
	around := func(n vec) float64 { return 0.5 + math.Atan2(n[0], n[2])/(2*math.Pi) }
	for mapping, want := range map[scene.Mapping]func(n vec) vec{
		scene.MappingPlanar:      func(n vec) vec { return vec{0.5 + n[0]/2, 0.5 + n[2]/2, 0} },
		scene.MappingCylindrical: func(n vec) vec { return vec{around(n), 0.5 - n[1]/2, 0} },
		scene.MappingSpherical:   func(n vec) vec { return vec{around(n), math.Acos(n[1]) / math.Pi, 0} },
	} {
		m.Mapping = mapping
		frame := rig.Light()
		for _, p := range []image.Point{{48, 48}, {30, 40}, {66, 60}} {
			normal, _ := frame.Ray(p.X, p.Y).Sphere(vec{}, 0.5)
			near(t, fmt.Sprint(mapping, p), frame.At(p.X, p.Y), want(normal), 0.02)
		}
	}
	m.Mapping, s.Objects[0].Model = scene.MappingBox, scene.Box()
	frame := rig.Set("camera.height=2").Light()
	for _, at := range []vec{{-0.2, 0.1, 0.5}, {0.5, 0.1, 0.2}, {-0.2, 0.5, -0.1}} { // upright and unmirrored on each face
		near(t, fmt.Sprint("box ", at), frame.Of(at), vec{0.3, 0.4, 0}, 0.07)
	}
}

// wrappingRig is for tests of coordinates that wrap. Lavapipe 22's anisotropic filter gets those wrong, so
// there the rig is tuned for software, which does without it.
func wrappingRig(t *testing.T, s *scene.Scene, size int) *rendertest.Rig {
	options := tarn.Options{Device: gputest.SharedDevice(t), Width: size, Height: size, Quality: tarn.QualityMedium}
	if strings.Contains(options.Device.Report(), "llvmpipe Mesa 22.") {
		options.Tuning = tarn.TuningSoftware
	}
	return rendertest.NewWith(t, s, options)
}

// Where the angle starts again, a naive derivative picks the smallest mipmap and draws a line.
func TestWrappedProjectionsHaveNoSeam(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { position = [0.07, 0, -2], height = 0.5 }
render.view = "albedo"
object.it = { shape = "sphere", material = {} }`)
	m := s.Objects[0].Material
	m.ColorMap.Texture = dataTexture(256, func(u, _ float64) vec { return gray(math.Round(2 * math.Abs(u-0.5))) })
	rig := wrappingRig(t, s, 33)
	for _, m.Mapping = range []scene.Mapping{scene.MappingCylindrical, scene.MappingSpherical} {
		for _, s.Camera.Position[0] = range []float64{0.07, 0.13} { // so that it falls within a quad of pixels
			frame := rig.Light()
			for x := range 33 {
				near(t, fmt.Sprint(m.Mapping, " in column ", x), frame.At(x, 16), gray(1), 0.01)
			}
		}
	}
}

func TestWrapModes(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, uv_scale = 2 }")
	texture := dataTexture(64, func(u, _ float64) vec { return gray(u) })
	s.Objects[0].Material.ColorMap.Texture = texture
	rig := wrappingRig(t, s, 100)
	for wrap, want := range map[scene.Wrap]float64{scene.WrapRepeat: 0.25, scene.WrapMirror: 0.75, scene.WrapClamp: 127.0 / 128} {
		texture.Wrap[0] = wrap
		near(t, wrap.String()+" at u = 1.25", rig.Light().At(62, 50), gray(want), 0.01)
	}
}

func TestEachWayToCombineASecondTexture(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, color = [0.8, 0.4, 0.2], blend_color = [0, 1, 1] }")
	s.Objects[0].Material.SecondMap.Texture = flatTexture(vec{0.5, 0.25, 1})
	rig := rendertest.New(t, s, 4, 4)
	for mode, want := range map[string]vec{
		"modulate": {0.4, 0.1, 0.2}, "replace": {0.5, 0.25, 1}, "add": {1.3, 0.65, 1.2}, "blend": {0.4, 0.55, 1},
	} {
		near(t, mode, rig.Set("object.it.material.combine="+mode).Light().Middle(), want, 0.005)
	}
}

func TestNormalAndBumpMapsTiltTheRightWay(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"render.view = 'normal'\nobject.it.scale = 2\nobject.it.material.bump_height = 1")
	m := s.Objects[0].Material
	rig := rendertest.New(t, s, 32, 32)
	encoded := func(n vec) vec { return n.Normalize().Mul(0.5).Add(gray(0.5)) }
	for _, m.Mapping = range []scene.Mapping{scene.MappingUV, scene.MappingPlanar} {
		// Up the image is -Z on a plane.
		m.NormalMap.Texture, m.BumpMap.Texture = flatTexture(encoded(vec{0.3, 0.6, 1})), nil
		near(t, fmt.Sprint("normal map, ", m.Mapping), rig.Light().Middle(), encoded(vec{0.3, 1, -0.6}), 0.01)
		m.NormalMap.Texture, m.BumpMap.Texture = nil, dataTexture(32, func(u, v float64) vec { return gray(0.6*u + 0.3*v) })
		near(t, fmt.Sprint("bump map, ", m.Mapping), rig.Light().Middle(), encoded(vec{-0.3, 1, -0.15}), 0.01)
	}
}

func TestFlatPatternsFadeToTheirMean(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop+`
object.it.material = { unlit = true, pattern_colors = [[1, 1, 1], [0, 0, 0]] }`), 64, 64)
	for pattern, mean := range map[string]float64{"checker": 0.5, "stripes": 0.5, "brick": (1 - 0.045) * (1 - 0.135)} {
		frame := rig.Set("object.it.material.pattern="+pattern, "object.it.material.pattern_scale=1").Light()
		least, most := 1.0, 0.0
		frame.Each(func(x, y int) { least, most = min(least, frame.At(x, y)[0]), max(most, frame.At(x, y)[0]) })
		if most-least < 0.6 {
			t.Errorf("%s from near runs only from %v to %v", pattern, least, most)
		}
		frame = rig.Set("object.it.material.pattern_scale=517.3").Light()
		for i := range 64 {
			near(t, pattern+" from far", frame.At(i, i), gray(mean), 0.03)
		}
	}
}

func TestTheToyBallHasFivePointsAndAStripe(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, tabletop, "object.it.shape=sphere", "render.view=albedo",
		"object.it.material={ pattern = 'toyball', pattern_colors = [[1, 0, 0], [0, 0, 1]] }"), 128, 128)
	frame, points, inside := rig.Light(), 0, true
	for degrees := range 361 {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		star := frame.Of(vec{0.2 * sin, 0, -0.2 * cos})[1] < 0.3
		if star && !inside {
			points++
		}
		inside = star
	}
	if points != 5 {
		t.Errorf("the star has %d points", points)
	}
	near(t, "the equator", rig.Set("camera.position=[3, 0, 0]").Light().Middle(), vec{0, 0, 1}, 0.01)
}

// Gradient noise of frequency f crosses zero about f times along a line, and its spectrum moves with f.
func TestTheNoiseTilesAndHasFourOctaves(t *testing.T) {
	noise := rendertest.New(t, rendertest.Scene(t, tabletop+"object.it.material.pattern = 'marble'"), 4, 4).Array("noise")
	if fmt.Sprint(noise.Shape) != "[128 128 128 4]" {
		t.Fatalf("its shape is %v", noise.Shape)
	}
	for channel, frequency := range []float64{4, 8, 16, 32} {
		for axis, stride := range []int{1, 128, 128 * 128} {
			var crossings, inner, across float64
			for i := range 128 * 128 * 128 {
				next := i + stride
				wraps := i/stride%128 == 127
				if wraps {
					next -= 128 * stride
				}
				a, b := float64(noise.Data[4*i+channel])-127.5, float64(noise.Data[4*next+channel])-127.5
				if a*b < 0 {
					crossings++
				}
				if wraps {
					across += math.Abs(a - b)
				} else {
					inner += math.Abs(a-b) / 127
				}
			}
			if perCell := crossings / (128 * 128 * frequency); perCell < 0.7 || perCell > 1.2 || across > 1.6*inner {
				t.Errorf("channel %d, axis %d: %.2f crossings a cell; the step at the edge is %.2f of the usual", channel, axis, perCell, across/inner)
			}
		}
	}
}
