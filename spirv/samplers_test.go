package spirv

import (
	"io/fs"
	"os"
	"testing"
)

// Metal allows a stage 16, so no shader of tarn's may have more.
func TestNoBuiltInShaderHasMoreThan16Samplers(t *testing.T) {
	names, err := fs.Glob(os.DirFS("../shaders"), "*/*.[vfc][ero][ram][tgp]")
	if err != nil || len(names) == 0 {
		t.Fatal(names, err)
	}
	for _, name := range names {
		samplers := 0
		for _, b := range Builtin(name).Bindings {
			if b.Kind == SampledImage || b.Kind == SeparateSampler {
				samplers++
			}
		}
		if samplers > 16 {
			t.Errorf("%s has %d", name, samplers)
		}
	}
}
