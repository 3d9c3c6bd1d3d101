package workload

import (
	"slices"
	"testing"
	"time"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
)

func TestPassesAreMeansOverTheProfiledFramesAlone(t *testing.T) {
	device := gputest.Device(t)
	for limit, frames := range map[Limit]int{{Frames: 10}: 10, {Frames: 1}: 1, {Time: 0}: 1} {
		var profiling bool
		var total time.Duration
		timing, err := Measure(t.Context(), limit, Subject{
			Device: device,
			Frame: func() error {
				if profiling {
					total += time.Second
				}
				return nil
			},
			Finish:  func() error { return nil },
			Profile: func(on bool) { profiling = on },
			Passes: func() ([]graph.PassTime, error) {
				return []graph.PassTime{{Name: "a", Total: total}, {Name: "b", Total: 2 * total}}, nil
			},
		})
		gputest.Check(t, err)
		want := []graph.PassTime{{Name: "a", Total: time.Second}, {Name: "b", Total: 2 * time.Second}}
		if timing.Frames != frames || timing.Device != 3*time.Second || !slices.Equal(timing.Passes, want) {
			t.Errorf("with %+v: %+v", limit, timing)
		}
	}
}
