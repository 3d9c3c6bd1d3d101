package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tarn3d/tarn/scene"
)

// unpadded is an integer flag that ignores leading zeros, as in a frame's number copied from its file's name. Package
// pflag would take them to mean octal.
type unpadded struct{ pflag.Value }

var leadingZeros = regexp.MustCompile(`^([+-]?)0[0_]*([0-9])`)

func (u unpadded) Set(text string) error {
	return u.Value.Set(leadingZeros.ReplaceAllString(text, "$1$2"))
}

type size struct{ width, height int }

func (s *size) Type() string   { return "WxH" }
func (s *size) String() string { return fmt.Sprintf("%dx%d", s.width, s.height) }

func (s *size) Set(text string) error {
	width, height, _ := strings.Cut(strings.ToLower(text), "x")
	s.width, _ = strconv.Atoi(width)
	s.height, _ = strconv.Atoi(height)
	if min(s.width, s.height) < 1 || max(s.width, s.height) > scene.MaxSize {
		return fmt.Errorf("write two numbers from 1 to %d, as in 1280x720", scene.MaxSize)
	}
	return nil
}

// quality has the values of tarn.Quality.
type quality int

var qualityNames = []string{"", "low", "medium", "high"}

func (q *quality) Type() string   { return "low|medium|high" }
func (q *quality) String() string { return qualityNames[*q] }

func (q *quality) Set(text string) error {
	i := slices.Index(qualityNames, text)
	if i < 1 {
		return errors.New("choose low, medium or high")
	}
	*q = quality(i)
	return nil
}

// tuningFlag has the values of tarn.Tuning.
type tuningFlag int

var tuningNames = []string{"auto", "gpu", "software"}

func (t *tuningFlag) Type() string   { return "auto|gpu|software" }
func (t *tuningFlag) String() string { return tuningNames[*t] }

func (t *tuningFlag) Set(text string) error {
	i := slices.Index(tuningNames, text)
	if i < 0 {
		return errors.New("choose auto, gpu or software")
	}
	*t = tuningFlag(i)
	return nil
}

type namedFile struct{ name, path string }

type namedFiles []namedFile

func (n *namedFiles) Type() string   { return "NAME=FILE" }
func (n *namedFiles) String() string { return "" }

func (n *namedFiles) Set(text string) error {
	name, path, _ := strings.Cut(text, "=")
	if name == "" || path == "" {
		return errors.New("write NAME=FILE")
	}
	*n = append(*n, namedFile{name, path})
	return nil
}
