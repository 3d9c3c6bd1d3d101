package texanim

import (
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const rampTexels = 256

// drawLookup draws the picture by looking up two channels of one image in another.
func (n *node) drawLookup(name string, source, table graph.Image, channels [2]uint32) {
	n.draw(pass(name, fragment("lookup", channels[0], channels[1]),
		source.Sample("source", clamped.Nearest()), table.Sample("table", clamped), n.top().DrawTo()))
}

// ramp declares a table of one row that runs through some colours.
func (n *node) ramp(colors []scene.Color, alpha func(position float64) float64) graph.Image {
	texels := make([][4]uint16, rampTexels)
	for i := range texels {
		position := float64(i) / (rampTexels - 1)
		along := position * float64(len(colors)-1)
		stop := min(int(along), len(colors)-2)
		for channel, from := range colors[stop] {
			texels[i][channel] = unorm16(from + (colors[stop+1][channel]-from)*(along-float64(stop)))
		}
		texels[i][3] = unorm16(alpha(position))
	}
	return n.newImage(".ramp", graph.Persistent, vk.RGBA16, scene.Size{Width: rampTexels, Height: 1}, graph.Bytes(texels))
}

func unorm16(v float64) uint16 { return uint16(math.Round(v * math.MaxUint16)) }
