//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/xvfb"
)

// processorTime is what a running process has used. Unlike the clock, it shows progress whatever else the machine does.
func (p *process) processorTime() time.Duration {
	const ticksASecond = 100 // of /proc, on every architecture that Go runs on
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", p.Process.Pid))
	gputest.Check(p.t, err)
	_, afterName, _ := strings.Cut(string(stat), ") ")
	var total time.Duration
	for _, field := range strings.Fields(afterName)[11:13] { // utime and stime
		ticks, err := strconv.Atoi(field)
		gputest.Check(p.t, err)
		total += time.Duration(ticks) * time.Second / ticksASecond
	}
	return total
}

// interruptAfter lets the process work for some more processor time first.
func (p *process) interruptAfter(work time.Duration) {
	p.t.Helper()
	goal := p.processorTime() + work
	xvfb.Eventually(p.t, "work", func() bool { return p.processorTime() > goal })
	gputest.Check(p.t, p.Process.Signal(os.Interrupt))
}

// nBody takes lavapipe many seconds a tick.
const nBody = "version = 1\nparticles.stars = { count = 65536, radius = 1, attraction = 0.001, size = 0 }"

// Each run would take minutes or hours to reach the end of its first long step. It is interrupted once it has used more
// processor time than a whole run with short steps does, so it must be within that step.
func TestAnInterruptEndsWhatCannotBeCutShort(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, c := range map[string]struct{ line, short, long string }{
		"a frame of many ticks": {"s.toml --frames 1 --out f%d.png --dump texture.life=f.npy", "", "--set tick_rate=10000 --fps 0.00001"},
		"long ticks":            {"n.toml --frames 1 --out f%d.png --dump particles.stars=f.npy", "--set particles.stars.count=64", "--fps 0.001"},
		"a bake":                {"s.toml --frames 1 --bake life=b.png", "", "--set tick_rate=10000 --fps 0.001"},
		"a benchmark":           {"s.toml --bench", "--frames 1", "--frames 1000000000"},
	} {
		t.Run(name, func(t *testing.T) {
			rehearsal, p := newUsedPlace(t), newUsedPlace(t)
			rehearsal.write("n.toml", nBody)
			p.write("n.toml", nBody)
			whole := rehearsal.succeed("--size 8x8 " + c.line + " " + c.short).ProcessState

			demo := p.start("--validate --size 8x8 " + c.line + " " + c.long)
			demo.interruptAfter(whole.UserTime() + whole.SystemTime() + time.Second/2)
			demo.says("interrupted", 1)
			demo.endsWith(failed)
			p.wantUnchanged()
		})
	}
}

func TestAnInterruptEndsTheSelfTestWithoutTotals(t *testing.T) {
	demo := newPlace(t).start("--check --validate")
	xvfb.Eventually(t, "a check", func() bool { return strings.Contains(demo.stdout.String(), "\nok ") })
	demo.interruptAfter(0)
	demo.endsWith(failed).says("interrupted", 1)
	if strings.Contains(demo.stdout.String(), "passed") {
		t.Errorf("it printed:\n%s", &demo.stdout)
	}
}

func TestAnInterruptedWindowWritesItsResultsHoweverLongThatTakes(t *testing.T) {
	gputest.SkipIfShort(t)
	p, demo, desktop, _ := startWindow(t, "s.toml --size 64x64 --stats slow.json", "s.toml", turntable)
	pipe := p.makePipe("slow.json")
	frames(demo, desktop, 1, 1)
	demo.interruptAfter(0)
	time.Sleep(gracePeriod + time.Second) // it waits for the pipe's reader meanwhile
	reader, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	gputest.Check(t, err)
	defer reader.Close()
	demo.endsWith(succeeded)
	var written figures
	gputest.Check(t, json.NewDecoder(reader).Decode(&written))
	if written.Frames < 1 {
		t.Errorf("the figures are %+v", written)
	}
}

func TestAnInterruptEndsAWindowWithinALongStep(t *testing.T) {
	gputest.SkipIfShort(t)
	for results, status := range map[string]int{"": succeeded, "--stats s.json": failed} {
		p, demo, _, _ := startWindow(t, "s.toml --size 64x64 --set tick_rate=10000 --from 1 --fps 0.00001 "+results, "s.toml", slider, "s.json", "precious")
		demo.interruptAfter(0)
		demo.endsWith(status)
		if string(p.read("s.json")) != "precious" {
			t.Error("the figures were replaced")
		}
	}
}
