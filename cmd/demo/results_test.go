//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/xvfb"
)

const manyOutputs = "s.toml --size 8x8 --stats s.json --graph g.dot --dump frame=f.npy --bake life=b.png "

// newUsedPlace holds the files of an earlier run.
func newUsedPlace(t *testing.T) *place {
	p := newPlace(t)
	p.write("s.toml", slider)
	for _, name := range strings.Fields("s.json g.dot f.npy b.png b.json c.rdc a.gif f1.png linked") {
		p.write(name, "precious")
	}
	gputest.Check(t, os.Symlink("linked", filepath.Join(p.folder, "f2.png")))
	return p
}

func (p *place) matching(pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join(p.folder, pattern))
	return paths
}

func (p *place) makePipe(name string) (path string) {
	path = filepath.Join(p.folder, name)
	gputest.Check(p.t, syscall.Mkfifo(path, 0o666))
	return path
}

// wantUnchanged allows new frames, if they are whole.
func (p *place) wantUnchanged() {
	p.t.Helper()
	for _, name := range strings.Fields("s.json g.dot f.npy b.png b.json c.rdc a.gif f1.png f2.png") {
		if string(p.read(name)) != "precious" {
			p.t.Errorf("%s was replaced", name)
		}
	}
	if left := p.matching(".*"); len(left) > 0 {
		p.t.Errorf("%v are left", left)
	}
	for _, path := range p.matching("f*.png") {
		if name := filepath.Base(path); name != "f1.png" && name != "f2.png" {
			p.img(name)
		}
	}
}

func TestAFullDiskReplacesNoOutput(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, out := range []string{"--out a.gif", "--out f%d.png --capture c.rdc"} {
		p := newUsedPlace(t)
		gputest.Check(t, os.Symlink("/dev/full", filepath.Join(p.folder, "full.npy")))
		said := p.start(manyOutputs + out + " --frames 3 --dump frame=full.npy").endsWith(failed).stderr.String()
		if !strings.Contains(said, `cannot write "full.npy": no space left`) {
			t.Errorf("%s: it said %q", out, said)
		}
		p.wantUnchanged()
	}
}

func TestAnInterruptReplacesNoOutput(t *testing.T) {
	p := newUsedPlace(t)
	demo := p.start("s.toml --size 8x8 --stats s.json --dump frame=f.npy --out f%d.png --frames 100000000")
	xvfb.Eventually(t, "frame 5", func() bool { return len(p.matching("f5.png")) > 0 })
	gputest.Check(t, demo.Process.Signal(os.Interrupt))
	demo.endsWith(failed).says("interrupted", 1)
	p.wantUnchanged()
}

func TestASecondInterruptEndsAStuckWriteAndLeavesNothing(t *testing.T) {
	p := newUsedPlace(t)
	pipe := p.makePipe("unread.npy")
	demo := p.start(manyOutputs + "--frames 1 --size 256x256 --dump frame.hdr=unread.npy")
	reader, err := os.Open(pipe) // returns once the other files are waiting
	gputest.Check(t, err)
	defer reader.Close()
	if len(p.matching(".tarn-*")) != 5 {
		t.Errorf("the files that wait are %v", p.matching(".*"))
	}
	gputest.Check(t, demo.Process.Signal(os.Interrupt))
	gputest.Check(t, demo.Process.Signal(syscall.SIGTERM)) // two of one kind could be merged
	demo.endsWith(failed)
	p.wantUnchanged()
}
