package graph

import (
	"cmp"
	"slices"
	"time"

	"github.com/tarn3d/tarn/vk"
)

// PassTime is the device's time in the passes of one name.
type PassTime struct {
	Name  string
	Total time.Duration
}

// profile times passes with timestamps.
type profile struct {
	on      bool
	pending []*timing
	free    []*timing
	totals  []PassTime
	laps    []time.Duration
}

// timing is the stopwatch of one tick or frame. A nil one measures nothing.
type timing struct {
	stopwatch *vk.Stopwatch
	marks     int
	names     []string
	// serial is that of the submission with its last mark, or 0 until then.
	serial  vk.Serial
	running bool
}

// Profile turns the timing of passes on or off.
func (r *Runner) Profile(on bool) { r.profile.on = on && r.device != nil && r.device.Info().Timestamps }

// Times returns each pass's time on the device while profiling, for the ticks and frames known to have
// finished. It is empty on a device with no timestamps, and valid until the runner is next used.
func (r *Runner) Times() []PassTime { return r.profile.totals }

// start begins timing a run of at most some steps. It returns nil while profiling is off.
func (p *profile) start(device *vk.Device, commands *vk.Commands, steps int) (*timing, error) {
	if !p.on {
		return nil, nil
	}
	t, err := p.take(device, steps+1)
	if err != nil {
		return nil, err
	}
	t.names, t.serial, t.running = t.names[:0], 0, true
	t.stopwatch.Start(commands)
	p.pending = append(p.pending, t)
	return t, nil
}

// take returns a free timing with room for some marks, or makes one. Those that it finds too small are destroyed.
func (p *profile) take(device *vk.Device, marks int) (*timing, error) {
	for len(p.free) > 0 {
		t := p.free[len(p.free)-1]
		p.free = p.free[:len(p.free)-1]
		if t.marks >= marks {
			return t, nil
		}
		t.stopwatch.Destroy()
	}
	stopwatch, err := device.NewStopwatch(marks)
	return &timing{stopwatch: stopwatch, marks: marks, names: make([]string, 0, marks)}, err
}

func (t *timing) lap(commands *vk.Commands, name string) {
	if t != nil {
		t.stopwatch.Mark(commands)
		t.names = append(t.names, name)
	}
}

func (t *timing) stop() {
	if t != nil {
		t.running = false
	}
}

// submitted gives a serial to the timings whose last mark was in that submission.
func (p *profile) submitted(serial vk.Serial) {
	for _, t := range p.pending {
		if !t.running {
			t.serial = cmp.Or(t.serial, serial)
		}
	}
}

// collect adds the laps of the finished submissions to the totals.
func (p *profile) collect(finished vk.Serial) (err error) {
	p.pending = slices.DeleteFunc(p.pending, func(t *timing) bool {
		if t.serial == 0 || t.serial > finished || err != nil {
			return false
		}
		p.laps, err = t.stopwatch.Laps(p.laps[:0])
		for i, name := range t.names[:min(len(t.names), len(p.laps))] {
			p.add(name, p.laps[i])
		}
		p.free = append(p.free, t)
		return true
	})
	return err
}

func (p *profile) add(name string, lap time.Duration) {
	i := slices.IndexFunc(p.totals, func(t PassTime) bool { return t.Name == name })
	if i < 0 {
		i = len(p.totals)
		p.totals = append(p.totals, PassTime{Name: name})
	}
	p.totals[i].Total += lap
}

func (p *profile) destroy() {
	for _, t := range slices.Concat(p.pending, p.free) {
		t.stopwatch.Destroy()
	}
	*p = profile{}
}
