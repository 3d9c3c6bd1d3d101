package main

import (
	"fmt"
	"go/ast"
	goconstant "go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

const bindingDir = "../../internal/vulkan"

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// committedScope type-checks the generated files as they are on disk.
func committedScope(t *testing.T) *types.Scope {
	set := token.NewFileSet()
	var files []*ast.File
	for _, name := range []string{"types_gen.go", "constants_gen.go"} {
		files = append(files, must(parser.ParseFile(set, filepath.Join(bindingDir, name), nil, 0))(t))
	}
	config := types.Config{Importer: importer.Default()}
	return must(config.Check("vulkan", set, files, nil))(t).Scope()
}

// assertions states Go's layouts and values as C expressions.
func assertions(b *binding, scope *types.Scope) (list []string) {
	sizes := types.SizesFor("gc", runtime.GOARCH)
	constants := slices.Clone(b.limits)
	for _, t := range b.sortedTypes() {
		constants = append(constants, t.constants...)
		inGo := scope.Lookup(t.name).Type()
		list = append(list,
			fmt.Sprintf("sizeof(%s) == %d", t.cName, sizes.Sizeof(inGo)),
			fmt.Sprintf("_Alignof(%s) == %d", t.cName, sizes.Alignof(inGo)))
		if s, ok := inGo.Underlying().(*types.Struct); ok {
			for i, offset := range sizes.Offsetsof(slices.Collect(s.Fields())) {
				member := t.fields[i].cName
				list = append(list,
					fmt.Sprintf("offsetof(%s, %s) == %d", t.cName, member, offset),
					fmt.Sprintf("sizeof(((%s*)0)->%s) == %d", t.cName, member, sizes.Sizeof(s.Field(i).Type())))
			}
		}
	}
	for _, c := range constants {
		value := scope.Lookup(c.name).(*types.Const).Val()
		suffix := "ULL"
		if goconstant.Sign(value) < 0 {
			suffix = "LL"
		}
		list = append(list, fmt.Sprintf("%s == %s%s", c.cName, value.ExactString(), suffix))
	}
	return list
}

func TestBindingAgreesWithTheCHeaders(t *testing.T) {
	b := must(bind(must(readRegistry(systemRegistry))(t), allowList))(t)
	list := assertions(b, committedScope(t))
	const control = "sizeof(VkExtent2D) == 7" // false, to show that a disagreement is reported
	var program strings.Builder
	program.WriteString("#include <stddef.h>\n#include <stdio.h>\n#include <vulkan/vulkan.h>\nint main(void) {\n")
	for _, a := range append(list, control) {
		fmt.Fprintf(&program, "if (!(%s)) puts(%q);\n", a, a)
	}
	program.WriteString("}\n")

	binary := filepath.Join(t.TempDir(), "layout")
	cc := exec.Command("cc", "-DVK_ENABLE_BETA_EXTENSIONS", "-DVK_USE_PLATFORM_METAL_EXT", "-x", "c", "-o", binary, "-")
	cc.Stdin = strings.NewReader(program.String())
	if out, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("cc: %v\n%s", err, out)
	}
	if got := string(must(exec.Command(binary).Output())(t)); got != control+"\n" {
		t.Errorf("true in Go and false in C:\n%s", got)
	}
	t.Logf("%d facts compared", len(list))
}

func TestRefusesWhatItCannotExpress(t *testing.T) {
	reg := must(readRegistry(systemRegistry))(t)
	for name, want := range map[string]string{
		"vkCmdSetLineWidth":                  "lineWidth is a float argument",
		"vkCmdPipelineBarrier":               "more than 8 arguments",
		"vkGetBufferDeviceAddress":           "returns VkDeviceAddress",
		"VkAccelerationStructureInstanceKHR": "bit field",
		"VkPerformanceCounterResultKHR":      "only 32-bit numbers",
		"VkXlibSurfaceCreateInfoKHR":         "belongs to a platform",
		"vkNothing":                          "no such command",
		"VK_KHR_nothing":                     "no such extension",
	} {
		if _, err := bind(reg, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
	reg.Commands = []xmlCommand{{
		Proto:  xmlDecl{Name: "vkResize", Type: "void"},
		Params: []xmlDecl{{Name: "extent", Type: "VkExtent2D"}},
	}}
	if _, err := bind(reg, "vkResize"); err == nil || !strings.Contains(err.Error(), "passed by value") {
		t.Errorf("a structure passed by value: got %v", err)
	}
}

func TestCheckNoticesAnEdit(t *testing.T) {
	dir := t.TempDir()
	if err := run(systemRegistry, dir, false); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "types_gen.go"), []byte(header), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := run(systemRegistry, dir, true); err == nil || !strings.Contains(err.Error(), "types_gen.go is out of date") {
		t.Errorf("got %v", err)
	}
}
