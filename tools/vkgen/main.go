// Vkgen writes the generated half of internal/vulkan from the Vulkan registry and the names in allow.txt.
// Run it from the root of the module.
package main

import (
	"bytes"
	_ "embed"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

const systemRegistry = "/usr/share/vulkan/registry/vk.xml"

//go:embed allow.txt
var allowList string

func main() {
	registryPath := flag.String("registry", systemRegistry, "the Vulkan registry")
	dir := flag.String("out", "internal/vulkan", "the folder of the binding")
	check := flag.Bool("check", false, "write nothing, and fail if the binding is out of date")
	flag.Parse()
	if err := run(*registryPath, *dir, *check); err != nil {
		fmt.Fprintln(os.Stderr, "vkgen:", err)
		os.Exit(1)
	}
}

func run(registryPath, dir string, check bool) error {
	reg, err := readRegistry(registryPath)
	if err != nil {
		return err
	}
	b, err := bind(reg, allowList)
	if err != nil {
		return err
	}
	files, err := b.files()
	if err != nil {
		return err
	}
	for _, f := range files {
		path := filepath.Join(dir, f.name)
		old, _ := os.ReadFile(path)
		if bytes.Equal(old, f.source) {
			continue
		}
		if check {
			return fmt.Errorf("%s is out of date: run make generate", path)
		}
		if err := os.WriteFile(path, f.source, 0o666); err != nil {
			return err
		}
	}
	return nil
}
