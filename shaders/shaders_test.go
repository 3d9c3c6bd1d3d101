package shaders

import (
	"io/fs"
	"os"
	"path"
	"testing"
)

func TestEveryIncludeIsEmbedded(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(name) == ".glsl" {
			_, err = fs.Stat(Includes, name)
		}
		return err
	})
	if err != nil {
		t.Errorf("%v: an include belongs exactly one folder deep", err)
	}
}
