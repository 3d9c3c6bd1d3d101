package projector

import (
	"fmt"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addChanges adds the passes that mark the motion buffer where the projectors' light has changed. They compare a small
// mip level of each slide with a copy from the last frame.
func addChanges(f *frame.Frame) {
	const comparedSide = 128 // texels, at most
	slides, found := f.Graph.Find(slidesName).(graph.Image)
	if !found {
		return
	}
	side, _ := slides.Size()
	level := max(bits.Len(uint(side))-bits.Len(comparedSide), 0)
	for i, light := range f.Scene.Lights.Projectors() {
		addChange(f, fmt.Sprint("taa.slide.", i), light, slides.Layer(light.Slide).Level(level))
	}
}

func addChange(f *frame.Frame, name string, light *gpuscene.Light, slide graph.Image) {
	g := f.Graph
	width, height := slide.Size()
	kept := graph.NewImage(g, name, graph.ImageDesc{Life: graph.PingPong, Format: slide.Desc().Format, Width: width, Height: height})
	g.Add(graph.Pass{
		Name: "taa/projectors", Uses: []graph.Use{slide.CopyFrom(), kept.CopyTo()},
		Record: func(c *graph.Context) { c.Copy(kept, slide) },
	})

	var throws struct{ Now, Before mgl32.Mat4 }
	var frustum struct{ Corners [8]mgl32.Vec4 }
	var last mgl64.Mat4
	var hasMoved bool
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		now := slideFromWorld(light)
		if last == (mgl64.Mat4{}) {
			last = now
		}
		fromPixel := worldFromPixel(&f.Camera.View)
		throws.Now, throws.Before = glsl.Mat4(now.Mul4(fromPixel)), glsl.Mat4(last.Mul4(fromPixel))
		frustum.Corners = cornersOf(light, f)
		hasMoved, last = now != last, now
		return nil
	})
	// The far sides pass the depth test wherever the scene lies before them, even with the eye inside.
	program := vk.Program{
		Vertex: spirv.Builtin("projector/change.vert"), Fragment: spirv.Builtin("projector/change.frag"), Topology: vk.TriangleStrip,
		Cull: vk.CullFront, DepthTest: vk.Less, DepthClamp: true, Blend: vk.Add,
	}
	clamped := vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}
	g.Add(graph.Pass{
		Name: "taa/projectors", Program: program,
		Uses: f.Motion.Uses(
			kept.Sample("slide", clamped), kept.Previous().Sample("lastSlide", clamped), graph.Uniform("frustum", &frustum), graph.Push(&throws),
		),
		Skip:   func() bool { return !f.Motion.HasChanged(light.Projector.Texture) && !hasMoved },
		Record: func(c *graph.Context) { c.Draw(vk.Draw{Count: 14, Instances: 1}) },
	})
}

// worldFromPixel takes a pixel's coordinates and its depth to the world.
func worldFromPixel(view *gpuscene.View) mgl64.Mat4 {
	clipFromPixel := mgl64.Translate3D(-1, -1, 0).Mul4(mgl64.Scale3D(2/float64(view.Width), 2/float64(view.Height), 1))
	return mgl64.Translate3D(view.Origin.Elem()).Mul4(geom.Inverse(view.ClipFromWorld)).Mul4(clipFromPixel)
}

// cornersOf returns those of projector/change.vert. The box reaches past all the objects, and is a little wider than
// the frustum, for where a moving one has just been.
func cornersOf(l *gpuscene.Light, f *frame.Frame) (corners [8]mgl32.Vec4) {
	const widening = 1.1
	length := f.Camera.Eye.Sub(l.Position).Len()
	if bounds := f.Scene.Bounds; !bounds.Empty() {
		length += bounds.Center().Sub(l.Position).Len() + bounds.Size().Len()
	}
	for i := range corners {
		ahead := length * float64(i>>2)
		half := l.Spread().Mul(widening)
		if l.Type == gpuscene.PerspectiveProjector {
			half = half.Mul(ahead)
		}
		offset := mgl64.Vec3{half[0] * float64(2*(i&1)-1), half[1] * float64(1-i&2), -ahead}
		position := l.Position.Sub(f.Camera.Origin).Add(l.Facing.Mul3x1(offset))
		clip := f.Camera.ClipFromWorld.Mul4x1(position.Vec4(1))
		corners[i] = glsl.Vec3(clip.Vec3()).Vec4(float32(clip[3]))
	}
	return corners
}

// slideFromWorld takes a point to the texture coordinates of a projector's slide, in homogeneous form. z is the distance
// ahead of the projector.
func slideFromWorld(l *gpuscene.Light) mgl64.Mat4 {
	along := func(axis mgl64.Vec3) mgl64.Vec4 { return axis.Vec4(-axis.Dot(l.Position)) }
	spread := l.Spread()
	ahead := along(l.Facing.Col(2).Mul(-1))
	w := ahead
	if l.Type == gpuscene.OrthographicProjector {
		w = mgl64.Vec4{3: 1}
	}
	u := along(l.Facing.Col(0).Mul(1 / spread[0])).Add(w).Mul(0.5)
	v := along(l.Facing.Col(1).Mul(-1 / spread[1])).Add(w).Mul(0.5)
	return mgl64.Mat4FromRows(u, v, ahead, w)
}
