package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/tarn3d/tarn"
)

var frameNumber = regexp.MustCompile(`%0?[0-9]?d`)

func isSequence(path string) bool { return frameNumber.MatchString(filepath.Base(path)) }

func numbered(path string, frame int) string {
	folder, name := filepath.Split(path)
	return folder + frameNumber.ReplaceAllStringFunc(name, func(verb string) string { return fmt.Sprintf(verb, frame) })
}

// sequence writes each frame as a numbered PNG. A frame that would replace a file waits beside it until
// the run has succeeded.
type sequence struct {
	renderer *tarn.Renderer
	pattern  string
	waiting  []string
}

func waitingPath(path string) string { return fmt.Sprintf("%s.%d.new", path, os.Getpid()) }

func (s *sequence) add(frame int) error {
	path := numbered(s.pattern, frame)
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		s.waiting, path = append(s.waiting, path), waitingPath(path)
	}
	return savePicture(s.renderer, path)
}

func (s *sequence) finish() (err error) {
	for _, path := range s.waiting {
		err = errors.Join(err, os.Rename(waitingPath(path), path))
	}
	return err
}

func (s *sequence) tidy() {
	for _, path := range s.waiting {
		os.Remove(waitingPath(path))
	}
}
