package graph_test

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

const awkward = "a \"quoted\" \\ name\n<b> & -> }"

// chain copies a → b → c → d, of which d is kept, and has one pass that nothing needs.
func chain() *graph.Graph {
	g := new(graph.Graph)
	desc := graph.ImageDesc{Format: vk.RGBA8, Width: 64, Height: 64}
	last := graph.NewImage(g, "a", desc)
	g.Add(graph.Pass{Name: "fill", Uses: []graph.Use{last.ClearTo(nil)}})
	g.Add(graph.Pass{Name: awkward, Uses: []graph.Use{graph.NewImage(g, awkward, desc).ClearTo(nil)}})
	for _, name := range []string{"b", "c", "d"} {
		from, to := last, graph.NewImage(g, name, desc)
		g.Add(graph.Pass{Name: "to " + name, Uses: []graph.Use{from.CopyFrom(), to.CopyTo()}, Record: func(c *graph.Context) { c.Copy(to, from) }})
		last = to
	}
	g.Keep(last)
	return g
}

func TestJSONShowsCullingBarriersAndSharing(t *testing.T) {
	plan, err := chain().Compile()
	gputest.Check(t, err)
	var text bytes.Buffer
	gputest.Check(t, plan.WriteJSON(&text))
	var got struct {
		Passes []struct {
			Name          string
			Culled        bool
			Reads, Writes []string
			Barriers      []struct{ Resource, Before, After string }
		}
		Resources []struct {
			SharesWith []string `json:"shares_with"`
		}
	}
	gputest.Check(t, json.Unmarshal(text.Bytes(), &got))
	for _, pass := range got.Passes {
		if pass.Culled != (pass.Name == awkward) {
			t.Errorf("%q: culled is %v", pass.Name, pass.Culled)
		}
	}
	copied := got.Passes[2]
	wantEqual(t, "reads and writes", append(copied.Reads, copied.Writes...), []string{"a", "b"})
	if b := copied.Barriers[0]; b.Resource != "a" || b.Before != "color write (color)" || b.After != "transfer read (copy from)" {
		t.Errorf("the first barrier is %+v", b)
	}
	wantEqual(t, "what shares with a", got.Resources[0].SharesWith, []string{"c"})
}

func TestGraphvizReadsTheDOT(t *testing.T) {
	plan, err := chain().Compile()
	gputest.Check(t, err)
	var text bytes.Buffer
	gputest.Check(t, plan.WriteDOT(&text))
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin = &text
	svg, err := dot.CombinedOutput()
	gputest.Check(t, err)
	for _, want := range []string{`a &quot;quoted&quot; \ name`, "&lt;b&gt; &amp;", "culled", "shared memory", "transfer read (copy from)"} {
		if !strings.Contains(string(svg), want) {
			t.Errorf("the drawing lacks %q", want)
		}
	}
}

func TestSharingSavesMemory(t *testing.T) {
	shared, unshared := gputest.Load(t, chain()).Memory()
	if unshared < 4*64*64*4 || 4*shared != 3*unshared {
		t.Errorf("four images in three slots take %d bytes, and %d unshared", shared, unshared)
	}
}

func TestANeedReachesBackAcrossFrames(t *testing.T) {
	g := new(graph.Graph)
	buffer := func(name string, life graph.Life) graph.Buffer {
		return graph.NewBuffer(g, name, graph.BufferDesc[uint32]{Life: life})
	}
	result, history, scratch, idle := buffer("result", graph.Transient), buffer("history", graph.Persistent),
		buffer("scratch", graph.Transient), buffer("idle", graph.Persistent)
	add := func(name string, uses ...graph.Use) {
		g.Add(graph.Pass{Name: name, Uses: uses, Record: func(*graph.Context) {}})
	}
	add("show", history.Read(""), result.Write(""))
	add("measure", scratch.Write(""))
	add("remember", scratch.Read(""), history.Write(""))
	add("overwrite too late", scratch.Write(""))
	add("feed itself", idle.Modify(""))
	g.Keep(result)
	plan, err := g.Compile()
	gputest.Check(t, err)
	var culled []bool
	for _, step := range plan.Steps {
		culled = append(culled, step.Culled)
	}
	wantEqual(t, "culled", culled, []bool{false, false, false, true, true})
}
