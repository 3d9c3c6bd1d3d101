package overlay

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// inset is a small view of an image of the graph.
type inset struct {
	area    image.Rectangle
	caption string
}

// The ways in which overlay/inset.frag turns texels into colours.
const (
	encodedMode    = iota // already sRGB
	linearMode            // linear colour, to be encoded
	normalisedMode        // data, scaled to its own range
)

// insetShare is the most of the frame's width and height that an inset takes.
const insetShare = 0.45

// addInset first samples the image to a thumbnail, in the phase where it exists, and then shows that.
func addInset(g *graph.Graph, name string, frame graph.Image) (inset, error) {
	g.Keep(frame) // or the plan would cull everything
	plan, err := g.Compile()
	if err != nil {
		return inset{}, err
	}
	source, _ := g.Find(name).(graph.Image)
	index := slices.IndexFunc(plan.Resources, func(r graph.Planned) bool { return r.Name == name })
	if !source.Valid() || plan.Resources[index].Life == graph.Imported {
		return inset{}, &scene.KeyError{Key: "overlay.show", Problem: fmt.Sprintf("there is no image %q; there are %s", name, strings.Join(plan.Images(), ", "))}
	}
	desc := source.Desc()
	columns := int(math.Ceil(math.Sqrt(float64(desc.Layers))))
	grid := image.Pt(columns, (desc.Layers+columns-1)/columns)
	width, height := frame.Size()
	zoom := min(insetShare*float64(width)/float64(grid.X*desc.Width), insetShare*float64(height)/float64(grid.Y*desc.Height))
	tile := image.Pt(max(int(zoom*float64(desc.Width)), 1), max(int(zoom*float64(desc.Height)), 1))
	thumbnail := graph.NewImage(g, "overlay.thumbnail", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.RGBA32F, Width: grid.X * tile.X, Height: grid.Y * tile.Y, Key: name,
	})
	addThumbnail(g, phaseOf(plan, index), source, thumbnail, tile)

	area := image.Rect(0, -grid.Y*tile.Y, grid.X*tile.X, 0).Add(image.Pt(margin, height-margin))
	area = area.Intersect(image.Rect(0, 0, width, height))
	if !area.Empty() {
		addDisplay(g, desc.Format, thumbnail, frame, area)
	}
	return inset{area, fmt.Sprintf("%s  %d×%d %v", name, desc.Width, desc.Height, desc.Format)}, nil
}

// phaseOf is the last phase that writes a transient. Anything else can be read in a frame.
func phaseOf(plan *graph.Plan, resource int) (when graph.Phase) {
	for _, step := range plan.Steps {
		writes := slices.ContainsFunc(step.Accesses, func(a graph.Access) bool { return a.Resource == resource && a.Writes })
		if writes && plan.Resources[resource].Life == graph.Transient {
			when = step.When
		}
	}
	return when
}

// addThumbnail adds the pass that samples an image of any type into the thumbnail, with a tile for each layer.
func addThumbnail(g *graph.Graph, when graph.Phase, source, thumbnail graph.Image, tile image.Point) {
	desc := source.Desc()
	shader := "float"
	switch {
	case desc.Samples > 1:
		shader = "multisample"
	case desc.Shape == vk.Volume:
		shader = "volume"
	case desc.Format.Scalar() == spirv.Uint:
		shader = "uint"
	case desc.Format.Scalar() == spirv.Int:
		shader = "int"
	}
	uses := []graph.Use{thumbnail.ClearTo(nil)}
	for layer := range desc.Layers {
		uses = append(uses, source.Level(0).Layer(layer).Sample("", vk.Sampler{}.Nearest()))
	}
	program := vk.Program{Fragment: spirv.Builtin("overlay/thumbnail_" + shader + ".frag")}
	width, _ := thumbnail.Size()
	g.Add(graph.Pass{Name: "overlay/sample", When: when, Uses: uses, Programs: programs.These(program), Record: func(c *graph.Context) {
		c.Use(program)
		for layer := range desc.Layers {
			corner := image.Pt(layer*tile.X%width, layer*tile.X/width*tile.Y)
			c.Viewport(image.Rectangle{Max: tile}.Add(corner))
			c.Bind(source.Level(0).Layer(layer).Sample("source", vk.Sampler{}.Nearest()))
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		}
	}})
}

// addDisplay adds the passes that find the thumbnail's range and draw it. The source's format chooses the mode.
func addDisplay(g *graph.Graph, format vk.Format, thumbnail, frame graph.Image, area image.Rectangle) {
	mode := uint32(normalisedMode)
	switch format {
	case vk.RGBA8, vk.BGRA8, vk.RGBA16:
		mode = encodedMode
	case vk.SRGBA8, vk.SBGRA8, vk.RGBA16F:
		mode = linearMode
	}
	valueRange := graph.NewBuffer(g, "overlay.extremes", graph.BufferDesc[[4]float32]{Count: 2})
	sample := thumbnail.Sample("thumbnail", vk.Sampler{}.Nearest())
	g.Add(graph.Pass{
		Name: "overlay/extremes", Program: vk.Program{Compute: spirv.Builtin("overlay/range.comp")},
		Uses: []graph.Use{valueRange.Write("Range"), sample},
	})
	g.Add(graph.Pass{
		Name:    "overlay/inset",
		Program: vk.Program{Fragment: spirv.Builtin("overlay/inset.frag"), Constants: [8]uint32{mode, uint32(texel.Channels(format))}},
		Uses:    []graph.Use{frame.DrawTo(), sample, valueRange.Read("Range")},
		Record: func(c *graph.Context) {
			c.Viewport(area)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}
