package texanim_test

import (
	"bytes"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/vk"
)

// everyType has a small texture of each type, in chains that run through simulations and filters.
func everyType(t *testing.T) []*scene.Texture {
	s, err := file.Parse([]byte(`version = 1
[texture]
life = { type = "automaton", size = [21, 13] }
blur = { type = "blur", source = "life" }
tv = { type = "bad_tv", source = "blur" }
fire = { type = "fire", size = 16, source = "tv" }
smoke = { type = "smoke", size = 1 }
fluid = { type = "fluid", size = [19, 7], source = "fire", obstacles = "life", jet = [{ sway = 5 }] }
still = { type = "fluid", size = 1, jet = [] }
gas = { type = "lattice_gas", size = 9, obstacles = "fluid" }
water = { type = "water", size = [3, 1], constants.k = 2 }
plate = { type = "heights", source = "water", stamp = [{ shape = "crack" }] }
normal = { type = "normal", source = "plate" }
edges = { type = "edges", source = "gas" }
frosted = { type = "frosted", source = "edges" }
sharp = { type = "convolve", source = "frosted", kernel = [[-1, 3, -1]] }
lookup = { type = "lookup", source = "sharp", channels = "blue" }
canvas = { type = "canvas", size = 2 }
shader = { type = "shader", size = 4, source = "normal", source2 = "lookup", params.p = 1, glsl = """
vec4 shade(vec2 uv) { return mix(previous(1, 0), texture(source, uv) + texture(source2, uv), p * random()); }""" }
`), "every.toml", file.Options{})
	gputest.Check(t, err)
	return append(s.Textures, data("image", randomImage(size(5, 3))))
}

func TestStateDoesNotDependOnFramesOrRebuilds(t *testing.T) {
	device, textures := gputest.SharedDevice(t), everyType(t)
	steady, hurried := rigOn(t, device, texanim.Options{}, textures...), rigOn(t, device, texanim.Options{}, textures...)
	reseeded := rigOn(t, device, texanim.Options{Seed: 1}, textures...)
	for tick := range 12 {
		steady.frame()
		steady.tick(1)
		if tick == 5 {
			steady.load(textures...)
		}
	}
	hurried.tick(12)
	reseeded.tick(12)
	for _, texture := range textures {
		name := "texture." + texture.Name
		wantClose(t, name, dump[byte](hurried, name), dump[byte](steady, name), 0)
	}
	for _, name := range []string{"texture.life", "texture.fire", "texture.gas", "texture.water", "texture.shader"} {
		if bytes.Equal(dump[byte](reseeded, name), dump[byte](steady, name)) {
			t.Errorf("%s ignores the seed", name)
		}
	}

	frame := func() {
		steady.tick(1)
		steady.frame()
		if steady.library.Stale() {
			t.Error("it is stale")
		}
	}
	for range 30 {
		frame()
	}
	if allocations := testing.AllocsPerRun(20, frame); allocations != 0 && !gputest.Race {
		t.Errorf("%v allocations a frame", allocations)
	}
}

// passesRun names the passes of one frame.
func passesRun(r *rig) (names []string) {
	r.runner.Profile(true)
	earlier := slices.Clone(r.runner.Times())
	r.frame()
	gputest.Check(r, r.runner.Finish())
	for _, time := range r.runner.Times() {
		if !slices.Contains(earlier, time) {
			names = append(names, strings.TrimPrefix(time.Name, "texanim/"))
		}
	}
	slices.Sort(names)
	return names
}

func TestOnlyWhatChangedIsDrawn(t *testing.T) {
	img := randomImage(size(2, 2))
	source := &scene.Image{Image: img}
	blur := &scene.Blur{Source: &scene.Texture{Source: source}}
	r := newRig(t, scene.NewTexture("b", blur))
	expect := func(want ...string) {
		t.Helper()
		if got := passesRun(r); !slices.Equal(got, want) {
			t.Errorf("%q ran, want %q", got, want)
		}
	}
	expect("blur", "mipmaps")
	r.tick(1)
	expect()
	copy(img.Pix, bytes.Repeat([]byte{10, 20, 30, 40}, 4))
	source.Revision++
	expect("blur", "mipmaps", "upload")
	mipmaps, _ := r.library.Lookup(blur.Source)
	wantClose(t, "the source", gputest.Read[byte](t, r.runner, mipmaps), img.Pix, 0)
	wantClose(t, "the last level", gputest.Read[byte](t, r.runner, r.graph.Find("texture.b").(graph.Image).Level(1)), img.Pix[:4], 1)
	blur.Radius = 1
	expect("blur", "mipmaps")
	expect()
}

func TestTexturesShareImagesAndGetStableNames(t *testing.T) {
	source := scene.NewImage(randomImage(size(4, 4)))
	first, twin := &scene.Texture{Name: "a", Source: source}, scene.NewTexture("a", source)
	others := []*scene.Texture{scene.NewTexture("a", scene.NewFire()), scene.NewTexture("", scene.NewFire()), scene.NewTexture("a#3.texels", scene.NewCanvas())}
	r := newRig(t, append([]*scene.Texture{first, twin, first}, others...)...)
	names := func() (names []string) {
		for _, texture := range append(others, first, twin) {
			img, _ := r.library.Lookup(texture)
			names = append(names, img.Name())
		}
		return names
	}
	want := []string{"texture.a#3", "texture.#2", "texture.a#3.texels", "texture.a", "texture.a"}
	if got := names(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	r.load(append([]*scene.Texture{first}, others[1], others[0], others[2], twin)...)
	if got := names(); !slices.Equal(got, want) {
		t.Errorf("in another order, got %q", got)
	}
	wantClose(t, "the twin", dump[byte](r, "texture.a#2"), source.Image.(*image.NRGBA).Pix, 0)
}

func TestImagesKeepStraightAlpha(t *testing.T) {
	bounds, faint := image.Rect(3, 4, 4, 5), color.NRGBA{200, 100, 50, 2}
	premultiplied, deep := image.NewRGBA(bounds), image.NewNRGBA64(bounds)
	premultiplied.SetRGBA(3, 4, color.RGBA{51, 17, 0, 51})
	deep.SetNRGBA64(3, 4, color.NRGBA64{R: 200 * 257, G: 100 * 257, B: 50 * 257})
	r := newRig(t)
	for img, want := range map[image.Image][]byte{
		image.NewPaletted(bounds, color.Palette{faint}): {200, 100, 50, 2}, premultiplied: {255, 85, 0, 51}, deep: {200, 100, 50, 0},
	} {
		r.load(scene.NewTexture("p", scene.NewImage(img)))
		wantClose(t, "texel", dump[byte](r, "texture.p"), want, 0)
	}
}

func TestAUsersPassDrawsOnACanvas(t *testing.T) {
	r, g, paint := newRig(t), new(graph.Graph), [4]float32{}
	canvas := scene.NewTexture("c", &scene.Canvas{Size: size(2, 2)})
	gputest.Check(t, r.library.Declare(g, []*scene.Texture{scene.NewTexture("l", scene.NewLookup(canvas))}))
	img, _ := r.library.Lookup(canvas)
	g.Add(graph.Pass{Name: "paint", Uses: []graph.Use{img.Level(0).ClearTo(&paint)}})
	r.library.AddFramePasses(g)
	r.graph = g
	gputest.Check(t, r.runner.Load(g))
	wantClose(t, "black", dump[byte](r, "texture.l")[:3], []byte{0x05, 0x0a, 0x24}, 1)
	paint[0] = 1
	wantClose(t, "red", dump[byte](r, "texture.l")[:3], []byte{0xff, 0xf4, 0xb8}, 1)
}

func TestStaleMeansANewGraphIsNeeded(t *testing.T) {
	fire := scene.NewFire()
	texture, library := scene.NewTexture("f", fire), texanim.New(texanim.Options{})
	for i, c := range []struct {
		change func()
		stale  bool
	}{
		{func() { fire.Wind = 1 }, false}, {func() { fire.Size.Width = 9 }, true}, {func() { fire.Ramp[1][0] = 0 }, true},
		{func() { texture.Wrap[1] = scene.WrapClamp }, true}, {func() { fire.Embers = data("d", randomImage(size(1, 1))) }, true},
		{func() { fire.Embers.Source.(*scene.Image).Image = randomImage(size(2, 1)) }, true}, {func() { texture.Source = nil }, true},
	} {
		gputest.Check(t, library.Declare(new(graph.Graph), []*scene.Texture{texture}))
		c.change()
		if library.Stale() != c.stale {
			t.Errorf("change %d: stale is %v", i, !c.stale)
		}
	}
}

func TestMistakesNameTheTexture(t *testing.T) {
	circular, unstable := scene.NewBlur(nil), scene.NewRipples()
	circular.Source, unstable.Constants.K = scene.NewTexture("other", circular), 2.6
	for want, source := range map[string]scene.Source{
		"feeds itself": circular, "source: is missing": scene.NewEdges(nil), "below 2.569": unstable,
		"limit is 4096": &scene.Canvas{Size: size(1, 4097)}, "5000×5000": &scene.Automaton{Rule: "B3/S23:T5000"},
	} {
		library := texanim.New(texanim.Options{Device: vk.Info{MaxImageSize: 4096}})
		err := library.Declare(new(graph.Graph), []*scene.Texture{scene.NewTexture("mine", source)})
		if err == nil || !strings.HasPrefix(err.Error(), "texture.mine") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := file.Parse([]byte("version = 1\ntexture.mine = { type = 'blur', source = 'lost' }"), "s.toml", file.Options{})
	if err == nil || !strings.Contains(err.Error(), "texture.mine.source") || !strings.Contains(err.Error(), `"lost"`) {
		t.Errorf("an unknown source gave %v", err)
	}
}
