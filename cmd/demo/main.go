// Demo shows tarn's built-in scenes, scene files, glTF models and Life patterns, in a window or off
// screen. docs/demo.md describes its flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/tarn3d/tarn"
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
	ctx, stop := context.WithCancel(context.Background())
	interrupts := make(chan os.Signal, 2)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-interrupts
		stop()
		<-interrupts // a second one ends it at once
		atomicfile.Exit(failed)
	}()
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// demo is one run of the program.
type demo struct {
	flags
	controls
	ctx            context.Context
	stdout, stderr io.Writer

	source    *source
	window    *window.Window
	renderer  *tarn.Renderer
	ownDevice *ownDevice
	helm      helm
	meter     meter
	outputs   atomicfile.Batch
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	d := &demo{ctx: ctx, stdout: stdout, stderr: stderr}
	switch err := d.parse(args, stdout); {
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
	err := errors.Join(d.outputs.Unmask(d.perform()), d.close())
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
	}
	return d.show()
}

// say writes one line to standard error, without the control characters that a name in it may hold.
func (d *demo) say(format string, args ...any) {
	fmt.Fprintln(d.stderr, "demo:", strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "; ")))
}

func (d *demo) show() error {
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
	options := tarn.Options{
		Width: d.size.width, Height: d.size.height, Seed: d.seed, Quality: tarn.Quality(d.quality), DeviceName: d.device,
		Tuning: tarn.Tuning(d.tuning), Validate: d.validate, Capture: d.capture != "",
		Logger: d.logger(),
	}
	if d.window != nil {
		options.Window = d.window
	}
	d.meter.begin(d.stats != "")
	if d.renderer, err = tarn.New(s, options); err != nil {
		return err
	}
	if err := d.helm.take(d.renderer, d.source); err != nil {
		return err
	}
	if d.window != nil {
		return d.interact()
	}
	return d.renderOffScreen()
}

// openWindow falls back on a picture where there is no display.
func (d *demo) openWindow() (err error) {
	if d.offScreen() {
		return nil
	}
	d.window, err = window.Open("tarn: "+d.source.title(), d.size.width, d.size.height)
	if errors.Is(err, window.ErrNoDisplay) {
		d.out, d.announceOut, err = strings.ReplaceAll(d.source.title(), "%", "_")+".png", true, nil
	}
	return err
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
