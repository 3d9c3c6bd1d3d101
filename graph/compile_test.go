package graph_test

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// variants is a graph with a pass that uses, and lists, as many variants of a program as a number says.
func variants(t *testing.T, count *int) *graph.Graph {
	g, program := new(graph.Graph), compute(t, "layout(constant_id = 0) const uint n = 0u; writeonly buffer Out { uint word; }; void main() { word = n; }")
	word := graph.NewBuffer(g, "word", graph.BufferDesc[uint32]{})
	g.Keep(word)
	programs := func(yield func(vk.Program) bool) {
		for i := range 2 * *count { // each twice
			program.Constants[0] = uint32(i / 2)
			if !yield(program) {
				return
			}
		}
	}
	g.Add(graph.Pass{Name: "variants", Uses: []graph.Use{word.Write("Out")}, Programs: programs, Record: func(c *graph.Context) {
		for program := range programs {
			c.Use(program)
		}
		c.Dispatch(1, 1, 1)
	}})
	return g
}

func TestListedProgramsCompileSideBySideAtLoadAndOnlyOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var compiled atomic.Int32
	meeting := make(chan struct{})
	runner := runnerOn(t, fault.Hooks{"vkCreateComputePipelines": func(c *fault.Call) vulkan.Result {
		if compiled.Add(1) <= 2 { // the first two wait for each other
			select {
			case meeting <- struct{}{}:
			case <-meeting:
			case <-time.After(time.Minute):
				t.Error("pipelines are compiled one at a time")
			}
		}
		return c.Pass()
	}})
	var progress [][2]int
	runner.OnCompile(func(done, total int) {
		progress = append(progress, [2]int{done, total})
		if err := runner.Tick(); !errors.Is(err, graph.ErrInvalid) {
			t.Errorf("a tick from the callback gave %v", err)
		}
	})
	count := 3
	gputest.Check(t, runner.Load(variants(t, &count)))
	count = 4
	gputest.Check(t, errors.Join(runner.Precompile(), runner.Precompile()))
	wantEqual(t, "the progress", slices.Compact(progress), [][2]int{{0, 3}, {1, 3}, {2, 3}, {3, 3}, {0, 1}, {1, 1}})
	gputest.Check(t, runner.Frame(1))
	if compiled.Load() != 4 {
		t.Errorf("%d pipelines were compiled", compiled.Load())
	}
}

func TestAListedProgramThatFailsNamesItsPass(t *testing.T) {
	runner := runnerOn(t, fault.Hooks{"vkCreateComputePipelines": func(*fault.Call) vulkan.Result { return vulkan.ErrorOutOfHostMemory }})
	if err := runner.Load(variants(t, new(2))); !errors.Is(err, vk.ErrOutOfMemory) || !strings.Contains(err.Error(), `pass "variants"`) {
		t.Errorf("got %v", err)
	}
}
