// Package video encodes frames as MP4 or WebM, by piping them to ffmpeg.
package video

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

const program = "ffmpeg"

// CheckInstalled returns an error that says what to install, if there is no ffmpeg.
func CheckInstalled() error {
	if _, err := exec.LookPath(program); err != nil {
		return errors.New("video needs ffmpeg, which is not on the PATH; install it, or write x.gif or x-%04d.png")
	}
	return nil
}

// Encoder is a running ffmpeg.
type Encoder struct {
	options    Options
	path       string
	process    *exec.Cmd
	input      io.WriteCloser
	complaints strings.Builder
}

// Start begins a video at a path, whatever its extension. The file is whole only if [Encoder.Finish] succeeds. The end
// of the context kills ffmpeg.
func Start(ctx context.Context, path string, options Options) (*Encoder, error) {
	e := &Encoder{options: options, path: path}
	e.process = exec.CommandContext(ctx, program, options.arguments(path)...)
	e.process.Stderr = &e.complaints
	e.process.WaitDelay = time.Second // a script that wraps ffmpeg may leave a child holding its pipes
	var err error
	e.input, err = e.process.StdinPipe()
	if err == nil {
		err = e.process.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("ffmpeg did not start: %w", err)
	}
	return e, nil
}

// Add appends a frame of sRGB with straight alpha, which has the size of the options.
func (e *Encoder) Add(frame *image.NRGBA) error {
	if _, err := e.input.Write(e.options.prepare(frame).Pix); err != nil {
		return cmp.Or(e.Finish(), errors.New("ffmpeg ended before it had read every frame"))
	}
	return nil
}

// Finish waits for ffmpeg to write the rest.
func (e *Encoder) Finish() error {
	e.input.Close()
	err := e.process.Wait()
	// Only errors are printed, and after some, such as a full disk at the very end, the status is still 0.
	complaint, _, _ := strings.Cut(strings.TrimSpace(e.complaints.String()), "\n")
	switch {
	case err != nil && complaint == "":
		return fmt.Errorf("ffmpeg failed: %w", err)
	case err != nil || strings.Contains(e.complaints.String(), url(e.path)):
		return fmt.Errorf("ffmpeg failed: %s", strings.ReplaceAll(complaint, url(e.path), "the file"))
	}
	return flush(e.path)
}

// flush puts a finished file on the disk, so that it can safely replace another.
func flush(path string) error {
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.Mode().IsRegular():
		return nil
	case err != nil || info.Size() == 0:
		return errors.New("ffmpeg wrote nothing")
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(file.Sync(), file.Close())
}

// Close kills ffmpeg if it is still running, and waits for it.
func (e *Encoder) Close() {
	if e.process.ProcessState == nil {
		e.process.Process.Kill()
		e.process.Wait()
	}
}
