// Package file loads scenes from files, overrides their keys, and saves them.
//
// The keys of a scene file are the fields of package scene, found by
// reflection, so a new key is just a new field with a default. A field's key
// is its name in snake case. A tag changes that:
//
//	`key:"-"`           is not in files
//	`key:"shape|model"` has these names, of which a table may use one
//	`key:",required"`   must be given when its table is made
//	`key:",uniform"`    is an array for which one value may stand
//	`key:",inline"`     points to a struct whose keys are in the same table
//
// A type with a Names method is a choice among those names. A pointer to a
// named thing is a reference to it, and any other pointer to a struct is a
// table that exists once it is written.
package file

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
	"github.com/tarn3d/tarn/scene/internal/input"
	"github.com/tarn3d/tarn/scene/life"
)

// maxSceneSize is the most bytes in a scene file.
const maxSceneSize = 8 << 20

// Options say where a scene's files are. The zero value reads from the disk.
type Options struct {
	FS           fs.FS // where paths lead; nil for the disk
	AllowOutside bool  // lets a glTF model name files outside its folder
	// Aspect is the width over the height of the image in which a bare model
	// or pattern is framed. Zero means 16:9.
	Aspect    float64
	OnWarning func(message string) // if not nil, told of what is ignored
	// OnRead, if not nil, is told of every file asked for, even when loading
	// fails. These are the files to watch.
	OnRead func(path string)
	// Studio shows a bare model as the demo does: antialiased, among softboxes, on a floor that catches its shadow.
	Studio bool
}

func (o Options) files() input.Files { return input.Files{FS: o.FS, OnRead: o.OnRead} }

func (o Options) gltf() gltf.Options {
	return gltf.Options{FS: o.FS, AllowOutside: o.AllowOutside, OnWarning: o.OnWarning, OnRead: o.OnRead}
}

func (o Options) aspect() float64 {
	if o.Aspect > 0 {
		return o.Aspect
	}
	return 16.0 / 9
}

// format is one kind of file that becomes a scene.
type format struct {
	limit int64
	parse func(data []byte, path string, options Options) (*scene.Scene, error)
}

func formatOf(path string) (format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".toml":
		return format{maxSceneSize, parseScene}, nil
	case ".gltf", ".glb":
		return format{input.MaxSize, parseModel}, nil
	case ".rle", ".cells":
		return format{life.MaxFileSize, parsePattern}, nil
	}
	return format{}, fmt.Errorf("%s: the name of a scene ends in .toml, .gltf, .glb, .rle or .cells", path)
}

// Load reads a scene file (.toml), or makes a scene that shows a model (.gltf,
// .glb) or a Life pattern (.rle, .cells). The scene has passed its checks.
func Load(path string, options Options) (*scene.Scene, error) {
	f, err := formatOf(path)
	if err != nil {
		return nil, err
	}
	data, err := options.files().Read(path, f.limit)
	if err != nil {
		return nil, err
	}
	return Parse(data, path, options)
}

// Parse is [Load] for a file that is already in memory. The path gives its
// format, its name in messages and the folder of the files that it names.
func Parse(data []byte, path string, options Options) (*scene.Scene, error) {
	f, err := formatOf(path)
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > f.limit {
		return nil, fmt.Errorf("%s: it is %d bytes; the limit is %d MiB", path, len(data), f.limit>>20)
	}
	return f.parse(data, path, options)
}

func parseScene(data []byte, path string, options Options) (*scene.Scene, error) {
	doc := newDocument(data)
	root, err := doc.parse()
	if err == nil {
		err = takeVersion(root)
	}
	s := scene.New()
	if err == nil {
		err = apply(s, root, options.files().Dir(path), options)
	}
	if located, ok := errors.AsType[*locatedError](err); ok {
		return nil, fmt.Errorf("%s:%d: %w", path, doc.line(located.offset), located.err)
	}
	return s, err
}

// takeVersion checks the version and removes it, since a scene has no such field.
func takeVersion(root *value) error {
	v := root.remove("version")
	switch {
	case v != nil && v.kind != number:
		return v.fail("version", expected("the number 1", v))
	case v != nil && v.number != 1:
		return v.fail("version", fmt.Errorf("%s is not known; this program reads version = 1", v))
	case v != nil:
		return nil
	}
	for _, key := range root.keys {
		if strings.EqualFold(key, "version") {
			return root.fields[key].fail(key, unknown("key", key, []string{"version"}))
		}
	}
	return root.fail("version", errors.New("is missing; put version = 1 on the first line"))
}

// check does every check that a scene from a file needs.
func check(s *scene.Scene) error {
	if err := cmp.Or(s.Check(), s.CheckNames()); err != nil {
		return err
	}
	for _, t := range s.Textures {
		if a, ok := t.Source.(*scene.Automaton); ok && a.Pattern != nil {
			_, err := a.Resolve()
			if wrong, ok := errors.AsType[*scene.KeyError](err); ok {
				return &scene.KeyError{Key: "texture." + t.Name + "." + wrong.Key, Problem: wrong.Problem}
			}
		}
	}
	return nil
}
