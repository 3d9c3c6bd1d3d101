package texanim

import (
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const rampTexels = 2048

var rampSize = scene.Size{Width: rampTexels, Height: 1}

func (n *node) lookup(l *scene.Lookup) {
	rebuildOn(n, &l.Channels)
	rebuildOnList(n, &l.Ramp)
	var table graph.Use
	format, weightsByAlpha := vk.SRGBA8, false
	own := n.inputs[1]
	if own == nil {
		table = n.linearTable(ramp(l.Ramp, func(float64) float64 { return 1 }))
	} else {
		sampler := clamped
		if own.sampler().NearestMag {
			sampler = sampler.Nearest()
		}
		weightsByAlpha = own.hasClearColors() && !sampler.NearestMag
		format = own.format()
		table = n.input(1, "table", sampler)
	}
	n.newOutput(n.name, format, n.inputs[0].size())
	n.drawLookup("lookup", n.inputs[0].top(), table, l.Channels, weightsByAlpha)
}

// drawLookup draws the image by looking up two channels of an image in a table.
func (n *node) drawLookup(name string, source graph.Image, table graph.Use, channels [2]scene.Component, weightsByAlpha bool) {
	n.draw(pass(name, fragment("lookup", uint32(channels[0]), uint32(channels[1]), flag(weightsByAlpha)),
		source.Sample("source", clamped.Nearest()), table, n.top().DrawTo()))
}

// ramp gives a row of texels that runs through some colours, evenly spaced. Alpha is a function of the position, from 0 to 1.
func ramp(colors []scene.Color, alpha func(position float64) float64) [][4]float32 {
	texels := make([][4]float32, rampTexels)
	for i := range texels {
		position := float64(i) / (rampTexels - 1)
		along := position * float64(len(colors)-1)
		stop := min(int(along), len(colors)-2)
		for channel, from := range colors[stop] {
			texels[i][channel] = float32(from + (colors[stop+1][channel]-from)*(along-float64(stop)))
		}
		texels[i][3] = float32(alpha(position))
	}
	return texels
}

// linearTable declares a ramp for lookup.frag.
func (n *node) linearTable(texels [][4]float32) graph.Use {
	var values []uint16
	for _, texel := range texels {
		for _, v := range texel {
			values = append(values, uint16(v*math.MaxUint16+0.5))
		}
	}
	return n.newImage(".ramp", graph.Persistent, vk.RGBA16, rampSize, graph.Bytes(values)).Sample("table", clamped)
}

// halfTable is linearTable for colours that are brighter than 1.
func (n *node) halfTable(texels [][4]float32) graph.Use {
	var values []uint16
	for _, color := range texels {
		for _, v := range color {
			values = append(values, texel.Half(v))
		}
	}
	return n.newImage(".ramp", graph.Persistent, vk.RGBA16F, rampSize, graph.Bytes(values)).Sample("table", clamped)
}

// packedTable declares a ramp for fire.frag. Encoding it is slow, so that waits until the device wants it.
func (n *node) packedTable(texels [][4]float32) graph.Use {
	table := graph.NewImage(n.graph, n.unique(n.name+".ramp"), graph.ImageDesc{
		Life: graph.Persistent, Format: vk.R32Uint, Width: rampTexels, Height: 1, Key: digest(graph.Bytes(texels)),
	})
	n.fillOnce(table, func() []byte {
		values := make([]uint32, len(texels))
		for i, texel := range texels {
			values[i] = packSRGBA8(texel)
		}
		return graph.Bytes(values)
	})
	return table.Read("ramp")
}
