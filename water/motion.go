package water

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// motionGrids is the push constants of water/motion_map.glsl, which describes them.
type motionGrids struct {
	Now, Before mgl32.Vec4
	Reactive    float32
	HasBefore   uint32
}

// addMotion adds the passes that draw the surface into the motion buffer.
func (f *surface) addMotion(motion *frame.MotionBuffer) {
	g := f.graph
	rows := min(max(f.lit.View.Height/4, 64), 256)
	newMap := func(name string, life graph.Life, format vk.Format) graph.Image {
		return graph.NewImage(g, "taa.water."+name, graph.ImageDesc{Life: life, Format: format, Width: 2 * rows, Height: rows})
	}
	displacements := newMap("displacements", graph.PingPong, vk.RGBA32F)
	moves := newMap("moves", graph.Transient, vk.RGBA16F)
	sideways := newMap("sideways", graph.Transient, vk.RG16F)
	grids := graph.Push(f.followFocus(motion))

	steps := vk.Program{Fragment: f.shader("motion_steps.frag")}
	stepsProgram := func() vk.Program {
		steps.Constants[wavesConstant] = f.waves.constant()
		return steps
	}
	g.Add(graph.Pass{
		Name: "taa/water/waves", Programs: programs.One(stepsProgram),
		Uses: slices.Concat(f.shared, []graph.Use{
			displacements.DrawTo(), moves.DrawTo(), sideways.DrawTo(), displacements.Sample("lastDisplacements", clamped.Nearest()), grids,
		}),
		Record: func(c *graph.Context) {
			c.Use(stepsProgram())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})

	const coarseness = 4 // pixels along a texel of the motion on the screen
	view, around := f.lit.View, vk.Sampler{WrapV: vk.Clamp}
	onScreen := graph.NewImage(g, "taa.water", graph.ImageDesc{
		Format: vk.RGBA16F, Width: (view.Width-1)/coarseness + 1, Height: (view.Height-1)/coarseness + 1,
	})
	g.Add(graph.Pass{
		Name: "taa/water", Program: vk.Program{Fragment: spirv.Builtin("water/screen_motion.frag")},
		Uses: append([]graph.Use{
			onScreen.DrawTo(), moves.Sample("moves", around), sideways.Sample("sidewaysDisplacements", around), grids,
		}, motion.Inputs...),
	})
	g.Add(graph.Pass{
		Name: "taa/water", Program: vk.Program{Fragment: spirv.Builtin("water/own_motion.frag")},
		Uses: motion.Uses(f.behindDepth.Sample("opaqueDepth", clamped.Nearest()), onScreen.Sample("screenMotion", clamped.Nearest())),
	})
}

// followFocus returns grids that are centred under the mesh's focus in each frame.
func (f *surface) followFocus(motion *frame.MotionBuffer) *motionGrids {
	// What the water shows does not move with its surface: reflections, refractions and the waves' own shapes.
	const reactive = 0.5
	const leastScale = 1 // metres
	grids := new(motionGrids)
	var lastFocus mgl64.Vec3
	var lastScale float64 // 0 before the first frame
	f.graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		gridAt := func(focus mgl64.Vec3, scale float64) mgl32.Vec4 {
			return toFloat32(xz(focus.Sub(f.lit.View.Origin))).Vec4(float32(scale), 0)
		}
		focus := f.patches.focus
		scale := max(math.Abs(focus[1]-f.sheets.level), leastScale)
		*grids = motionGrids{Now: gridAt(focus, scale), Before: gridAt(focus, scale)}
		if lastScale > 0 {
			grids.Before, grids.HasBefore = gridAt(lastFocus, lastScale), 1
		}
		if motion.TimeHasPassed() {
			grids.Reactive = reactive
		}
		lastFocus, lastScale = focus, scale
		return nil
	})
	return grids
}
