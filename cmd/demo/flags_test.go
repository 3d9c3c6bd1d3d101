package main

import (
	"io"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

func TestLeadingZerosDoNotMeanOctal(t *testing.T) {
	var f flags
	gputest.Check(t, f.parse(strings.Fields("--from 0100 --frames +0_189 --seed 0010 --bake-bits 08"), io.Discard))
	if f.from != 100 || f.frames != 189 || f.seed != 10 || f.bakeBits != 8 {
		t.Errorf("got %+v", f)
	}
	gputest.Check(t, f.parse(strings.Fields("--from 000 --frames 1_000 --seed 0xff"), io.Discard))
	if f.from != 0 || f.frames != 1000 || f.seed != 255 {
		t.Errorf("got %+v", f)
	}
}

func TestFlagsThatWouldBeIgnoredAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"--bake x=f-%04d.png":        "--bake writes one file",
		"--dump frame=f-%d.npy":      "--dump writes one file",
		"--stats s-%d.json":          "--stats writes one file",
		"--graph g-%03d.dot":         "--graph writes one file",
		"--capture c-%010d.rdc":      "--capture writes one file",
		"--check pool":               "leave out pool",
		"--check --out o.png":        "--out does not go with --check",
		"--check --bench":            "--bench does not go with --check",
		"--bench --stats -":          "--stats does not go with --bench",
		"--bench --frames 0":         "at least 1",
		"--bench --set tick_rate=30": "only with a scene",
	} {
		err := new(flags).parse(strings.Fields(line), io.Discard)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

func TestAFramesNumberMayBeWide(t *testing.T) {
	if got := numbered("f-%010d.png", 7); got != "f-0000000007.png" {
		t.Errorf("got %s", got)
	}
}

func TestHelpEndsWithTheWindowsKeys(t *testing.T) {
	said := newPlace(t).start("--help").endsWith(succeeded).stdout.String()
	if !strings.HasSuffix(said, "This help, quit\n") || strings.Contains(said, "%!") {
		t.Errorf("it said:\n%s", said)
	}
}
