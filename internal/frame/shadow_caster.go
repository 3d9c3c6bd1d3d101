package frame

import (
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// ShadowCaster is something besides the scene's objects that is drawn into shadow maps. Its state is that of the
// present frame, once the Prepare functions of the Simulate stage have run.
type ShadowCaster interface {
	// Bounds is a box in the world that holds it. It may be empty.
	Bounds() scene.Bounds
	// Revision grows whenever its shadow may have changed, and is never 0.
	Revision() uint64
	// Uses lists what Draw reads, apart from the view.
	Uses() []graph.Use
	// Program draws it. The caller adds the depth state.
	Program() vk.Program
	// Draw records its draws. The program, the viewport and the tile's view are already set.
	Draw(*graph.Context, ShadowTile)
}

// ShadowTile is one view of a light, in the shadow atlas.
type ShadowTile struct {
	View *gpuscene.View
	// Area is its texels. Their columns count along the view's right, and their rows along its up.
	Area image.Rectangle
}
