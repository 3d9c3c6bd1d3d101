package texanim

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// stampInstance is the instance attributes of stamp.vert, for one quad.
type stampInstance struct {
	centre, radii      [2]float32 // in texture coordinates
	depth, shape, seed float32
	_                  float32
}

// stamper adds stamps to the red of an attachment.
type stamper struct {
	size      scene.Size
	repeats   [2]bool
	instances []stampInstance
	program   vk.Program
}

func newStamper(shader string, size scene.Size, repeats [2]bool) *stamper {
	program := fragment(shader)
	program.Vertex = spirv.Builtin("texanim/stamp.vert")
	program.Topology = vk.TriangleStrip
	program.InstanceSize = 32 // a stampInstance
	program.Blend = vk.Add
	return &stamper{size: size, repeats: repeats, program: program}
}

func (s *stamper) use() graph.Use { return graph.Elements(vk.InstanceStream, &s.instances) }

// add queues a stamp, with a copy for each edge that it crosses and comes back in by.
func (s *stamper) add(stamp scene.Stamp, seed uint32) {
	const mostCopies = 16 // to either side, which only a texture far wider than it is tall could need
	centre := stamp.Position
	radii := [2]float64{stamp.Radius, stamp.Radius * float64(s.size.Width) / float64(s.size.Height)}
	var first, last [2]float64
	for axis, repeats := range s.repeats {
		if repeats {
			centre[axis] -= math.Floor(centre[axis])
			radius := min(radii[axis], mostCopies)
			first[axis] = math.Ceil(-centre[axis] - radius)
			last[axis] = 1 - centre[axis] + radius
		}
	}
	for y := first[1]; y <= last[1]; y++ {
		for x := first[0]; x <= last[0]; x++ {
			s.instances = append(s.instances, stampInstance{
				centre: [2]float32{float32(centre[0] + x), float32(centre[1] + y)}, radii: [2]float32{float32(radii[0]), float32(radii[1])},
				depth: float32(stamp.Depth), shape: float32(stamp.Shape), seed: float32(seed % (1 << 24)), // a float holds 24 bits
			})
		}
	}
}

// record draws what is queued, and empties the queue.
func (s *stamper) record(c *graph.Context) {
	c.Use(s.program)
	c.Draw(vk.Draw{Count: 4, Instances: len(s.instances)})
	s.instances = s.instances[:0]
}

// heightsPush is the push constants of heights.frag.
type heightsPush struct{ Level float32 }

// heights keeps the sum of the stamps apart from the surface under them, which may be animated.
func (n *node) heights(h *scene.Heights) error {
	if err := n.sized(&h.Size); err != nil {
		return err
	}
	size := h.Size
	if size == (scene.Size{}) {
		size = scene.Size{Width: 256, Height: 256}
		if h.Source != nil {
			size = n.inputs[0].size()
		}
	}
	n.newOutput(n.name, vk.RGBA16, size)
	sum := n.newImage(".state", graph.Persistent, vk.R32F, size, nil)
	n.drawStamps(h, sum)
	n.draw(pass("heights", fragment("heights", flag(h.Source != nil)),
		n.input(0, "source", n.edges()), sum.Sample("stamps", clamped.Nearest()), n.top().DrawTo(),
		drawPush(n, func(int64) heightsPush { return heightsPush{float32(h.Level)} })))
	return nil
}

// drawStamps adds the stamps that were appended, or starts again if any other has changed.
func (n *node) drawStamps(h *scene.Heights, sum graph.Image) {
	wrap := n.texture.Wrap
	seed := n.seed()
	stamps := newStamper("stamp", n.size(), [2]bool{wrap[0] == scene.WrapRepeat, wrap[1] == scene.WrapRepeat})
	var drawn []scene.Stamp
	n.polls = append(n.polls, func(int64) {
		kept := h.Stamps[:min(len(drawn), len(h.Stamps))]
		if !slices.EqualFunc(kept, drawn, func(now *scene.Stamp, was scene.Stamp) bool { return *now == was }) {
			drawn = drawn[:0]
			n.dirty = true
		}
		n.dirty = n.dirty || len(h.Stamps) > len(drawn)
	})
	n.draw(graph.Pass{Name: "texanim/clear", Uses: []graph.Use{sum.ClearTo(nil)}, Skip: func() bool { return len(drawn) > 0 }})
	n.draw(graph.Pass{
		Name: "texanim/stamp", Program: stamps.program, Uses: []graph.Use{sum.DrawTo(), stamps.use()},
		Skip: func() bool { return len(drawn) == len(h.Stamps) },
		Record: func(c *graph.Context) {
			for _, stamp := range h.Stamps[len(drawn):] {
				stamps.add(*stamp, seed+uint32(len(drawn)))
				drawn = append(drawn, *stamp)
			}
			stamps.record(c)
		},
	})
}
