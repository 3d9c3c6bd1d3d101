package frame

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// HeightMap is a texture's request to have the water's surface measured.
type HeightMap struct {
	Settings *scene.WaterHeight
	// Heights is a persistent R32F image for the metres above the level, at each texel's centre.
	Heights graph.Image
	// IsReadInTicks asks for the heights at the end of every tick. Otherwise only frames need them.
	IsReadInTicks bool
	// Measured must be called whenever Heights is written, with a range of metres about the level that holds the waves.
	Measured func(waveRange float64)
}

// Loop is the run of a bake, which repeats after some ticks.
type Loop struct {
	Seed     uint64
	TickRate float64
	Ticks    int64
}
