// Package atomicfile writes files so that a failure leaves the old contents as they were.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write calls write with a buffered temporary file beside path, then renames that file to path. An existing
// file keeps its mode, and a symbolic link keeps pointing at it. Devices and pipes are written directly.
func Write(path string, write func(io.Writer) error) error {
	var b Batch
	if err := b.Add(path, write); err != nil {
		return err
	}
	return b.Commit()
}

// Check reports whether [Write] could begin, and changes nothing. It lets a long run fail at its start.
func Check(path string) error {
	d, err := locate(path)
	if err != nil || d.stream { // opening a pipe would wait for its reader, and closing it would end its input
		return explain(path, err)
	}
	file, err := d.createTemporary()
	if err == nil {
		err = cmp.Or(file.Close(), removeTemporary(file.Name()))
	}
	return explain(path, err)
}

// Target returns one spelling for all the paths that [Write] would take to the same place, whether or not a file is
// there yet. It also reports whether that is a stream, which is written to and not replaced.
func Target(path string) (target string, isStream bool) {
	d, err := locate(path)
	if err == nil && !d.stream {
		path = d.path
		dir, name := filepath.Split(path)
		if !filepath.IsAbs(dir) {
			working, _ := os.Getwd()
			dir = working + string(filepath.Separator) + dir // Join would clean away a ".." after a link
		}
		dir, err = filepath.EvalSymlinks(dir)
		if err == nil {
			path = filepath.Join(dir, name)
		}
	}
	target, _ = filepath.Abs(path)
	return target, d.stream
}

type destination struct {
	path     string
	existing fs.FileInfo // or nil
	stream   bool
}

func locate(path string) (destination, error) {
	if path == "" {
		return destination{}, errors.New("the name is empty")
	}
	info, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return destination{}, err
	case os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir():
		return destination{}, errors.New("it is a folder: name a file")
	case err == nil && (!info.Mode().IsRegular() || namesDescriptor(path)):
		return destination{path, info, true}, nil
	case err == nil:
		// A rename would get round a file's being read-only.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return destination{}, err
		}
		file.Close()
	}
	return destination{followLinks(path), info, false}, nil
}

// namesDescriptor recognises open streams, which look like regular files when the shell has redirected them.
func namesDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// followLinks also follows a link to a file that does not exist yet. It cleans no path, since ".." after a
// linked folder is for the system to resolve.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		dir, _ := filepath.Split(path)
		if !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
	return path
}

// stage writes a temporary file, and returns its name.
func (d destination) stage(write func(io.Writer) error) (string, error) {
	file, err := d.createTemporary()
	if err != nil {
		return "", err
	}
	if d.existing != nil {
		file.Chmod(d.existing.Mode().Perm()) // undoes the umask, on file systems that have modes
	}
	if err := cmp.Or(fill(file, write), file.Sync(), file.Close()); err != nil {
		removeTemporary(file.Name())
		return "", err
	}
	return file.Name(), nil
}

func (d destination) writeThrough(write func(io.Writer) error) error {
	flags := os.O_WRONLY
	if d.existing.Mode().IsRegular() {
		flags |= os.O_APPEND
	}
	file, err := os.OpenFile(d.path, flags, 0)
	if err != nil {
		return err
	}
	return cmp.Or(fill(file, write), file.Close())
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriter(anonymous{file})
	if err := write(buffered); err != nil {
		return callerError{err}
	}
	return buffered.Flush()
}

// anonymous keeps the temporary file's name out of errors.
type anonymous struct{ file *os.File }

func (a anonymous) Write(p []byte) (int, error) {
	n, err := a.file.Write(p)
	return n, withoutPath(err)
}

// callerError shields the caller's error from withoutPath, since a path in it is another file's.
type callerError struct{ error }

func (e callerError) Unwrap() error { return e.error }

func withoutPath(err error) error {
	switch e := err.(type) {
	case *fs.PathError:
		return e.Err
	case *os.LinkError:
		return e.Err
	}
	return err
}

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %q: %w", path, withoutPath(err))
}
