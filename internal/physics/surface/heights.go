package surface

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

const (
	// maxSide is the most heights along a side of a terrain. A square of them takes 256 MiB.
	maxSide = 8193
	// maxHeight bounds a float's height either way, so that no scale takes it beyond a float32.
	maxHeight = 1e6
)

// Heights are the red of a texture, in rows from the top.
type Heights struct {
	Values  []float32
	Columns int
}

// heightSource is what a terrain's heights were read from.
type heightSource struct {
	source   scene.Source
	revision uint64 // of an image
}

func heightSourceOf(t *scene.Texture) heightSource {
	if plain, isPlain := t.Source.(*scene.Image); isPlain && plain != nil {
		return heightSource{plain, plain.Revision}
	}
	return heightSource{source: t.Source}
}

// FieldOf returns the surface of a terrain. It returns the same one until the heights change.
func (c *Cache) FieldOf(o *scene.Object) (*HeightField, error) {
	e := c.entryOf(shapeOf(o))
	if e.parts == nil || e.read != heightSourceOf(o.Heights) {
		heights, err := c.read(o.Heights)
		if err != nil {
			return nil, fmt.Errorf("object %q: its heights, the texture %q: %w", o.Name, o.Heights.Name, err)
		}
		e.read = heightSourceOf(o.Heights)
		e.setHeights(heights)
	}
	return e.field, nil
}

func (e *Entry) setHeights(heights Heights) {
	e.field = NewHeightField(heights.Values, heights.Columns)
	e.parts = []Part{{Still, e.field}}
}

func (c *Cache) read(t *scene.Texture) (Heights, error) {
	if err := t.Check(); err != nil {
		return Heights{}, err
	}
	if plain, isPlain := t.Source.(*scene.Image); isPlain {
		return readImage(plain.Image)
	}
	if c.Compute == nil {
		return Heights{}, errors.New("it is computed on a device, and there is none")
	}
	heights, err := c.Compute(t)
	if err != nil {
		return Heights{}, err
	}
	tame(heights.Values)
	return heights, checkSize(heights.Columns, len(heights.Values)/heights.Columns)
}

// Update gives the terrains of a computed texture its latest heights, which it copies if they differ. It ignores
// heights of another size than they have.
func (c *Cache) Update(t *scene.Texture, heights Heights) {
	e := c.entries[shape{scene.Terrain(), t}]
	if e == nil || e.parts == nil || heights.Columns != e.field.Cells.X+1 || len(heights.Values) != len(e.field.Heights) {
		return
	}
	tame(heights.Values)
	if !slices.Equal(heights.Values, e.field.Heights) {
		e.setHeights(Heights{slices.Clone(heights.Values), heights.Columns})
	}
}

// Resized tells the cache the size that a computed texture now has, and reports whether its terrains have another. They
// then compute it again.
func (c *Cache) Resized(t *scene.Texture, columns, rows int) bool {
	e := c.entries[shape{scene.Terrain(), t}]
	if e == nil || e.parts == nil || e.field.Cells == image.Pt(columns-1, rows-1) {
		return false
	}
	e.read = heightSource{}
	return true
}

// tame bounds what a shader has computed, and makes NaN 0. An error could not be mended in the middle of a tick.
func tame(heights []float32) {
	for i, height := range heights {
		if math.IsNaN(float64(height)) {
			heights[i] = 0
		} else if height < -maxHeight || height > maxHeight {
			heights[i] = float32(math.Copysign(maxHeight, float64(height)))
		}
	}
}

func checkSize(columns, rows int) error {
	if min(columns, rows) < 2 || max(columns, rows) > maxSide {
		return fmt.Errorf("it is %d×%d, and a terrain needs from 2 to %d texels a side", columns, rows, maxSide)
	}
	return nil
}

// readImage takes the red of an image as it is stored, with no decoding of sRGB.
func readImage(pixels image.Image) (heights Heights, err error) {
	defer func() { // an image.Image has no other way to say that it has fewer pixels than its bounds
		if cause := recover(); cause != nil {
			err = fmt.Errorf("its image cannot be read within its bounds: %v", cause)
		}
	}()
	bounds := pixels.Bounds()
	if err := checkSize(bounds.Dx(), bounds.Dy()); err != nil {
		return Heights{}, err
	}
	redAt := redOf(pixels)
	heights = Heights{make([]float32, 0, bounds.Dx()*bounds.Dy()), bounds.Dx()}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			height := redAt(x, y)
			if !(height >= -maxHeight && height <= maxHeight) {
				return Heights{}, fmt.Errorf("its pixel (%d, %d) is %g, which is not within %g of 0", x, y, height, maxHeight)
			}
			heights.Values = append(heights.Values, height)
		}
	}
	return heights, nil
}

// redOf returns a function that reads red, not premultiplied. For the usual types of image it allocates nothing.
func redOf(pixels image.Image) func(x, y int) float32 {
	switch pixels := pixels.(type) {
	case *hdr.Image:
		return func(x, y int) float32 { return pixels.Pix[y*pixels.Width+x][0] }
	case *image.Gray:
		return func(x, y int) float32 { return float32(pixels.GrayAt(x, y).Y) / math.MaxUint8 }
	case *image.Gray16:
		return func(x, y int) float32 { return float32(pixels.Gray16At(x, y).Y) / math.MaxUint16 }
	case *image.NRGBA:
		return func(x, y int) float32 { return float32(pixels.NRGBAAt(x, y).R) / math.MaxUint8 }
	case *image.NRGBA64:
		return func(x, y int) float32 { return float32(pixels.NRGBA64At(x, y).R) / math.MaxUint16 }
	}
	return func(x, y int) float32 {
		return float32(color.NRGBA64Model.Convert(pixels.At(x, y)).(color.NRGBA64).R) / math.MaxUint16
	}
}
