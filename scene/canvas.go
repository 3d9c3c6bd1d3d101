package scene

// Canvas is the source of a texture that the program's own graph pass draws.
// It holds linear colour in half floats, starts transparent black, and keeps
// what is drawn.
type Canvas struct {
	Size Size
}

// NewCanvas returns a canvas 256 texels square.
func NewCanvas() *Canvas { return &Canvas{Size: Size{256, 256}} }

// Inputs returns no textures.
func (*Canvas) Inputs() Inputs { return Inputs{} }

func (v *Canvas) check() *KeyError {
	if v == nil {
		return noSource()
	}
	var c checker
	c.size("size", v.Size)
	return c.err
}
