package water

import (
	"math"
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// The height map over the near plane has this many texels across the image, and this many along the view.
const nearHeightsWidth, nearHeightsDepth = 256, 64

// sideDraws is the block Draws of water/sides.comp: the arguments of two indexed draws, and of two plain ones.
type sideDraws struct {
	TopSide, Underside  [5]uint32
	Submerged, Meniscus [4]uint32
}

// The offsets of those, in bytes.
const (
	topSideDraw   = int(unsafe.Offsetof(sideDraws{}.TopSide))
	undersideDraw = int(unsafe.Offsetof(sideDraws{}.Underside))
	submergedDraw = int(unsafe.Offsetof(sideDraws{}.Submerged))
	meniscusDraw  = int(unsafe.Offsetof(sideDraws{}.Meniscus))
)

// waterline finds which pixels' rays start in water. The surface's own mesh is drawn from above into a small height map
// over the camera's near plane, so that the answer agrees with what is drawn, whatever moves the waves. None of it
// runs while the near plane is above all waves.
type waterline struct {
	topDown gpuscene.View
	patches patches // those that topDown sees
	// draws has the arguments of the draws that depend on the answer.
	draws graph.Buffer
	// image holds how many pixels under the waterline each pixel lies.
	image graph.Image
}

// nearCorners returns the corners of a view's near plane, from its eye.
func nearCorners(view *gpuscene.View) (corners [4]mgl64.Vec3) {
	m := &view.ClipFromView
	// At the near plane, clip space has z = w.
	z := (m.At(3, 3) - m.At(2, 3)) / (m.At(2, 2) - m.At(3, 2))
	w := m.At(3, 2)*z + m.At(3, 3)
	for i, clip := range [...]mgl64.Vec2{{-w, -w}, {w, -w}, {-w, w}, {w, w}} {
		x := (clip[0] - m.At(0, 2)*z - m.At(0, 3)) / m.At(0, 0)
		y := (clip[1] - m.At(1, 2)*z - m.At(1, 3)) / m.At(1, 1)
		corners[i] = view.Facing.Mul3x1(mgl64.Vec3{x, y, z})
	}
	return corners
}

// eyeMayBeWet reports whether any of the near plane is lower than the tallest wave.
func (f *surface) eyeMayBeWet() bool {
	view := f.lit.View
	corners := nearCorners(view)
	top := f.sheets.highestNear(xz(view.Eye), corners[0].Len()) + f.waves.extent().vertical
	for _, corner := range corners {
		if view.Eye[1]+corner[1] < top {
			return true
		}
	}
	return false
}

// eyeMayGetWet says whether to compile for a wet eye ahead. Among tall waves it is likely to come.
func (f *surface) eyeMayGetWet() bool { return f.eyeMayBeWet() || f.waves.extent().crest > 0 }

func (f *surface) eyeIsDry() bool { return !f.eyeMayBeWet() }

// placeNearHeights fits the height map over the near plane, and lists the patches under it.
func (f *surface) placeNearHeights() {
	if f.eyeIsDry() {
		return
	}
	const (
		margin    = 1.05 // keeps the near plane clear of the outer texels
		halfRange = 1e6  // metres of height that are not clipped
	)
	camera, topDown := f.lit.View, &f.waterline.topDown
	corners := nearCorners(camera)
	across := xz(corners[1].Sub(corners[0]))
	upright := xz(corners[2].Sub(corners[0]))
	if upright.Len() > across.Len() {
		across = upright
	}
	right := mgl64.Vec3{across[0], 0, across[1]}.Normalize()
	back := mgl64.Vec3{0, 1, 0}
	up := back.Cross(right)
	middle := corners[0].Add(corners[3]).Mul(0.5)
	var halfWidth, halfDepth float64
	for _, corner := range corners {
		halfWidth = max(halfWidth, margin*math.Abs(corner.Sub(middle).Dot(right)))
		halfDepth = max(halfDepth, margin*math.Abs(corner.Sub(middle).Dot(up)))
	}
	halfDepth = max(halfDepth, halfWidth*nearHeightsDepth/nearHeightsWidth)

	topDown.Origin, topDown.Eye = camera.Origin, camera.Eye
	topDown.Facing = mgl64.Mat3FromCols(right, up, back)
	centring := mgl64.Translate3D(-middle.Dot(right), -middle.Dot(up), 0)
	topDown.ClipFromView = gpuscene.Orthographic(halfWidth, halfDepth, -halfRange, halfRange).Mul4(centring)
	topDown.Update()
	f.waterline.patches.gather(camera, topDown, f.waves, &f.sheets)
	for i := range f.uniforms.NearHeightsFromWorld {
		row := topDown.ClipFromWorld.Row(i).Mul(0.5) // clip space is twice as wide as a texture's
		f.uniforms.NearHeightsFromWorld[i] = mgl32.Vec4{float32(row[0]), float32(row[2]), float32(row[3] + 0.5)}
	}
}

// addWaterline adds the passes that judge the near plane, and has what blends into the lit view follow them.
// Their results are persistent only because the passes may be skipped.
func (f *surface) addWaterline() {
	g, view, w := f.graph, f.lit.View, &f.waterline
	w.draws = graph.NewBuffer(g, "water.draws", graph.BufferDesc[sideDraws]{Life: graph.Persistent})
	w.image = graph.NewImage(g, "water.waterline", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.R16F, Width: view.Width, Height: view.Height,
	})
	nearPlane := slices.Concat(f.shared, []graph.Use{view.Use(), f.addNearHeights().Sample("nearHeights", clamped.Nearest())})

	var mesh struct{ IndexCount, PatchCount uint32 }
	sides := f.withHulls(compute("sides.comp"))
	g.Add(graph.Pass{
		Name: "lit/water/sides", Skip: f.eyeIsDry, Programs: programs.When(f.eyeMayGetWet, sides),
		Uses: slices.Concat(nearPlane, []graph.Use{w.draws.Write("Draws"), graph.Push(&mesh)}),
		Record: func(c *graph.Context) {
			mesh.IndexCount = uint32(f.indices.Count())
			mesh.PatchCount = uint32(len(f.patches.list))
			c.Use(sides())
			c.Dispatch(1, 1, 1) // one workgroup
		},
	})
	inAir := &[4]float32{-1}
	measure := f.withHulls(vk.Program{Fragment: spirv.Builtin("water/waterline.frag")})
	f.addFullScreen("lit/water/waterline", measure, submergedDraw, append(nearPlane, w.image.ClearTo(inAir)))

	f.lit.MediumMap = w.image
	f.lit.Medium = func() frame.Medium {
		if f.eyeIsDry() {
			return frame.InAir
		}
		return frame.BeforeSurface
	}
}

// addNearHeights adds the pass that draws the height map.
func (f *surface) addNearHeights() graph.Image {
	w := &f.waterline
	w.patches.cells = f.patches.cells
	w.topDown.Width, w.topDown.Height = nearHeightsWidth, nearHeightsDepth
	heights := graph.NewImage(f.graph, "water.near", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.R32F, Width: nearHeightsWidth, Height: nearHeightsDepth,
	})
	fragment := f.shader("near_heights.frag")
	program := func() vk.Program {
		p := f.meshProgram(fragment)
		p.DepthTest, p.DepthWrite = vk.Always, false
		return p
	}
	noWater := &[4]float32{-1e9}
	f.graph.Add(graph.Pass{
		Name: "lit/water/near heights", Skip: f.eyeIsDry, Programs: programs.When(f.eyeMayGetWet, program),
		Uses: slices.Concat(f.shared, []graph.Use{
			heights.ClearTo(noWater), w.topDown.Use(), f.indices.Indices(), graph.Elements(vk.InstanceStream, &w.patches.list),
		}),
		Record: func(c *graph.Context) {
			if len(w.patches.list) > 0 {
				c.Use(program())
				c.DrawIndexed(vk.Draw{Count: f.indices.Count(), Instances: len(w.patches.list)})
			}
		},
	})
	return heights
}

// withHulls specialises a program that includes water/hulls.glsl, whenever it is called.
func (f *surface) withHulls(p vk.Program) func() vk.Program {
	return func() vk.Program {
		p.Constants[hullCountConstant] = uint32(f.bodies.hullSlots())
		return p
	}
}

// addFullScreen adds a pass of one triangle, which the device draws or not by the arguments at an offset.
func (f *surface) addFullScreen(name string, program func() vk.Program, offset int, uses []graph.Use) {
	draws := f.waterline.draws
	f.graph.Add(graph.Pass{
		Name: name, Uses: append(uses, draws.Indirect()), Skip: f.eyeIsDry,
		Programs: frame.ForAnyLights(programs.When(f.eyeMayGetWet, program)),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.DrawIndirect(draws, offset)
		},
	})
}

func (w *waterline) use() graph.Use { return w.image.Sample("waterline", clamped.Nearest()) }

// addSubmerged adds the pass that puts the opaque scene in water, where the near plane is.
func (f *surface) addSubmerged(behind []graph.Use) {
	fragment := f.shader("submerged.frag")
	program := func() vk.Program {
		p := f.lit.Specialise(vk.Program{Fragment: fragment})
		p.DepthTest = vk.Always
		p.Constants[featuresConstant] = f.features()
		p.Constants[wavesConstant] = f.waves.constant()
		return p
	}
	f.addFullScreen("lit/water/submerged", program, submergedDraw, append(f.lit.Uses(behind...), f.waterline.use()))
}

// addMeniscus adds the pass that draws the waterline itself.
func (f *surface) addMeniscus() {
	program := vk.Program{Fragment: spirv.Builtin("water/meniscus.frag"), Blend: vk.Multiply}
	uses := []graph.Use{f.lit.Color.DrawTo(), f.lit.View.Use(), f.waterline.use()}
	f.addFullScreen("lit/water/meniscus", func() vk.Program { return program }, meniscusDraw, uses)
}
