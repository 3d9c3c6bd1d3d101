package graph_test

import (
	"cmp"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

func TestEachMisuseHasItsOwnError(t *testing.T) {
	paint := compute(t, `
layout(rgba8) writeonly uniform image2D target;
uniform Brush { float size; vec3 tint; };
void main() { imageStore(target, ivec2(0), vec4(tint, size)); }`)
	count := compute(t, countGLSL)
	type brush struct {
		Size float32
		_    [3]float32
		Tint [3]float32
	}
	type unpadded struct {
		Size float32
		Tint [3]float32
	}
	good := graph.Uniform("Brush", &brush{})
	nothing := func(*graph.Context) {}
	rgba := graph.ImageDesc{Format: vk.RGBA8, Width: 4, Height: 4}
	with := func(change func(*graph.ImageDesc)) graph.ImageDesc {
		desc := rgba
		change(&desc)
		return desc
	}
	uses := func(list ...graph.Use) []graph.Use { return list }

	// Each pass is named "culprit", and gets the kept image "canvas".
	for _, c := range []struct {
		name  string
		kind  error
		words []string
		pass  func(g *graph.Graph, canvas graph.Image) graph.Pass
	}{
		{"transient never written", graph.ErrReadBeforeWrite, []string{`"blank"`, "Persistent"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(graph.NewImage(g, "blank", rgba).Read("a"), canvas.Write("b")), Record: nothing}
		}},
		{"transient of another phase", graph.ErrReadBeforeWrite, []string{`"canvas"`, "same phase"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			g.Add(graph.Pass{Name: "tick", When: graph.EachTick, Uses: uses(canvas.ClearTo(nil))})
			return graph.Pass{Uses: uses(canvas.Modify("a")), Record: nothing}
		}},
		{"persistent never written", graph.ErrReadBeforeWrite, []string{`"blank"`, "Data"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			blank := graph.NewBuffer(g, "blank", graph.BufferDesc[uint32]{Life: graph.Persistent})
			return graph.Pass{Uses: uses(blank.Read("a"), canvas.Write("b")), Record: nothing}
		}},
		{"depth never cleared", graph.ErrReadBeforeWrite, []string{`"depth"`, "ClearTo"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			depth := graph.NewImage(g, "depth", with(func(d *graph.ImageDesc) { d.Format = vk.Depth32 }))
			return graph.Pass{Uses: uses(canvas.DrawTo(), depth.DrawTo())}
		}},
		{"read and write at once", graph.ErrConflict, []string{`"canvas"`, "PingPong"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(canvas.Sample("a", vk.Sampler{}), canvas.Write("b")), Record: nothing}
		}},
		{"attachments of two sizes", graph.ErrConflict, []string{`"canvas"`, `"wide"`, "alike"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(canvas.DrawTo(), graph.NewImage(g, "wide", with(func(d *graph.ImageDesc) { d.Width = 9 })).DrawTo())}
		}},
		{"copy of what is not declared", graph.ErrUndeclared, []string{`"other"`, "Uses"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			other := graph.NewImage(g, "other", rgba)
			return graph.Pass{Uses: uses(canvas.CopyTo()), Record: func(c *graph.Context) { c.Copy(canvas, other) }}
		}},
		{"bind of what is not declared", graph.ErrUndeclared, []string{`"other"`, "Uses"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			other := graph.NewImage(g, "other", rgba)
			return graph.Pass{Uses: uses(canvas.Write("target")), Record: func(c *graph.Context) { c.Bind(other.Write("target")) }}
		}},
		{"zero handle", graph.ErrUndeclared, []string{`"target"`, "NewImage"}, func(*graph.Graph, graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(graph.Image{}.Write("target")), Record: nothing}
		}},
		{"another graph's handle", graph.ErrForeign, []string{`"theirs"`, "import"}, func(*graph.Graph, graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(graph.NewImage(new(graph.Graph), "theirs", rgba).DrawTo())}
		}},
		{"format that the device lacks", vk.ErrUnsupported, []string{`"depth"`, "depth32", "another format"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			depth := graph.NewImage(g, "depth", with(func(d *graph.ImageDesc) { d.Format = vk.Depth32Stencil8 }))
			return graph.Pass{Uses: uses(depth.Write("a"), canvas.Write("b")), Record: nothing}
		}},
		{"variable that nothing feeds", graph.ErrBinding, []string{`"target"`, "Write"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Program: paint, Uses: uses(canvas.Write("tagret"), good)}
		}},
		{"variable of another kind", graph.ErrBinding, []string{"canvas", "Sample", "use Write"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Program: paint, Uses: uses(canvas.Sample("target", vk.Sampler{}), good)}
		}},
		{"write declared as a read", graph.ErrBinding, []string{"canvas", "readonly"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Program: paint, Uses: uses(canvas.Read("target"), good)}
		}},
		{"storage of another format", graph.ErrBinding, []string{"floats", "layout(r32f)"}, func(g *graph.Graph, _ graph.Image) graph.Pass {
			floats := graph.NewImage(g, "floats", with(func(d *graph.ImageDesc) { d.Format = vk.R32F }))
			return graph.Pass{Program: paint, Uses: uses(floats.Write("target"), good)}
		}},
		{"uniform at another offset", graph.ErrBinding, []string{"Brush", "unpadded.Tint"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Program: paint, Uses: uses(canvas.Write("target"), graph.Uniform("Brush", &unpadded{}))}
		}},
		{"push constant of another type", graph.ErrBinding, []string{"By", "uint"}, func(g *graph.Graph, _ graph.Image) graph.Pass {
			b := graph.NewBuffer(g, "b", graph.BufferDesc[uint32]{Life: graph.PingPong})
			return graph.Pass{Program: count, Uses: uses(b.Read("Before"), b.Write("After"), graph.Push(&struct{ By float32 }{}))}
		}},
		{"buffer of another element", graph.ErrBinding, []string{"floats", "float32"}, func(g *graph.Graph, _ graph.Image) graph.Pass {
			b := graph.NewBuffer(g, "floats", graph.BufferDesc[float32]{Life: graph.PingPong})
			return graph.Pass{Program: count, Uses: uses(b.Read("Before"), b.Write("After"), graph.Push(&countStep{}))}
		}},
		{"level that is not there", graph.ErrInvalid, []string{`"canvas"`, "level 3"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(canvas.Level(3).DrawTo())}
		}},
		{"skipped writer of a transient", graph.ErrInvalid, []string{`"canvas"`, "Persistent"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(canvas.ClearTo(nil)), Skip: func() bool { return false }}
		}},
		{"indirect command far past the end", graph.ErrInvalid, []string{`"command"`, "no 3 words"}, func(g *graph.Graph, canvas graph.Image) graph.Pass {
			command := graph.NewBuffer(g, "command", graph.BufferDesc[uint32]{Data: []uint32{1, 1, 1}})
			record := func(c *graph.Context) { c.DispatchIndirect(command, math.MaxInt-3) }
			return graph.Pass{Program: paint, Uses: uses(canvas.Write("target"), good, command.Indirect()), Record: record}
		}},
		{"draw in a compute pass", graph.ErrInvalid, []string{"Draw", "raster"}, func(_ *graph.Graph, canvas graph.Image) graph.Pass {
			return graph.Pass{Uses: uses(canvas.Write("a")), Record: func(c *graph.Context) { c.Draw(vk.Draw{Count: 3, Instances: 1}) }}
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := new(graph.Graph)
			canvas := graph.NewImage(g, "canvas", rgba)
			g.Keep(canvas)
			pass := c.pass(g, canvas)
			pass.Name = "culprit"
			g.Add(pass)
			runner := gputest.Load(t, new(graph.Graph))
			err := cmp.Or(runner.Load(g), runner.Frame(1))
			if !errors.Is(err, c.kind) {
				t.Fatalf("got %v, want %v", err, c.kind)
			}
			for _, word := range append(c.words, `pass "culprit"`) {
				if !strings.Contains(err.Error(), word) {
					t.Errorf("%q lacks %q", err, word)
				}
			}
			gputest.Check(t, runner.Finish()) // the runner goes on
		})
	}
}
