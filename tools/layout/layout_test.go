// Package layout_test holds the module to its architecture.
package layout_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/tarn3d/tarn"

// layers lists the folders from the bottom up. Each may import those of earlier layers. Other folders of
// internal/ are open to all.
var layers = [][]string{
	{"scene", "shaders"},
	{"spirv", "internal/vulkan", "internal/physics"},
	{"vk"},
	{"graph"},
	{"internal/gpuscene"},
	{"internal/frame", "internal/query"},
	{"water", "shadows", "passes/*"},
	{"."},
	{"window"},
	{"cmd/*", "examples/*", "tools", "docs"},
}

// place returns the listed folder that holds dir, and its layer, which is -1 if there is none.
func place(dir string) (folder string, layer int) {
	for folder = dir; ; {
		for layer, patterns := range layers {
			if slices.ContainsFunc(patterns, func(p string) bool { ok, _ := path.Match(p, folder); return ok }) {
				return folder, layer
			}
		}
		folder = path.Dir(folder)
		if folder == "." {
			return dir, -1
		}
	}
}

func mayImport(fromDir, toDir string) bool {
	from, fromLayer := place(fromDir)
	to, toLayer := place(toDir)
	switch {
	case from == to, fromLayer < 0, toLayer < 0:
		return true
	case to == "scene" && slices.Contains([]string{"spirv", "vk", "graph"}, from):
		return false
	case strings.HasPrefix(to, "internal/") && (strings.HasPrefix(from, "cmd/") || strings.HasPrefix(from, "examples/")):
		return false
	}
	return toLayer < fromLayer
}

var barrierName = regexp.MustCompile(`^(vk|vulkan)\.\w*(Barrier|DependencyInfo)|\.\w*PipelineBarrier`)

// violations lists the rules that one file breaks.
func violations(name string, file *ast.File) (found []string) {
	dir := path.Dir(name)
	folder, layer := place(dir)
	if layer < 0 && !strings.HasPrefix(dir, "internal/") {
		found = append(found, "is in a folder that has no layer")
	}
	for _, spec := range file.Imports {
		imported := strings.Trim(spec.Path.Value, `"`)
		if (imported == "C" || strings.Contains(imported, "/glfw")) && folder != "window" && !strings.HasPrefix(dir, "examples/") {
			found = append(found, "needs cgo")
		}
		if rest, ok := strings.CutPrefix(imported, module); ok && !mayImport(dir, path.Clean("."+rest)) {
			found = append(found, "imports "+imported)
		}
	}
	if folder == "vk" || folder == "graph" || folder == "internal/vulkan" {
		return found
	}
	for node := range ast.Preorder(file) {
		if s, ok := node.(*ast.SelectorExpr); ok {
			owner, _ := s.X.(*ast.Ident)
			if barrierName.MatchString(owner.String() + "." + s.Sel.Name) {
				found = append(found, "writes a barrier with "+s.Sel.Name)
			}
		}
	}
	return found
}

func parse(t *testing.T, name string, source []byte) *ast.File {
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestTheModuleKeepsItsLayout(t *testing.T) {
	root, files := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && name != "." && entry.IsDir() && (entry.Name()[0] == '.' || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		for _, v := range violations(name, parse(t, name, source)) {
			t.Error(name, v)
		}
		files++
		return err
	})
	if err != nil || files == 0 {
		t.Errorf("read %d files: %v", files, err)
	}
}

func TestTheRulesCatchViolations(t *testing.T) {
	imports := func(dir string) string { return `import "` + path.Join(module, dir) + `"` }
	for _, c := range []struct {
		dir, code string
		want      int
	}{
		{"scene/gltf", imports("scene"), 0},
		{"scene/gltf", imports("vk"), 1},
		{"vk", imports("graph"), 1},
		{"graph", imports("scene"), 1},
		{"passes/texanim", imports("internal/solver"), 0},
		{"passes/lit", imports("water"), 1},
		{"passes/lit", imports("passes/post"), 1},
		{"water", imports("."), 1},
		{".", imports("window"), 1},
		{"cmd/demo", imports("internal/gpuscene"), 1},
		{"cmd/demo", imports("internal/npy"), 0},
		{"vk", `import "C"`, 1},
		{"elsewhere", "", 1},
		{"water", "var b vulkan.ImageMemoryBarrier2", 1},
		{"water", "func f() { d.table.CmdPipelineBarrier2(c, nil) }", 1},
		{"water", "var walls = settings.Barriers", 0},
		{"graph", "var b vulkan.ImageMemoryBarrier2", 0},
	} {
		name := path.Join(c.dir, "a.go")
		if got := violations(name, parse(t, name, []byte("package a\n"+c.code))); len(got) != c.want {
			t.Errorf("%s with %s: got %q", c.dir, c.code, got)
		}
	}
}
