package lit

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addOwnMotion adds a pass that draws the opaque objects, or those that blend, into the motion buffer. Still opaque ones
// are left out, as its zeros are right for them.
func (p *prepass) addOwnMotion(name string, translucent bool) {
	s := p.Scene
	isOfKind := func(d *gpuscene.Drawable) bool { return d.IsTranslucent() == translucent && !catchesShadows(d) }
	// One that blends is at another depth than the scene's, so even the camera's motion moves it.
	isAlwaysDrawn := func(d *gpuscene.Drawable) bool {
		return isOfKind(d) && (translucent || d.Deformed || d.Material.Displaces() || p.reactivity(d) > 0)
	}
	isDrawnIfMoved := func(d *gpuscene.Drawable) bool { return isOfKind(d) && !isAlwaysDrawn(d) }
	order := gpuscene.ByMaterial
	if translucent {
		order = gpuscene.FarToNear
	}
	var look struct{ Reactive float32 }
	programWithLook := func(d *gpuscene.Drawable) vk.Program {
		look.Reactive = p.reactivity(d)
		return p.ownMotionProgram(d)
	}
	var always, moved gpuscene.List
	p.Graph.Add(graph.Pass{
		Name:     name,
		Uses:     p.Motion.Uses(slices.Concat(p.previousUses, s.MeshUses(), []graph.Use{graph.Push(&look)})...),
		Programs: s.Programs(isOfKind, p.ownMotionProgram),
		Skip:     func() bool { return !s.Any(isOfKind) },
		Record: func(c *graph.Context) {
			always.Fill(c, s, &p.Camera.View, order, isAlwaysDrawn)
			always.Draw(c, s, programWithLook)
			moved.LeastRevision = s.LastFrameRevision + 1
			moved.Fill(c, s, &p.Camera.View, order, isDrawnIfMoved)
			moved.Draw(c, s, programWithLook)
		},
	})
}

// ownMotionProgram draws an opaque item just where it made the scene's depth, which leaves out its holes too.
func (p *prepass) ownMotionProgram(d *gpuscene.Drawable) vk.Program {
	program := p.programWith(d, spirv.Builtin("lit/own_motion.frag"))
	program.DepthTest = vk.Equal
	if d.IsTranslucent() {
		program.DepthTest, program.Blend = vk.GreaterOrEqual, vk.Premultiplied
	}
	return program
}

// reactivity says how little the last frame tells of a material's look, as taa/motion.glsl has it.
func (p *prepass) reactivity(d *gpuscene.Drawable) float32 {
	const ofReflections = 0.5
	m := d.Material
	if p.Scene.HasNewLook(m) {
		return 1
	}
	textures := m.Textures()
	if slices.ContainsFunc(textures[:], p.Motion.HasChanged) {
		return 1
	}
	if m.Probe && p.Scene.Revision() != p.Scene.LastFrameRevision {
		return ofReflections
	}
	return 0
}
