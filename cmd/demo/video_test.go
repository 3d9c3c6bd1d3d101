//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/xvfb"
)

func TestVideoHasFramesOneToNUnderAnyName(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", slider)
	gputest.Check(t, os.Mkdir(filepath.Join(p.folder, "concat:%d"), 0o777))
	for name, c := range map[string]struct{ flags, want string }{
		"-x.mp4":           {"--from 2", "h264,25/1,4"},
		"concat:%d/a.WEBM": {"--set render.transparent=true", "vp9,25/1,5,1"},
	} {
		p.succeed("s.toml --size 32x8 --fps 25 --frames 5 --out " + name + " " + c.flags)
		const entries = "stream=codec_name,r_frame_rate,nb_read_frames:stream_tags=alpha_mode"
		facts, err := exec.Command("ffprobe", "-count_frames", "-show_entries", entries, "-of", "csv=p=0", filepath.Join(p.folder, name)).Output()
		if got := strings.Trim(string(facts), ",\n"); err != nil || got != c.want {
			t.Errorf("%s: %v: it is %s, want %s", name, err, got, c.want)
		}
	}
}

// newVideoPlace holds an earlier a.mp4, and has a script in place of ffmpeg if one is given.
func newVideoPlace(t *testing.T, script string) *place {
	p := newUsedPlace(t)
	p.write("a.mp4", "precious")
	if script != "" {
		programs := t.TempDir()
		gputest.Check(t, os.WriteFile(filepath.Join(programs, "ffmpeg"), []byte("#!/bin/sh\n"+script), 0o777))
		p.env = append(p.env, "PATH="+programs+":"+os.Getenv("PATH"))
	}
	t.Cleanup(func() {
		p.wantUnchanged()
		if string(p.read("a.mp4")) != "precious" {
			t.Error("the video was replaced")
		}
	})
	return p
}

const videoRun = "s.toml --size 32x8 --stats s.json --out a.mp4 "

func TestAFailedFFmpegReplacesNoOutput(t *testing.T) {
	ffmpeg, err := exec.LookPath("ffmpeg")
	gputest.Check(t, err)
	for want, script := range map[string]string{
		"ffmpeg failed: Unknown encoder": "echo Unknown encoder >&2; exit 1",
		"ffmpeg wrote nothing":           "cat >/dev/null",
		"File too large":                 `trap '' XFSZ; ulimit -f 1; exec ` + ffmpeg + ` "$@"`, // as a disk that fills up
	} {
		said := newVideoPlace(t, script).start(videoRun + "--frames 3").endsWith(failed).stderr.String()
		if !strings.Contains(said, `cannot write "a.mp4"`) || !strings.Contains(said, want) || strings.Contains(said, ".tarn-") {
			t.Errorf("it said %q, want %q", said, want)
		}
	}
}

func TestWithoutFFmpegNothingIsDrawn(t *testing.T) {
	p := newVideoPlace(t, "")
	p.env = append(p.env, "PATH="+t.TempDir())
	p.start(videoRun+"--device none").endsWith(failed).says("video needs ffmpeg", 1)
}

func TestAnInterruptedVideoReplacesNoOutput(t *testing.T) {
	p := newVideoPlace(t, "")
	demo := p.start(videoRun + "--frames 100000000")
	xvfb.Eventually(t, "the start of the video", func() bool {
		for _, path := range p.matching(".tarn-*") {
			if info, err := os.Stat(path); err == nil && info.Size() > 0 {
				return true
			}
		}
		return false
	})
	gputest.Check(t, demo.Process.Signal(os.Interrupt))
	demo.endsWith(failed).says("interrupted", 1)
}
