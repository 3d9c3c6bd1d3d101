package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
)

// clang-format takes an interface block for a function, and drops its instance name to the next line.
var droppedInstanceName = regexp.MustCompile(`(?m)^\}\n(\w+(?:\[\w*\])?;)`)

func (b build) format(name string) error {
	path := b.source(name)
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	formatted, err := runTool(path, nil, "clang-format", path)
	if err != nil {
		return err
	}
	formatted = droppedInstanceName.ReplaceAll(formatted, []byte("} $1"))
	switch {
	case bytes.Equal(old, formatted):
		return nil
	case b.check:
		return fmt.Errorf("%s is not formatted: run make generate", path)
	}
	return os.WriteFile(path, formatted, 0o666)
}

// runTool runs a program with a standard input, and returns its standard output. The path is for errors.
func runTool(path string, input []byte, program string, args ...string) ([]byte, error) {
	command := exec.Command(program, args...)
	command.Stdin = bytes.NewReader(input)
	out, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return nil, fmt.Errorf("%s: %s: %s", path, program, bytes.TrimSpace(exit.Stderr))
	}
	if err != nil {
		return nil, fmt.Errorf("%w: run tools/setup test", err)
	}
	return out, nil
}
