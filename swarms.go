package tarn

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// swarms is the renderer's particles and cloth.
type swarms struct{}

// Stale reports whether the particles or the cloth need another graph.
func (*swarms) Stale() bool { return false }

// gatherSwarms follows the scene's lists before a graph is made, and gives the world its Driven objects.
func (r *Renderer) gatherSwarms() error { return nil }

// swarmTextures lists the sprites.
func (r *Renderer) swarmTextures() []*scene.Texture { return nil }

// simulateSwarms adds the ticks, and the frame passes that must come before shadows.
func (r *Renderer) simulateSwarms(*graph.Graph) error { return nil }

// drawSwarms adds the passes that draw the particles.
func (r *Renderer) drawSwarms(*graph.Graph, *draw.Stage) {}

// swarmStats fills in the particles' figures. The device has finished its work.
func (r *Renderer) swarmStats(*Stats) error { return nil }
