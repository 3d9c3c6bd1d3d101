package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const workloadFolder = "tools/bench/scale/workload"

// output runs a command in a folder, and returns what it printed. An error holds what it said on stderr.
func output(folder string, command ...string) (string, error) {
	var said bytes.Buffer
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = folder
	cmd.Stderr = &said
	printed, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w: %s", strings.Join(command, " "), err, strings.TrimSpace(said.String()))
	}
	return strings.TrimSpace(string(printed)), nil
}

// build compiles the workload program in a copy of the module. With -trimpath, Go's build cache serves every copy.
func build(module, program string) error {
	_, err := output(module, "go", "build", "-trimpath", "-buildvcs=false", "-o", program, "./"+workloadFolder)
	return err
}

// extract copies a commit of the module into a new folder, and puts the working tree's workload program in it.
func extract(commit, folder string) error {
	archive := folder + ".tar"
	if _, err := output(".", "git", "archive", "--prefix", filepath.Base(folder)+"/", "-o", archive, commit); err != nil {
		return err
	}
	if _, err := output(filepath.Dir(folder), "tar", "-xf", archive); err != nil {
		return err
	}
	workload := filepath.Join(folder, workloadFolder)
	if err := os.RemoveAll(workload); err != nil {
		return err
	}
	return os.CopyFS(workload, os.DirFS(workloadFolder))
}
