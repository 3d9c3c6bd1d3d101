package overlay

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tarn3d/tarn/graph"
)

// refreshInterval is how long the figures stand before they are refreshed.
const refreshInterval = 500 * time.Millisecond

// timings turns the passes' running totals into the text of their recent times.
type timings struct {
	refreshed time.Time
	frame     int64
	totals    []graph.PassTime
	cached    string
}

// text returns a table of at most some lines, which is the last one until refreshInterval has passed.
func (t *timings) text(totals []graph.PassTime, frame int64, lines int) string {
	const lag = 2 // frames that may not have been timed yet
	frames := frame - t.frame
	switch {
	case t.refreshed.IsZero():
		t.cached = "timing the passes"
	case frames > lag && time.Since(t.refreshed) >= refreshInterval:
		t.cached = tabulate(t.totals, totals, frames, lines)
	default:
		return t.cached
	}
	t.refreshed = time.Now()
	t.frame = frame
	t.totals = append(t.totals[:0], totals...)
	return t.cached
}

// tabulate lists each pass's mean time a frame, longest first, under their sum.
// Passes keep their places
// in the totals, and new ones join at the end.
func tabulate(before, now []graph.PassTime, frames int64, lines int) string {
	recent := append([]graph.PassTime{{Name: "ms a frame, on the device"}}, now...)
	for i := range now {
		if i < len(before) {
			recent[i+1].Total -= before[i].Total
		}
		recent[0].Total += recent[i+1].Total
	}
	slices.SortStableFunc(recent, func(a, b graph.PassTime) int { return cmp.Compare(b.Total, a.Total) })
	var text strings.Builder
	for _, pass := range recent[:min(max(lines, 1), len(recent))] {
		if pass.Total > 0 {
			fmt.Fprintf(&text, "%7.2f %s\n", 1000*pass.Total.Seconds()/float64(frames), pass.Name)
		}
	}
	return text.String()
}
