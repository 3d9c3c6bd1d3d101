package overlay

import (
	"testing"
	"time"

	"github.com/tarn3d/tarn/graph"
)

func TestTheTableListsRecentTimesLongestFirst(t *testing.T) {
	const ms = time.Millisecond
	before := []graph.PassTime{{Name: "idle", Total: 900 * ms}, {Name: "quick", Total: 100 * ms}, {Name: "slow", Total: 10 * ms}}
	now := []graph.PassTime{{Name: "idle", Total: 900 * ms}, {Name: "quick", Total: 101 * ms}, {Name: "slow", Total: 50 * ms}, {Name: "new", Total: 8 * ms}}
	for lines, want := range map[int]string{
		9: "  12.25 ms a frame, on the device\n  10.00 slow\n   2.00 new\n   0.25 quick\n",
		2: "  12.25 ms a frame, on the device\n  10.00 slow\n",
	} {
		if got := tabulate(before, now, 4, lines); got != want {
			t.Errorf("in %d lines:\n%s", lines, got)
		}
	}
}
