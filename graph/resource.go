package graph

import (
	"image"
	"reflect"
	"unsafe"

	"github.com/tarn3d/tarn/vk"
)

// Life says how long a resource holds its contents.
type Life int

// The lives.
const (
	// Transient contents last from their first write to the end of that tick or frame. Transients
	// that are not needed at the same time share memory.
	Transient Life = iota
	// Persistent contents start as Data or zeros, and last.
	Persistent
	// PingPong is persistent and double: a pass reads the latest state and writes the next, which
	// then becomes the latest.
	PingPong
	// Imported resources belong to the caller.
	Imported
)

// String names the life.
func (l Life) String() string {
	return nameOf(int(l), "transient", "persistent", "ping-pong", "imported")
}

// ImageDesc describes an image. Depth, Layers, Levels and Samples default to 1, and a cube's
// Layers to 6.
type ImageDesc struct {
	Life                    Life
	Format                  vk.Format
	Shape                   vk.Shape
	Width, Height, Depth    int
	Layers, Levels, Samples int
	// Data is the first mip level's texels, row by row and layer by layer; the other levels are
	// scaled from it. An image with Data is at least Persistent.
	Data []byte
	// Key joins the rest of the description in deciding whether a runner's image of this name is
	// still the same one. Change it to start afresh.
	Key string
}

// BufferDesc describes a buffer of elements.
type BufferDesc[T any] struct {
	Life Life
	// Count is the number of elements; by default that of Data, and at least 1.
	Count int
	// Data is the first elements. A buffer with Data is at least Persistent.
	Data []T
	// Key is as in ImageDesc.
	Key string
}

type resource struct {
	name    string
	life    Life
	isImage bool
	image   vk.ImageDesc
	size    int          // of a buffer
	element reflect.Type // of a buffer; nil if imported
	data    []byte
	key     string
	// texels stands in for data, and is called only if the runner lacks the image; see Image.StartWith.
	texels func() []byte
	// moves are the parts of the last graph's buffer that this one starts with; see Buffer.Inherit.
	moves []Move

	external *External
	kept     bool
	invalid  error
}

// Resource is an Image or a Buffer.
type Resource interface {
	// Name is the name that the resource was declared with.
	Name() string
	ref() handle
}

// handle is what images and buffers have in common.
type handle struct {
	graph    *Graph
	index    int
	part     vk.Part
	previous bool
}

// usable gives images and buffers the uses that they share, which a Use does not have.
type usable struct{ handle }

var wholeBuffer = vk.Part{Levels: 1, Layers: 1}

func (h handle) ref() handle { return h }

// handleOf switches on the type because calling the method would move every argument to the heap.
func handleOf(r Resource) usable {
	switch r := r.(type) {
	case Image:
		return r.usable
	case Buffer:
		return r.usable
	}
	return usable{}
}

func (h handle) resource() *resource {
	if h.graph == nil {
		return &noResource
	}
	return &h.graph.resources[h.index]
}

var noResource resource

// Name is the name that the resource was declared with.
func (h handle) Name() string { return h.resource().name }

// Valid reports whether the handle refers to a resource, which the zero value does not.
func (h usable) Valid() bool { return h.graph != nil }

// Image is a handle to an image, or to some of its levels and layers.
type Image struct{ usable }

// Buffer is a handle to a buffer.
type Buffer struct{ usable }

// NewImage declares an image.
func NewImage(g *Graph, name string, desc ImageDesc) Image {
	r := resource{name: name, life: desc.Life, isImage: true, data: desc.Data, key: desc.Key}
	r.image, r.invalid = vk.ImageDesc{
		Name: name, Format: desc.Format, Shape: desc.Shape,
		Width: desc.Width, Height: desc.Height, Depth: desc.Depth,
		Layers: desc.Layers, Levels: desc.Levels, Samples: desc.Samples,
	}.Resolved()
	return Image{g.declare(r)}
}

// NewBuffer declares a buffer. T is checked against each shader that uses it.
func NewBuffer[T any](g *Graph, name string, desc BufferDesc[T]) Buffer {
	element := reflect.TypeFor[T]()
	count := desc.Count
	if count == 0 {
		count = max(len(desc.Data), 1)
	}
	const beyondAnyDevice = 1 << 40 // keeps the product from overflowing
	return Buffer{g.declare(resource{
		name: name, life: desc.Life, element: element, data: Bytes(desc.Data), key: desc.Key,
		size: min(max(count, 0), beyondAnyDevice) * int(element.Size()),
	})}
}

// declare adds a resource, and returns a handle to all of it.
func (g *Graph) declare(r resource) usable {
	if g == nil {
		return usable{}
	}
	if len(r.data) > 0 && r.life == Transient {
		r.life = Persistent
	}
	r.name = g.inSection(r.name)
	if g.byName == nil {
		g.byName = map[string]int{}
	}
	if _, taken := g.byName[r.name]; !taken {
		g.byName[r.name] = len(g.resources)
	}
	g.resources = append(g.resources, r)
	return g.handleAt(len(g.resources) - 1)
}

func (g *Graph) handleAt(index int) usable {
	return usable{handle{graph: g, index: index, part: g.resources[index].whole()}}
}

// hasData reports whether the resource starts with contents of the caller's.
func (r *resource) hasData() bool { return len(r.data) > 0 || r.texels != nil }

func (r *resource) whole() vk.Part {
	if r.isImage {
		return vk.Part{Levels: r.image.Levels, Layers: r.image.Layers}
	}
	return wholeBuffer
}

// Desc returns the whole image's description, with its defaults filled in.
func (i Image) Desc() ImageDesc {
	r := i.resource()
	return ImageDesc{
		Life: r.life, Format: r.image.Format, Shape: r.image.Shape,
		Width: r.image.Width, Height: r.image.Height, Depth: r.image.Depth,
		Layers: r.image.Layers, Levels: r.image.Levels, Samples: r.image.Samples,
		Data: r.data, Key: r.key,
	}
}

// Size is the width and height of the handle's first level.
func (i Image) Size() (width, height int) {
	extent := i.extent()
	return extent[0], extent[1]
}

// Level narrows the handle to one mip level.
func (i Image) Level(level int) Image {
	i.part.Level, i.part.Levels = level, 1
	return i
}

// Layer narrows the handle to one layer, or one face of a cube.
func (i Image) Layer(layer int) Image {
	i.part.Layer, i.part.Layers = layer, 1
	return i
}

// Previous is a ping-pong image as it was before its last write, for reading.
func (i Image) Previous() Image {
	i.previous = true
	return i
}

// Previous is a ping-pong buffer as it was before its last write, for reading.
func (b Buffer) Previous() Buffer {
	b.previous = true
	return b
}

// Count is the number of elements in the buffer; of bytes, if it is imported.
func (b Buffer) Count() int { return b.extent()[0] }

// Element is the type that the buffer was declared with; nil, if it is imported.
func (b Buffer) Element() reflect.Type { return b.resource().element }

// extent is how many texels or elements the handle covers along each axis.
func (h handle) extent() [3]int {
	r := h.resource()
	switch {
	case r.isImage:
		extent := r.image.Extent(max(h.part.Level, 0))
		extent[2] *= h.part.Layers
		return extent
	case r.element != nil && r.element.Size() > 0:
		return [3]int{r.size / int(r.element.Size()), 1, 1}
	}
	return [3]int{r.size, 1, 1}
}

// bounds is the rectangle of an image's first level.
func (h handle) bounds() image.Rectangle {
	extent := h.extent()
	return image.Rect(0, 0, extent[0], extent[1])
}

// byteSize is the size of a buffer, or of the first level of an image's part.
func (h handle) byteSize() int {
	r := h.resource()
	if r.isImage {
		return r.image.LayerSize(h.part.Level) * h.part.Layers
	}
	return h.resource().size
}

// Bytes views a slice as bytes, without copying.
func Bytes[T any](elements []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(elements))), len(elements)*int(unsafe.Sizeof(element)))
}

// As views bytes that were read back as a slice of T, which must hold no pointers, without copying.
func As[T any](data []byte) []T {
	var element T
	size := int(unsafe.Sizeof(element))
	if size == 0 || len(data) < size {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&data[0])), len(data)/size)
}
