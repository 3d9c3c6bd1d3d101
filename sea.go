package tarn

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// sea is the renderer's water.
type sea struct{}

// Stale reports whether the water needs another graph.
func (*sea) Stale() bool { return false }

// seaTextures lists the textures that the water reads.
func (r *Renderer) seaTextures() []*scene.Texture { return nil }

// simulateSea adds the water's ticks. It is called for every graph, with water or without.
func (r *Renderer) simulateSea(*graph.Graph) error { return nil }

// drawSea adds the passes that draw the surface.
func (r *Renderer) drawSea(*graph.Graph, *draw.Stage) {}

// seaStats fills in the water's figures.
func (r *Renderer) seaStats(*Stats) {}
