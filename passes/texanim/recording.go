package texanim

import (
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/flipbook"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
)

// recording is what a bake reads back from the device.
type recording struct {
	node  *node
	image graph.Image
	// frames has the image's texels in each.
	frames [][]byte
	// ramp colours the image, if that is a fire's heat.
	ramp [][4]float32
}

// newRecording has room for more frames than the flipbook. The next shows whether it loops, and where it moves.
func (n *node) newRecording(frames int) *recording {
	if !n.Flipbook.Loop {
		return &recording{node: n, image: n.top(), frames: make([][]byte, frames+1)}
	}
	r := &recording{node: n, image: n.top(), frames: make([][]byte, frames+flipbook.Overlap(frames))}
	if n.flames != nil {
		// A mix of two fires' heat looks like a fire, where a mix of their colours has pale ghosts.
		r.image, r.ramp = n.flames.heat, n.flames.ramp
	}
	return r
}

func (r *recording) clip() flipbook.Clip {
	size, format, wrap := r.node.size(), r.image.Desc().Format, r.node.texture.Wrap
	tiles := [2]bool{wrap[0] == scene.WrapRepeat, wrap[1] == scene.WrapRepeat}
	channels := texel.Channels(format)
	frame := func(i int) *flipbook.Image {
		values := texel.Linear(format, r.frames[i])
		texels := make([]flipbook.Texel, size.Width*size.Height)
		for j, value := range values {
			if !math.IsNaN(float64(value)) { // a user's shader can give anything
				texels[j/channels][j%channels] = min(max(value, -texel.LargestHalf), texel.LargestHalf)
			}
		}
		return &flipbook.Image{Width: size.Width, Height: size.Height, Tiles: tiles, Texels: texels}
	}
	return flipbook.Clip{Length: len(r.frames), IsColor: r.ramp == nil && r.node.holdsColors(), Frame: frame}
}
