package scene

// Terrain returns the shared model of a height field: a 1 m square about its origin, which the object's Heights raise
// from y = 0 to y = 1. The texture's top row lies at -Z and its left column at -X. The model itself is flat.
func Terrain() *Model { return terrain() }

var terrain = shape(func(m *Mesh) { m.addSquare(axisY, axisX, 0) })

// NewTerrain returns an object with the model [Terrain]. Its Scale gives its width, its height and its depth.
func NewTerrain(name string, heights *Texture) *Object {
	o := NewObject(name, Terrain())
	o.Heights = heights
	return o
}

func (o *Object) checkTerrain(c *checker) {
	isTerrain := o.Model == Terrain()
	switch {
	case !isTerrain && o.Heights != nil:
		c.fail("heights", `needs shape = "terrain"`)
	case !isTerrain:
	case o.Heights == nil:
		c.fail("heights", "is missing; a terrain needs a texture")
	case o.Mass > 0 || o.Density > 0:
		c.fail("mass", "a terrain cannot fall or float; use 0")
	case o.Wave != nil:
		c.fail("wave", "a terrain cannot have one; animate its heights")
	default:
		c.within("heights", o.Heights.check())
	}
}
