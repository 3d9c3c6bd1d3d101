package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/workload"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/vk"
)

// benchTime is how long each workload's frames are timed, unless --frames counts them.
const benchTime = 2 * time.Second

// benchmark is a scene or a simulation to time, and then its figures.
type benchmark struct {
	name  string
	scene func() (*scene.Scene, error)
	// simulation is nil for a scene.
	simulation *workload.Simulation

	firstFrame time.Duration
	timing     workload.Timing
	// plainCopy is the timing of a pass that copies as many texels as one step of the simulation visits.
	plainCopy workload.Timing
}

// benchmarks lists the scene that was named, or else all the built-in ones and the standard simulations.
func (d *demo) benchmarks() (all []*benchmark) {
	names := sceneNames()
	if d.sceneGiven {
		names = []string{d.scene}
	}
	for _, name := range names {
		all = append(all, &benchmark{name: name, scene: (&source{name: name, demo: d}).load})
	}
	if d.sceneGiven {
		return all
	}
	for _, simulation := range workload.Standard() {
		parse := func() (*scene.Scene, error) {
			return file.Parse([]byte("version = 1\n"+simulation.Scene), "workload.toml", file.Options{})
		}
		all = append(all, &benchmark{name: simulation.Name, scene: parse, simulation: &simulation})
	}
	return all
}

// runBenchmarks is --bench. One that fails does not stop the rest.
func (d *demo) runBenchmarks() error {
	device, err := d.ownDevice.get(false)
	if err != nil {
		return err
	}
	tables := benchTables{out: d.stdout}
	tables.begin(d.report(device) + fmt.Sprintf("scenes:   %s, quality %s\n", &d.size, cmp.Or(d.quality.String(), "as suits the tuning")))

	var failures error
	for _, b := range d.benchmarks() {
		err := d.measure(b)
		if d.ctx.Err() != nil {
			return errInterrupted
		}
		if err != nil {
			failures = errors.Join(failures, fmt.Errorf("timing %s: %w", b.name, err))
			continue
		}
		tables.add(b)
	}
	return errors.Join(failures, tables.end())
}

// measure opens a device for the benchmark alone, so that its first frame finds no pipeline already made.
func (d *demo) measure(b *benchmark) error {
	s, err := b.scene()
	if err != nil {
		return err
	}
	d.ownDevice.close() // an error would be that of the last benchmark, which has been reported
	start := time.Now()
	device, err := d.ownDevice.get(false)
	if err != nil {
		return err
	}
	limit := workload.Limit{Time: benchTime}
	if d.framesGiven {
		limit.Frames = d.frames
	}
	err = d.timeFrames(b, s, device, start, limit)
	if err != nil || b.simulation == nil {
		return err
	}
	limit.Time /= 4
	b.plainCopy, err = workload.Copy(d.ctx, device, b.simulation.Texels, limit)
	return err
}

// timeFrames counts the first frame from start.
func (d *demo) timeFrames(b *benchmark, s *scene.Scene, device *vk.Device, start time.Time, limit workload.Limit) error {
	const step = 1.0 / 60
	options, leadIn := d.options(), 0
	options.Device = device
	if b.simulation != nil {
		options.Width, options.Height, leadIn = workload.Side, workload.Side, b.simulation.LeadIn
	}
	r, err := tarn.New(s, options)
	if err != nil {
		return err
	}
	defer r.Close()
	err = cmp.Or(r.Draw(), r.Finish())
	b.firstFrame = time.Since(start)
	err = cmp.Or(err, r.Advance(float64(leadIn)*step))
	if err != nil {
		return err
	}
	b.timing, err = workload.Measure(d.ctx, limit, workload.Subject{
		Device:  device,
		Frame:   func() error { return cmp.Or(r.Advance(step), r.Draw()) },
		Finish:  r.Finish,
		Profile: r.Profile,
		Passes: func() ([]graph.PassTime, error) {
			stats, err := r.Stats()
			return stats.Passes, err
		},
	})
	return err
}
