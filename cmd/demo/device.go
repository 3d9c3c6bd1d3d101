package main

import (
	"fmt"
	"log/slog"
	"runtime"

	"github.com/tarn3d/tarn/vk"
)

// ownDevice is the device of --check and --bench, which run many renderers on it.
type ownDevice struct {
	options vk.Options
	current *vk.Device
	// messages counts the validation messages of the devices that have been closed.
	messages int
}

func (d *demo) newOwnDevice() *ownDevice {
	return &ownDevice{options: vk.Options{Device: d.device, Validate: d.validate, Logger: d.logger(), PipelineCache: d.pipelineCache}}
}

func (d *demo) logger() *slog.Logger { return slog.New(slog.NewTextHandler(d.stderr, nil)) }

// get returns the open device, or opens one if there is none or a fresh one is wanted.
func (o *ownDevice) get(fresh bool) (device *vk.Device, err error) {
	if fresh {
		o.close() // it may have been lost, which has been reported and would only be said again
	}
	if o.current == nil {
		o.current, err = vk.Open(o.options)
	}
	return o.current, err
}

func (o *ownDevice) close() error {
	if o.current == nil {
		return nil
	}
	err := o.current.Close()
	o.messages += o.current.ValidationMessages()
	o.current = nil
	return err
}

// report describes what figures depend on, ready to paste into a bug report.
func (d *demo) report(device *vk.Device) string {
	tuning := d.tuning.String()
	if tuning == "auto" {
		tuning += ", which suits the device's kind"
	}
	return device.Report() + fmt.Sprintf("system:   %s/%s, %d cores, %s\ntuning:   %s\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), tuning)
}
