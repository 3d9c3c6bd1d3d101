package scatter

import (
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
)

const signature = "void scatter(inout Fragment f)"

var (
	texelHarness = usershader.Including("scatter/user_texel.glsl", signature)
	meshHarness  = usershader.Including("scatter/user_mesh.glsl", signature)
)

// userShader sets up an effect that runs a user's shader, which is compiled again only if it has changed.
func (s *Set) userShader(e *effect, shader *scene.ScatterShader) error {
	harness := texelHarness
	if e.settings.Object != nil {
		harness = meshHarness
	}
	e.params = usershader.Names(shader.Params)
	module, err := s.shaders.Compile(harness, shader.Code, e.params, e.name)
	if err != nil {
		return fmt.Errorf("%s: %w", e.name, err)
	}
	e.shaderName = module.Name
	e.uses = append(e.uses, e.sample("source", shader.Source), e.sample("source2", shader.Source2))
	e.graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		e.job.Parameters.Set(shader.Params, e.params)
		return nil
	})
	if e.settings.Object != nil {
		e.overObject(module, materialSides)
	} else {
		e.overTexture(module)
	}
	return nil
}
