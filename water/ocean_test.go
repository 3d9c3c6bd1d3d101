package water

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// oceanOf returns a scene with an ocean whose waves have some height.
func oceanOf(height float64) *scene.Scene {
	s := scene.New()
	s.Water = scene.NewWater()
	s.Water.Ocean = scene.NewOcean()
	s.Water.Ocean.WaveHeight = &height
	return s
}

// heightAt is the answer to a query in the next tick.
func (r *rig) heightAt(point mgl64.Vec2) float64 {
	query := &Query{Points: []mgl64.Vec2{point}}
	gputest.Check(r.t, r.Ask(query))
	r.tick(1 + readbackDelay)
	return query.Samples[0].Height
}

func TestAGraphThatIsNeverLoadedLeavesAnOceanItsWakes(t *testing.T) {
	s := oceanOf(0)
	r, point := newRig(t, s), mgl64.Vec2{500, 0}
	gputest.Check(t, r.Drop(scene.Drop{Position: point, Radius: 8, Height: 1}))
	r.tick(1)
	gputest.Check(t, r.Declare(new(graph.Graph), still(16)))
	next := new(graph.Graph)
	gputest.Check(t, r.Declare(next, s))
	gputest.Check(t, r.runner.Load(next))
	near(t, "height of the drop", r.heightAt(point), 1, 0.1)
}

func TestAShaderReadsAnOceanAndSplashes(t *testing.T) {
	build := func() *scene.Scene {
		s := oceanOf(2)
		s.Water.Level, s.Water.Local.Position, s.Water.Current = 3, mgl64.Vec2{1000, 0}, mgl64.Vec2{2, 1}
		return s
	}
	var heights graph.Buffer
	r := newRig(t, build(), func(r *rig) {
		heights = graph.NewBuffer(r.graph, "heights", graph.BufferDesc[float32]{Life: graph.Persistent, Count: 1})
		r.graph.Keep(heights)
		r.graph.Add(graph.Pass{
			Name: "spray", When: graph.EachTick,
			Uses: append([]graph.Use{heights.Write("Heights")}, r.SplashUses(r.graph, &mgl64.Vec3{999, 1, 0})...),
			Program: vk.Program{Compute: gputest.Shader(t, "spray.comp", `
				#include "water/splash.glsl"
				layout(local_size_x = 1) in;
				writeonly buffer Heights { float heights[]; };
				void main() {
					heights[0] = waterHeight(vec3(-6, 0, 5));
					splash(vec3(4, 0, -2), 5e-3);
				}`)},
		})
	})
	query := &Query{Points: []mgl64.Vec2{{993, 5}}}
	gputest.Check(t, r.Ask(query))
	read := float64(gputest.Read[float32](t, r.tick(1).runner, heights)[0])
	r.tick(readbackDelay)
	near(t, "height that the shader read", read, query.Samples[0].Height-1, 0.01)

	splashed := mgl64.Vec2{1003, -2}
	dent := newRig(t, build()).tick(1+readbackDelay).heightAt(splashed) - r.heightAt(splashed)
	if !(math.Abs(dent) > 0.01) {
		t.Errorf("the splashes change the height by only %g m", dent)
	}
}
