package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

func TestHostileNamesStayText(t *testing.T) {
	gputest.SkipIfShort(t)
	const visible = `"]; x -> y [label="\N <b>&amp; $(touch z) %s é\`
	name := visible + "\n\x00\x1b[2J" + strings.Repeat("long ", 4000)
	key, err := json.Marshal(name) // which is also a TOML string
	gputest.Check(t, err)
	p := newPlace(t)
	p.write("s.toml", fmt.Sprintf("version = 1\ntexture.%[1]s = { type = 'automaton', size = 8 }\n"+
		"particles.%[1]s.count = 1\nobject.%[1]s = { shape = 'box', material = { unlit = true, texture = %[1]s } }\n", key))

	f := p.succeed("s.toml --size 8x8 --frames 1 --out o.png --graph g.dot --stats -").figures()
	if _, listed := f.Objects[name]; !listed || f.Particles[name].Alive != 1 {
		t.Error("the figures have lost the name")
	}
	svg, err := exec.Command("dot", "-Tsvg", filepath.Join(p.folder, "g.dot")).Output()
	gputest.Check(t, err)
	var drawing struct {
		Titles []string `xml:"g>g>title"`
		Texts  []string `xml:"g>g>text"`
	}
	gputest.Check(t, xml.Unmarshal(svg, &drawing))
	if !slices.Contains(drawing.Texts, "texture."+visible) || slices.Contains(drawing.Titles, "x") {
		t.Errorf("Graphviz shows %.60q", drawing.Texts)
	}

	p.succeed("s.toml --size 8x8 --frames 1 --out o.png --graph g.json")
	var plan struct{ Resources []struct{ Name string } }
	gputest.Check(t, json.Unmarshal(p.read("g.json"), &plan))
	if !slices.Contains(plan.Resources, struct{ Name string }{"texture." + name}) {
		t.Error("the JSON has lost the name")
	}

	p.write("bad.toml", fmt.Sprintf("version = 1\nparticles.%s.count = -1", key))
	if said := p.start("bad.toml --out o.png").endsWith(failed).stderr.String(); strings.ContainsAny(strings.TrimSuffix(said, "\n"), "\n\x00\x1b") {
		t.Errorf("the terminal is sent %.120q", said)
	}
}
