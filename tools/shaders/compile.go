package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/tarn3d/tarn/internal/glslc"
)

func (b build) compile(name string) error {
	output := b.output(name)
	if info, err := os.Stat(output); err == nil && !b.check && !b.all &&
		!b.changedSince(info.ModTime(), b.source(name), map[string]bool{}) {
		return nil
	}
	code, err := glslc.Run("-I", b.sources, "-o", "-", b.source(name))
	if err != nil {
		return err
	}
	code, err = optimise(b.source(name), code)
	if err != nil {
		return err
	}
	if b.check {
		old, _ := os.ReadFile(output)
		if !bytes.Equal(old, code) {
			return fmt.Errorf("%s is out of date: run make generate", output)
		}
		_, err := runTool(output, nil, "spirv-val", "--target-env", "vulkan1.1", output)
		return err
	}
	if err := os.MkdirAll(filepath.Dir(output), 0o777); err != nil {
		return err
	}
	return os.WriteFile(output, code, 0o666)
}

var includeDirective = regexp.MustCompile(`(?m)^\s*#\s*include\s*["<](.+?)[">]`)

// changedSince reports whether a file, or one that it includes, is missing or may have changed after a time.
func (b build) changedSince(built time.Time, path string, visited map[string]bool) bool {
	if visited[path] {
		return false
	}
	visited[path] = true
	info, err := os.Stat(path)
	if err != nil || !info.ModTime().Before(built) {
		return true
	}
	text, err := os.ReadFile(path)
	return err != nil || slices.ContainsFunc(includeDirective.FindAllStringSubmatch(string(text), -1), func(match []string) bool {
		included := filepath.Join(filepath.Dir(path), match[1])
		if _, err := os.Stat(included); err != nil {
			included = b.source(match[1])
		}
		return b.changedSince(built, included, visited)
	})
}

func (b build) removeStrays(shaders []string) error {
	outputs, err := find(b.outputs, ".spv")
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, output := range outputs {
		name := strings.TrimSuffix(output, ".spv")
		switch {
		case slices.Contains(shaders, name):
		case b.check:
			err = errors.Join(err, fmt.Errorf("%s has no source: run make generate", b.output(name)))
		default:
			err = errors.Join(err, os.Remove(b.output(name)))
		}
	}
	return err
}
