package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/tarn3d/tarn/internal/atomicfile"
)

// outputPaths lists the files that the flags ask for. A sequence may be very long, so of its frames it has only
// the last, and those whose names are taken.
func (f *flags) outputPaths() []string {
	paths := []string{f.graph, f.capture, f.bakeMotion, f.save}
	if f.stats != "-" {
		paths = append(paths, f.stats)
	}
	for _, dump := range f.dumps {
		paths = append(paths, dump.path)
	}
	for _, bake := range f.bakes {
		paths = append(paths, bake.path, descriptionPath(bake.path))
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	if !isSequence(f.out) {
		if f.out != "" {
			paths = append(paths, f.out)
		}
		return paths
	}

	var names []string
	for _, path := range paths {
		target, _ := atomicfile.Target(path)
		names = append(names, filepath.Base(target))
	}
	folder, _ := filepath.Split(f.out)
	entries, _ := os.ReadDir(folder + ".") // if it cannot be listed, each frame is still checked as it is written
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	frames := []int{f.frames}
	for _, name := range names {
		frame, ok := frameOf(f.out, name)
		if ok && frame >= max(f.from, 1) && frame < f.frames {
			frames = append(frames, frame)
		}
	}
	slices.Sort(frames)
	for _, frame := range slices.Compact(frames) {
		paths = append(paths, numbered(f.out, frame))
	}
	return paths
}

// checkPaths refuses outputs that could not be written, or that would destroy a file. It is called before a run, so
// that it fails early, and again before files are replaced, as more may have been read by then.
func (d *demo) checkPaths() error {
	guard, taken := d.guard(), map[string]bool{}
	for _, path := range d.outputPaths() {
		target, _ := atomicfile.Target(path)
		if taken[target] && path != os.DevNull {
			return fmt.Errorf("%s would be written twice; give each output a name of its own", path)
		}
		taken[target] = true
		err := guard.check(path)
		if err == nil {
			err = atomicfile.Check(path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// unusedPath returns the first numbered name that no file or link has.
func unusedPath(stem, extension string) string {
	for n := 1; ; n++ {
		path := fmt.Sprintf("%s-%d%s", stem, n, extension)
		_, err := os.Lstat(path)
		if err != nil { // writing will report any error but the file's absence
			return path
		}
	}
}
