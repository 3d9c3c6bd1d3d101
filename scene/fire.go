package scene

// Fire is the source of a texture of flames that rise from embers.
type Fire struct {
	Size Size
}

// NewFire returns a fire 128 texels square.
func NewFire() *Fire { return &Fire{Size: Size{128, 128}} }

// Inputs returns no textures.
func (*Fire) Inputs() Inputs { return Inputs{} }

func (f *Fire) check() *KeyError {
	if f == nil {
		return noSource()
	}
	var c checker
	c.size("size", f.Size)
	return c.err
}
