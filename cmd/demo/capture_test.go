package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

type replayed struct {
	Labels, Unnamed, Identifiers []string
	Unlabelled                   int
	pixels                       []byte
}

func (p *place) replay(capture string) (r replayed) {
	p.t.Helper()
	// Debian's module is for Debian's interpreter, whichever comes first on the path.
	cmd := exec.Command("/usr/bin/python3", "testdata/replay.py", filepath.Join(p.folder, capture), filepath.Join(p.folder, "pixels"))
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	gputest.Check(p.t, err)
	gputest.Check(p.t, json.Unmarshal(output, &r))
	r.pixels = p.read("pixels")
	return r
}

func TestALagoonFrameReplaysInRenderDoc(t *testing.T) {
	gputest.SkipIfShort(t)
	p := newPlace(t)
	p.succeed("--frames 20 --from 19 --size 256x144 --quality low --capture frame.rdc --dump frame=frame.npy")
	r := p.replay("frame.rdc")
	for _, stage := range []string{"texanim/", "water/", "shadows/", "projector/", "particles/", "lit/", "post/"} {
		if !slices.ContainsFunc(r.Labels, func(label string) bool { return strings.HasPrefix(label, stage) }) {
			t.Errorf("no region is named %s among %q", stage, r.Labels)
		}
	}
	if r.Unlabelled > 0 || len(r.Unnamed) > 0 || !slices.Contains(r.Identifiers, "hdrColor") {
		t.Errorf("%d draws lie in no region; %q have no name; the tone mapper samples %q", r.Unlabelled, r.Unnamed, r.Identifiers)
	}
	if _, _, own := p.array("frame.npy"); !bytes.Equal(r.pixels, own) {
		t.Error("the replayed picture differs from the engine's")
	}
}
