package frame

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// MotionBuffer is where features tell temporal antialiasing what has moved or changed since the last frame. It starts
// as zeros, which stand for a still scene, as the camera's own motion follows from the depth. taa/motion.glsl describes
// its texels.
type MotionBuffer struct {
	Image graph.Image
	// Inputs feed taa/motion.glsl.
	Inputs []graph.Use

	frame   *Frame
	watched map[*scene.Texture]watchedTexture
}

// watchedTexture is a texture as one frame found it.
type watchedTexture struct {
	frame      int64
	revision   uint64
	hasChanged bool
}

// NewMotionBuffer returns one for the camera of a frame.
func NewMotionBuffer(f *Frame, image graph.Image, inputs ...graph.Use) *MotionBuffer {
	return &MotionBuffer{Image: image, Inputs: inputs, frame: f, watched: map[*scene.Texture]watchedTexture{}}
}

// Uses returns what a pass needs to draw into it against the scene's depth, then more.
func (m *MotionBuffer) Uses(more ...graph.Use) []graph.Use {
	return slices.Concat([]graph.Use{m.Image.DrawTo(), m.frame.Depth.DepthTest()}, m.Inputs, more)
}

// TimeHasPassed is false for a frame that shows the same time as the last.
func (m *MotionBuffer) TimeHasPassed() bool { return m.frame.Camera.History.Seconds != 0 }

// HasChanged reports whether a texture, which may be nil, differs from the last frame's. Call it in Record or Skip.
func (m *MotionBuffer) HasChanged(t *scene.Texture) bool {
	if t == nil {
		return false
	}
	now := m.frame.Runner.Clock().Frame
	last, wasWatched := m.watched[t]
	if wasWatched && last.frame == now {
		return last.hasChanged
	}
	revision, isTracked := m.frame.Textures.Revision(t)
	hasChanged := revision != last.revision
	if !isTracked || !wasWatched {
		_, isPlain := t.Source.(*scene.Image)
		hasChanged = !isPlain && m.TimeHasPassed()
	}
	m.watched[t] = watchedTexture{now, revision, hasChanged}
	return hasChanged
}
