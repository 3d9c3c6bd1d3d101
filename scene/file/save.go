package file

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/scene"
)

// Save writes a scene as a version 1 file, from which [Load] gives an equal one. For a scene that is running, pass what the
// renderer's Snapshot returns, which has the present time as its StartTime. docs/scene-file.md says what is not saved.
//
// An asset that is still as its file has it is named by a relative path. Any other, such as a mesh made in Go, is
// written to the folder NAME.assets beside NAME.toml, where no file is ever replaced. The scene file is replaced last,
// once it is known to load, so after an error any earlier one works as it did.
func Save(s *scene.Scene, path string) error {
	switch {
	case s == nil:
		return errors.New("there is no scene to save")
	case !strings.EqualFold(filepath.Ext(path), ".toml"):
		return fmt.Errorf("%s: the name of a saved scene ends in .toml", path)
	}
	if err := cmp.Or(check(s), atomicfile.Check(path)); err != nil {
		return err
	}
	assets := newAssetFolder(path)
	err := save(s, path, assets)
	if err != nil {
		assets.removeNew()
	}
	return err
}

func save(s *scene.Scene, path string, assets *assetFolder) error {
	root, err := encodeScene(s, assets)
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	data := formatDocument(root)
	if _, err := Parse(data, path, Options{AllowOutside: true}); err != nil {
		return fmt.Errorf("the scene was not saved, as it would not load again: %w", err)
	}
	return writeWhole(path, data)
}

func writeWhole(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
