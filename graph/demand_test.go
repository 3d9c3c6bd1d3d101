package graph_test

import (
	"slices"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
)

func TestADemandReadsWhatTheLastTickLeftAndDeliversNothingElse(t *testing.T) {
	g := new(graph.Graph)
	target, data := persistentBytes(g, 4), []byte{0, 0, 0, 0}
	addUpload(g, graph.EachTick, target, new(0), &data)
	var demanded []byte
	others := 0
	g.Readback(graph.Readback{Name: "each", When: graph.EachTick, Source: target, Deliver: func(int64, []byte) { others++ }})
	g.Readback(graph.Readback{
		Name: "demanded", When: graph.OnDemand, Source: target,
		Deliver: func(tick int64, data []byte) { demanded = append(demanded, byte(tick), data[0]) },
	})
	runner := gputest.Load(t, g)
	for _, value := range []byte{7, 9} {
		data[0] = value
		gputest.Check(t, runner.Tick())
		before := others
		gputest.Check(t, runner.Demand())
		if others != before {
			t.Error("a demand delivered a tick's readback")
		}
	}
	gputest.Check(t, runner.Frame(1))
	gputest.Check(t, runner.Finish())
	if !slices.Equal(demanded, []byte{1, 7, 2, 9}) || others != 2 {
		t.Errorf("the demands read %v, and %d other readbacks came", demanded, others)
	}
}
