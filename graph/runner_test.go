package graph_test

import (
	"cmp"
	"errors"
	"image"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

const countGLSL = `
layout(local_size_x = 64) in;
layout(push_constant) uniform Step { uint by; };
readonly buffer Before { uint before[]; };
writeonly buffer After { uint after[]; };
void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < after.length()) after[i] = before[i] + by;
}`

type countStep struct{ By uint32 }

func compute(t *testing.T, glsl string) vk.Program {
	t.Helper()
	return vk.Program{Compute: gputest.Shader(t, "test.comp", glsl)}
}

func fragment(t *testing.T, glsl string) vk.Program {
	t.Helper()
	return vk.Program{Fragment: gputest.Shader(t, "test.frag", glsl)}
}

// counter declares three numbers that start as 10, 20 and 30 and go up by one each tick.
func counter(g *graph.Graph, program vk.Program, key string) graph.Buffer {
	counts := graph.NewBuffer(g, "counts", graph.BufferDesc[uint32]{Life: graph.PingPong, Data: []uint32{10, 20, 30}, Key: key})
	g.Add(graph.Pass{
		Name: "count", When: graph.EachTick, Program: program,
		Uses: []graph.Use{counts.Read("Before"), counts.Write("After"), graph.Push(&countStep{1})},
	})
	g.Keep(counts)
	return counts
}

func wantEqual[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestPingPongSwapsWithEachTickAndNotWithFrames(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	runner := gputest.Load(t, g)
	for _, ticks := range []int{0, 3, 0, 1, 37} {
		gputest.Tick(t, runner, ticks)
		gputest.Check(t, runner.Frame(1))
	}
	wantEqual(t, "latest", gputest.Read[uint32](t, runner, counts), []uint32{51, 61, 71})
	wantEqual(t, "previous", gputest.Read[uint32](t, runner, counts.Previous()), []uint32{50, 60, 70})
}

func TestLoadKeepsStateByName(t *testing.T) {
	program := compute(t, countGLSL)
	g := new(graph.Graph)
	counter(g, program, "")
	runner := gputest.Load(t, g)
	gputest.Tick(t, runner, 3)

	// The second graph needs another usage, so the buffer is made again and copied.
	g = new(graph.Graph)
	counts := counter(g, program, "")
	target := graph.NewImage(g, "target", graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1})
	g.Add(graph.Pass{Name: "draw", Uses: []graph.Use{target.ClearTo(nil), counts.Indices()}})
	g.Keep(target)
	gputest.Check(t, runner.Load(g))
	gputest.Tick(t, runner, 2)
	wantEqual(t, "after loading again", gputest.Read[uint32](t, runner, counts), []uint32{15, 25, 35})

	broken := new(graph.Graph)
	graph.NewImage(broken, "empty", graph.ImageDesc{})
	if err := runner.Load(broken); !errors.Is(err, graph.ErrInvalid) {
		t.Fatalf("loading a broken graph: %v", err)
	}
	gputest.Tick(t, runner, 1)
	wantEqual(t, "after a refused graph", gputest.Read[uint32](t, runner, counts), []uint32{16, 26, 36})

	g = new(graph.Graph)
	counts = counter(g, program, "another")
	gputest.Check(t, runner.Load(g))
	wantEqual(t, "with another key", gputest.Read[uint32](t, runner, counts), []uint32{10, 20, 30})
}

func TestOncePassRunsOnlyWhenItsResourcesAreNew(t *testing.T) {
	runs := 0
	build := func(count int) *graph.Graph {
		g := new(graph.Graph)
		table := graph.NewBuffer(g, "table", graph.BufferDesc[uint32]{Life: graph.Persistent, Count: count})
		g.Add(graph.Pass{Name: "fill", When: graph.Once, Uses: []graph.Use{table.CopyTo()}, Record: func(c *graph.Context) {
			runs++
			c.Upload(table, graph.Bytes([]uint32{7}))
		}})
		g.Keep(table)
		return g
	}
	runner := gputest.Load(t, build(1))
	gputest.Check(t, runner.Load(build(1)))
	last := build(2)
	gputest.Check(t, runner.Load(last))
	if runs != 2 {
		t.Errorf("it ran %d times, want 2", runs)
	}
	wantEqual(t, "table", gputest.Read[uint32](t, runner, last.Find("table")), []uint32{7, 0})
}

func TestReadbacksAreStampedAndDelayed(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	var prompt, delayed, seen []int64
	collect := func(into *[]int64) func(int64, []byte) {
		return func(tick int64, data []byte) {
			*into = append(*into, tick)
			if got := graph.As[uint32](data)[0]; int64(got) != 10+tick {
				t.Errorf("tick %d holds %d", tick, got)
			}
		}
	}
	g.Readback(graph.Readback{Name: "prompt", When: graph.EachTick, Source: counts, Deliver: collect(&prompt)})
	g.Readback(graph.Readback{Name: "delayed", When: graph.EachTick, Source: counts, Deliver: collect(&delayed), Delay: 2})
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		seen = append(seen, int64(len(delayed)))
		return nil
	})
	runner := gputest.Load(t, g)
	gputest.Tick(t, runner, 3)
	gputest.Check(t, runner.Finish()) // must not bring the delayed ones forward
	gputest.Tick(t, runner, 2)
	gputest.Check(t, runner.Finish())
	wantEqual(t, "prompt", prompt, []int64{1, 2, 3, 4, 5})
	wantEqual(t, "delayed copies known to ticks 1 to 5", seen, []int64{0, 0, 1, 2, 3})
}

func TestMipmapsAverageInLinearLight(t *testing.T) {
	checker := []byte{255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255, 255}
	g := new(graph.Graph)
	loaded := graph.NewImage(g, "loaded", graph.ImageDesc{Format: vk.SRGBA8, Width: 2, Height: 2, Levels: 2, Data: checker})
	stored := graph.NewImage(g, "stored", graph.ImageDesc{Format: vk.SRGBA8, Width: 2, Height: 2, Levels: 2})
	g.Add(graph.Pass{Name: "store", Uses: []graph.Use{stored.Level(0).Write("target")}, Program: compute(t, `
layout(rgba8) writeonly uniform image2D target;
void main() { ivec2 p = ivec2(gl_GlobalInvocationID); imageStore(target, p, vec4(vec3(p.x == p.y), 1)); }`)})
	g.Mipmaps("mipmaps", graph.EachFrame, stored, nil)
	g.Keep(loaded)
	g.Keep(stored)
	runner := gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	for _, image := range []graph.Image{loaded, stored} {
		if got := gputest.Read[byte](t, runner, image.Level(1))[0]; got < 187 || got > 188 {
			t.Errorf("%s: half white is %d, want sRGB 188", image.Name(), got)
		}
	}
}

func TestCubesVolumesAndArrays(t *testing.T) {
	g := new(graph.Graph)
	cube := graph.NewImage(g, "cube", graph.ImageDesc{Format: vk.RGBA16F, Shape: vk.Cube, Width: 4, Height: 4})
	for face := range 6 {
		g.Add(graph.Pass{Name: "face", Uses: []graph.Use{cube.Layer(face).ClearTo(&[4]float32{float32(face)})}})
	}
	volume := graph.NewImage(g, "volume", graph.ImageDesc{Format: vk.R32F, Shape: vk.Volume, Width: 2, Height: 2, Depth: 3})
	g.Add(graph.Pass{Name: "slices", Uses: []graph.Use{volume.Write("volume")}, Program: compute(t, `
layout(r32f) writeonly uniform image3D volume;
void main() { imageStore(volume, ivec3(gl_GlobalInvocationID), vec4(10 + gl_GlobalInvocationID.z)); }`)})
	array := graph.NewImage(g, "array", graph.ImageDesc{Format: vk.R8Uint, Shape: vk.Array, Width: 1, Height: 1, Layers: 2, Data: []byte{8, 9}})
	out := graph.NewBuffer(g, "out", graph.BufferDesc[[4]float32]{})
	g.Add(graph.Pass{Name: "look", Program: compute(t, `
uniform samplerCube cube; uniform sampler3D volume; uniform usampler2DArray layers;
writeonly buffer Out { vec4 result[]; };
void main() {
    result[0] = vec4(texture(cube, vec3(0, -1, 0)).r, texture(cube, vec3(0, 0, -1)).r,
                     texelFetch(volume, ivec3(1, 1, 2), 0).r, texture(layers, vec3(0, 0, 1)).r);
}`), Uses: []graph.Use{
		cube.Sample("cube", vk.Sampler{}), volume.Sample("volume", vk.Sampler{}.Nearest()),
		array.Sample("layers", vk.Sampler{}), out.Write("Out"),
	}})
	g.Keep(out)
	runner := gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	wantEqual(t, "-Y face, -Z face, last slice, last layer", gputest.Read[float32](t, runner, out), []float32{3, 5, 12, 9})
}

func TestIndirectDispatchAndDraw(t *testing.T) {
	g := new(graph.Graph)
	arguments := graph.NewBuffer(g, "arguments", graph.BufferDesc[uint32]{Count: 12})
	g.Add(graph.Pass{Name: "decide", Uses: []graph.Use{arguments.Write("Arguments")}, Program: compute(t, `
writeonly buffer Arguments { uint words[]; };
const uint chosen[] = {5, 1, 1,  3, 2, 0, 0,  3, 4, 0, 0, 0};
void main() { words[gl_GlobalInvocationID.x] = chosen[gl_GlobalInvocationID.x]; }`)})
	groups := graph.NewBuffer(g, "groups", graph.BufferDesc[uint32]{Life: graph.Persistent})
	g.Add(graph.Pass{
		Name: "tally", Uses: []graph.Use{arguments.Indirect(), groups.Modify("Groups")},
		Program: compute(t, `buffer Groups { uint count; }; void main() { atomicAdd(count, 1); }`),
		Record:  func(c *graph.Context) { c.DispatchIndirect(arguments, 0) },
	})
	indices := graph.NewBuffer(g, "indices", graph.BufferDesc[uint32]{Data: []uint32{0, 1, 2}})
	layers := graph.NewImage(g, "layers", graph.ImageDesc{Format: vk.R32F, Width: 1, Height: 1})
	add := fragment(t, `layout(location = 0) out vec4 color; void main() { color = vec4(1); }`)
	add.Blend = vk.Add
	g.Add(graph.Pass{
		Name: "draw", Program: add, Uses: []graph.Use{layers.ClearTo(nil), arguments.Indirect(), indices.Indices()},
		Record: func(c *graph.Context) {
			c.DrawIndirect(arguments, 12)
			c.DrawIndexedIndirect(arguments, 28)
		},
	})
	g.Keep(groups)
	g.Keep(layers)
	runner := gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	wantEqual(t, "workgroups", gputest.Read[uint32](t, runner, groups), []uint32{5})
	wantEqual(t, "instances", gputest.Read[float32](t, runner, layers), []float32{6})
}

func TestMultisampledDrawingWithStreamsAndDepth(t *testing.T) {
	g := new(graph.Graph)
	desc := graph.ImageDesc{Format: vk.RGBA8, Width: 2, Height: 1}
	color := graph.NewImage(g, "color", desc)
	desc.Samples = 4
	samples := graph.NewImage(g, "samples", desc)
	desc.Format = vk.Depth32
	depth := graph.NewImage(g, "depth", desc)
	// The triangle covers the left half of its viewport; the nearer instance is drawn first.
	corners := graph.NewBuffer(g, "corners", graph.BufferDesc[[2]float32]{Data: [][2]float32{{0, -9}, {0, 9}, {-9, 0}}})
	instances := [][4]float32{{1, 0, 0, 0.75}, {0, 1, 0, 0.25}}
	program := fragment(t, `layout(location = 0) in vec3 tint; layout(location = 0) out vec4 color; void main() { color = vec4(tint, 1); }`)
	program.Vertex = gputest.Shader(t, "test.vert", `
layout(location = 0) in vec2 corner; layout(location = 8) in vec4 look; layout(location = 0) out vec3 tint;
void main() { tint = look.rgb; gl_Position = vec4(corner, look.a, 1); }`)
	program.InstanceSize, program.DepthTest, program.DepthWrite = 16, vk.Greater, true
	g.Add(graph.Pass{
		Name: "draw", Program: program,
		Uses: []graph.Use{
			samples.ClearTo(&[4]float32{0, 0, 0, 1}), depth.ClearTo(nil), color.ResolveFrom(samples),
			corners.Vertices("corner"), graph.Elements(vk.InstanceStream, &instances),
		},
		Record: func(c *graph.Context) {
			c.Viewport(image.Rect(1, 0, 2, 1))
			c.Draw(vk.Draw{Count: 3, Instances: 2})
		},
	})
	g.Keep(color)
	runner := gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	got := gputest.Read[byte](t, runner, color)
	if got[4] == 127 { // half of 255 rounds either way
		got[4]++
	}
	wantEqual(t, "pixels", got, []byte{0, 0, 0, 255, 128, 0, 0, 255})
}

func TestAdoptedDeviceDrawsIntoAnImportedImage(t *testing.T) {
	owner := gputest.Device(t)
	desc := vk.ImageDesc{Name: "theirs", Format: vk.RGBA8, Width: 1, Height: 1, Usage: vk.UsageColor | vk.UsageCopyFrom}
	theirs, err := owner.NewImage(desc)
	gputest.Check(t, err)
	defer theirs.Destroy()

	guest, err := vk.Adopt(owner.Handles())
	gputest.Check(t, err)
	wrapped, err := guest.WrapImage(theirs.Handle(), desc)
	gputest.Check(t, err)
	g := new(graph.Graph)
	target := graph.ImportImage(g, "target", &graph.External{Image: wrapped, After: vk.LayoutCopyFrom})
	g.Add(graph.Pass{Name: "paint", Uses: []graph.Use{target.ClearTo(&[4]float32{1, 0, 1, 1})}})
	painter := graph.NewRunner(guest)
	gputest.Check(t, errors.Join(painter.Load(g), painter.Frame(1)))
	painter.Close()
	wrapped.Destroy()
	gputest.Check(t, guest.Close())

	g = new(graph.Graph)
	var got []byte
	source := graph.ImportImage(g, "source", &graph.External{Image: theirs, Before: vk.LayoutCopyFrom})
	g.Readback(graph.Readback{Name: "fetch", Source: source, Deliver: func(_ int64, data []byte) { got = slices.Clone(data) }})
	reader := graph.NewRunner(owner)
	defer reader.Close()
	gputest.Check(t, errors.Join(reader.Load(g), reader.Frame(1), reader.Finish()))
	wantEqual(t, "pixel", got, []byte{255, 0, 255, 255})
}

func TestProfileTimesThePassesThatRan(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	g.Readback(graph.Readback{Name: "skipped", Source: counts, Skip: func() bool { return true }})
	runner := gputest.Load(t, g)
	runner.Profile(true)
	gputest.Tick(t, runner, 20)
	gputest.Check(t, errors.Join(runner.Frame(1), runner.Finish()))
	if times := runner.Times(); len(times) != 1 || times[0].Name != "count" || times[0].Total <= 0 {
		t.Errorf("got %v, want a time for count alone", times)
	}
}

func TestRunningAllocatesNothing(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	g.Readback(graph.Readback{Name: "fetch", When: graph.EachTick, Source: counts, Delay: 2})
	target := graph.NewImage(g, "target", graph.ImageDesc{Format: vk.RGBA8, Width: 8, Height: 8, Levels: 4})
	g.Add(graph.Pass{
		Name: "draw", Uses: []graph.Use{target.Level(0).DrawTo(), graph.Uniform("Look", &struct{ Tint [4]float32 }{})},
		Program: fragment(t, `uniform Look { vec4 tint; }; layout(location = 0) out vec4 color; void main() { color = tint; }`),
	})
	g.Mipmaps("mipmaps", graph.EachFrame, target, nil)
	g.Keep(target)
	runner := gputest.Load(t, g)
	frame := func() { gputest.Check(t, cmp.Or(runner.Tick(), runner.Frame(1))) }
	for range 20 {
		frame()
	}
	if allocations := testing.AllocsPerRun(50, frame); allocations != 0 && !gputest.Race {
		t.Errorf("%v allocations a frame", allocations)
	}
}

func TestUseAfterCloseIsAnError(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	runner := gputest.Load(t, g)
	gputest.Tick(t, runner, 1)
	runner.Close()
	_, readErr := runner.Read(counts)
	for i, err := range []error{runner.Tick(), runner.Frame(1), runner.Finish(), runner.Load(g), readErr} {
		if !errors.Is(err, vk.ErrClosed) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

func TestDrawsPastTheirBuffersAreErrors(t *testing.T) {
	var draw func(*graph.Context)
	g := new(graph.Graph)
	target := graph.NewImage(g, "target", graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1})
	indices := graph.NewBuffer(g, "indices", graph.BufferDesc[uint32]{Data: []uint32{0, 1, 2}})
	places := graph.NewBuffer(g, "places", graph.BufferDesc[[4]float32]{Data: make([][4]float32, 3)})
	program := fragment(t, "layout(location = 0) out vec4 color; void main() { color = vec4(1); }")
	program.Vertex = gputest.Shader(t, "test.vert", `
layout(location = 0) in vec4 place; layout(location = 8) in vec4 shift;
void main() { gl_Position = place + shift; }`)
	program.InstanceSize = 16
	g.Add(graph.Pass{
		Name: "draw", Program: program, Record: func(c *graph.Context) { draw(c) },
		Uses: []graph.Use{target.ClearTo(nil), indices.Indices(), places.Vertices("place"), places.Vertices(vk.InstanceStream)},
	})
	g.Keep(target)
	runner := gputest.Load(t, g)
	for d, fits := range map[vk.Draw]bool{
		{Count: 3, Instances: 3}:                    true,
		{Count: 300, Instances: 1}:                  false,
		{Count: 3, Instances: 1, First: 1}:          false,
		{Count: 3, Instances: 1, First: -1}:         false,
		{Count: 3, Instances: 4}:                    false,
		{Count: 3, Instances: 1, FirstInstance: 2}:  true,
		{Count: 3, Instances: 1, FirstInstance: 3}:  false,
		{Count: 3, Instances: 1, FirstInstance: -1}: false,
	} {
		for _, method := range []func(*graph.Context, vk.Draw){(*graph.Context).Draw, (*graph.Context).DrawIndexed} {
			draw = func(c *graph.Context) { method(c, d) }
			if err := runner.Frame(1); fits && err != nil || !fits && !errors.Is(err, graph.ErrInvalid) {
				t.Errorf("%+v: got %v", d, err)
			}
		}
	}
}

func TestARunnerRefusesCallsFromItsCallbacks(t *testing.T) {
	g := new(graph.Graph)
	words := graph.NewBuffer(g, "words", graph.BufferDesc[uint32]{Data: []uint32{7}})
	var runner *graph.Runner
	g.Add(graph.Pass{Name: "clear", Uses: []graph.Use{words.CopyTo()}, Record: func(c *graph.Context) {
		_, read := runner.Read(words)
		for i, err := range []error{read, runner.Finish(), runner.Tick(), runner.Frame(1), runner.Load(g)} {
			if !errors.Is(err, graph.ErrInvalid) {
				t.Errorf("call %d gave %v", i, err)
			}
		}
		c.Clear(words)
	}})
	g.Keep(words)
	runner = gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	wantEqual(t, "the words", gputest.Read[uint32](t, runner, words), []uint32{0})
}

func TestOncePassesThatAnErrorPreventedRunWithTheNextGraph(t *testing.T) {
	runner, refusal := gputest.Load(t, new(graph.Graph)), errors.New("not yet")
	for _, want := range []error{refusal, nil} {
		g := new(graph.Graph)
		words := graph.NewBuffer(g, "words", graph.BufferDesc[uint32]{Life: graph.Persistent})
		g.Add(graph.Pass{
			Name: "fill", When: graph.Once, Uses: []graph.Use{words.CopyTo()},
			Record: func(c *graph.Context) { c.Upload(words, graph.Bytes([]uint32{7})) },
		})
		g.Keep(words)
		g.Prepare(graph.Once, func(graph.Clock) error { return want })
		if err := runner.Load(g); err != want {
			t.Fatalf("got %v, want %v", err, want)
		} else if err == nil {
			wantEqual(t, "the words", gputest.Read[uint32](t, runner, words), []uint32{7})
		}
	}
}
