package gpuscene

import "github.com/tarn3d/tarn/scene"

// Watcher tells when what was made from a texture must be made again.
type Watcher struct {
	image    *scene.Image
	revision uint64
}

// Changed reports whether the texture may differ from when it was last asked. Only a plain image
// is known to stand still.
func (w *Watcher) Changed(texture *scene.Texture) bool {
	image, plain := texture.Source.(*scene.Image)
	if !plain {
		*w = Watcher{}
		return true
	}
	was := *w
	*w = Watcher{image, image.Revision}
	return *w != was
}
