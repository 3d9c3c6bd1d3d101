package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

const (
	// shelterTexels and rayCount are as in water/shelter.glsl.
	shelterTexels, rayCount = 256, 12
	// The map is made again at most this often, and eases to each new one over this long. Both are in seconds.
	shelterInterval, shelterEasing = 0.25, 0.5
)

// shelter is a map of what the land leaves of the ambient waves. It is made from above the still objects, and only
// when they or the weather change.
type shelter struct {
	land  land
	image graph.Image // not valid if the graph has none
	// made is what the map was last made from. hasMap is false while the image is new.
	made   shelterKey
	hasMap bool
	// isDue says that this tick or frame makes the map.
	isDue bool
	// easingTicks counts down to when the image has reached the last map that was made.
	easingTicks int
}

type shelterKey struct {
	area     ocean.Area
	level    float64
	exposure exposureUniforms
	shore    scene.WaterBarrier
	revision uint64 // of the shore's image
}

// exposureUniforms is the block Exposure of water/shelter.glsl, which describes its members.
type exposureUniforms struct {
	Rays                                                 [rayCount]mgl32.Vec4
	Texel, WaveHeight, Wavenumber, OpenDepth, DeepestBed float32
}

// exposureOf describes the waves that the land meets, on a map of some metres.
func (s *Sea) exposureOf(side float64) exposureUniforms {
	u := exposureUniforms{Texel: float32(side / shelterTexels), DeepestBed: deepestBed}
	if s.ocean == nil {
		// The tile has no depth, and its waves' headings have a triangular distribution.
		u.WaveHeight, u.OpenDepth = 1e-3, deepestBed
		u.Wavenumber = float32(2 * math.Pi / (longestWave / 2 * s.stepping.texel))
		spreadRays(u.Rays[:], ocean.System{Direction: mgl64.DegToRad(s.scene.Water.Wind), Spread: windSpread / math.Sqrt(6)}, 1)
		return u
	}
	const lowestWaves = 0.05 // metres; a calm still needs its shores, for wakes
	w := &s.ocean.Weather
	u.WaveHeight = float32(max(w.Height(), lowestWaves))
	u.Wavenumber = float32(w.Dominant().Wavenumber())
	u.OpenDepth = float32(ocean.DepthOf(s.scene.Water))
	var swellShare float64
	if w.Swell.Height > 0 {
		swellShare = math.Round(rayCount*math.Pow(w.Swell.Height/w.Height(), 2)) / rayCount
	}
	swellRays := int(math.Round(rayCount * swellShare))
	spreadRays(u.Rays[:swellRays], w.Swell, swellShare)
	spreadRays(u.Rays[swellRays:], w.WindSea, 1-swellShare)
	return u
}

// spreadRays deals a share of the energy out evenly, over the quantiles of a system's directions.
func spreadRays(rays []mgl32.Vec4, system ocean.System, share float64) {
	const leastSpread = 0.35 // radians; diffraction fills a lee even if the waves are parallel
	count := float64(len(rays))
	for i := range rays {
		quantile := math.Sqrt2 * math.Erfinv((2*float64(i)+1)/count-1)
		sin, cos := math.Sincos(system.Direction + max(system.Spread, leastSpread)*quantile)
		rays[i] = mgl32.Vec4{float32(cos), float32(sin), float32(share / count)}
	}
}

// reviewShelter decides whether the map must be made again, and whether the image then jumps to it.
func (s *Sea) reviewShelter() {
	h, water := &s.bodies.shelter, s.scene.Water
	hasChanged := h.land.gather(s.bodies.world)
	centre, _ := s.localBounds()
	key := shelterKey{area: h.land.area(water.Barrier, xz(centre)), level: water.Level}
	key.exposure = s.exposureOf(key.area.Size[0])
	if water.Barrier != nil {
		key.shore = *water.Barrier
		image, isPlain := water.Barrier.Texture.Source.(*scene.Image)
		if isPlain {
			key.revision = uint64(image.Revision)
		}
		hasChanged = hasChanged || !isPlain
	}
	h.isDue = !h.hasMap || hasChanged || key != h.made
	if h.isDue {
		h.easingTicks = int(math.Ceil(shelterEasing * s.scene.TickRate))
	}
	if !h.hasMap || key.area != h.made.area {
		h.easingTicks = 1
	}
	h.made, h.hasMap = key, true
}

// addShelter adds the passes that keep the map up to date, if the world has any land. Ticks do that, so that the map
// does not depend on when frames come. A frame makes only the first map, which is the same in either.
func (s *Sea) addShelter(g *graph.Graph, textures gpuscene.Textures) {
	h, world := &s.bodies.shelter, s.bodies.world
	h.image = graph.Image{}
	if world == nil || !h.land.mayExist(world) {
		return
	}
	images := newShelterImages(g)
	h.image = images.shelter
	unsheltered := [4]float32{1, 0, 0, 0} // for what measures the sea before the first map
	g.Add(graph.Pass{
		Name: "water/shelter", When: graph.Once, Uses: []graph.Use{h.image.ClearTo(&unsheltered)},
		Record: func(*graph.Context) { // runs only for a new image
			h.hasMap = false
			h.land.isCurrent = false // no tick has watched it since the last image
		},
	})
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		h.land.watch(world, clock.Tick)
		h.isDue = false
		if !h.hasMap || clock.Tick%int64(math.Ceil(shelterInterval*s.scene.TickRate)) == 0 {
			s.reviewShelter()
		}
		return nil
	})
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		h.isDue = false
		if !h.hasMap {
			s.reviewShelter()
		}
		return nil
	})
	for _, when := range [...]graph.Phase{graph.EachTick, graph.EachFrame} {
		s.addLandMask(g, when, images, textures)
		h.addSweeps(g, when, images)
	}
}

// shelterImages are the map, and the steps towards it.
type shelterImages struct{ mask, bed, local, sums, blurred, goal, shelter graph.Image }

func newShelterImages(g *graph.Graph) *shelterImages {
	image := func(name string, format vk.Format) graph.Image {
		desc := graph.ImageDesc{Life: graph.Persistent, Format: format, Width: shelterTexels, Height: shelterTexels}
		return graph.NewImage(g, "water.shelter"+name, desc)
	}
	return &shelterImages{
		mask: image(".mask", vk.RGBA16F), bed: image(".bed", vk.Depth32), local: image(".local", vk.RGBA16F),
		sums: image(".sums", vk.RGBA32F), blurred: image(".blurred", vk.RGBA32F),
		goal: image(".goal", vk.RGBA16F), shelter: image("", vk.RGBA16F),
	}
}

// addLandMask adds the passes that draw the land from above: where it stands in the water, and how deep the bed lies.
func (s *Sea) addLandMask(g *graph.Graph, when graph.Phase, images *shelterImages, textures gpuscene.Textures) {
	h := &s.bodies.shelter
	isIdle := func() bool { return !h.isDue }
	view := func() topDownView {
		centre := h.made.area.Corner.Add(h.made.area.Size.Mul(0.5))
		return topDownView{mgl64.Vec3{centre[0], h.made.level, centre[1]}, h.made.area.Size[0] / 2, shelterTexels}
	}
	s.addMask(g, maskPasses{
		name: "water/shelter", when: when, image: images.mask, textures: textures, view: view, skip: isIdle,
		items: func() []*gpuscene.Item { return h.land.items },
	})
	var push topDownPush
	g.Add(graph.Pass{
		Name: "water/shelter", When: when, Skip: isIdle,
		Program: vk.Program{Vertex: spirv.Builtin("water/shelter_bed.vert"), DepthTest: vk.Greater, DepthWrite: true},
		Uses:    append(s.bodies.world.Geometry.PositionUses(), images.bed.ClearTo(nil), graph.Push(&push)),
		Record: func(c *graph.Context) {
			if s.ocean == nil {
				return
			}
			for _, item := range h.land.items {
				push = view().push(item, item.WorldFromMesh, 1.0/deepestBed)
				c.DrawIndexed(item.Draw())
			}
		},
	})
}

// addSweeps adds the passes that make the map from those drawings, and ease the image to it.
func (h *shelter) addSweeps(g *graph.Graph, when graph.Phase, images *shelterImages) {
	add := func(shader string, record func(*graph.Context), uses ...graph.Use) {
		g.Add(graph.Pass{
			Name: "water/shelter", When: when, Program: compute(shader), Record: record,
			Uses: append(uses, graph.Uniform("exposure", &h.made.exposure)), Skip: func() bool { return !h.isDue },
		})
	}
	local := images.local.Read("local")
	add("shelter_local.comp", nil, images.local.Write("local"), images.mask.Read("mask"), images.bed.Sample("bed", clamped.Nearest()))
	overLines := func(c *graph.Context) { c.Dispatch(shelterTexels, 1, 1) }
	for ray := range int32(rayCount) {
		add("shelter_sweep.comp", overLines, local, images.sums.Modify("sums"), graph.Push(&struct{ Ray int32 }{ray}))
	}
	type blur struct{ Axis [2]int32 }
	add("shelter_blur.comp", nil, local, images.sums.Read("before"), images.blurred.Write("after"), graph.Push(&blur{[2]int32{1, 0}}))
	add("shelter_blur.comp", nil, local, images.blurred.Read("before"), images.sums.Write("after"), graph.Push(&blur{[2]int32{0, 1}}))
	add("shelter_finish.comp", nil, local, images.sums.Read("sums"), images.goal.Write("shelter"))

	var ease struct{ Share float32 }
	g.Add(graph.Pass{
		Name: "water/shelter", When: when, Program: compute("shelter_ease.comp"),
		Uses: []graph.Use{images.shelter.Modify("shelter"), images.goal.Read("goal"), graph.Push(&ease)},
		Skip: func() bool { return h.easingTicks == 0 || when == graph.EachFrame && !h.isDue },
		Record: func(c *graph.Context) {
			ease.Share = 1 / float32(h.easingTicks)
			h.easingTicks--
			c.Dispatch(shelterTexels, shelterTexels, 1)
		},
	})
}
