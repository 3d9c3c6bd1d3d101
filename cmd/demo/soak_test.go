//go:build slow && linux

package main

import (
	"path/filepath"
	"testing"

	"github.com/tarn3d/tarn/cmd/demo/internal/lagoon"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene/file"
)

// A driver can leak for a shader's sake, a few hundred KB at each draw, and these scenes have most shaders.
func TestSoakingTheDemosScenesLeaksNothing(t *testing.T) {
	paths, err := filepath.Glob("scenes/*.toml")
	gputest.Check(t, err)
	for _, path := range append(paths, "lagoon") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := lagoon.New()
			if path != "lagoon" {
				s, err = file.Load(path, file.Options{})
				gputest.Check(t, err)
			}
			s.Render.ShadowSize = 128
			rig := rendertest.New(t, s, 32, 18)
			run := func(frames int) map[string]int {
				for range frames {
					gputest.Check(t, rig.After(1.0/60).Draw())
				}
				return rig.Memory()
			}
			before := run(30)
			run(100)
			rig.WantNoGrowth(before)
		})
	}
}
