package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tarn3d/tarn/spirv"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// newBuild returns a finished build of a shader that reaches common/gain.glsl through another include.
func newBuild(t *testing.T) build {
	b := build{sources: t.TempDir(), outputs: filepath.Join(t.TempDir(), "compiled")}
	write(t, b.source(".clang-format"), string(read(t, "../../shaders/.clang-format")))
	write(t, b.source("common/gain.glsl"), "const float gain = 1.0;\n")
	write(t, b.source("fire/block.glsl"), "#include \"common/gain.glsl\"\nlayout(std430) buffer Heat{float cells[];}heat;\n")
	write(t, b.source("fire/step.comp"), "#include \"block.glsl\"\nvoid main(){heat.cells[0]=gain;}\n")
	wantResult(t, b, "")
	return b
}

func wantResult(t *testing.T, b build, want string) {
	t.Helper()
	if err := b.run(); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Fatalf("got %v, want %q", err, want)
	}
}

func TestFormatsBlocksAndLeavesNoPaths(t *testing.T) {
	b := newBuild(t)
	const want = "layout(std430) buffer Heat {\n    float cells[];\n} heat;\n"
	if got := string(read(t, b.source("fire/block.glsl"))); !strings.HasSuffix(got, want) {
		t.Errorf("formatted as:\n%s", got)
	}
	if code := read(t, b.output("fire/step.comp")); bytes.Contains(code, []byte(b.sources)) || !bytes.Contains(code, []byte("cells")) {
		t.Error("the output has a path, or lacks an identifier")
	}
}

func TestOptimisingKeepsUnreadInputsAndTheNamesOfBindings(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	b := newBuild(t)
	write(t, b.source("fire/glow.frag"), `layout(location = 0) in vec2 unread;
layout(location = 0) out vec4 color;
uniform sampler2D flames;
vec4 helper() { return texture(flames, vec2(0)); }
void main() { color = helper(); }
`)
	wantResult(t, b, "")
	b.check = true // which validates it
	wantResult(t, b, "")
	code := read(t, b.output("fire/glow.frag"))
	module, err := spirv.Parse("glow.frag", code)
	if err != nil {
		t.Fatal(err)
	}
	if inlined := !bytes.Contains(code, []byte("helper")); !inlined || !module.HasVaryings || module.Bindings[0].Name != "flames" {
		t.Errorf("inlined: %t; the module is %+v", inlined, module)
	}
}

func TestCompilesOnlyWhatChanged(t *testing.T) {
	b := newBuild(t)
	output, now := b.output("fire/step.comp"), time.Now()
	touch := func(path string, later time.Duration) {
		if err := os.Chtimes(path, now, now.Add(later)); err != nil {
			t.Fatal(err)
		}
	}
	write(t, output, "mark")
	touch(output, time.Hour)
	wantResult(t, b, "")
	if string(read(t, output)) != "mark" {
		t.Error("an up-to-date shader was compiled")
	}
	touch(b.source("common/gain.glsl"), 2*time.Hour)
	wantResult(t, b, "")
	if string(read(t, output)) == "mark" {
		t.Error("a change to a nested include went unnoticed")
	}
}

func TestCheckFindsWhatABuildMends(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	b := newBuild(t)
	check := b
	check.check = true
	for _, c := range []struct{ path, text, want string }{
		{b.source("common/gain.glsl"), "const float gain = 2.0;\n", "step.comp.spv is out of date"},
		{b.source("common/gain.glsl"), "const float gain=2.0;\n", "gain.glsl is not formatted"},
		{b.output("old.frag"), "", "old.frag.spv has no source"},
	} {
		write(t, c.path, c.text)
		wantResult(t, check, c.want)
		wantResult(t, b, "")
		wantResult(t, check, "")
	}
	write(t, b.source("common/gain.glsl"), "\nconst float gain = nothing;\n")
	wantResult(t, check, "gain.glsl:2: 'nothing'")
}
