package main

import (
	"cmp"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/workload"
)

// cellsOf returns the numbers in the first row of a Markdown table that has a name.
func cellsOf(t *testing.T, markdown, name string) (numbers []float64) {
	t.Helper()
	row := regexp.MustCompile(`(?m)^\| ` + regexp.QuoteMeta(name) + ` \| (.*) \|$`).FindStringSubmatch(markdown)
	if row == nil {
		t.Fatalf("there is no row for %s in:\n%s", name, markdown)
	}
	for cell := range strings.SplitSeq(row[1], " | ") {
		number, err := strconv.ParseFloat(strings.TrimSuffix(cell, "%"), 64)
		gputest.Check(t, err)
		numbers = append(numbers, number)
	}
	return numbers
}

func TestBenchTimesOneSceneAndItsPasses(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", slider)
	said := p.succeed("s.toml --bench --size 32x8 --frames 7").stdout.String()
	row := cellsOf(t, said, "s.toml")
	frames, frame, host, device := row[1], row[2], row[3], row[4]
	if frames != 7 || host > frame || cellsOf(t, said, "post/tonemap")[0] > device || strings.Contains(said, "Simulation") {
		t.Errorf("it printed:\n%s", said)
	}
}

func TestBenchSetsEachSimulationBesideACopy(t *testing.T) {
	var said strings.Builder
	d := &demo{ctx: t.Context(), inputs: map[string]bool{}, stderr: &said}
	gputest.Check(t, d.parse([]string{"--bench", "--frames", "2", "--validate", "--tuning", gputest.TuningName()}, io.Discard))
	d.ownDevice = d.newOwnDevice()
	all := d.benchmarks()
	if len(all) != len(sceneNames())+len(workload.Standard()) {
		t.Errorf("there are %d benchmarks", len(all))
	}
	for _, b := range all {
		_, err := b.scene()
		gputest.Check(t, err)
	}

	life := all[slices.IndexFunc(all, func(b *benchmark) bool { return b.name == workload.Life(16).Name })]
	gputest.Check(t, cmp.Or(d.measure(life), d.ownDevice.close()))
	(&benchTables{out: &said}).add(life)
	row := cellsOf(t, said.String(), life.name)
	step, plainCopy, times := row[2], row[5], row[6]
	frame := 1000 * life.timing.Frame.Seconds()
	if math.Abs(16*step/frame-1) > 0.01 || math.Abs(times-step/plainCopy) > 0.01*(1+times) || d.ownDevice.messages > 0 {
		t.Errorf("a frame takes %g ms, and it printed:\n%s", frame, &said)
	}
}
