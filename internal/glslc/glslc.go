// Package glslc runs the GLSL compiler, with the same flags for tarn's shaders and for its users'.
package glslc

import (
	"bytes"
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

// ErrMissing reports that the compiler is not installed.
var ErrMissing = errors.New("compiling GLSL needs glslc: install it (Debian: apt install glslc; " +
	"elsewhere: the Vulkan SDK), or use a compiled .spv file")

// Run compiles with further arguments and returns glslc's standard output. Bindings are numbered
// automatically, and glslc optimises nothing, as it would strip the names that reflection needs.
func Run(args ...string) ([]byte, error) {
	program, err := exec.LookPath("glslc")
	if err != nil {
		return nil, ErrMissing
	}
	var messages bytes.Buffer
	cmd := exec.Command(program, append([]string{"--target-env=vulkan1.1", "-fauto-bind-uniforms", "-std=460"}, args...)...)
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		return nil, firstError(messages.String(), err)
	}
	return out, nil
}

// firstError keeps one line, since later errors mostly follow from the first.
func firstError(messages string, exit error) error {
	for line := range strings.Lines(messages) {
		if place, cause, ok := strings.Cut(line, " error: "); ok {
			return fmt.Errorf("%s %s", place, strings.TrimPrefix(strings.Join(strings.Fields(cause), " "), "'' : "))
		}
	}
	return fmt.Errorf("glslc: %w: %s", exit, strings.Join(strings.Fields(messages), " "))
}
