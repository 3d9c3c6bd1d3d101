package scatter

import (
	"math"
	"sort"
	"sync"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// sampling is the push constants of scatter/bins.glsl.
type sampling struct{ Stride, Rows int32 }

// AddHistogram declares two buffers for an image, whose passes are culled unless something needs them.
// "histogram." and the name has four [256]uint32, which count the 8-bit red, green, blue and luminance
// values; "entropy." and the name has the entropy of the last, in bits. RGBA8 and RGBA16 are counted as they are, and
// any other format is first encoded as sRGB. It works on any device.
func AddHistogram(g *graph.Graph, name string, source graph.Image) {
	format := source.Desc().Format
	isLinear := format != vk.RGBA8 && format != vk.RGBA16
	program := vk.Program{Compute: spirv.Builtin("scatter/histogram.comp"), Constants: [8]uint32{glsl.Bool(isLinear)}}
	counts := addBins(g, "histogram."+name, 4, source, 1, graph.Pass{
		Name: "scatter/histogram", Program: program, Uses: []graph.Use{graph.Elements("Thresholds", byteThresholds())},
	})
	entropy := graph.NewBuffer(g, "entropy."+name, graph.BufferDesc[float32]{Count: 1})
	g.Add(graph.Pass{
		Name: "scatter/entropy", Program: vk.Program{Compute: spirv.Builtin("scatter/entropy.comp")},
		Uses: []graph.Use{entropy.Write("Entropy"), counts.Read("Counts")},
	})
}

// AddMeter adds the passes that meter an image of linear HDR colour, and returns one texel: the gain that
// brings its middle tones to a grey of 0.18, as post.Declare takes it.
// That depends on this frame alone. It works on any device.
func AddMeter(g *graph.Graph, hdr graph.Image) (gain graph.Image) {
	const rowsMetered = 180 // a taller image is sampled on a coarser grid
	_, height := hdr.Size()
	counts := addBins(g, "exposure.stops", 1, hdr, max(height/rowsMetered, 1), graph.Pass{
		Name: "scatter/meter", Program: vk.Program{Compute: spirv.Builtin("scatter/meter.comp")},
	})
	gain = graph.NewImage(g, "exposure.gain", graph.ImageDesc{Format: vk.R32F, Width: 1, Height: 1})
	g.Add(graph.Pass{
		Name: "scatter/expose", Program: vk.Program{Compute: spirv.Builtin("scatter/expose.comp")},
		Uses: []graph.Use{gain.Write("gain"), counts.Read("Counts")},
	})
	return gain
}

// addBins completes and adds a pass whose shader includes scatter/bins.glsl.
func addBins(g *graph.Graph, name string, histograms int, source graph.Image, stride int, pass graph.Pass) graph.Buffer {
	const rows = 32 // that one workgroup counts
	counts := graph.NewBuffer(g, name, graph.BufferDesc[[256]uint32]{Count: histograms})
	addClear(g, graph.EachFrame, counts, counts.CopyTo())
	width, height := source.Size()
	pass.Uses = append(pass.Uses,
		counts.Modify("Counts"), source.Level(0).Sample("source", clamped.Nearest()), graph.Push(&sampling{int32(stride), rows}))
	pass.Record = func(c *graph.Context) { c.Dispatch((width-1)/stride+1, (height-1)/(stride*rows)+1, 1) }
	g.Add(pass)
	return counts
}

// byteThresholds lists the least linear value that rounds to each sRGB byte, and then more than any.
var byteThresholds = sync.OnceValue(func() *[]float32 {
	thresholds := make([]float32, 257)
	for value := range 256 {
		// Positive floats are in the order of their bits, so bisect over those.
		least := sort.Search(int(math.Float32bits(1)), func(bits int) bool {
			linear := math.Float32frombits(uint32(bits))
			return math.Round(255*srgb.Encode(float64(linear))) >= float64(value)
		})
		thresholds[value] = math.Float32frombits(uint32(least))
	}
	thresholds[256] = 2
	return &thresholds
})
