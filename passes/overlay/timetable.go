package overlay

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tarn3d/tarn/graph"
)

// readingTime is how long the figures stand before they are renewed.
const readingTime = 500 * time.Millisecond

// timetable turns the passes' running totals into the text of their recent times.
type timetable struct {
	renewed time.Time
	frame   int64
	totals  []graph.PassTime
	written string
}

func (t *timetable) text(totals []graph.PassTime, frame int64, lines int) string {
	const lag = 2 // frames that may not have been timed yet
	switch frames := frame - t.frame; {
	case t.renewed.IsZero():
		t.written = "timing the passes"
	case frames > lag && time.Since(t.renewed) >= readingTime:
		t.written = tabulate(t.totals, totals, frames, lines)
	default:
		return t.written
	}
	t.renewed, t.frame, t.totals = time.Now(), frame, append(t.totals[:0], totals...)
	return t.written
}

// tabulate lists what the totals have gained in each frame, the most first. Passes keep their places
// in the totals, and new ones join at the end.
func tabulate(before, now []graph.PassTime, frames int64, lines int) string {
	gains := append([]graph.PassTime{{Name: "ms a frame, on the device"}}, now...)
	for i := range now {
		if i < len(before) {
			gains[i+1].Total -= before[i].Total
		}
		gains[0].Total += gains[i+1].Total
	}
	slices.SortStableFunc(gains, func(a, b graph.PassTime) int { return cmp.Compare(b.Total, a.Total) })
	var text strings.Builder
	for _, pass := range gains[:min(max(lines, 1), len(gains))] {
		if pass.Total > 0 {
			fmt.Fprintf(&text, "%7.2f %s\n", 1000*pass.Total.Seconds()/float64(frames), pass.Name)
		}
	}
	return text.String()
}
