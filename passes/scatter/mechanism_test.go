package scatter_test

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/scene"
)

// stillLife has a bar that passes before and behind a ring, and shades it.
const stillLife = `
camera = { position = [0.5, 1.5, 3] }
render = { ambient = [0.1, 0.1, 0.2] }
fog = { density = 0.1 }
light.sun = { type = "sun", position = [1, 4, 2] }
texture.slide = { type = "heights", level = 0.8, size = 4 }
projector.slide = { texture = "slide", position = [-2, 1, 2], up = [0, 1, 0], intensity = 8, shadow = false }
object.bar = { shape = "box", rotation = [50, 0, 0], scale = [0.2, 3, 0.2] }
[object.ring]
shape = "torus"
scale = 2
material = { pattern = "checker", roughness = 0.4, metallic = 0.3, emissive = [0.1, 0, 0] }
[scatter.s]
object = "ring"
`

func withoutScatters(rig *rendertest.Rig) rendertest.Light {
	s := rig.Scene()
	defer func(all []*scene.Scatter) { s.Scatters = all }(s.Scatters)
	s.Scatters = nil
	return rig.Light()
}

func TestTheIdentityReproducesNormalRendering(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, stillLife+shader("")), 128, 96)
	for _, c := range []struct {
		set     string
		allowed int // of about 2,400 pixels of the ring
	}{
		{"render.msaa=1", 24}, {"object.ring.material.shading=phong", 24}, {"camera.height=2.5", 24},
		{"render.msaa=4", 450}, // the ring's outline is not smoothed
	} {
		got, want := rig.Set(c.set).Light(), withoutScatters(rig)
		if count := differing(got, want, 0.02); count > c.allowed {
			t.Errorf("with %s, %d pixels differ", c.set, count)
		}
	}
	with := rig.Light()
	if count := differing(with, rig.Set("object.ring.hidden=true").Light(), 0.02); count < 1500 {
		t.Errorf("hiding the ring changed only %d pixels", count)
	}
}

const badge = flatView + `
object.badge = { shape = "sphere", scale = 0.6, material = { pattern = "toyball", unlit = true } }
[scatter.s]
object = "badge"
`

func TestAShiftOfTenPixelsIsExact(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, badge+shader("f.pixel.x += by;")+"shader.params.by = 0"), 64, 64)
	still, plain := rig.Light(), withoutScatters(rig)
	if count := differing(still, plain, 0.002); count > 0 {
		t.Errorf("%d pixels differ before any shift", count)
	}
	shifted := rig.Set("scatter.s.shader.params.by=10").Light()
	still.Each(func(x, y int) {
		if want := still.At(max(x-10, 0), y); shifted.At(x, y) != want {
			t.Fatalf("pixel %d, %d is %v, want %v", x, y, shifted.At(x, y), want)
		}
	})
	rig.Set("object.badge.position=[-0.5, 0, 0]")
	if box := boxOf(covered(rig.Light())); box.Min.X != 0 || box.Max.X != 29 {
		t.Errorf("what came in from the margin covers %v", box)
	}
}

func TestAnObjectLandsInATextureAndStaysInTheScene(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, badge+"target = 'out'\n"+shader("f.pixel.y += 5.0;")+canvases(48, 48, "out")), 48, 48)
	seen, texels := rig.DrawImage(), texelsOf(rig, "out")
	for i, texel := range texels[5*48:] {
		if inScene := seen.Pix[4*i]|seen.Pix[4*i+1]|seen.Pix[4*i+2] > 0; inScene != (texel[3] == 255) {
			t.Fatalf("pixel %d is %v in the scene and %v in the texture", i, seen.Pix[4*i:][:4], texel)
		}
	}
	gputest.Check(t, rig.Resize(20, 20))
	if !slices.Equal(texels, texelsOf(rig, "out")) || texels[29*48+24][3] == 0 {
		t.Error("the texture is empty, or follows the picture's size")
	}
}

func TestWildPositionsTouchNothing(t *testing.T) {
	const wild = `
		float nan = uintBitsToFloat(0x7fc00000u + uint(time)), inf = uintBitsToFloat(0x7f800000u + uint(time));
		float values[] = {nan, inf, -inf, 3e38, -3e38, 4294967296.0, -2147483648.0, 65536.0 + 8.0, -40.0};
		float v = values[int(random() * 9.0)];
		switch (int(random() * 6.0)) {
		case 0: f.pixel.x = v; break;
		case 1: f.pixel.y = v; f.size = 1e30; break;
		case 2: f.position.x = v; break;
		case 3: f.position = vec3(v); break;
		case 4: f.depth = v == 65544.0 ? -1.0 : v; break;
		default: f.size = v > 0.0 ? -v : v;
		}`
	backdrop := "render.background = [0.1, 0.2, 0.3]\nobject.wall = { shape = 'box', position = [0.5, 0, -2], material.unlit = true }\n"
	rig := rendertest.New(t, rendertest.Scene(t, backdrop+badge+shader(wild)), 64, 64)
	want := rig.Set("object.badge.hidden=true").Light()
	for _, order := range scene.OrderNearest.Names() {
		if count := differing(rig.Set("object.badge.hidden=false", "scatter.s.order="+order).Light(), want, 0); count > 0 {
			t.Errorf("order %s changed %d pixels", order, count)
		}
	}
}

func TestOrdersAgreeWithGoInEveryTarget(t *testing.T) {
	const side, bins = 64, 4
	s := rendertest.Scene(t, canvases(side, side, "in")+canvases(bins, 1, "a", "b", "c")+
		"[scatter.s]\ntexture = 'in'\ntarget = 'a'\ntarget2 = 'b'\ntarget3 = 'c'\nshader.params.scale = 1\n"+shader(`
		f.pixel = vec2(f.color.a * 255.0 + 0.5, 0.5);
		f.depth = f.color.g;
		f.color = vec4(f.color.rgb * scale, 1);
		f.color2 = f.color.gbra;
		f.color3 = f.color.brga;`))
	in := paint(s.Texture("in"), side, side, func(x, y int) color.NRGBA {
		bin := (x + y) % 3
		return color.NRGBA{uint8(20*bin + x + 2*y), uint8(40 + 30*bin + (x*7+y*13)%50), uint8(9 + x*y%200), uint8(bin)}
	})
	rig := rendertest.New(t, s, 8, 8)
	byteOf := func(value float64) float64 { return 255 * srgb.Encode(value) }
	for order, combine := range map[string]func(a, b float64) float64{
		"add": func(a, b float64) float64 { return a + b }, "min": math.Min, "max": math.Max,
	} {
		scale := 1.0
		if order == "add" {
			scale = 1. / 1024
		}
		s.Scatters[0].Shader.Params["scale"] = scale
		want := map[[2]int]float64{}
		for texel := range slices.Chunk(in.Pix, 4) {
			for c := range 3 {
				key, value := [2]int{int(texel[3]), c}, scale*float64(texel[c])/255
				if old, found := want[key]; found {
					value = combine(old, value)
				}
				want[key] = value
			}
		}
		rig.Set("scatter.s.order=" + order)
		for turn, name := range []string{"a", "b", "c"} {
			got := texelsOf(rig, name)
			for key, value := range want {
				if g := got[key[0]][(key[1]+3-turn)%3]; math.Abs(float64(g)-byteOf(value)) > 0.7 {
					t.Errorf("%s, target %s, bin and channel %v: got %d, want %.1f", order, name, key, g, byteOf(value))
				}
			}
			if got[3] != [4]uint8{} {
				t.Errorf("%s: the empty bin of %s holds %v", order, name, got[3])
			}
		}
	}

	s.Scatters[0].Shader.Params["scale"] = 60000
	if got := texelsOf(rig.Set("scatter.s.order=add"), "a")[0]; got != [4]uint8{255, 255, 255, 255} {
		t.Errorf("a sum that overflows gives %v", got)
	}

	s.Scatters[0].Shader.Params["scale"] = 1
	first := slices.Clone(texelsOf(rig.Set("scatter.s.order=nearest"), "a"))
	for range 5 { // some 27 texels tie for each bin
		a, b := texelsOf(rig, "a"), texelsOf(rig, "b")
		for bin := range 3 {
			if a[bin] != first[bin] || b[bin] != [4]uint8{a[bin][1], a[bin][2], a[bin][0], 255} ||
				math.Abs(float64(a[bin][1])-byteOf(float64(40+30*bin)/255)) > 0.7 {
				t.Fatalf("bin %d holds %v and %v, and held %v", bin, a[bin], b[bin], first[bin])
			}
		}
	}
}

func TestCombinedLightMergesByDepthAndIsFogged(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, flatView+`
fog = { density = 0.1, color = [0, 0, 0] }
object.near = { shape = "box", position = [-0.5, 0, 2], material = { unlit = true, color = [0, 0, 0] } }
object.far = { shape = "box", position = [0.5, 0, -2], material = { unlit = true, color = [0, 0, 1] } }
object.sheet = { shape = "plane", rotation = [90, 0, 0], material.color = [0.5, 0, 0] }
[scatter.s]
object = "sheet"
oversample = 2
`+shader("")), 32, 32)
	sheet, far := 0.5*math.Exp(-0.5), math.Exp(-0.65)
	for order, want := range map[string]mgl64.Vec3{"add": {4 * sheet, 0, far}, "min": {sheet, 0, 0}, "max": {sheet, 0, 0}} {
		for _, msaa := range []string{"1", "4"} {
			light := rig.Set("scatter.s.order="+order, "render.msaa="+msaa).Light()
			rendertest.Near(t, order+" before a wall", light.At(24, 16), want, 0.01)
			rendertest.Near(t, order+" behind a wall", light.At(8, 16), mgl64.Vec3{}, 0.01)
		}
	}
}

func TestSizeOversamplingAndFillingCloseHoles(t *testing.T) {
	s := rendertest.Scene(t, canvases(8, 8, "in", "out")+"[scatter.s]\ntexture = 'in'\ntarget = 'out'\n"+shader("f.pixel += 0.25;"),
		"texture.out.size=16")
	paint(s.Texture("in"), 8, 8, func(int, int) color.NRGBA { return color.NRGBA{255, 255, 255, 255} })
	rig := rendertest.New(t, s, 8, 8)
	for _, c := range []struct {
		set, reset string
		want       int
	}{{"size=1", "size=1", 64}, {"size=2", "size=1", 256}, {"size=0", "size=1", 0}, {"oversample=2", "oversample=1", 256}, {"oversample=0", "oversample=1", 256}, {"fill=true", "fill=false", 225}} {
		count := 0
		for _, texel := range texelsOf(rig.Set("scatter.s."+c.set), "out") {
			count += int(texel[3]) / 255
		}
		rig.Set("scatter.s." + c.reset)
		if count != c.want {
			t.Errorf("with %s, %d texels are covered, want %d", c.set, count, c.want)
		}
	}
}

func TestAChainOfCanvasesHasNoDelay(t *testing.T) {
	s := rendertest.Scene(t, `
texture.in = { type = "heights", size = 4, level = 1 }
texture.red = { type = "lookup", source = "middle", ramp = [[0, 0, 0], [1, 0, 0]] }
scatter.first = { texture = "in", target = "middle", displace = {} }
scatter.second = { texture = "red", target = "out", displace = {} }
`+canvases(4, 4, "middle", "out"))
	rig := rendertest.New(t, s, 8, 8)
	texelsOf(rig, "in")
	if got := rig.Array("texture.out").Data[:4]; !slices.Equal(got, []byte{255, 0, 0, 255}) {
		t.Errorf("at first it is %v", got)
	}
	if got := texelsOf(rig.Set("texture.in.level=0"), "out")[0]; got != [4]uint8{0, 0, 0, 255} {
		t.Errorf("after a change it is %v", got)
	}
	slices.Reverse(s.Scatters)
	if err := rig.Draw(); err == nil || !strings.Contains(err.Error(), `scatter.second: it reads the texture "middle"`) {
		t.Errorf("in the wrong order: %v", err)
	}
}
