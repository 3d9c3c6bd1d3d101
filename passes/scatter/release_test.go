package scatter_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene/file"
)

// Each .spv in the folder is the .glsl beside it, compiled against the includes of the first release.
func TestShadersCompiledForTheFirstReleaseDrawAsTheirSourceDoes(t *testing.T) {
	const toml = "version = 1\n" + flatView + `
texture.ramp = { type = "shader", size = 16, file = "texture.KIND", params.a = 0.5 }
texture.turned = { type = "canvas", size = 16 }
scatter.turn = { texture = "ramp", target = "turned", shader = { file = "texel.KIND", params.a = 0.25 } }
object.card = { shape = "box", scale = 0.5, material = { unlit = true, color = [1, 0.5, 1], texture = "turned", alpha = "mask" } }
scatter.slide = { object = "card", shader = { file = "mesh.KIND", source = "ramp", params.a = 4 } }
`
	var frames []rendertest.Light
	for _, kind := range []string{"spv", "glsl"} {
		s, err := file.Parse([]byte(strings.ReplaceAll(toml, "KIND", kind)), "testdata/release1/scene.toml", file.Options{})
		gputest.Check(t, err)
		frames = append(frames, rendertest.New(t, s, 32, 32).After(0.1).Light())
	}
	if lit, wrong := len(covered(frames[0])), differing(frames[0], frames[1], 0.01); lit != 16*16 || wrong > 0 {
		t.Errorf("%d pixels are covered, and %d differ", lit, wrong)
	}
}

func TestNamesThatWereFreeInTheFirstReleaseStayFree(t *testing.T) {
	var params []string
	for name := range strings.FieldsSeq(`alphaTestOf alphaTests anisotropy clampOverflow colorMapAt coverageCorrection
		decodeOctahedral encodeOctahedral fitHalf isColorMapPremultiplied polarAngle transformedTangents`) {
		params = append(params, name+" = 1")
	}
	keys := shader("f.pixel.x += anisotropy * polarAngle;") + fmt.Sprintf("shader.params = { %s }\n", strings.Join(params, ", "))
	rendertest.New(t, rendertest.Scene(t, "object.it.shape = 'box'\n"+canvases(4, 4, "a")+
		"[scatter.mesh]\nobject = 'it'\n"+keys+"[scatter.texel]\ntexture = 'a'\n"+keys), 4, 4)
}
