package scene

// Overlay is drawn over the finished image.
type Overlay struct {
	Text  string // in the top left corner; the font has Latin-1
	Times bool   // lists the passes that take the device longest
	Show  string // the name of an image of the graph, such as "water.tiled"
	Scale int    // screen pixels along each side of a pixel of the font
}

// NewOverlay returns an overlay that shows nothing yet.
func NewOverlay() *Overlay { return &Overlay{Scale: 1} }

func (o *Overlay) check() *KeyError {
	const longestText = 1 << 16
	var c checker
	c.count("scale", o.Scale, 1, 16)
	if len(o.Text) > longestText {
		c.fail("text", "is longer than 65,536 bytes")
	}
	return c.err
}
