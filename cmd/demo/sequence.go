package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/atomicfile"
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
	outputs  *atomicfile.Batch
}

func (s *sequence) add(frame int) error {
	picture, err := s.renderer.Image()
	if err != nil {
		return err
	}
	path := numbered(s.pattern, frame)
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return s.outputs.Add(path, asPNG(picture))
	}
	return atomicfile.Write(path, asPNG(picture))
}

func (*sequence) results() []result { return nil }
