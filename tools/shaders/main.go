// Shaders writes the includes that follow from the table of material parameters, formats the GLSL in shaders/ and
// compiles it to spirv/compiled/. Run it from the root of the module.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/tarn3d/tarn/internal/material"
)

// build turns one tree of GLSL into one tree of SPIR-V.
type build struct {
	sources, outputs string
	check, all       bool
}

func main() {
	b := build{sources: "shaders", outputs: filepath.Join("spirv", "compiled")}
	flag.BoolVar(&b.check, "check", false, "write nothing, and fail on unformatted GLSL or on stale or invalid SPIR-V")
	flag.BoolVar(&b.all, "all", false, "compile even the shaders whose output is newer than their sources")
	flag.Parse()
	if err := cmp.Or(b.generate(material.Includes()), b.run()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (b build) run() error {
	shaders, err := find(b.sources, ".comp", ".vert", ".frag")
	if err != nil {
		return err
	}
	includes, err := find(b.sources, ".glsl")
	if err != nil {
		return err
	}
	return errors.Join(
		inParallel(slices.Concat(shaders, includes), b.format),
		inParallel(shaders, b.compile),
		b.removeStrays(shaders),
	)
}

// generate writes the files that differ from their wanted text.
func (b build) generate(wanted map[string]string) error {
	for name, text := range wanted {
		if present, err := os.ReadFile(b.source(name)); err == nil && string(present) == text {
			continue
		}
		if b.check {
			return fmt.Errorf("%s is stale; run go run ./tools/shaders", b.source(name))
		}
		if err := os.WriteFile(b.source(name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (b build) source(name string) string { return filepath.Join(b.sources, name) }
func (b build) output(name string) string { return filepath.Join(b.outputs, name+".spv") }

// find lists the files below dir that have one of the extensions, relative to dir.
func find(dir string, extensions ...string) (names []string, err error) {
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("%s: %w", dir, err)
		}
		if !entry.IsDir() && slices.Contains(extensions, filepath.Ext(name)) {
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

// inParallel does the work for every name, and reports each distinct error once.
func inParallel(names []string, work func(name string) error) error {
	errs := make([]error, len(names))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for i, name := range names {
		slots <- struct{}{}
		group.Go(func() {
			errs[i] = work(name)
			<-slots
		})
	}
	group.Wait()
	seen := map[string]bool{}
	return errors.Join(slices.DeleteFunc(errs, func(err error) bool {
		repeated := seen[fmt.Sprint(err)]
		seen[fmt.Sprint(err)] = true
		return repeated
	})...)
}
