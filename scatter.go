package tarn

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/passes/scatter"
	"github.com/tarn3d/tarn/scene"
)

// Histogram counts a picture's 8-bit values of red, of green, of blue, and of the luminance
// (54 R + 183 G + 19 B) >> 8.
type Histogram [4][256]uint32

// Histogram waits for the device, which counts "frame" or a texture such as "texture.flame".
func (r *Renderer) Histogram(picture string) (Histogram, error) {
	counts, err := r.Dump("histogram." + picture)
	if err != nil {
		return Histogram{}, err
	}
	return graph.As[Histogram](counts.Data)[0], nil
}

// Entropy is like Histogram, and returns the entropy of the luminance: from 0 to 8 bits.
func (r *Renderer) Entropy(picture string) (float64, error) {
	bits, err := r.Dump("entropy." + picture)
	if err != nil {
		return 0, err
	}
	return float64(graph.As[float32](bits.Data)[0]), nil
}

// declareScatters adds those that draw textures, and prepares the rest.
func (r *Renderer) declareScatters(g *graph.Graph) error {
	return r.scatters.Declare(g, scatter.Inputs{
		World: r.world, Camera: &r.camera, Textures: r.textures, Device: r.device.Info(), Seed: r.options.Seed,
		Swarm: func(p *scene.Particles) scatter.Swarm {
			systems := &r.swarms.systems
			system := systems.simulations[slices.Index(systems.settings, p)]
			return scatter.Swarm{Places: system.Places, Motions: system.Motions, Origin: system.Origin}
		},
	})
}

// meter is the automatic exposure of one graph.
type meter struct {
	render *scene.Render
	// gain is not valid if the exposure is fixed.
	gain graph.Image
}

func (m *meter) Stale() bool { return m.render.AutoExposure != m.gain.Valid() }

func (w *wiring) addMeter(render *scene.Render) (gain graph.Image) {
	if render.AutoExposure {
		gain = scatter.AddMeter(w.graph, w.light)
	}
	w.features = append(w.features, &meter{render, gain})
	return gain
}

// addHistograms offers those of the frame and of the named textures.
func (r *Renderer) addHistograms(g *graph.Graph, frame graph.Image) {
	scatter.AddHistogram(g, "frame", frame)
	for _, t := range r.world.Scene.Textures {
		if picture, _ := r.textures.Lookup(t); t.Name != "" {
			scatter.AddHistogram(g, "texture."+t.Name, picture)
		}
	}
}
