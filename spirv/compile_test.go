package spirv

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

// folder writes files into a new folder with a space in its name.
func folder(t *testing.T, files map[string]string) string {
	dir := filepath.Join(t.TempDir(), "my shaders")
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestLoadListsTheUsersSources(t *testing.T) {
	dir := folder(t, map[string]string{
		"a.comp":         "#include \"lib/b one.glsl\"\nvoid main() { f(); }",
		"lib/b one.glsl": "#include \"../c.glsl\"\n#include \"common/hash.glsl\"\nuint f() { return hash(seed); }\n",
		"c.glsl":         "const uint seed = 1;\n",
	})
	m, err := Load(filepath.Join(dir, "a.comp"))
	if err != nil {
		t.Fatal(err)
	}
	want := []string{filepath.Join(dir, "a.comp"), filepath.Join(dir, "c.glsl"), filepath.Join(dir, "lib/b one.glsl")}
	if !slices.Equal(m.Sources, want) {
		t.Errorf("got %q", m.Sources)
	}
}

func TestLoadTakesFilesAsPeopleSaveThem(t *testing.T) {
	const glsl = "#version 450\r\n// é\r\nvoid main() {}"
	wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+glsl)))
	files := map[string]string{
		"bom.frag": "\ufeff" + glsl, "wide.frag": string(wide), "LOUD.FRAG": glsl, "long.frag.glsl": glsl,
		"compiled.bin": string(encode(binary.LittleEndian, compile(t, "a.frag", glsl).words)),
	}
	dir := folder(t, files)
	for name := range files {
		if m, err := Load(filepath.Join(dir, name)); err != nil || m.Stage != Fragment {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestNamesReachTheCompilerAsText(t *testing.T) {
	const dir = "-o $(é); 'x'"
	t.Chdir(folder(t, map[string]string{dir + "/--help.comp": "#include \"b.glsl\"\n", dir + "/b.glsl": "void main() {}\n"}))
	if m, err := Load(dir + "/--help.comp"); err != nil || !slices.Equal(m.Sources, []string{dir + "/--help.comp", dir + "/b.glsl"}) {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestAnEndlessFileIsRefused(t *testing.T) {
	if _, err := Load("/dev/zero"); err == nil || !strings.Contains(err.Error(), "limit of 8 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestLoadErrors(t *testing.T) {
	t.Chdir(folder(t, map[string]string{
		"typo.comp":    "void main() {\n\n  nothing = 1;\n}",
		"outer.comp":   "#include \"inner.glsl\"\nvoid main() {}",
		"inner.glsl":   "\nfloat x = ;\n",
		"missing.comp": "#include \"gone.glsl\"\n",
		"empty.comp":   "",
		"text.spv":     "void main() {}",
	}))
	for name, want := range map[string]string{
		"typo.comp":    "typo.comp:3: 'nothing' : undeclared identifier",
		"outer.comp":   "inner.glsl:2: ",
		"inner.glsl":   "end it in .comp, .vert or .frag",
		"missing.comp": "missing.comp:1: ",
		"empty.comp":   "empty.comp: ",
		"text.spv":     "text.spv: not SPIR-V",
		"absent.comp":  "absent.comp: no such file",
	} {
		_, err := Load(name)
		wantError(t, err, want)
	}
	t.Setenv("PATH", "")
	_, err := Load("typo.comp")
	wantError(t, err, "apt install glslc")
}
