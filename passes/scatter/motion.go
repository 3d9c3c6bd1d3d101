package scatter

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// carrier is a scattered object, as scatter/own_motion.frag describes it.
type carrier struct {
	BeforeFromNow mgl32.Mat4
	Center        mgl32.Vec3
	Reactive      float32
	HalfExtent    mgl32.Vec3
	Reach         float32
}

// addMotion adds the pass that draws the layer into the motion buffer.
func (l *stageLayer) addMotion(motion *frame.MotionBuffer) {
	var carriers []carrier
	var push struct {
		CarrierCount int32
		Reactive     float32
	}
	program := vk.Program{Vertex: spirv.Builtin("scatter/tiles.vert"), Fragment: spirv.Builtin("scatter/own_motion.frag")}
	if l.order == scene.OrderAdd {
		program.Blend = vk.Premultiplied
	}
	specialised := func() vk.Program { return l.specialise(program, l.fills()) }
	l.graph.Add(graph.Pass{
		Name: "taa/scatters", Programs: programs.One(specialised),
		Uses: motion.Uses(l.words.Read("words"), l.tiles.Read("tiles"), graph.Elements("Carriers", &carriers), graph.Push(&push)),
		Record: func(c *graph.Context) {
			carriers, push.Reactive = carriers[:0], 0
			for _, e := range l.effects {
				reactive := e.reactivity(motion)
				push.Reactive = max(push.Reactive, reactive)
				if e.settings.Object != nil {
					carriers = append(carriers, e.carrier(reactive))
				}
			}
			push.CarrierCount = int32(len(carriers))
			columns, rows := l.tiles.Size()
			c.Use(specialised())
			c.Draw(vk.Draw{Count: 6 * columns * rows, Instances: 1})
		},
	})
}

// carrier is called once in each frame, for an effect with an object.
func (e *effect) carrier(reactive float32) carrier {
	const reachInRadii = 3 // as far as shards fly by default
	object, origin := e.settings.Object, e.Camera.Origin
	bounds := scene.EmptyBounds()
	for _, item := range e.World.ItemsOf(object) {
		bounds = bounds.Union(scene.Bounds{Min: item.Center.Sub(item.HalfExtent), Max: item.Center.Add(item.HalfExtent)})
	}
	now := mgl64.Translate3D(origin.Mul(-1).Elem()).Mul4(e.World.WorldFromModel(object))
	beforeFromNow := mgl64.Ident4()
	if e.lastWorldFromModel != (mgl64.Mat4{}) && now.Det() != 0 && !e.World.IsJumping(object) {
		beforeFromNow = mgl64.Translate3D(origin.Mul(-1).Elem()).Mul4(e.lastWorldFromModel).Mul4(geom.Inverse(now))
	}
	e.lastWorldFromModel = e.World.WorldFromModel(object)
	halfExtent := bounds.Size().Mul(0.5)
	return carrier{
		BeforeFromNow: glsl.Mat4(beforeFromNow), Center: glsl.Vec3(bounds.Center().Sub(origin)), Reactive: reactive,
		HalfExtent: glsl.Vec3(halfExtent), Reach: float32(reachInRadii * halfExtent.Len()),
	}
}

// reactivity says how little the last frame tells of where the fragments land, apart from their object's motion.
func (e *effect) reactivity(motion *frame.MotionBuffer) float32 {
	const ofSwaying, ofFlying = 0.25, 0.7
	s := e.settings
	switch {
	case slices.ContainsFunc(e.structure.inputs[:], motion.HasChanged):
		return 1
	case !motion.TimeHasPassed(), s.Displace != nil, s.Snow != nil, s.Curve != nil, s.Shatter != nil && s.Shatter.Speed == 0:
		return 0
	case s.Fur != nil:
		return ofSwaying * float32(glsl.Bool(s.Fur.Wind != mgl64.Vec3{}))
	case s.Shader != nil:
		return ofSwaying
	}
	return ofFlying
}
