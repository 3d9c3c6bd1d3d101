package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/tarn3d/tarn/graph"
)

// benchTables writes the figures of --bench as Markdown: a row for each benchmark as it ends, and then the passes.
type benchTables struct {
	out  io.Writer
	done []*benchmark
	err  error // the first of writing
}

func (t *benchTables) printf(format string, args ...any) {
	_, err := fmt.Fprintf(t.out, format, args...)
	t.err = cmp.Or(t.err, err)
}

func (t *benchTables) row(cells ...string) {
	for _, cell := range cells {
		t.printf("| %s ", strings.ReplaceAll(printable(cell), "|", `\|`))
	}
	t.printf("|\n")
}

// table begins one whose first column holds names, and the others numbers.
func (t *benchTables) table(headings ...string) {
	t.printf("\n")
	t.row(headings...)
	t.printf("| --- |%s\n", strings.Repeat(" ---: |", len(headings)-1))
}

func (t *benchTables) begin(report string) { t.printf("```\n%s```\n", report) }

func (t *benchTables) add(b *benchmark) {
	isSimulation := b.simulation != nil
	headings := []string{"Scene", "First frame, ms", "Frames", "Frame, ms", "Host, ms", "Device, ms"}
	steps := time.Duration(1)
	if isSimulation {
		steps = time.Duration(b.simulation.Steps)
		headings = []string{"Simulation", "First frame, ms", "Frames", "Step, ms", "Host, ms", "Device, ms", "Copy, ms", "Times the copy", "On the device"}
	}
	if len(t.done) == 0 || isSimulation != (t.done[len(t.done)-1].simulation != nil) {
		t.table(headings...)
	}
	t.done = append(t.done, b)

	frame := b.timing.Frame / steps
	host := b.timing.Host / steps
	device := b.timing.Device / steps
	cells := []string{b.name, milliseconds(b.firstFrame), fmt.Sprint(b.timing.Frames), milliseconds(frame), milliseconds(host), milliseconds(device)}
	if isSimulation {
		cells = append(cells, milliseconds(b.plainCopy.Frame), ratio(frame, b.plainCopy.Frame), ratio(device, b.plainCopy.Device))
	}
	t.row(cells...)
}

// end lists each benchmark's passes, the slowest first, without those that did not run.
func (t *benchTables) end() error {
	for _, b := range t.done {
		if b.timing.Device == 0 { // the device has no timestamps
			continue
		}
		t.table("Passes of "+b.name, "Device, ms a frame", "Share")
		slowestFirst := func(p, q graph.PassTime) int { return cmp.Compare(q.Total, p.Total) }
		for _, pass := range slices.SortedStableFunc(slices.Values(b.timing.Passes), slowestFirst) {
			if pass.Total > 0 {
				t.row(pass.Name, milliseconds(pass.Total), fmt.Sprintf("%.0f%%", 100*pass.Total.Seconds()/b.timing.Device.Seconds()))
			}
		}
	}
	return t.err
}

// milliseconds keeps at least three significant digits, and is empty for what was not measured.
func milliseconds(d time.Duration) string {
	switch {
	case d <= 0:
		return ""
	case d >= 100*time.Millisecond:
		return fmt.Sprintf("%.0f", 1000*d.Seconds())
	}
	return fmt.Sprintf("%.3g", 1000*d.Seconds())
}

func ratio(a, b time.Duration) string {
	if min(a, b) <= 0 {
		return ""
	}
	return fmt.Sprintf("%.2f", a.Seconds()/b.Seconds())
}
