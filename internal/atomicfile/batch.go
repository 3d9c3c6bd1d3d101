package atomicfile

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Batch writes several files so that a failure of one leaves all the old ones as they were. The zero
// value is empty and ready.
type Batch struct {
	streams []func() error
	files   []stagedFile
}

type stagedFile struct {
	destination
	name, temporary string
}

// Add writes what path is to hold beside it. A device or a pipe cannot wait like that, so for those
// write is not called until Commit.
func (b *Batch) Add(path string, write func(io.Writer) error) error {
	d, err := locate(path)
	switch {
	case err != nil:
	case d.stream:
		b.streams = append(b.streams, func() error { return explain(path, d.writeThrough(write)) })
	default:
		var temporary string
		temporary, err = d.stage(write)
		if err == nil {
			b.files = append(b.files, stagedFile{d, path, temporary})
		}
	}
	return explain(path, err)
}

// Reserve is Add for code that writes by name. It returns the name to write in place of path.
func (b *Batch) Reserve(path string) (string, error) {
	if d, err := locate(path); err != nil || d.stream {
		return path, explain(path, err)
	}
	if err := b.Add(path, func(io.Writer) error { return nil }); err != nil {
		return "", err
	}
	return b.files[len(b.files)-1].temporary, nil
}

// Unmask gives an error the names of the files, in place of those that Reserve returned.
func (b *Batch) Unmask(err error) error {
	for _, f := range b.files {
		if err != nil && strings.Contains(err.Error(), strconv.Quote(f.temporary)) {
			return errors.New(strings.ReplaceAll(err.Error(), strconv.Quote(f.temporary), strconv.Quote(f.name)))
		}
	}
	return err
}

// Commit puts every file in its place, and empties the batch.
func (b *Batch) Commit() error {
	defer b.Discard()
	for _, write := range b.streams {
		if err := write(); err != nil {
			return err
		}
	}
	// New names come first, as only they can need more room on the disk.
	slices.SortStableFunc(b.files, func(p, q stagedFile) int { return cmp.Compare(p.replaces(), q.replaces()) })
	temporaries.Lock()
	defer temporaries.Unlock()
	for _, f := range b.files {
		if err := os.Rename(f.temporary, f.path); err != nil {
			return explain(f.name, err)
		}
	}
	return nil
}

func (f stagedFile) replaces() int {
	if f.existing == nil {
		return 0
	}
	return 1
}

// Discard drops what has not been committed.
func (b *Batch) Discard() {
	for _, f := range b.files {
		removeTemporary(f.temporary)
	}
	*b = Batch{}
}
