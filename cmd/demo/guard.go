package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/tarn3d/tarn/internal/atomicfile"
)

// guard keeps outputs from destroying the user's work: any file that the run has read, and any scene, model or shader.
type guard struct {
	// inputs are compared by identity, so that no spelling of a path and no link gets round it.
	inputs []fs.FileInfo
	// patterns are the dumps of automata, which may replace a pattern that was not read.
	patterns []string
	// scene is that of --save, which may likewise replace a scene.
	scene string
}

// guard looks at the inputs as they are now, since an editor that saves a file may give it a new identity.
func (d *demo) guard() (g guard) {
	g.scene = d.save
	for path := range d.inputs {
		info, err := os.Stat(path)
		if err == nil {
			g.inputs = append(g.inputs, info)
		}
	}
	for _, dump := range d.dumps {
		if extension(dump.path) == ".rle" {
			g.patterns = append(g.patterns, dump.path)
		}
	}
	return g
}

// check returns an error if writing to a path would destroy something.
func (g guard) check(path string) error {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return nil
	}
	if slices.ContainsFunc(g.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, existing) }) {
		return fmt.Errorf("%s is a file that this run reads; give the output another name", path)
	}
	target, isStream := atomicfile.Target(path)
	if isStream { // it is added to, not replaced
		return nil
	}
	kind := kindsByExtension[extension(target)]
	if kind == "" {
		kind = kindByContent(target)
	}
	if kind == "" || kind == "pattern" && slices.Contains(g.patterns, path) || kind == "scene" && path == g.scene {
		return nil
	}
	return fmt.Errorf("%s is a %s, which an output may not replace; give the output another name", path, kind)
}

var kindsByExtension = map[string]string{
	".toml": "scene", ".gltf": "model", ".glb": "model", ".rle": "pattern", ".cells": "pattern",
	".glsl": "shader", ".spv": "shader", ".vert": "shader", ".frag": "shader", ".comp": "shader",
}

var versionLine = regexp.MustCompile(`(?m)^[ \t]*version[ \t]*=[ \t]*1\b`)

// kindByContent recognises a scene or a model under another name, such as glTF in a .json file.
func kindByContent(path string) string {
	const headBytes = 16 << 10
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	text := bufio.NewReaderSize(transform.NewReader(file, unicode.BOMOverride(encoding.Nop.NewDecoder())), headBytes)
	head, _ := text.Peek(headBytes)
	switch {
	case bytes.HasPrefix(head, []byte("glTF")):
		return "model"
	case versionLine.Match(head):
		return "scene"
	}
	var document struct{ Asset struct{ Version string } } // which every glTF file has
	json.NewDecoder(text).Decode(&document)
	if document.Asset.Version != "" {
		return "model"
	}
	return ""
}
