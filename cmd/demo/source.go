package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/cmd/demo/internal/lagoon"
	"github.com/tarn3d/tarn/cmd/demo/internal/storm"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/scene/gltf"
)

// The first line of each built-in scene file is a comment that describes it.
//
//go:embed scenes
var sceneFiles embed.FS

// computedScenes are the built-in scenes that Go builds, and not a file.
var computedScenes = map[string]struct {
	description string
	build       func() *scene.Scene
}{
	"lagoon": {lagoon.Description, lagoon.New},
	"night":  {lagoon.NightDescription, lagoon.Night},
	"storm":  {storm.Description, storm.New},
}

// sceneNames lists the built-in scenes: the lagoon, and then the rest in alphabetical order.
func sceneNames() []string {
	names := []string{"lagoon", "night", "storm"}
	paths, _ := fs.Glob(sceneFiles, "scenes/*.toml")
	for _, path := range paths {
		names = append(names, stem(path))
	}
	slices.Sort(names[1:])
	return names
}

func sceneList() (list string) {
	for _, name := range sceneNames() {
		description := computedScenes[name].description
		if text, err := sceneFiles.ReadFile("scenes/" + name + ".toml"); err == nil {
			description, _, _ = strings.Cut(strings.TrimPrefix(string(text), "# "), "\n")
		}
		list += fmt.Sprintf("%-10s %s\n", name, description)
	}
	return list
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// source is where the scene comes from: a built-in name or a file, with the overrides of --set.
type source struct {
	name    string
	demo    *demo
	watcher *watcher
}

func (s *source) title() string { return stem(s.name) }

func (s *source) options() file.Options {
	d := s.demo
	return file.Options{
		AllowOutside: d.allowOutside,
		Aspect:       float64(d.size.width) / float64(d.size.height),
		OnWarning:    func(message string) { d.notify("warning: %s", message) },
		OnRead:       s.noteRead,
		Studio:       true,
	}
}

func (s *source) load() (*scene.Scene, error) {
	d, options := s.demo, s.options()
	if d.watch && s.watcher == nil {
		var err error
		s.watcher, err = newWatcher()
		if err != nil {
			return nil, err
		}
	}
	loaded, err := s.read(options)
	if err == nil && len(d.sets) > 0 {
		err = file.SetIn(loaded, s.folder(), options, d.sets...)
	}
	if errors.Is(err, gltf.ErrOutside) {
		err = fmt.Errorf("%w (here: --allow-outside)", err)
	}
	return loaded, err
}

func (s *source) noteRead(path string) {
	s.demo.inputs[path] = true
	if s.watcher != nil {
		s.watcher.add(path)
	}
}

func (s *source) read(options file.Options) (*scene.Scene, error) {
	switch {
	case computedScenes[s.name].build != nil:
		return computedScenes[s.name].build(), nil
	case slices.Contains(sceneNames(), s.name):
		options.FS, options.OnRead = sceneFiles, nil
		return file.Load("scenes/"+s.name+".toml", options)
	}
	if _, err := os.Stat(s.name); errors.Is(err, fs.ErrNotExist) && filepath.Ext(s.name) == "" {
		return nil, fmt.Errorf("there is no scene %q; name a file, or one of %s", s.name, strings.Join(sceneNames(), ", "))
	}
	return file.Load(s.name, options)
}

// folder is where the paths of overrides start: as those in the file do.
func (s *source) folder() string {
	if extension(s.name) == ".toml" {
		return filepath.Dir(s.name)
	}
	return "."
}

func (s *source) close() {
	if s.watcher != nil {
		s.watcher.close()
	}
}

// reload swaps in the scene as it is now. If that fails it says why, and the last good one runs on.
func (d *demo) reload() bool { return d.replaceScene(true) }

// replaceScene loads the source. A window that shows the same source again keeps its view, unless the camera's keys have changed.
func (d *demo) replaceScene(isSameSource bool) bool {
	s, err := d.source.load()
	if err == nil && d.window != nil {
		err = d.showInWindow(s, isSameSource)
	} else if err == nil {
		err = d.renderer.SetScene(s)
	}
	d.noteOutcome("loading", err)
	if err == nil {
		d.notify("loaded %s", d.source.name)
	}
	return err == nil
}
