package file

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// assetFolder is where a saved scene's assets are written. A file's name has a digest of its contents, so saving again
// finds it there, and never replaces one that an earlier scene needs.
type assetFolder struct {
	// dir is the scene file's, and name the folder's within that.
	dir, name string
	// created lists the files and folders that were not there before, parents first.
	created []string
	// distinct has the names that addDistinct has returned.
	distinct map[string]bool
}

func newAssetFolder(scenePath string) *assetFolder {
	dir, name := filepath.Split(scenePath)
	name = strings.TrimSuffix(name, filepath.Ext(name))
	if !canBeNamed(name) {
		name = plainName(name, "scene")
	}
	return &assetFolder{dir: filepath.Clean(dir), name: name + ".assets", distinct: map[string]bool{}}
}

// canBeNamed reports whether a scene file can hold a path, in which it would take a backslash for a separator.
func canBeNamed(path string) bool { return utf8.ValidString(path) && !strings.Contains(path, `\`) }

var notPlain = regexp.MustCompile(`[^a-z0-9_]+`)

// plainName returns what any file system takes of a name, or another if nothing is left.
func plainName(name, otherwise string) string {
	const longest = 40
	name = notPlain.ReplaceAllString(strings.ToLower(name), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), longest)], "-"), otherwise)
}

// nameOf returns what the scene file calls a file that has an absolute path, or "" if it cannot name it.
func (f *assetFolder) nameOf(path string) string {
	name := path
	// Where the folder is behind a link, ".." leads to two places, depending on how the scene's own path is spelt.
	dir, _ := filepath.Abs(f.dir)
	realDir, _ := filepath.EvalSymlinks(dir)
	relative, err := filepath.Rel(dir, path)
	if err == nil && isSameFile(filepath.Join(realDir, relative), path) {
		name = relative
	}
	name = filepath.ToSlash(name)
	if !canBeNamed(name) {
		return ""
	}
	return name
}

func isSameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// add returns the name of a file with some contents, which it writes unless it is there.
func (f *assetFolder) add(owner, extension string, data []byte) (string, error) {
	stem, err := f.write(owner, map[string][]byte{extension: data})
	return stem + extension, err
}

// addDistinct is add, but never returns a name twice.
func (f *assetFolder) addDistinct(owner, extension string, data []byte) (name string, err error) {
	name, err = f.add(owner, extension, data)
	for n := len(f.distinct); f.distinct[name] && err == nil; n++ {
		name, err = f.add(fmt.Sprint(n, "-", owner), extension, data)
	}
	f.distinct[name] = true
	return name, err
}

// addTree copies files that name each other, by their absolute paths, and returns the name of one of them.
func (f *assetFolder) addTree(owner string, files map[string][]byte, first string) (string, error) {
	top := filepath.Dir(first)
	within := func(path string) string {
		relative, _ := filepath.Rel(top, path)
		return relative
	}
	for path := range files {
		for !filepath.IsLocal(within(path)) && top != filepath.Dir(top) {
			top = filepath.Dir(top)
		}
	}
	byEnding := map[string][]byte{}
	for path, data := range files {
		byEnding["/"+filepath.ToSlash(within(path))] = data
	}
	stem, err := f.write(owner, byEnding)
	return stem + "/" + filepath.ToSlash(within(first)), err
}

// write writes files whose names are one stem with several endings, and returns the stem.
func (f *assetFolder) write(owner string, byEnding map[string][]byte) (stem string, err error) {
	const digestBytes = 4
	endings, digest := slices.Sorted(maps.Keys(byEnding)), sha256.New()
	for _, ending := range endings {
		digest.Write(byEnding[ending])
	}
	isTaken := func(ending string) bool {
		data, err := os.ReadFile(filepath.Join(f.dir, stem+ending))
		return err == nil && !bytes.Equal(data, byEnding[ending])
	}
	for stem == "" || slices.ContainsFunc(endings, isTaken) { // as when someone has edited the file
		stem = fmt.Sprintf("%s/%s-%x", f.name, plainName(owner, "asset"), digest.Sum(nil)[:digestBytes])
		digest.Write([]byte{0})
	}
	for _, ending := range endings {
		if err := f.create(filepath.Join(f.dir, stem+ending), func(path string) error { return writeWhole(path, byEnding[ending]) }); err != nil {
			return stem, err
		}
	}
	return stem, nil
}

// create makes a file or a folder unless it is there, after the folders that lead to it.
func (f *assetFolder) create(path string, make func(path string) error) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := f.create(filepath.Dir(path), func(path string) error { return os.Mkdir(path, 0o777) }); err != nil {
		return err
	}
	if err := make(path); err != nil {
		return err
	}
	f.created = append(f.created, path)
	return nil
}

// removeNew undoes a save that has failed.
func (f *assetFolder) removeNew() {
	for _, path := range slices.Backward(f.created) {
		os.Remove(path)
	}
}
