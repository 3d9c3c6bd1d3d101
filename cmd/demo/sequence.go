package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/internal/atomicfile"
)

var frameNumber = regexp.MustCompile(`%0?[0-9]{0,2}d`)

func isSequence(path string) bool { return frameNumber.MatchString(filepath.Base(path)) }

func numbered(path string, frame int) string {
	folder, name := filepath.Split(path)
	return folder + frameNumber.ReplaceAllStringFunc(name, func(verb string) string { return fmt.Sprintf(verb, frame) })
}

// frameOf returns the frame whose file in a sequence has a name. It ignores letter case, as many file systems do.
func frameOf(pattern, name string) (frame int, ok bool) {
	pattern = filepath.Base(pattern)
	verb := frameNumber.FindStringIndex(pattern)
	start, end := verb[0], len(name)-(len(pattern)-verb[1])
	if start >= end {
		return 0, false
	}
	frame, err := strconv.Atoi(strings.TrimSpace(name[start:end]))
	return frame, err == nil && strings.EqualFold(numbered(pattern, frame), name)
}

// sequence writes each frame as a numbered picture. A frame that would replace a file waits beside it until
// the run has succeeded.
type sequence struct {
	demo  *demo
	guard guard
}

func (s *sequence) add(frame int) error {
	path := numbered(s.demo.out, frame)
	write, err := s.demo.dump(frameDump(path))
	if err != nil {
		return err
	}
	err = s.guard.check(path)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return s.demo.outputs.Add(path, write)
	}
	return atomicfile.Write(path, write)
}

func (*sequence) finish() error { return nil }

func (*sequence) close() {}
