//go:build slow && linux

package main

import (
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene/file"
)

// A driver can leak for a shader's sake, a few hundred KB at each draw, and these scenes have most shaders.
func TestSoakingTheDemosScenesLeaksNothing(t *testing.T) {
	for _, name := range sceneNames() {
		t.Run(name, func(t *testing.T) {
			s, err := (&source{name: name}).read(file.Options{})
			gputest.Check(t, err)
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
