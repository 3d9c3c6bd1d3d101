package graph_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// journalGLSL appends one number for each workgroup: its block's, plus its texture's, plus a specialisation constant
// and a push constant. All that a bind group can feed is in set 1.
const journalGLSL = `
layout(local_size_x = 1) in;
layout(constant_id = 0) const uint variant = 0u;
layout(push_constant) uniform Step { uint by; };
buffer Journal { uint words[]; };
layout(set = 1) uniform Block { uint number; };
layout(set = 1) uniform usampler2D map;
void main() { words[1u + atomicAdd(words[0], 1u)] = number + texelFetch(map, ivec2(0), 0).r + variant + by; }`

// journal is a graph whose one pass notes what it was bound to. Block i holds i+1, and map i holds 100 × (i+1).
type journal struct {
	*graph.Graph
	program       vk.Program
	words, blocks graph.Buffer
	maps          [2]graph.Image
	step          countStep
	// record follows the pass's Use of the program.
	record func(*graph.Context)
}

func newJournal(t *testing.T, change func(*journal, *graph.Pass)) *journal {
	j := &journal{Graph: new(graph.Graph), program: compute(t, journalGLSL)}
	j.words = graph.NewBuffer(j.Graph, "journal", graph.BufferDesc[uint32]{Life: graph.Persistent, Count: 256})
	const wordsPerBlock = graph.UniformAlignment / 4
	blocks := make([]uint32, 4*wordsPerBlock)
	for i := range 4 {
		blocks[i*wordsPerBlock] = uint32(i + 1)
	}
	j.blocks = graph.NewBuffer(j.Graph, "blocks", graph.BufferDesc[uint32]{Data: blocks})
	pass := graph.Pass{
		Name: "note", Uses: []graph.Use{j.words.Modify("Journal"), j.blocks.Uniform(""), graph.Push(&j.step)},
		Record: func(c *graph.Context) {
			c.Use(j.program)
			j.record(c)
		},
	}
	for i, name := range []string{"first map", "second map"} {
		texel := graph.Bytes([]uint32{uint32(100 * (i + 1))})
		j.maps[i] = graph.NewImage(j.Graph, name, graph.ImageDesc{Format: vk.R32Uint, Width: 1, Height: 1, Data: texel})
		pass.Uses = append(pass.Uses, j.maps[i].Sample("", vk.Sampler{}))
	}
	if change != nil {
		change(j, &pass)
	}
	j.Add(pass)
	j.Keep(j.words)
	return j
}

// uses feeds set 1 from a block and a map.
func (j *journal) uses(block, image int) []graph.Use {
	return []graph.Use{j.blocks.UniformAt("Block", block*graph.UniformAlignment, 4), j.maps[image].Sample("map", vk.Sampler{})}
}

// dispatchWith makes the pass one workgroup that is fed by a group.
func (j *journal) dispatchWith(group *graph.BindGroup) {
	j.record = func(c *graph.Context) {
		c.BindGroup(1, group)
		c.Dispatch(1, 1, 1)
	}
}

func (j *journal) entries(t *testing.T, runner *graph.Runner) []uint32 {
	words := gputest.Read[uint32](t, runner, j.words)
	return words[1:][:words[0]]
}

// setCalls counts the descriptor sets that are allocated and written.
type setCalls struct{ allocated, written int }

func (s *setCalls) hooks() fault.Hooks {
	counting := func(count *int) fault.Hook {
		return func(c *fault.Call) vulkan.Result {
			*count++
			return c.Pass()
		}
	}
	return fault.Hooks{"vkAllocateDescriptorSets": counting(&s.allocated), "vkUpdateDescriptorSets": counting(&s.written)}
}

func frames(t *testing.T, runner *graph.Runner, count int) {
	t.Helper()
	for range count {
		gputest.Check(t, runner.Frame(1))
	}
}

func TestAGroupIsWrittenOnceAndKept(t *testing.T) {
	var calls setCalls
	runner, j := runnerOn(t, calls.hooks()), newJournal(t, nil)
	var group graph.BindGroup
	j.dispatchWith(&group)
	gputest.Check(t, runner.Load(j.Graph))
	const count = 10
	for range count {
		group.Set(j.uses(2, 1)...)
		frames(t, runner, 1)
	}
	wantEqual(t, "the entries", j.entries(t, runner), slices.Repeat([]uint32{203}, count))
	if want := (setCalls{count + 1, count + 1}); calls != want { // set 0 is bound by name, and so made in each frame
		t.Errorf("the calls were %+v, want %+v", calls, want)
	}
}

func TestAFrameWithAGroupAllocatesNothing(t *testing.T) {
	j := newJournal(t, nil)
	var group graph.BindGroup
	group.Set(j.uses(0, 0)...)
	j.dispatchWith(&group)
	runner := gputest.Load(t, j.Graph)
	frames(t, runner, 20)
	allocations := testing.AllocsPerRun(20, func() { frames(t, runner, 1) })
	if allocations > 0 && !gputest.Race {
		t.Errorf("a frame made %g allocations", allocations)
	}
}

// The validation layer objects if a set is written while a frame that uses it may still run.
func TestAChangedGroupRecyclesItsSetAfterTheFramesInFlight(t *testing.T) {
	var calls setCalls
	runner, j := runnerOn(t, calls.hooks()), newJournal(t, nil)
	var group graph.BindGroup
	j.dispatchWith(&group)
	gputest.Check(t, runner.Load(j.Graph))
	const count = 40
	var want []uint32
	for i := range count {
		group.Set(j.uses(i%4, i%2)...)
		frames(t, runner, 1)
		want = append(want, uint32(i%4+1+100*(i%2+1)))
	}
	wantEqual(t, "the entries", j.entries(t, runner), want)
	if kept := calls.allocated - count; kept > 3 {
		t.Errorf("the group took %d sets, for two frames in flight and one being recorded", kept)
	}
}

func TestAGroupCanChangeAndGiveWayWithinAPass(t *testing.T) {
	j := newJournal(t, nil)
	var first, second graph.BindGroup
	second.Set(j.uses(3, 1)...)
	j.record = func(c *graph.Context) {
		for _, u := range j.uses(0, 0) {
			c.Bind(u)
		}
		first.Set(j.uses(1, 0)...)
		for _, step := range []func(){
			func() { c.BindGroup(1, &first) },
			func() { first.Set(j.uses(2, 1)...) },
			func() { c.BindGroup(1, &second) },
			func() { c.BindGroup(1, nil) },
			func() { c.Bind(j.uses(1, 0)[0]) },
		} {
			step()
			c.Dispatch(1, 1, 1)
		}
	}
	runner := gputest.Load(t, j.Graph)
	frames(t, runner, 2)
	got := j.entries(t, runner)
	slices.Sort(got) // a pass's dispatches are not ordered
	wantEqual(t, "the entries", got, []uint32{101, 101, 102, 102, 102, 102, 203, 203, 204, 204})
}

func TestAGroupOutlivesLoads(t *testing.T) {
	heaps := fault.NewHeaps(64 * mebibyte)
	runner, j := runnerOn(t, heaps.Hooks()), newJournal(t, nil)
	var group graph.BindGroup
	group.Set(j.uses(0, 0)...)
	j.dispatchWith(&group)
	gputest.Check(t, errors.Join(runner.Load(j.Graph), runner.Frame(1), runner.Load(j.Graph), runner.Frame(1)))

	heaps.Sizes[fault.HostMemory] = 32 * mebibyte
	greedy, _, _ := canvas(t, 60)
	for refused, want := range map[*graph.Graph]error{nil: graph.ErrInvalid, greedy: vk.ErrOutOfMemory} {
		if err := runner.Load(refused); !errors.Is(err, want) {
			t.Fatalf("got %v, want %v", err, want)
		}
		frames(t, runner, 1)
	}

	next := newJournal(t, nil)
	next.dispatchWith(&group)
	gputest.Check(t, runner.Load(next.Graph))
	if err := runner.Frame(1); !errors.Is(err, graph.ErrForeign) {
		t.Errorf("with the last graph's handles: %v", err)
	}
	group.Set(next.uses(1, 1)...)
	frames(t, runner, 1)
	wantEqual(t, "the entries", next.entries(t, runner), []uint32{101, 101, 101, 101, 202})
	runner.Close()
	group.Set() // its sets went with the runner
}

func TestTwoRunnersShareAGroupAndLoseNoSets(t *testing.T) {
	var calls setCalls
	device, j := fault.Device(t, calls.hooks()), newJournal(t, nil)
	var group graph.BindGroup
	group.Set(j.uses(1, 0)...)
	j.dispatchWith(&group)
	runners := []*graph.Runner{graph.NewRunner(device), graph.NewRunner(device)}
	for _, runner := range runners {
		t.Cleanup(runner.Close)
		gputest.Check(t, runner.Load(j.Graph))
	}
	const count = 20
	for i := range 2 * count {
		frames(t, runners[i%2], 1)
	}
	for _, runner := range runners {
		wantEqual(t, "the entries", j.entries(t, runner), slices.Repeat([]uint32{102}, count))
	}
	if kept := calls.allocated - 2*count; kept > 6 {
		t.Errorf("the group took %d sets", kept)
	}
}

func TestAGroupFeedsEverySliceOfAPass(t *testing.T) {
	var seen submissions
	runner := runnerOn(t, seen.hooks())
	j := newJournal(t, func(_ *journal, pass *graph.Pass) { pass.Cost = costing(100) })
	var group graph.BindGroup
	group.Set(j.uses(3, 0)...)
	j.record = func(c *graph.Context) {
		c.BindGroup(1, &group)
		c.Dispatch(6, 1, 1)
	}
	runner.SetBudget(200)
	gputest.Check(t, errors.Join(runner.Load(j.Graph), runner.Frame(1)))
	wantEqual(t, "the entries", j.entries(t, runner), slices.Repeat([]uint32{104}, 6))
	wantEqual(t, "the workgroups of each submission", seen.sizes, []int{2, 2, 2})
}

func TestVariantsOfAShaderKeepWhatIsBound(t *testing.T) {
	var calls setCalls
	runner, j := runnerOn(t, calls.hooks()), newJournal(t, nil)
	j.step.By = 10
	another := compute(t, strings.Replace(journalGLSL, "+ variant", "+ 5000u", 1))
	j.record = func(c *graph.Context) {
		for _, u := range j.uses(0, 1) {
			c.Bind(u)
		}
		for _, constant := range []uint32{0, 1000, 2000} {
			variant := j.program
			variant.Constants[0] = constant
			c.Use(variant)
			c.Dispatch(1, 1, 1)
		}
		if calls.written != 2 {
			t.Errorf("three variants wrote %d sets, want 2", calls.written)
		}
		c.Use(another)
		c.Dispatch(1, 1, 1)
	}
	gputest.Check(t, errors.Join(runner.Load(j.Graph), runner.Frame(1)))
	got := j.entries(t, runner)
	slices.Sort(got)
	wantEqual(t, "the entries", got, []uint32{211, 1211, 2211, 5211})
}

func TestEachMisuseOfAGroupHasItsOwnError(t *testing.T) {
	var pingPong, unlisted graph.Buffer
	j := newJournal(t, func(j *journal, pass *graph.Pass) {
		pingPong = graph.NewBuffer(j.Graph, "state", graph.BufferDesc[uint32]{Life: graph.PingPong, Data: []uint32{1}})
		unlisted = graph.NewBuffer(j.Graph, "unlisted", graph.BufferDesc[uint32]{Data: []uint32{1}})
		pass.Uses = append(pass.Uses, pingPong.Uniform(""))
	})
	runner := gputest.Load(t, j.Graph)
	var group graph.BindGroup
	for _, c := range []struct {
		set   int
		block graph.Use
		kind  error
		words string
	}{
		{-1, j.uses(0, 0)[0], graph.ErrBinding, "sets 0 to 3"},
		{vk.MaxSets, j.uses(0, 0)[0], graph.ErrBinding, "sets 0 to 3"},
		{1, graph.Uniform("Block", &struct{ Number uint32 }{}), graph.ErrBinding, "only Persistent"},
		{1, pingPong.Uniform("Block"), graph.ErrBinding, "only Persistent"},
		{1, unlisted.Uniform("Block"), graph.ErrUndeclared, `"unlisted"`},
		{1, graph.Use{}, graph.ErrUndeclared, "zero handle"},
		{1, j.blocks.UniformAt("Blokc", 0, 4), graph.ErrBinding, "nothing feeds"},
		{1, j.blocks.UniformAt("Block", 0, 2), graph.ErrBinding, "has 2 bytes"},
		{1, j.blocks.UniformAt("Block", 4, 4), graph.ErrInvalid, "multiple of 256"},
		{1, j.blocks.UniformAt("Block", -256, 4), graph.ErrInvalid, "from byte -256"},
		{1, j.blocks.UniformAt("Block", 0, 0), graph.ErrInvalid, "takes 0 from"},
		{1, j.blocks.UniformAt("Block", 768, 260), graph.ErrInvalid, "has 1024 bytes"},
	} {
		group.Set(c.block, j.uses(0, 0)[1])
		j.record = func(context *graph.Context) {
			context.BindGroup(c.set, &group)
			context.Dispatch(1, 1, 1)
		}
		wantError(t, runner.Frame(1), c.kind, c.words)
	}
	group.Set(j.uses(3, 1)...)
	frames(t, runner, 1)
	wantEqual(t, "the entries", j.entries(t, runner), []uint32{204})
}

func wantError(t *testing.T, err, kind error, words string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want %v with %q", err, kind, words)
	}
}
