package graph_test

import (
	"errors"
	"image"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// submissions counts the workgroups and the draws of each submission that has any.
type submissions struct {
	sizes []int
	open  int
	// failAt is the submission that loses the device, counting from 1.
	failAt int
}

func (s *submissions) hooks() fault.Hooks {
	groupsFrom := func(first int) fault.Hook {
		return func(c *fault.Call) vulkan.Result {
			s.open += int(uint32(c.Args[first]) * uint32(c.Args[first+1]) * uint32(c.Args[first+2]))
			return c.Pass()
		}
	}
	return fault.Hooks{
		"vkCmdDispatch": groupsFrom(1), "vkCmdDispatchBase": groupsFrom(4),
		"vkCmdDraw": func(c *fault.Call) vulkan.Result {
			s.open++
			return c.Pass()
		},
		"vkQueueSubmit2": func(c *fault.Call) vulkan.Result {
			if s.open > 0 {
				s.sizes, s.open = append(s.sizes, s.open), 0
			}
			if s.failAt > 0 && len(s.sizes) == s.failAt {
				return vulkan.ErrorDeviceLost
			}
			return c.Pass()
		},
	}
}

func costing(steps float64) func() float64 { return func() float64 { return steps } }

// numbered is a tick in which each invocation of a box of 5×3×2 workgroups adds its own number, and more, to its word.
func numbered(t *testing.T) (*graph.Graph, graph.Buffer) {
	g := new(graph.Graph)
	words := graph.NewBuffer(g, "words", graph.BufferDesc[uint32]{Life: graph.Persistent, Count: 20 * 3 * 2})
	g.Keep(words)
	g.Add(graph.Pass{
		Name: "number", When: graph.EachTick, Cost: costing(100),
		Program: compute(t, `
layout(local_size_x = 4) in;
layout(push_constant) uniform Step { uint by; };
uniform More { uint more; };
buffer Words { uint words[]; };
void main() {
    uvec3 id = gl_GlobalInvocationID;
    uint i = id.x + 20u * (id.y + 3u * id.z);
    words[i] += i + by + more;
}`),
		Uses:   []graph.Use{words.Modify("Words"), graph.Push(&countStep{1000}), graph.Uniform("More", &struct{ More uint32 }{20000})},
		Record: func(c *graph.Context) { c.Dispatch(20, 3, 2) },
	})
	return g, words
}

func TestALongDispatchIsSlicedAndEachInvocationRunsOnce(t *testing.T) {
	const groupWork = 4 * 100
	for groups, want := range map[float64][]int{
		30:  {30},
		20:  {15, 15},       // layers
		10:  {10, 5, 10, 5}, // rows
		3:   slices.Repeat([]int{3, 2}, 6),
		0.5: slices.Repeat([]int{1}, 30),
	} {
		var seen submissions
		runner := runnerOn(t, seen.hooks())
		runner.SetBudget(groups * groupWork)
		runner.Profile(true)
		g, words := numbered(t)
		gputest.Check(t, runner.Load(g))
		gputest.Tick(t, runner, 1)
		for i, word := range gputest.Read[uint32](t, runner, words) {
			if word != uint32(21000+i) {
				t.Fatalf("with room for %g workgroups, word %d is %d", groups, i, word)
			}
		}
		wantEqual(t, "the workgroups of each submission", seen.sizes, want)
		if times := runner.Times(); len(times) != 1 || times[0].Total <= 0 {
			t.Errorf("the times are %v", times)
		}
	}
}

func TestALongDrawIsCutIntoBandsThatMakeTheSameImage(t *testing.T) {
	program := fragment(t, `
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;
uniform Layer { float depth; };
void main() { color = vec4(uv, depth, 1) / 4.0; gl_FragDepth = depth; }`)
	program.Blend, program.DepthTest, program.DepthWrite = vk.Add, vk.Greater, true
	render := func(rowsAtOnce float64) (texels []byte, draws []int) {
		var seen submissions
		runner, g := runnerOn(t, seen.hooks()), new(graph.Graph)
		runner.SetBudget(rowsAtOnce*16*100 + 50)
		desc := graph.ImageDesc{Format: vk.RGBA8, Width: 16, Height: 16}
		img := graph.NewImage(g, "picture", desc)
		desc.Samples = 4
		samples := graph.NewImage(g, "samples", desc)
		desc.Format = vk.Depth32
		depth := graph.NewImage(g, "depth", desc)
		g.Keep(img)
		var layer struct{ Depth float32 }
		use := graph.Uniform("Layer", &layer)
		g.Add(graph.Pass{
			Name: "layers", Program: program, Cost: costing(100),
			Uses: []graph.Use{samples.ClearTo(&[4]float32{0.1, 0, 0, 0}), depth.ClearTo(nil), img.ResolveFrom(samples), use},
			Record: func(c *graph.Context) {
				c.Viewport(image.Rect(0, 2, 16, 14))
				for _, layer.Depth = range []float32{0.5, 0.25, 0.75} { // the second is hidden
					c.Bind(use)
					c.Draw(vk.Draw{Count: 3, Instances: 1})
				}
			},
		})
		gputest.Check(t, errors.Join(runner.Load(g), runner.Frame(1)))
		return gputest.Read[byte](t, runner, img), seen.sizes
	}
	whole, draws := render(100)
	wantEqual(t, "the draws of a pass that fits", draws, []int{3})
	if alpha := whole[4*16*8+3]; alpha != 128 {
		t.Errorf("two layers gave an alpha of %d", alpha)
	}
	banded, draws := render(4)
	wantEqual(t, "the draws of each submission", draws, slices.Repeat([]int{1}, 9))
	wantEqual(t, "the picture", banded, whole)
}

func TestADeviceThatIsLostBetweenSlicesIsAnError(t *testing.T) {
	for _, when := range []graph.Phase{graph.EachTick, graph.EachFrame} {
		seen := submissions{failAt: 2}
		runner, g := runnerOn(t, seen.hooks()), new(graph.Graph)
		runner.SetBudget(800)
		img := graph.NewImage(g, "picture", graph.ImageDesc{Format: vk.RGBA8, Width: 8, Height: 8})
		g.Keep(img)
		g.Add(graph.Pass{
			Name: "fill", When: when, Cost: costing(100), Uses: []graph.Use{img.DrawTo()},
			Program: fragment(t, "layout(location = 0) out vec4 color; void main() { color = vec4(1); }"),
		})
		gputest.Check(t, runner.Load(g))
		if err := errors.Join(runner.Tick(), runner.Frame(1)); !errors.Is(err, vk.ErrDeviceLost) {
			t.Errorf("in a %v: got %v", when, err)
		}
		runner.Close()
	}
}

func TestTicksShareASubmissionOnlyWhileTheyFit(t *testing.T) {
	const tickWork = 64 * 8 // one workgroup, at the cost of a plain invocation
	for ticks, want := range map[float64][]int{1000: {16, 4}, 6: {6, 6, 6, 2}} {
		var seen submissions
		runner, g := runnerOn(t, seen.hooks()), new(graph.Graph)
		runner.SetBudget(ticks * tickWork)
		counts := counter(g, compute(t, countGLSL), "")
		gputest.Check(t, runner.Load(g))
		gputest.Tick(t, runner, 20)
		wantEqual(t, "the counts", gputest.Read[uint32](t, runner, counts), []uint32{30, 40, 50})
		wantEqual(t, "the ticks of each submission", seen.sizes, want)
	}
}

// From the third tick of a frame on, the readback that a tick awaits is queued behind the last frame.
func TestAFrameIsSubmittedInPartsOnlyIfItsTicksDrainedTheQueue(t *testing.T) {
	for ticks, want := range map[int][]int{2: {1, 1, 8}, 3: {1, 1, 1, 2, 2, 2, 2}} {
		var seen submissions
		runner, g := runnerOn(t, seen.hooks()), new(graph.Graph)
		counts := counter(g, compute(t, countGLSL), "")
		g.Readback(graph.Readback{Name: "feedback", When: graph.EachTick, Source: counts, Delay: 2})
		img := graph.NewImage(g, "picture", graph.ImageDesc{Life: graph.Persistent, Format: vk.R8, Width: 1, Height: 1})
		g.Keep(img)
		program := fragment(t, "layout(location = 0) out vec4 color; void main() { color = vec4(1); }")
		for range 8 {
			g.Add(graph.Pass{Name: "draw", Program: program, Uses: []graph.Use{img.DrawTo()}})
		}
		gputest.Check(t, runner.Load(g))
		for range 3 {
			seen.sizes = nil
			gputest.Tick(t, runner, ticks)
			gputest.Check(t, runner.Frame(1))
		}
		wantEqual(t, "the submissions of the last frame", seen.sizes, want)
	}
}
