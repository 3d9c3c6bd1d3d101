package graph_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
)

func TestSectionsFillTheSameDataInTurn(t *testing.T) {
	var g graph.Graph
	var value uint32
	var refusal error
	var buffers []graph.Buffer
	for i, prefix := range []string{"left/", "right/"} {
		g.Section(prefix)
		g.Prepare(graph.EachFrame, func(graph.Clock) error {
			value = uint32(i + 1)
			return refusal
		})
		buffer := graph.NewBuffer(&g, "result", graph.BufferDesc[uint32]{Life: graph.Persistent, Count: 1})
		if buffer.Name() != prefix+"result" || g.Find("result") != graph.Resource(buffer) {
			t.Errorf("it is called %q, and Find gives %v", buffer.Name(), g.Find("result"))
		}
		if copied := graph.NewBuffer(&g, buffer.Name()+".copy", graph.BufferDesc[uint32]{Count: 1}); copied.Name() != prefix+"result.copy" {
			t.Errorf("one that is named after it is %q", copied.Name())
		}
		g.Keep(buffer)
		g.Add(graph.Pass{Name: "fill", Uses: []graph.Use{buffer.CopyTo()}, Record: func(c *graph.Context) {
			c.Upload(buffer, graph.Bytes([]uint32{value}))
		}})
		buffers = append(buffers, buffer)
	}
	runner := graph.NewRunner(gputest.SharedDevice(t))
	defer runner.Close()
	gputest.Check(t, runner.Load(&g))
	refusal = errors.New("not now")
	if err := runner.Frame(1); !errors.Is(err, refusal) {
		t.Errorf("got %v", err)
	}
	refusal = nil
	gputest.Check(t, runner.Frame(1))
	for i, buffer := range buffers {
		data, err := runner.Read(buffer)
		gputest.Check(t, err)
		if got := graph.As[uint32](data); !slices.Equal(got, []uint32{uint32(i + 1)}) {
			t.Errorf("%s holds %v", buffer.Name(), got)
		}
	}
}
