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
	Draws, Names, Unnamed, Identifiers, Sourceless []string
	Sources                                        map[string]string
	pixels                                         []byte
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
	for _, regions := range []string{
		"tick > texanim > texanim/", "tick > water > water/", "tick > particles > particles/",
		"frame > shadows > shadows/", "frame > projector > projector/", "frame > lit > lit/", "frame > post > post/",
	} {
		if !slices.ContainsFunc(r.Draws, func(path string) bool { return strings.HasPrefix(path, regions) }) {
			t.Errorf("nothing is drawn in %s", regions)
		}
	}
	if slices.Contains(r.Draws, "") || len(r.Unnamed) > 0 || !slices.Contains(r.Identifiers, "hdrColor") {
		t.Errorf("a draw lies in no region; or %q have no name; or the tone mapper samples %q", r.Unnamed, r.Identifiers)
	}
	if len(r.Sourceless) > 0 {
		t.Errorf("%q have no source", r.Sourceless)
	}
	if _, _, own := p.array("frame.npy"); !bytes.Equal(r.pixels, own) {
		t.Error("the replayed picture differs from the engine's")
	}
}

func TestACaptureHasTheUsersNamesAndEverySource(t *testing.T) {
	const (
		ripple = "#include \"gain.glsl\"\n// Ripples.\nvec4 shade(vec2 uv) { return vec4(gain * uv, 0, 1); }\n"
		gain   = "const float gain = 0.5;\n"
		rust   = "void surface(inout Surface s) { s.color *= 0.5; }\n"
	)
	p := newPlace(t)
	for name, text := range map[string]string{"ripple.glsl": ripple, "gain.glsl": gain, "rust.glsl": rust, "a.toml": `version = 1
texture.pond = { type = "shader", file = "ripple.glsl", size = 8 }
object.crate = { shape = "box", material = { unlit = true, texture = "pond", shader = "rust.glsl" } }`} {
		gputest.Check(t, os.WriteFile(filepath.Join(p.folder, name), []byte(text), 0o666))
	}
	p.succeed("a.toml --frames 1 --size 16x16 --headless --capture frame.rdc")
	r := p.replay("frame.rdc")
	for _, path := range []string{"tick > texanim > texanim/shader: texture.pond (ripple.glsl)", "frame > lit > lit/opaque > crate"} {
		if !slices.Contains(r.Draws, path) {
			t.Errorf("%q is not among %q", path, r.Draws)
		}
	}
	for _, name := range []string{"texture.pond", "texture.pond (ripple.glsl)", "draw/mesh.vert + lit/mesh.frag with rust.glsl"} {
		if !slices.Contains(r.Names, name) {
			t.Errorf("%q is not among %q", name, r.Names)
		}
	}
	want := map[string]string{"ripple.glsl": ripple, "gain.glsl": gain, "rust.glsl": rust}
	for _, name := range []string{"post/tonemap.frag", "lit/mesh.frag", "draw/brdf.glsl"} {
		text, err := os.ReadFile("../../shaders/" + name)
		gputest.Check(t, err)
		want[name] = string(text)
	}
	for name, text := range want {
		if r.Sources[name] != text {
			t.Errorf("%s is %q", name, r.Sources[name])
		}
	}
}
