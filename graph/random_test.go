package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

// A random graph is passes that each take one level of one layer of a resource, and put its value plus
// one in another. Every texel of a level holds the same number, so a plain Go version can follow it.
type randomGraph struct {
	resources []randomResource
	passes    []randomPass
	// runs is the load, and then the ticks and frames.
	runs []randomRun
}

type randomResource struct {
	life           graph.Life
	isImage, kept  bool
	levels, layers int
	// A constant resource is written only by Once passes, and ticks and frames all take it in one way.
	constant bool
	takenBy  operation
}

type place struct{ resource, level, layer int }

type operation int

const (
	sampleOp operation = iota
	readOp
	copyFromOp
	writeOp
	modifyOp
	drawOp
	copyToOp
)

type randomPass struct {
	when       graph.Phase
	from, to   place
	take, put  operation
	previous   bool
	skippable  bool
	sampleAlso int // an image that is declared whole and not read, or -1
}

type randomRun struct {
	when    graph.Phase
	skipped map[int]bool
	// readAfter is what Runner.Read fetches after the run, or nil.
	readAfter *place
}

const randomSide = 8

func newRandomGraph(seed uint64) *randomGraph {
	random := rand.New(rand.NewPCG(seed, 1))
	rg := &randomGraph{resources: []randomResource{{life: graph.Persistent, isImage: true, kept: true, levels: 1, layers: 1}}}
	for range 4 + random.IntN(6) {
		r := randomResource{levels: 1, layers: 1, isImage: random.IntN(3) > 0}
		r.life = []graph.Life{graph.Transient, graph.Transient, graph.Persistent, graph.PingPong}[random.IntN(4)]
		r.kept = r.life != graph.Transient || random.IntN(8) == 0
		if r.isImage && r.life != graph.PingPong {
			r.levels, r.layers = 1+random.IntN(3), 1+random.IntN(2)
		}
		rg.resources = append(rg.resources, r)
	}
	firstConstant := len(rg.resources)
	for range 2 {
		r := randomResource{life: graph.Persistent, kept: true, levels: 1, layers: 1, constant: true, takenBy: operation(random.IntN(3))}
		r.isImage = r.takenBy == sampleOp || random.IntN(3) > 0
		if r.isImage {
			r.levels, r.layers = 1+random.IntN(2), 1+random.IntN(2)
		}
		rg.resources = append(rg.resources, r)
	}
	for _, when := range []graph.Phase{graph.Once, graph.EachTick, graph.EachFrame} {
		written := map[place]bool{}
		for range 30 {
			if p, ok := rg.randomPass(random, when, written); ok {
				rg.passes, written[p.to] = append(rg.passes, p), true
			}
		}
	}
	for i := range 9 {
		run := randomRun{when: graph.Once, skipped: map[int]bool{}}
		if i > 0 {
			run.when = []graph.Phase{graph.EachTick, graph.EachFrame}[random.IntN(2)]
		}
		if random.IntN(4) == 0 {
			run.readAfter = &place{resource: firstConstant + random.IntN(2)}
		}
		for i, p := range rg.passes {
			run.skipped[i] = p.skippable && random.IntN(2) == 0
		}
		rg.runs = append(rg.runs, run)
	}
	return rg
}

func (rg *randomGraph) randomPass(random *rand.Rand, when graph.Phase, written map[place]bool) (randomPass, bool) {
	pick := func() (place, randomResource) {
		i := random.IntN(len(rg.resources))
		return place{i, random.IntN(rg.resources[i].levels), random.IntN(rg.resources[i].layers)}, rg.resources[i]
	}
	p := randomPass{when: when, take: operation(random.IntN(3)), put: writeOp + operation(random.IntN(3)), sampleAlso: -1}
	var from, to randomResource
	p.from, from = pick()
	p.to, to = pick()
	if from.constant && when != graph.Once {
		p.take = from.takenBy
	}
	also, other := pick()
	canSample := other.isImage && other.life != graph.Transient && (!other.constant || other.takenBy == sampleOp)
	if p.take == copyFromOp {
		p.put = copyToOp
	} else if canSample && also.resource != p.to.resource {
		p.sampleAlso = also.resource
	}
	swaps := to.life == graph.PingPong && p.put != modifyOp
	p.previous = from.life == graph.PingPong && p.from != p.to && random.IntN(3) == 0
	p.skippable = (to.life != graph.Transient || written[p.to]) && random.IntN(4) == 0
	return p, (p.from != p.to || swaps) && (!to.constant || when == graph.Once) &&
		(from.life != graph.Transient || written[p.from]) &&
		(to.life != graph.Transient || written[p.to] || p.put != modifyOp) &&
		(from.isImage || p.take != sampleOp) && (to.isImage || p.put != drawOp) &&
		(p.take != copyFromOp || p.from.level == p.to.level)
}

// build declares the graph. Without programs its passes record nothing.
func (rg *randomGraph) build(program func(randomPass) vk.Program, run *int) (*graph.Graph, []graph.Resource) {
	g := new(graph.Graph)
	var handles []graph.Resource
	for i, r := range rg.resources {
		var handle graph.Resource
		var start []float32
		if r.life != graph.Transient {
			start = make([]float32, randomSide*randomSide*r.layers)
		}
		if name := fmt.Sprint("r", i); r.isImage {
			handle = graph.NewImage(g, name, graph.ImageDesc{
				Life: r.life, Format: vk.R32F, Shape: vk.Array, Width: randomSide, Height: randomSide,
				Levels: r.levels, Layers: r.layers, Data: graph.Bytes(start),
			})
		} else {
			handle = graph.NewBuffer(g, name, graph.BufferDesc[float32]{Life: r.life, Count: randomSide * randomSide, Data: start})
		}
		handles = append(handles, handle)
		if r.kept {
			g.Keep(handle)
		}
	}
	for i, p := range rg.passes {
		from, take := useOf(handles, p.from, p.take, p.previous, "source")
		to, put := useOf(handles, p.to, p.put, false, "target")
		pass := graph.Pass{Name: fmt.Sprint(i), When: p.when, Uses: []graph.Use{take, put}}
		if p.sampleAlso >= 0 {
			pass.Uses = append(pass.Uses, handles[p.sampleAlso].(graph.Image).Sample("", vk.Sampler{}.Nearest()))
		}
		if p.skippable {
			pass.Skip = func() bool { return rg.runs[*run].skipped[i] }
		}
		if p.take == copyFromOp || program == nil {
			pass.Record = func(c *graph.Context) { c.Copy(to, from) }
		} else {
			pass.Program = program(p)
		}
		g.Add(pass)
	}
	return g, handles
}

func useOf(handles []graph.Resource, at place, op operation, previous bool, name string) (graph.Resource, graph.Use) {
	if buffer, ok := handles[at.resource].(graph.Buffer); ok {
		if previous {
			buffer = buffer.Previous()
		}
		uses := []graph.Use{{}, buffer.Read(name), buffer.CopyFrom(), buffer.Write(name), buffer.Modify(name), {}, buffer.CopyTo()}
		return buffer, uses[op]
	}
	image := handles[at.resource].(graph.Image).Level(at.level).Layer(at.layer)
	if previous {
		image = image.Previous()
	}
	return image, []graph.Use{
		image.Sample(name, vk.Sampler{}.Nearest()), image.Read(name), image.CopyFrom(),
		image.Write(name), image.Modify(name), image.DrawTo(), image.CopyTo(),
	}[op]
}

// evaluate runs every pass, culled or not, on numbers.
func (rg *randomGraph) evaluate() map[place]float32 {
	latest, older := map[place]float32{}, map[place]float32{}
	for _, run := range rg.runs {
		for i, p := range rg.passes {
			if p.when != run.when || run.skipped[i] {
				continue
			}
			value := latest[p.from]
			if p.previous {
				value = older[p.from]
			}
			if p.put != copyToOp {
				value++
			}
			if p.put == modifyOp {
				value += latest[p.to]
			} else {
				older[p.to] = latest[p.to]
			}
			latest[p.to] = value
		}
	}
	return latest
}

func (rg *randomGraph) glsl(p randomPass) string {
	source, value := "readonly buffer Source { float numbers[]; } source;", "source.numbers[0]"
	switch {
	case p.take == sampleOp:
		source, value = "uniform sampler2D source;", "texelFetch(source, ivec2(0), 0).r"
	case rg.resources[p.from.resource].isImage:
		source, value = "layout(r32f) readonly uniform image2D source;", "imageLoad(source, ivec2(0)).r"
	}
	only, target := "writeonly", "buffer Target { float numbers[]; } target;"
	old, store := "target.numbers[at.x]", "target.numbers[at.x] = value"
	if rg.resources[p.to.resource].isImage {
		target, old, store = "layout(r32f) uniform image2D target;", "imageLoad(target, at).r", "imageStore(target, at, vec4(value))"
	}
	value += " + 1.0"
	switch p.put {
	case drawOp:
		return fmt.Sprintf("%s layout(location = 0) out vec4 color; void main() { color = vec4(%s); }", source, value)
	case modifyOp:
		only, value = "", value+" + "+old
	}
	return fmt.Sprintf("%s %s %s void main() { ivec2 at = ivec2(gl_GlobalInvocationID); float value = %s; %s; }",
		source, only, target, value, store)
}

func TestRandomGraphsComputeWhatPlainGoDoes(t *testing.T) {
	gputest.SkipIfShort(t)
	programs, device := map[string]vk.Program{}, gputest.Device(t)
	for seed := range uint64(25) {
		rg, run := newRandomGraph(seed), 0
		g, handles := rg.build(func(p randomPass) vk.Program {
			glsl := rg.glsl(p)
			if _, compiled := programs[glsl]; !compiled && p.put == drawOp {
				programs[glsl] = fragment(t, glsl)
			} else if !compiled {
				programs[glsl] = compute(t, glsl)
			}
			return programs[glsl]
		}, &run)
		runner := graph.NewRunner(device)
		gputest.Check(t, runner.Load(g))
		for run = range rg.runs {
			switch rg.runs[run].when {
			case graph.EachTick:
				gputest.Check(t, runner.Tick())
			case graph.EachFrame:
				gputest.Check(t, runner.Frame(1))
			}
			if rg.runs[run].readAfter != nil {
				resource, _ := useOf(handles, *rg.runs[run].readAfter, readOp, false, "")
				gputest.Read[float32](t, runner, resource)
			}
		}
		for at, want := range rg.evaluate() {
			if rg.resources[at.resource].life == graph.Transient {
				continue
			}
			resource, _ := useOf(handles, at, readOp, false, "")
			got := gputest.Read[float32](t, runner, resource)
			if i := slices.IndexFunc(got, func(v float32) bool { return v != want }); i >= 0 {
				t.Errorf("seed %d: %+v holds %v, want %v", seed, at, got[i], want)
			}
		}
		runner.Close()
	}
}
