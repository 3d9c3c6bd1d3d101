package texanim

import (
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const rampTexels = 256

func (n *node) lookup(l *scene.Lookup) {
	rebuildOn(n, &l.Channels)
	rebuildOnList(n, &l.Ramp)
	var table graph.Use
	format := vk.SRGBA8
	if own := n.inputs[1]; own == nil {
		table = n.ramp(l.Ramp, func(float64) float64 { return 1 }).Sample("table", clamped)
	} else {
		sampler := clamped
		if own.sampler().NearestMag {
			sampler = sampler.Nearest()
		}
		format, table = own.format(), n.input(1, "table", sampler)
	}
	n.newPicture(n.name, format, n.inputs[0].size())
	n.drawLookup("lookup", n.inputs[0].top(), table, l.Channels)
}

// drawLookup draws the picture by looking up two channels of an image in a table.
func (n *node) drawLookup(name string, source graph.Image, table graph.Use, channels [2]scene.Component) {
	n.draw(pass(name, fragment("lookup", uint32(channels[0]), uint32(channels[1])),
		source.Sample("source", clamped.Nearest()), table, n.top().DrawTo()))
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
