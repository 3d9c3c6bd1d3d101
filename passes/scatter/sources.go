package scatter

import (
	"image"
	"iter"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// sides says which sides of a mesh's triangles have fragments.
type sides int

const (
	materialSides sides = iota
	bothSides
)

// overObject takes the fragments from the object's meshes, for a shader that includes scatter/mesh.glsl.
func (e *effect) overObject(fragment *spirv.Module, sides sides) {
	e.addMargin()
	if e.settings.Target != nil {
		for _, t := range e.World.Textures() {
			if e.showsOnObject(t) {
				e.Textures.AddFramePassesOf(e.graph, t)
			}
		}
	}
	e.uses = append(e.uses, e.World.MeshUses()...)
	// A user's shader sees colours with straight alpha.
	isUsers := e.settings.Shader != nil
	bind := e.World.BindMaterial
	if isUsers {
		bind = e.World.BindStraightMaterial
	}
	programOf := func(d *gpuscene.Drawable, base vk.Program) vk.Program {
		program := d.Program(spirv.Builtin("scatter/mesh.vert"), fragment)
		if isUsers {
			program = material.WithStraightAlpha(program)
		}
		program.Blend = base.Blend
		if e.variant != nil {
			program.Constants[0] = e.variant()
		}
		copy(program.Constants[orderConstant:], base.Constants[orderConstant:])
		if sides == bothSides {
			program.Cull = vk.CullNone
		}
		return program
	}
	e.programs = func(base vk.Program) iter.Seq[vk.Program] {
		return func(yield func(vk.Program) bool) {
			for _, item := range e.World.ItemsOf(e.settings.Object) {
				if !yield(programOf(item.Drawable, base)) {
					return
				}
			}
		}
	}
	e.draws = max(len(e.World.ItemsOf(e.settings.Object)), 1)
	var list gpuscene.List
	e.rasterise = func(c *graph.Context, base vk.Program) {
		if e.settings.Object.Hidden {
			return
		}
		list.Hold(e.World, e.Camera, e.settings.Object)
		list.Bind(c)
		for _, batch := range list.Batches {
			list.Label(c, e.World, &batch)
			bind(c, batch.Material)
			c.Use(programOf(batch.Drawable, base))
			e.eachSample(func() { c.DrawIndexed(batch.Draw) })
		}
	}
}

// addMargin makes the raster larger than the target, so that fragments from outside the view can move into it.
func (e *effect) addMargin() {
	room := (e.Device.MaxImageSize - max(e.size.X, e.size.Y)) / 2
	margin := max(min(int(e.settings.Margin*float64(e.size.Y)), room), 0)
	margin -= margin % 2 // so that derivatives pair the same pixels
	e.raster = e.size.Add(image.Pt(2*margin, 2*margin))
	e.job.Margin = vec2(image.Pt(margin, margin))
}

// overTexture takes the fragments from the texture, for a shader that includes scatter/texel.glsl.
func (e *effect) overTexture(fragment *spirv.Module) {
	texels, sampler := e.lookup(e.settings.Texture)
	e.raster = image.Pt(texels.Size())
	e.uses = append(e.uses, texels.Sample("texels", sampler))
	e.drawWith(vk.Program{Fragment: fragment}, func(c *graph.Context) {
		e.eachSample(func() { c.Draw(triangle) })
	})
}

// overState gives a shader one fragment for each texel of a simulation's state.
func (e *effect) overState(shader string, state graph.Image) {
	e.raster = image.Pt(state.Size())
	e.drawWith(vk.Program{Fragment: spirv.Builtin(shader)}, func(c *graph.Context) { c.Draw(triangle) })
}

// drawWith is for an effect that has one program, to which the layer adds its blend and its constants.
func (e *effect) drawWith(program vk.Program, record func(*graph.Context)) {
	completed := func(base vk.Program) vk.Program {
		program.Blend, program.Constants = base.Blend, base.Constants
		return program
	}
	e.programs = func(base vk.Program) iter.Seq[vk.Program] { return programs.These(completed(base)) }
	e.rasterise = func(c *graph.Context, base vk.Program) {
		c.Use(completed(base))
		record(c)
	}
}

// eachSample draws once for each point of an even grid within the pixel.
func (e *effect) eachSample(draw func()) {
	side := e.oversample()
	for i := range side * side {
		e.draw.Jitter = mgl32.Vec2{(float32(i%side)+0.5)/float32(side) - 0.5, (float32(i/side)+0.5)/float32(side) - 0.5}
		draw()
	}
}

// showsOnObject reports whether one of the object's materials uses a given texture.
func (e *effect) showsOnObject(t *scene.Texture) bool {
	return slices.ContainsFunc(e.World.ItemsOf(e.settings.Object), func(item *gpuscene.Item) bool {
		textures := item.Material.Textures()
		return slices.Contains(textures[:], t)
	})
}
