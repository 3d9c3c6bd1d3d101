package scene

// CameraImage is the source of a texture that shows the scene through another camera, drawn anew for each frame under
// the scene's [Render] settings. It costs as much as a frame of its size. Cameras are drawn in the order of their
// textures, and one that sees its own picture, or that of a later one, gets the last frame's.
type CameraImage struct {
	// Camera has its keys in the texture's own table.
	Camera Camera `key:",inline"`
	Size   Size
	// Tonemap gives the finished image, as a HUD should show it. Otherwise the texture is linear light, which
	// looks right on a surface or in a projector, since it is tone mapped with the frame.
	Tonemap bool
}

// NewCameraImage returns the default camera's view, 256 texels square.
func NewCameraImage() *CameraImage { return &CameraImage{Camera: NewCamera(), Size: Size{256, 256}} }

// Inputs returns no textures, whatever the camera sees.
func (*CameraImage) Inputs() Inputs { return Inputs{} }

func (v *CameraImage) check() *KeyError {
	if v == nil {
		return noSource()
	}
	var c checker
	v.Camera.checkOwn(&c)
	c.size("size", v.Size)
	return c.err
}

// checkCameraImages refuses a listed camera that follows an object which the scene lacks.
func (s *Scene) checkCameraImages(c *checker, has func(*Object) bool) {
	if c.err != nil {
		return
	}
	for _, t := range s.Textures {
		if image, ok := t.Source.(*CameraImage); ok {
			var inner checker
			inner.reference("follow", image.Camera.Follow, has)
			if inner.err != nil {
				c.within("texture."+t.Name, inner.err)
			}
		}
	}
}
