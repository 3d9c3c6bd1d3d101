package debuginfo_test

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/debuginfo"
	"github.com/tarn3d/tarn/spirv"
)

func TestKhronossToolsReadTheSourcesBack(t *testing.T) {
	module := spirv.Builtin("post/tonemap.frag")
	long := debuginfo.File{Name: "long\x00.glsl", Text: "/" + strings.Repeat("é", 300_000) + "\xff\x00 end"}
	info := debuginfo.Info{Files: append([]debuginfo.File{long}, module.Debug.Files...)}
	code := graph.Bytes(info.Embed(module.Code(nil)))
	run := func(tool ...string) string {
		command := exec.Command(tool[0], tool[1:]...)
		command.Stdin = bytes.NewReader(code)
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v: %.300s", tool[0], err, out)
		}
		return string(out)
	}
	run("spirv-val", "--target-env", "vulkan1.1", "-")
	text := run("spirv-dis", "-")
	for _, want := range []string{`"long?.glsl"`, `é?? end"`, `"post/tonemap.frag"`, `OpString "post/curves.glsl"`, "vec3 encodeSRGB("} {
		if !strings.Contains(text, want) {
			t.Errorf("the module lacks %s", want)
		}
	}
	if got := strings.Count(text, "é"); got != 300_000 {
		t.Errorf("%d characters of the long file are left", got)
	}
}
