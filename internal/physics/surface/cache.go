package surface

import (
	"fmt"

	"github.com/tarn3d/tarn/scene"
)

// Cache keeps the parts of each shape, which are built on first need. Its zero value is ready. A physics.World has one,
// whose entries its bodies hold, and which contacts and rays share.
type Cache struct {
	// Compute returns the first heights of a texture that is not a plain image. Update brings later ones.
	Compute func(*scene.Texture) (Heights, error)

	entries map[shape]*Entry
	// unused lists the entries that have had no holder at some time since the last Prune.
	unused []*Entry
}

// shape is all that an object's triangles follow from.
type shape struct {
	model   *scene.Model
	heights *scene.Texture // a terrain's
}

func shapeOf(o *scene.Object) shape { return shape{o.Model, o.Heights} }

// Entry is a shape in a [Cache].
type Entry struct {
	shape
	parts   []Part // nil until something needs them
	holders int
	// field is the one part of a terrain, and read is what it was made from.
	field *HeightField
	read  heightSource
}

// Of returns the parts of an object, with skinned and morphed meshes as at rest. A terrain has one, a
// [*HeightField]. It returns the same slice until the shape changes, or until a Prune that finds it without a holder.
func (c *Cache) Of(o *scene.Object) ([]Part, error) {
	if o.Heights == nil {
		return c.OfModel(o.Model, o.Name)
	}
	if _, err := c.FieldOf(o); err != nil {
		return nil, err
	}
	return c.entryOf(shapeOf(o)).parts, nil
}

// OfModel is Of for an object that is no terrain, given its model and its name.
func (c *Cache) OfModel(model *scene.Model, objectName string) ([]Part, error) {
	e := c.entryOf(shape{model: model})
	if e.parts != nil {
		return e.parts, nil
	}
	// Building follows the indices, which the program may have broken since the model was last checked.
	if err := e.model.Check(); err != nil {
		return nil, fmt.Errorf("object %q: its model: %w", objectName, err)
	}
	e.parts = partsOf(e.model)
	return e.parts, nil
}

func (c *Cache) entryOf(key shape) *Entry {
	e := c.entries[key]
	if e != nil {
		return e
	}
	if c.entries == nil {
		c.entries = map[shape]*Entry{}
	}
	e = &Entry{shape: key}
	c.entries[e.shape] = e
	c.unused = append(c.unused, e)
	return e
}

// Hold keeps the present shape of an object in the cache until Release.
func (c *Cache) Hold(o *scene.Object) *Entry {
	e := c.entryOf(shapeOf(o))
	if last := len(c.unused) - 1; last >= 0 && c.unused[last] == e {
		c.unused[last] = nil
		c.unused = c.unused[:last]
	}
	e.holders++
	return e
}

// Release undoes Hold. Parts that have lost their last holder stay until the next Prune, in case another takes its place.
func (c *Cache) Release(e *Entry) {
	e.holders--
	switch {
	case e.holders > 0:
	case e.parts == nil:
		delete(c.entries, e.shape)
	default:
		c.unused = append(c.unused, e)
	}
}

// Prune forgets the shapes that nothing holds.
func (c *Cache) Prune() {
	for _, e := range c.unused {
		if e.holders == 0 && c.entries[e.shape] == e {
			delete(c.entries, e.shape)
		}
	}
	c.unused = nil
}
