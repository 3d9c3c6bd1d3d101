package taa_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
)

// stillLife has silhouettes, creases, a shadow, and a wire that is a third of a pixel wide.
var stillLife = []string{
	"render = { background = [0.1, 0.2, 0.4], ambient = [0.1, 0.1, 0.1], shadow_size = 256 }",
	"camera = { position = [1, 1.5, 4], target = [0, 0.5, 0] }",
	`light.sun = { type = "sun", position = [3, 4, 2], intensity = 3 }`,
	`object.floor = { shape = "plane", scale = 4, material.color = [0.3, 0.3, 0.3] }`,
	`object.box = { shape = "box", position = [-0.7, 0.5, 0], rotation = [10, 30, 20], material.color = [0.9, 0.3, 0.1] }`,
	`object.ball = { shape = "sphere", position = [0.8, 0.5, 0.3] }`,
	`object.wire = { shape = "box", position = [0, 1.7, 0], rotation = [0, 0, 4], scale = [4, 0.015, 0.015], material.emissive = [1, 1, 1] }`,
}

func TestAStillSceneHasUnderHalfTheErrorOfNoAntialiasing(t *testing.T) {
	rig := newRig(t, stillLife...)
	for _, camera := range []string{"camera.height = 0", "camera.height = 4"} {
		want := accumulated(rig.Set(camera))
		limit := meanError(aliased(rig), want) / 2
		check := func(what string, got rendertest.Light, share float64) {
			t.Helper()
			t.Logf("%s, %s: %.2f of the error", camera, what, meanError(got, want)/limit/2)
			if !(meanError(got, want) < share*limit) {
				t.Errorf("%s, %s: the error is %.5f, and the limit %.5f", camera, what, meanError(got, want), share*limit)
			}
		}
		check("the first frame", rig.Light(), 1)
		check("running", run(rig, 24), 1)
		check("in a new graph", rig.Set("render.auto_exposure = true").Light(), 1)
		rig.Set("render.auto_exposure = false")
		for range 48 {
			gputest.Check(t, rig.Draw())
		}
		check("paused", rig.Light(), 0.5)
	}
}

func TestUpsamplingBeatsDrawingEveryPixelWithoutAntialiasing(t *testing.T) {
	rig := newRig(t, stillLife...)
	want := accumulated(rig)
	fullSize := meanError(aliased(rig), want)
	enlarged := meanError(aliased(rig.Set("render.scale = 0.5")), want)
	got := meanError(run(rig, 48), want)
	t.Logf("the error is %.5f; without TAA it is %.5f at this scale, and %.5f at full size", got, enlarged, fullSize)
	if !(got < fullSize && got < enlarged/2) {
		t.Fail()
	}
}

func TestCutsAndResizesStartSmoothWithNoGhost(t *testing.T) {
	rig := newRig(t, stillLife...)
	for name, cut := range map[string]func(){
		"a cut":    func() { rig.Scene().Camera.Position[0] -= 4 },
		"a resize": func() { gputest.Check(t, rig.Resize(48, 56)) },
	} {
		run(rig, 3)
		cut()
		got := run(rig, 1)
		want := accumulated(rig)
		if limit := meanError(aliased(rig), want) / 2; !(meanError(got, want) < limit) {
			t.Errorf("after %s the error is %.5f, and the limit %.5f", name, meanError(got, want), limit)
		}
	}
}

func TestTAAReplacesMSAAAndFXAAAndAccumulationReplacesIt(t *testing.T) {
	rig := newRig(t, "render = { msaa = 4, fxaa = true }")
	for keys, wantsTAA := range map[string]bool{
		"render = { taa = true, accumulate = 1 }":  true,
		"render = { taa = true, accumulate = 2 }":  false,
		"render = { taa = false, accumulate = 1 }": false,
	} {
		plan, err := rig.Set(keys).Plan()
		gputest.Check(t, err)
		for prefix, isWanted := range map[string]bool{"taa/": wantsTAA, "lit/resolve": !wantsTAA, "post/fxaa": !wantsTAA} {
			if slices.ContainsFunc(plan.Steps, func(s graph.Step) bool { return strings.HasPrefix(s.Name, prefix) }) != isWanted {
				t.Errorf("with %s, there should be passes %s: %v", keys, prefix, isWanted)
			}
		}
	}
}
