package gpuscene

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// shader is a scene.MaterialShader on the device. A change to anything but its parameters' values makes another.
type shader struct {
	*usershader.Material
	settings *scene.MaterialShader

	code            scene.ShaderCode
	params          []string
	sources         scene.Inputs
	maxDisplacement float64

	// inputs is the block of user/material.glsl: the vectors of this frame, and then those of the last.
	inputs    []mgl32.Vec4
	inputsUse graph.Use
	watchers  [len(scene.Inputs{})]Watcher
	// round is the placer's in the last frame, or 0 before any. The rest say what that frame changed.
	round                      uint64
	inputsChanged, timeChanged bool
}

// The layout of one frame's inputs: the parameters, and then the clock.
const (
	clockVector  = len(usershader.Parameters{})
	inputVectors = clockVector + 1
)

// shaderOf returns the shader of a checked material: the one that it had, if that still serves.
func (ms *materials) shaderOf(m *materialSource) (*shader, error) {
	if m.shared != nil && m.shared.shader.serves(m.source.Shader) {
		return m.shared.shader, nil
	}
	return ms.newShader(m.source.Shader)
}

// newShader compiles a checked shader, unless the same code has been compiled before. For nil it gives nil.
func (ms *materials) newShader(settings *scene.MaterialShader) (*shader, error) {
	if settings == nil {
		return nil, nil
	}
	sh := &shader{
		settings: settings, code: settings.Code, params: usershader.Names(settings.Params), sources: settings.Inputs(),
		maxDisplacement: settings.MaxDisplacement, inputs: make([]mgl32.Vec4, 2*inputVectors),
	}
	sh.inputsUse = graph.Elements(usershader.MaterialInputs, &sh.inputs)
	var err error
	sh.Material, err = ms.compiled.Compile(sh.code, sh.params)
	return sh, err
}

// blameShader names the first object that has a material, in the error of its shader.
func (s *Scene) blameShader(m *materialSource, err error) error {
	for _, item := range s.Items {
		if item.material == m {
			return fmt.Errorf("the material of %q: %w", item.Object.Name, err)
		}
	}
	return err
}

// serves reports whether the shader is that of some settings as they now are. Nil serves nil.
func (sh *shader) serves(settings *scene.MaterialShader) bool {
	if sh == nil || settings == nil {
		return sh == nil && settings == nil
	}
	return sh.settings == settings && sh.code == settings.Code && sh.sources == settings.Inputs() &&
		sh.maxDisplacement == settings.MaxDisplacement && !usershader.Renamed(settings.Params, sh.params)
}

// hasFiniteParams is a quick form of the settings' check, for what serves does not compare.
func (sh *shader) hasFiniteParams() bool {
	return !slices.ContainsFunc(sh.params, func(name string) bool { return !(math.Abs(sh.settings.Params[name]) <= math.MaxFloat32) })
}

// resolved returns a material as it is drawn: where its alpha is automatic, a shader that sets the opacity makes it blend.
func (sh *shader) resolved(m scene.Material) scene.Material {
	if sh != nil && sh.SetsOpacity && m.Alpha == scene.AlphaAuto {
		m.Alpha = scene.AlphaBlend
	}
	return m
}

// borrowSamplers lends the samplers of the maps that a material lacks to the sources of its surface shader. The lighting
// leaves no others within the 16 that Metal allows a stage.
func (sh *shader) borrowSamplers(m *scene.Material) (borrowed usershader.Borrowed) {
	if sh == nil {
		return borrowed
	}
	maps, slot := m.Maps(), 0
	for source := range borrowed {
		for slot < len(maps) && maps[slot].Texture != nil {
			slot++
		}
		if slot < len(maps) && sh.SurfaceSamples(source) {
			borrowed[source] = material.SamplerOf(slot)
			slot++
		}
	}
	return borrowed
}

// linkShader makes a specialised program run the material's shader.
func (m *Material) linkShader(p *vk.Program) {
	p.Vertex = m.shader.In(p.Vertex, usershader.Borrowed{})
	p.Fragment = m.shader.In(p.Fragment, m.borrowed)
	material.EnableShader(p, m.shader.HasSurface, m.shader.Discards, m.shader.Displaces)
}

// followShaders gives the materials' shaders the inputs of a frame, and notices those whose shadows may have changed.
func (ms *materials) followShaders(s *Scene) {
	for _, m := range ms.shaded {
		sh := m.shader
		if sh.round != s.placer.round { // materials may share it
			sh.startFrame(s.placer.round, s.Time)
		}
		cutsHoles := sh.HasSurface && m.masks
		isTimed := sh.DisplaceIsTimed || cutsHoles && sh.SurfaceIsTimed
		if (sh.Displaces || cutsHoles) && sh.inputsChanged || isTimed && sh.timeChanged {
			m.Revision = s.nextRevision()
		}
	}
}

// startFrame keeps the last frame's inputs, for motion vectors, and writes those of this one.
func (sh *shader) startFrame(round uint64, time float64) {
	now, last := sh.inputs[:inputVectors], sh.inputs[inputVectors:]
	copy(last, now)
	for i, name := range sh.params {
		now[i/4][i%4] = float32(sh.settings.Params[name])
	}
	whole, part := math.Modf(time)
	now[clockVector] = mgl32.Vec4{float32(time), float32(whole), float32(part)}
	if sh.round == 0 {
		copy(last, now)
	}
	sh.round = round
	sh.inputsChanged = sh.watchSources() || !slices.Equal(now[:clockVector], last[:clockVector])
	sh.timeChanged = now[clockVector] != last[clockVector]
}

func (sh *shader) watchSources() (hasChanged bool) {
	for i, texture := range sh.sources {
		if texture != nil && sh.watchers[i].Changed(texture) {
			hasChanged = true
		}
	}
	return hasChanged
}

// bindShader feeds user/material.glsl, apart from the origin, which a List binds.
func (ms *materials) bindShader(c *graph.Context, sh *shader) {
	if sh == nil {
		return
	}
	c.Bind(sh.inputsUse)
	for i, texture := range sh.sources {
		c.Bind(ms.sourceImage(texture).use(usershader.MaterialSources[i]))
	}
}

func (ms *materials) sourceImage(texture *scene.Texture) sampledImage {
	if texture == nil {
		return ms.noSource
	}
	return ms.declared[texture].straight
}

// HasShader reports whether the material has a shader of the user's.
func (m *Material) HasShader() bool { return m.shader != nil }

// Displaces reports whether its shader moves vertices.
func (m *Material) Displaces() bool { return m.shader != nil && m.shader.Displaces }

// isUnbounded reports whether its shader may move vertices any distance, so that they must not be culled.
func (m *Material) isUnbounded() bool { return m.Displaces() && m.shader.maxDisplacement == 0 }

// displacementMargin is how far the item's material may move it along each axis of the world. If that is unknown, it is
// a generous guess, by which shadow maps are fitted.
func (i *Item) displacementMargin() (margin mgl64.Vec3) {
	const leastGuess = 4 // metres
	if !i.Material.Displaces() {
		return margin
	}
	if i.Material.isUnbounded() {
		guess := max(2*i.HalfExtent.Len(), leastGuess)
		return mgl64.Vec3{guess, guess, guess}
	}
	for row := range 3 {
		for column := range 3 {
			margin[row] += math.Abs(i.WorldFromMesh.At(row, column)) * i.Material.shader.maxDisplacement
		}
	}
	return margin
}
