package lit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

const ball = `
camera = { position = [1, 0.7, 2], height = 1.05 }
object.it = { shape = "sphere", material = {} }
`

// surround makes an image of a function of direction, laid out by the published conventions.
func surround(layout scene.Layout, light func(direction vec) vec) *scene.Environment {
	img := hdr.New([]int{128, 6 * 32, 128}[layout], []int{64, 32, 128}[layout])
	for i := range img.Pix {
		u, v := (float64(i%img.Width)+0.5)/float64(img.Width), (float64(i/img.Width)+0.5)/float64(img.Height)
		var d vec
		switch layout {
		case scene.LayoutPanorama:
			sin, cos := math.Sincos(2 * math.Pi * (u - 0.5))
			d = vec{sin, 1 / math.Tan(math.Pi*v), -cos}
		case scene.LayoutCube:
			face, s := math.Modf(6 * u)
			s, t := 2*s-1, 2*v-1
			d = []vec{{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}[int(face)]
		case scene.LayoutSphere:
			n := vec{2*u - 1, 1 - 2*v, 0}
			n[2] = math.Sqrt(max(1-n.LenSqr(), 0))
			d = n.Mul(2 * n[2]).Sub(vec{0, 0, 1})
		}
		c := light(d.Normalize())
		img.Pix[i] = [3]float32{float32(c[0]), float32(c[1]), float32(c[2])}
	}
	e := scene.NewEnvironment()
	e.Texture, e.Layout = scene.NewTexture("", scene.NewImage(img)), layout
	return e
}

// compass is brighter than white, and says where it is.
func compass(d vec) vec { return d.Mul(2).Add(gray(4)) }

// eachOnBall visits pixels well inside the ball's outline.
func eachOnBall(frame rendertest.Light, visit func(got, normal, view vec)) {
	frame.Each(func(x, y int) {
		ray := frame.Ray(x, y)
		if normal, hit := ray.Sphere(vec{}, 0.5); hit && -normal.Dot(ray.Direction) > 0.45 && x%3 == 0 && y%3 == 0 {
			visit(frame.At(x, y), normal, ray.Direction)
		}
	})
}

func TestAWhiteBallVanishesInAWhiteEnvironment(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 48, 48)
	for _, source := range []string{"ambient", "picture"} {
		s := rendertest.Scene(t, ball, "render.ambient=[1, 1, 1]", "render.background=[1, 1, 1]")
		if source == "picture" {
			s.Render.Ambient, s.Environment = scene.Color{}, surround(scene.LayoutPanorama, func(vec) vec { return gray(1) })
		}
		m := s.Objects[0].Material
		for _, m.Metallic = range []float64{0, 1} {
			for _, m.Roughness = range []float64{0.1, 0.8, 0.9, 1} {
				frame := rig.Show(s).Light()
				frame.Each(func(x, y int) {
					if !t.Failed() {
						near(t, fmt.Sprint(source, m.Metallic, m.Roughness), frame.At(x, y), gray(1), 0.01)
					}
				})
			}
		}
	}
}

func TestEachLayoutIsSeenReflectedAndRefracted(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 48, 48)
	for _, layout := range []scene.Layout{scene.LayoutPanorama, scene.LayoutCube, scene.LayoutSphere} {
		s := rendertest.Scene(t, ball, "object.it.material={ metallic = 1, roughness = 0 }", "render.background=sky")
		s.Environment = surround(layout, compass)
		eachOnBall(rig.Show(s).Light(), func(got, n, v vec) {
			near(t, layout.String()+" reflected", got, compass(v.Sub(n.Mul(2*v.Dot(n)))), 0.04)
		})
		if layout == scene.LayoutSphere { // it has little detail behind the ball
			continue
		}
		eachOnBall(rig.Set("object.it.material.metallic=0", "object.it.material.refraction=1").Light(), func(got, n, v vec) {
			cosine := -v.Dot(n)
			bent := v.Mul(1 / 1.5).Add(n.Mul(cosine/1.5 - math.Sqrt(1-(1-cosine*cosine)/2.25)))
			mirrored := 0.04 + 0.96*math.Pow(1-cosine, 5)
			near(t, layout.String()+" refracted", got, compass(bent).Mul(1-mirrored).Add(compass(v.Add(n.Mul(2*cosine))).Mul(mirrored)), 0.06)
		})
		frame := rig.Set("camera.height=0", "camera.fov=120", "environment.rotation=90").Light()
		d := frame.Ray(4, 7).Direction
		near(t, layout.String()+" behind, turned", frame.At(4, 7), compass(scene.Euler(0, -90, 0).Rotate(d)), 0.02)
	}
}

// The cosine-weighted mean of a direction over the hemisphere about n is 2/3 n.
func TestMatteLightIsTheEnvironmentsIntegral(t *testing.T) {
	s := rendertest.Scene(t, ball, "object.it.material.shading=phong")
	s.Environment = surround(scene.LayoutPanorama, compass)
	eachOnBall(rendertest.New(t, s, 48, 48).Light(), func(got, n, _ vec) { near(t, "matte", got, compass(n.Mul(2.0/3)), 0.01) })
}

func TestAProbeReflectsTheSceneAsItChanges(t *testing.T) {
	s := rendertest.Scene(t, ball+"probe = { follow = 'it', size = 32 }",
		"object.it.material={ metallic = 1, roughness = 0, probe = true }", "object.it.position=[0, 0, 0]")
	lamp := scene.NewObject("lamp", scene.Sphere())
	lamp.Material = scene.NewMaterial()
	lamp.Material.Unlit, lamp.Material.Color, lamp.Scale = true, scene.Color{0, 3, 0}, gray(30)
	s.Objects = append(s.Objects, lamp)
	rig := rendertest.New(t, s, 64, 64)
	for _, towards := range []vec{{1, 0.3, 0.3}, {-1, 0.3, 0.4}, {0.3, 1, -0.3}, {0.3, -1, 0.3}, {-0.3, 0.3, 1}, {0.7, 0.5, -0.8}} {
		towards = towards.Normalize()
		lamp.Position = towards.Mul(50)
		seen := 0
		eachOnBall(rig.Light(), func(got, n, v vec) {
			if off := math.Acos(v.Sub(n.Mul(2 * v.Dot(n))).Dot(towards)); off < 0.22 {
				seen++
				near(t, fmt.Sprint("the lamp towards ", towards), got, vec{0, 3, 0}, 0.03)
			} else if off > 0.42 {
				near(t, fmt.Sprint("beside the lamp towards ", towards), got, vec{}, 1)
			}
		})
		if seen == 0 {
			t.Errorf("no pixel reflects the direction %v", towards)
		}
	}
}
