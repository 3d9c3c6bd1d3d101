package scatter

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// userShader is what lasts of a user's shader from one graph to the next.
type userShader struct {
	harness usershader.Harness
	code    scene.ShaderCode
	params  []string
	module  *spirv.Module
	err     error // kept, so that trying again costs nothing until the code changes
}

// userShader sets up an effect that runs a user's shader, which is compiled again only if it has changed.
func (s *Set) userShader(e *effect, shader *scene.ScatterShader) error {
	harness := usershader.Harness{Include: "scatter/user_texel.glsl", Signature: "void scatter(inout Fragment f)"}
	if e.settings.Object != nil {
		harness.Include = "scatter/user_mesh.glsl"
	}
	if s.shaders == nil {
		s.shaders = map[string]*userShader{}
	}
	user := cmp.Or(s.shaders[e.name], new(userShader))
	s.shaders[e.name] = user
	e.params = slices.Sorted(maps.Keys(shader.Params))
	if user.harness != harness || user.code != shader.Code || !slices.Equal(user.params, e.params) {
		*user = userShader{harness: harness, code: shader.Code, params: e.params}
		user.module, user.err = harness.Compile(shader.Code, e.params)
	}
	if user.err != nil {
		return fmt.Errorf("%s: %w", e.name, user.err)
	}
	e.uses = append(e.uses, e.sample("source", shader.Source), e.sample("source2", shader.Source2))
	e.graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		for i, name := range e.params {
			e.job.Parameters[i/4][i%4] = float32(shader.Params[name])
		}
		return nil
	})
	if e.settings.Object != nil {
		e.overObject(user.module, materialSides)
	} else {
		e.overTexture(user.module)
	}
	return nil
}
