// Package input reads the files of a scene, from the disk or an fs.FS.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// MaxSize is the most bytes in a model, a buffer or an image.
const MaxSize = 1 << 30

// Files is a place that files are read from.
type Files struct {
	FS     fs.FS             // nil for the disk
	OnRead func(path string) // if not nil, told of every file asked for
}

// Dir returns the folder of a file.
func (Files) Dir(name string) string { return path.Dir(filepath.ToSlash(name)) }

// Join returns the path of a name, as someone wrote it, within a folder.
func (f Files) Join(dir, name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	if !path.IsAbs(name) && !filepath.IsAbs(name) {
		name = path.Join(dir, name)
	}
	// An accent may be one code point or two, depending on who saved the name.
	for _, spelling := range [...]string{name, norm.NFC.String(name), norm.NFD.String(name)} {
		if _, err := f.stat(spelling); err == nil {
			return spelling
		}
	}
	return name
}

// Inside reports whether a file lies within a folder, after following links.
func (f Files) Inside(dir, name string) bool {
	if f.FS == nil {
		realDir, errDir := realPath(dir)
		realName, errName := realPath(name)
		if errDir == nil && errName == nil {
			dir, name = realDir, realName
		}
	}
	relative, err := filepath.Rel(dir, name)
	return err == nil && filepath.IsLocal(relative)
}

func realPath(name string) (string, error) {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// Read returns a regular file of at most limit bytes. Errors name the file.
func (f Files) Read(name string, limit int64) ([]byte, error) {
	if f.OnRead != nil {
		f.OnRead(name)
	}
	data, err := f.read(name, limit)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

// Open returns a regular file of at most limit bytes, and its size. OnRead is not told.
func (f Files) Open(name string, limit int64) (fs.File, int64, error) {
	info, err := f.stat(name) // before opening, which would block on a pipe
	switch {
	case err != nil:
		return nil, 0, err
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("it is not a regular file")
	case info.Size() > limit:
		return nil, 0, fmt.Errorf("it is %d bytes; the limit is %d MiB", info.Size(), limit>>20)
	}
	file, err := f.open(name)
	return file, info.Size(), err
}

func (f Files) read(name string, limit int64) ([]byte, error) {
	file, size, err := f.Open(name, limit)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := make([]byte, size)
	_, err = io.ReadFull(file, data)
	return data, err
}

func (f Files) stat(name string) (fs.FileInfo, error) {
	if f.FS == nil {
		return os.Stat(name)
	}
	return fs.Stat(f.FS, name)
}

func (f Files) open(name string) (fs.File, error) {
	if f.FS == nil {
		return os.Open(name)
	}
	return f.FS.Open(name)
}
