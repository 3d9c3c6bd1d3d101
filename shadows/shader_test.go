package shadows_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// underSlab has a slab 2 m up, whose shadow falls 2 m further along Z, where the camera sees it from above.
const underSlab = `
camera = { position = [0, 10, 2], target = [0, 0, 2], up = [0, 0, -1], height = 8 }
light.sun = { type = "sun", position = [0, 1, -1] }
render.shadow_size = 256
object.floor = { shape = "plane", scale = 20, cast_shadow = false }
object.slab = { shape = "box", position = [0, 2, 0], scale = [1, 0.1, 1] }
`

// wantShadowAt checks which of some places along the shadow's line is the dark one.
func wantShadowAt(t *testing.T, what string, light rendertest.Light, dark float64, places ...float64) {
	t.Helper()
	lit := light.Of(mgl64.Vec3{0, 0, 5})[0]
	for _, x := range places {
		share := light.Of(mgl64.Vec3{x, 0, 2})[0] / lit
		if x == dark && !(share < 0.05) || x != dark && !(share > 0.9) {
			t.Errorf("%s: the floor at x = %g has %.2f of the light, and the shadow belongs at %g", what, x, share, dark)
		}
	}
}

func TestADisplacedMeshsShadowMovesWithIt(t *testing.T) {
	for _, technique := range []string{"map", "planar", "volume"} {
		rig := rendertest.New(t, rendertest.Scene(t, underSlab, "light.sun.shadow_technique="+technique, "object.slab.material.params.back=0",
			`object.slab.material.glsl="vec3 displace(vec3 p, vec3 n) { return p + vec3(6.0 * time - back, 0, 0); }"`), 64, 64)
		wantShadowAt(t, technique+", at first", rig.Light(), 0, -3, 0, 3)
		wantShadowAt(t, technique+", later", rig.After(0.5).Light(), 3, -3, 0, 3)
		rig.Scene().Object("slab").Material.Shader.Params["back"] = 6
		wantShadowAt(t, technique+", with another parameter", rig.Light(), -3, -3, 0, 3)
	}
}

func TestWhatAShaderCutsOutCastsNoShadow(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, underSlab), 64, 64)
	for cut, alpha := range map[string]string{"s.opacity = 0.0": "mask", "discard": "opaque"} {
		// It keeps the half of the slab on one side of the world's x = 0, and then the other.
		start := rig.Time()
		glsl := fmt.Sprintf("void surface(inout Surface s) { if (s.position.x * (time - %g) < 0.0) %s; }", start+0.05, cut)
		rig.Show(rendertest.Scene(t, underSlab, "object.slab.scale=[4, 0.1, 1]", fmt.Sprintf("object.slab.material={ alpha = %q, glsl = %q }", alpha, glsl)))
		wantShadowAt(t, cut+", at first", rig.Light(), -1, -1, 1)
		wantShadowAt(t, cut+", later", rig.After(0.1).Light(), 1, -1, 1)
		slab := rig.Set("object.slab.material.color=[1, 0, 0]").Light()
		if kept, hole := slab.Of(mgl64.Vec3{1, 2, 0}), slab.Of(mgl64.Vec3{-1, 2, 0}); kept[1] > 0.1*kept[0] || hole[1] < 0.9*hole[0] {
			t.Errorf("%s: the red slab shows %.3f, and the white floor through its hole %.3f", cut, kept, hole)
		}
	}
}

func TestAStillDisplacementsShadowMapIsCached(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, underSlab, `object.slab.material.glsl="""
		vec3 displace(vec3 p, vec3 n) { return p + vec3(3, 0, 0); }
		void surface(inout Surface s) { s.color *= fract(time); }"""`), 64, 64)
	wantShadowAt(t, "at first", rig.Light(), 3, 0, 3)
	spent := map[string]time.Duration{}
	first := redrawnMaps(t, rig, spent)
	if later := redrawnMaps(t, rig, spent); len(first) != 1 || len(later) > 0 {
		t.Errorf("redrawn at first: %v; when only the colour had changed: %v", first, later)
	}
}
