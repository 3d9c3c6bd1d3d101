package tarn

import (
	"cmp"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
)

// Stats are the renderer's figures so far.
type Stats struct {
	Ticks int64
	// Passes holds each pass's time on the device, in running order, while Profile was on.
	Passes []graph.PassTime
	// Waited is the host's time spent blocked on the device.
	Waited time.Duration
	// DeviceBytes is all the memory held from the driver. GraphBytes is what the graph's resources take
	// of it, and UnsharedBytes what they would if transients did not share.
	DeviceBytes, GraphBytes, UnsharedBytes int
	// WaterOrigin is the world x and z of the corner of the local field's first texel.
	WaterOrigin mgl64.Vec2
	// Particles holds the figures of each system, by name.
	Particles map[string]ParticleStats
}

// ParticleStats are the figures of one system of particles.
type ParticleStats struct {
	Alive int
	// Hits counts collisions since the start.
	Hits int64
}

// Profile turns the timing of passes on or off. It slows a software device by up to a millisecond a frame.
func (r *Renderer) Profile(on bool) { r.profiling = on }

// Stats waits for the device and returns the figures.
func (r *Renderer) Stats() (Stats, error) {
	if err := cmp.Or(r.sync(), r.Finish()); err != nil {
		return Stats{}, err
	}
	stats := Stats{Ticks: r.runner.Clock().Tick, Waited: r.device.Waited(), DeviceBytes: r.device.MemoryBytes()}
	stats.GraphBytes, stats.UnsharedBytes = r.runner.Memory()
	totals := map[string]time.Duration{}
	for _, pass := range r.runner.Times() {
		totals[pass.Name] = pass.Total
	}
	listed := map[string]bool{}
	for _, step := range r.runner.Plan().Steps {
		if !step.Culled && !listed[step.Name] {
			listed[step.Name] = true
			stats.Passes = append(stats.Passes, graph.PassTime{Name: step.Name, Total: totals[step.Name]})
		}
	}
	if r.Scene().Water != nil {
		stats.WaterOrigin = r.sea.Origin()
	}
	stats.Particles = map[string]ParticleStats{}
	for _, system := range r.frame.Particles {
		alive, hits, err := system.Census(r.runner)
		if err != nil {
			return stats, err
		}
		stats.Particles[system.Name] = ParticleStats{alive, hits}
	}
	return stats, nil
}

// Plan returns the compiled graph, which can write itself as DOT or JSON.
func (r *Renderer) Plan() (*graph.Plan, error) {
	if err := r.sync(); err != nil {
		return nil, err
	}
	return r.runner.Plan(), nil
}
