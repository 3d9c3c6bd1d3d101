package scatter

import (
	"fmt"
	"image"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// step is what one drawing of the fragments is for. The values are those of scatter/job.glsl.
type step uint32

const (
	depthStep step = iota // finds each pixel's nearest fragment, or combines them all
	tieStep               // picks one among equally near fragments
	storeStep             // stores its payload
	countStep             // only counts the fragments
)

var stepNames = [...]string{"land", "ties", "store", "count"}

// These are as in scatter/layer.glsl and scatter/gather.glsl.
const (
	tileSide    = 16 // pixels
	headerWords = 2  // of a pixel: its key, and a tie-break or overflow flags

	mayFillConstant = 5
	orderConstant   = 6
	targetsConstant = 7
)

var (
	clamped  = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}
	triangle = vk.Draw{Count: 3, Instances: 1}
	onePixel = image.Pt(1, 1)
)

// layer is where fragments land, laid out as scatter/layer.glsl says.
type layer struct {
	graph   *graph.Graph
	name    string
	when    graph.Phase
	size    image.Point
	order   scene.Order
	targets int // 0 if it joins the scene
	// hiddenBy is the depth of the scene, for the orders that cannot leave that test to the merge.
	hiddenBy graph.Image

	// words has a layer for each of a pixel's atomics, payloads what the winners carry, and tiles a mark wherever
	// something landed.
	words, payloads, tiles graph.Image
	written                bool // some pass has written the payloads
}

func (l *layer) newImage(name string, format vk.Format, shape vk.Shape, size image.Point, layers int) graph.Image {
	return graph.NewImage(l.graph, name, graph.ImageDesc{Format: format, Shape: shape, Width: size.X, Height: size.Y, Layers: layers})
}

// declare makes the images, and clears those that need it.
func (l *layer) declare(words int) {
	payloadSize := l.size
	halves := 2 // of a payload, each of two colours
	switch {
	case l.order != scene.OrderNearest:
		payloadSize = onePixel
	case l.targets == 1, l.targets == 2:
		halves = 1
	}
	tileCounts := onePixel
	if l.targets == 0 {
		tileCounts = l.size.Add(image.Pt(tileSide-1, tileSide-1)).Div(tileSide)
	}
	if !l.hiddenBy.Valid() {
		l.hiddenBy = gpuscene.Blank(l.graph, vk.Flat)
	}
	l.words = l.newImage(l.name, vk.R32Uint, vk.Array, l.size, words)
	l.payloads = l.newImage(l.name+".payloads", vk.RGBA32Uint, vk.Array, payloadSize, halves)
	l.tiles = l.newImage(l.name+".tiles", vk.R32Uint, vk.Flat, tileCounts, 1)
	addClear(l.graph, l.when, l.words, l.words.CopyTo())
	addClear(l.graph, l.when, l.tiles, l.tiles.CopyTo())
}

func addClear(g *graph.Graph, when graph.Phase, resource graph.Resource, use graph.Use) {
	g.Add(graph.Pass{Name: "scatter/clear", When: when, Uses: []graph.Use{use}, Record: func(c *graph.Context) { c.Clear(resource) }})
}

// land adds the passes that fill the layer with the fragments of some effects.
func (l *layer) land(effects ...*effect) {
	words := headerWords
	steps := []step{depthStep, tieStep, storeStep}
	if l.order != scene.OrderNearest {
		words += max(4*l.targets, 3) // RGBA for each target, or RGB for the scene
		steps = steps[:1]
	}
	l.declare(words)
	for _, step := range steps {
		for _, e := range effects {
			l.addStep(e, step)
		}
	}
}

// addStep adds a pass that draws an effect's fragments once.
func (l *layer) addStep(e *effect, step step) {
	payloads := l.payloads.Modify("payloads")
	if !l.written {
		payloads = l.payloads.Write("payloads")
		l.written = true
	}
	// Nothing is drawn to this. It only gives the rasteriser a size.
	name := fmt.Sprintf("%s.raster.%dx%d", l.name, e.raster.X, e.raster.Y)
	raster, found := l.graph.Find(name).(graph.Image)
	if !found {
		raster = l.newImage(name, vk.R8, vk.Flat, e.raster, 1)
	}
	base := l.specialise(vk.Program{Blend: vk.NoColor}, false)
	l.graph.Add(graph.Pass{
		Name: e.passName(stepNames[step]), Subject: e.shaderName, When: l.when, Programs: e.programs(base), Cost: e.cost,
		Uses: slices.Concat(e.uses, []graph.Use{
			raster.DrawTo(), l.words.Modify("words"), payloads, l.tiles.Modify("tiles"), l.hiddenBy.Sample("sceneDepth", clamped.Nearest()),
		}),
		Record: func(c *graph.Context) {
			e.draw.Step = step
			e.rasterise(c, base)
		},
	})
}

func (l *layer) specialise(p vk.Program, mayFill bool) vk.Program {
	p.Constants[mayFillConstant] = glsl.Bool(mayFill)
	p.Constants[orderConstant] = uint32(l.order)
	p.Constants[targetsConstant] = uint32(l.targets)
	return p
}

// reads feeds scatter/gather.glsl.
func (l *layer) reads(more ...graph.Use) []graph.Use {
	return append(more, l.words.Read("words"), l.payloads.Read("payloads"))
}

func (e *effect) passName(what string) string {
	return "scatter/" + e.name[len("scatter."):] + "/" + what
}

// addCount adds a pass that counts the effect's fragments, and is culled unless the count is kept.
func (e *effect) addCount() {
	counter := layer{graph: e.graph, name: e.name + ".fragments", size: onePixel}
	counter.declare(1)
	counter.addStep(e, countStep)
}

// addToTargets adds the passes that fill an effect's canvases.
func (e *effect) addToTargets() {
	if e.settings.Flow != nil { // it lands in its own state
		return
	}
	all := e.settings.Targets()
	targets := slices.DeleteFunc(all[:], func(t *scene.Texture) bool { return t == nil })
	l := &layer{graph: e.graph, name: e.name + ".layer", size: e.size, order: e.settings.Order, targets: len(targets)}
	l.land(e)
	e.addCount()
	const targetConstant = 4 // of scatter/target.frag
	for i, target := range targets {
		program := vk.Program{Fragment: spirv.Builtin("scatter/target.frag"), Constants: [8]uint32{targetConstant: uint32(i)}}
		specialised := func() vk.Program { return l.specialise(program, e.settings.Fill) }
		e.graph.Add(graph.Pass{
			Name: e.passName("target"), Programs: programs.One(specialised), Uses: l.reads(e.canvas(target).DrawTo()),
			Record: func(c *graph.Context) {
				c.Use(specialised())
				c.Draw(triangle)
			},
		})
	}
}

// stageLayer holds all the effects of one order that join the scene, so that a pixel is lit only once.
type stageLayer struct {
	layer
	effects []*effect
}

// newStageLayer returns nil if no effect has the order.
func (s *Set) newStageLayer(g *graph.Graph, order scene.Order) *stageLayer {
	effects := slices.DeleteFunc(slices.Clone(s.effects), func(e *effect) bool {
		return e.settings.Target != nil || e.settings.Order != order
	})
	if len(effects) == 0 {
		return nil
	}
	return &stageLayer{layer{graph: g, name: "scattered." + order.String(), size: effects[0].size, order: order}, effects}
}

// fill lands the effects. Unless their order is nearest, a depth hides their fragments.
func (l *stageLayer) fill(hiddenBy graph.Image) {
	l.hiddenBy = hiddenBy
	l.land(l.effects...)
	for _, e := range l.effects {
		e.addCount()
	}
}

// fills reports whether any of the effects closes its holes.
func (l *stageLayer) fills() bool {
	return slices.ContainsFunc(l.effects, func(e *effect) bool { return e.settings.Fill })
}

// addTo merges the layer with a lit, and first fills it if that has not been done.
func (l *stageLayer) addTo(lit *frame.LitView) {
	if !l.words.Valid() {
		var depth graph.Image
		if l.order != scene.OrderNearest {
			_, depth = lit.Resolved(l.graph, "scatter/"+l.order.String()+" depth")
		}
		l.fill(depth)
	}
	program := vk.Program{Vertex: spirv.Builtin("scatter/tiles.vert"), Fragment: spirv.Builtin("scatter/merge.frag"), DepthWrite: true}
	if l.order == scene.OrderAdd {
		program.Blend = vk.Premultiplied
		program.DepthWrite = false
	}
	specialised := func() vk.Program { return lit.InMedium(lit.Specialise(l.specialise(program, l.fills()))) }
	l.graph.Add(graph.Pass{
		Name: "scatter/merge", Programs: frame.ForAnyLights(programs.One(specialised)),
		Uses: lit.Uses(l.reads(append(lit.MediumUses(l.graph), l.tiles.Read("tiles"))...)...),
		Record: func(c *graph.Context) {
			columns, rows := l.tiles.Size()
			c.Use(specialised())
			c.Draw(vk.Draw{Count: 6 * columns * rows, Instances: 1})
		},
	})
}
