package water

import (
	"math"

	"github.com/tarn3d/tarn/internal/tuning"
)

// addMirror adds the passes of the planar reflection.
func (f *surface) addMirror() {
	downscale := tuning.Pick(f.lit.Quality, 3, 2, 1)
	f.mirror.Width = max(f.lit.View.Width/downscale, 1)
	f.mirror.Height = max(f.lit.View.Height/downscale, 1)
	f.mirror.Skyless = true
	f.placeMirror() // before the first frame, as its passes choose their programs by it
	f.reflection = f.lit.Render(f.graph, "lit/water/mirror", &f.mirror)
}

// placeMirror reflects the view for a frame.
func (f *surface) placeMirror() {
	view := f.lit.View
	crest := f.waves.extent().crest
	plane := mirrorLevel(view.Eye[1], f.sheets.mirrored, crest)
	f.uniforms.MirrorRange = math.MaxFloat32
	if f.sheets.furthest > 0 { // there are other levels, which would show objects in the wrong places
		const leastRange = 2 // metres
		f.uniforms.MirrorRange = float32(leastRange + 8*crest)
	}
	f.mirror.Reflect(view, plane)
	f.uniforms.MirrorLevel = float32(plane - view.Origin[1])
	f.uniforms.MirrorSide = float32(math.Copysign(1, view.Eye[1]-plane))
}

// mirrorLevel is the height of the mirror's plane for an eye at some height. It is the water's level, unless the eye
// is among tall waves. There it may be in a trough, so the plane stays under it, and shows what is in the air.
func mirrorLevel(eye, level, crest float64) float64 {
	if eye < level-crest {
		return level
	}
	return min(level, eye-crest/2)
}
