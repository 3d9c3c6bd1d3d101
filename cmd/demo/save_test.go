package main

import (
	"maps"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/scenetest"
	"github.com/tarn3d/tarn/scene/file"
)

func TestEveryBuiltInSceneSurvivesSaving(t *testing.T) {
	for _, name := range sceneNames() {
		s, err := (&source{name: name}).read(file.Options{})
		gputest.Check(t, err)
		path := filepath.Join(t.TempDir(), name+".toml")
		gputest.Check(t, file.Save(s, path))
		loaded, err := file.Load(path, file.Options{OnWarning: func(message string) { t.Error(message) }})
		gputest.Check(t, err)
		if difference := scenetest.Difference(s, loaded); difference != "" {
			t.Errorf("after saving, %s%s", name, difference)
		}
	}
}

func TestSaveWritesTheSceneAfterTheLastFrame(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", "version = 1\nstart_time = 10\nobject.a = {shape = 'box', velocity = [2, 0, 0], hidden = true}")
	p.write("second.toml", "# an earlier save")
	p.start("s.toml --size 8x8 --frames 30 --save first.toml").endsWith(0)
	p.start("first.toml --size 8x8 --frames 15 --fps 30 --save second.toml").endsWith(0)
	s, err := file.Load(filepath.Join(p.folder, "second.toml"), file.Options{})
	gputest.Check(t, err)
	if x := s.Objects[0].Position.X(); s.StartTime != 11 || math.Abs(x-2) > 1e-9 {
		t.Errorf("it starts at %g s, with the box at %g m", s.StartTime, x)
	}

	before := p.contents()
	for line, want := range map[string]string{
		"--save ./s.toml":                        "a file that this run reads",
		"--save s.json":                          "must end in .toml",
		"--save s%d.toml":                        "writes one file",
		"--save none/s.toml":                     "folder does not exist",
		"--save first.toml --stats first.toml":   "written twice",
		"--save third.toml --stats ./first.toml": "may not replace",
	} {
		run := p.start("s.toml --size 8x8 --frames 0 " + line)
		status := failed
		if strings.Contains(want, "must end") || strings.Contains(want, "one file") {
			status = misused
		}
		if said := run.endsWith(status).stderr.String(); !strings.Contains(said, want) || !maps.Equal(before, p.contents()) {
			t.Errorf("%s: want %q and no change; got %s", line, want, said)
		}
	}
}
