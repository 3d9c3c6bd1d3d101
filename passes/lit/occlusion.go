package lit

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addOcclusion adds the passes that find the ambient occlusion of the camera's opaque objects, and returns the image
// that occlusion/lookup.glsl reads. They have a depth prepass of their own, as a quarter of the pixels is enough.
func addOcclusion(g *graph.Graph, f *frame.Frame) graph.Image {
	camera := &f.Camera
	halfSize := func(name string, format vk.Format) graph.Image {
		return graph.NewImage(g, name, graph.ImageDesc{Format: format, Width: (camera.Width + 1) / 2, Height: (camera.Height + 1) / 2})
	}
	depth := halfSize("lit.occlusion.depth", frame.DepthFormat)
	backDepth := halfSize("lit.occlusion.back", frame.DepthFormat)
	noisy := halfSize("lit.occlusion.noisy", vk.R32Uint)
	blurred := halfSize("lit.occlusion", vk.R32Uint)

	addOccluders(g, f, depth, frontProgram)
	addOccluders(g, f, backDepth, backProgram)

	var search struct{ Radius float32 }
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		search.Radius = float32(f.Scene.Source.Render.AmbientOcclusionRadius)
		return nil
	})
	nearest := vk.Sampler{}.Nearest()
	sliceCount := tuning.Pick[uint32](f.Quality, 1, 2, 3)
	stepCount := tuning.Pick[uint32](f.Quality, 4, 4, 8)
	g.Add(graph.Pass{
		Name:    "lit/occlusion/horizons",
		Program: vk.Program{Compute: spirv.Builtin("occlusion/horizons.comp"), Constants: [8]uint32{sliceCount, stepCount}},
		Uses: []graph.Use{
			noisy.Write("occlusion"), depth.Sample("depths", nearest), backDepth.Sample("backDepths", nearest), camera.Use(), graph.Push(&search),
		},
	})
	g.Add(graph.Pass{
		Name: "lit/occlusion/blur", Program: vk.Program{Compute: spirv.Builtin("occlusion/blur.comp")},
		Uses: []graph.Use{blurred.Write("blurred"), noisy.Read("noisy"), camera.Use()},
	})
	return blurred
}

// addOccluders adds a pass that draws one layer of depth.
func addOccluders(g *graph.Graph, f *frame.Frame, depth graph.Image, program func(*gpuscene.Drawable) vk.Program) {
	var occluders gpuscene.List
	g.Add(graph.Pass{
		Name:     "lit/occlusion/depth",
		Uses:     slices.Concat([]graph.Use{depth.ClearTo(nil), f.Camera.Use()}, f.Scene.MeshUses()),
		Programs: f.Scene.Programs(occludes, program),
		Record: func(c *graph.Context) {
			occluders.Fill(c, f.Scene, &f.Camera.View, gpuscene.ByMaterial, occludes)
			occluders.Draw(c, f.Scene, program)
		},
	})
}

func occludes(d *gpuscene.Drawable) bool { return d.ReceivesShadows() && d.IsTriangles() }

// frontProgram draws an item's depth. It reads the material only if that cuts holes or moves vertices.
func frontProgram(d *gpuscene.Drawable) vk.Program {
	program := d.BareProgram(spirv.Builtin("draw/depth.vert"))
	program.Cull = d.Material.Cull()
	if d.Material.Masks() {
		program = d.Program(spirv.Builtin("draw/mesh.vert"), spirv.Builtin("shadows/cutout.frag"))
	} else if d.Material.Displaces() {
		program = d.Program(spirv.Builtin("draw/mesh.vert"), nil)
	}
	program.DepthTest, program.DepthWrite = vk.GreaterOrEqual, true
	return program
}

// backProgram draws the far side of an item that has an inside, and the near side of any other.
func backProgram(d *gpuscene.Drawable) vk.Program {
	program := frontProgram(d)
	if d.Mesh.Closed && !d.Material.Masks() {
		program.Cull = vk.CullFront
	}
	return program
}

// occlusionUse feeds occlusion/lookup.glsl. A view without ambient occlusion gets one texel, which it does not read.
func occlusionUse(g *graph.Graph, lit *frame.LitView) graph.Use {
	const variable, blankName = "ambientOcclusion", "blank.occlusion"
	if lit.Occlusion.Valid() {
		return lit.Occlusion.Read(variable)
	}
	blank, found := g.Find(blankName).(graph.Image)
	if !found {
		blank = graph.NewImage(g, blankName, graph.ImageDesc{Format: vk.R32Uint, Width: 1, Height: 1, Data: make([]byte, 4)})
	}
	return blank.Read(variable)
}
