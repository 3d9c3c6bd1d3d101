// Demo shows tarn's built-in scenes, scene files, glTF models and Life patterns, in a window or off
// screen. docs/demo.md describes its flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/cmd/demo/internal/video"
	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/window"
)

// The exit statuses.
const (
	succeeded = iota
	failed
	misused
	invalid
)

func main() {
	os.Exit(run(watchForInterrupts(), os.Args[1:], os.Stdout, os.Stderr))
}

// demo is one run of the program.
type demo struct {
	flags
	controls
	ctx            context.Context
	interruption   *interruption
	stdout, stderr io.Writer

	source    *source
	window    *window.Window
	renderer  *tarn.Renderer
	ownDevice *ownDevice
	helm      helm
	meter     meter
	outputs   atomicfile.Batch
	// inputs has the path of every file that a scene of this run has asked for.
	inputs map[string]bool
}

func run(interruption *interruption, args []string, stdout, stderr io.Writer) (status int) {
	d := &demo{ctx: interruption.ctx, interruption: interruption, stdout: stdout, stderr: stderr, inputs: map[string]bool{}}
	err := d.parse(args, stdout)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		return succeeded
	case err != nil:
		d.say("%v; see demo --help", err)
		return misused
	case d.list:
		if _, err := io.WriteString(stdout, sceneList()); err != nil {
			d.say("%v", err)
			return failed
		}
		return succeeded
	}
	d.ownDevice = d.newOwnDevice()
	err = errors.Join(d.outputs.Unmask(d.perform()), d.close())
	switch {
	case errors.Is(err, errChecksFailed): // the totals have said so, and stay the last line
		return failed
	case errors.Is(err, context.Canceled):
		d.say("%v", errInterrupted)
		return failed
	case err != nil:
		d.say("%v", err)
		return failed
	}
	messages := d.ownDevice.messages
	if d.renderer != nil {
		messages += d.renderer.Device().ValidationMessages()
	}
	if messages > 0 {
		d.say("%d validation messages", messages)
		return invalid
	}
	return succeeded
}

func (d *demo) perform() error {
	switch {
	case d.selfTest:
		return d.runChecks()
	case d.bench:
		return d.runBenchmarks()
	}
	return d.show()
}

// say writes one line to standard error.
func (d *demo) say(format string, args ...any) {
	fmt.Fprintln(d.stderr, "demo:", printable(strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "; ")))
}

// printable hides the control characters that a name may hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

func (d *demo) show() error {
	if isVideo(d.out) {
		if err := video.CheckInstalled(); err != nil {
			return fmt.Errorf("--out %s: %w", d.out, err)
		}
	}
	d.source = &source{name: d.scene, demo: d}
	s, err := d.source.load()
	if err != nil {
		return err
	}
	if err := d.openWindow(); err != nil {
		return err
	}
	if err := d.checkPaths(); err != nil {
		return err
	}
	options := d.options()
	if d.window != nil {
		options.Window, options.Progress = d.window, d.window
		d.interruption.isHarmless.Store(!d.hasResults())
	}
	d.meter.begin(d.stats != "")
	d.renderer, err = tarn.New(s, options)
	if err != nil {
		return err
	}
	if err := d.helm.attach(d.renderer, d.source); err != nil {
		return err
	}
	if d.window != nil {
		return d.interact()
	}
	return d.renderOffScreen()
}

func (d *demo) options() tarn.Options {
	return tarn.Options{
		Width: d.size.width, Height: d.size.height, Seed: d.seed, Quality: tarn.Quality(d.quality), DeviceName: d.device,
		Tuning: tarn.Tuning(d.tuning), Validate: d.validate, Capture: d.capture != "",
		Logger: d.logger(), PipelineCache: d.pipelineCache,
	}
}

// openWindow falls back on an image where there is no display.
func (d *demo) openWindow() (err error) {
	if d.offScreen() {
		return nil
	}
	d.window, err = window.Open("tarn: "+d.source.title(), d.size.width, d.size.height)
	if !errors.Is(err, window.ErrNoDisplay) {
		return err
	}
	name := strings.ReplaceAll(d.source.title(), "%", "_")
	d.out = name + ".png"
	d.announceOut = true
	if d.guard().check(d.out) != nil { // such as the scene's own texture
		d.out = unusedPath(name, ".png")
	}
	return nil
}

func (d *demo) close() (err error) {
	d.outputs.Discard()
	if d.source != nil {
		d.source.close()
	}
	if d.renderer != nil {
		err = d.renderer.Close()
	}
	if d.window != nil {
		d.window.Close()
	}
	return errors.Join(err, d.ownDevice.close())
}
