package tarn

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/vk"
)

// Array is a resource's contents, laid out as NumPy would. graph.As views Data as its numbers.
type Array struct {
	// Type is "uint8", "uint32" or "float32".
	Type  string
	Shape []int
	Data  []byte
}

// Image waits for the last frame and returns it. It first draws one if time has moved since, or if there
// is none; to see other changes to the scene, call Draw.
func (r *Renderer) Image() (*image.NRGBA, error) {
	img, err := r.Dump("frame")
	if err != nil {
		return nil, err
	}
	return &image.NRGBA{Pix: img.Data, Stride: 4 * img.Shape[1], Rect: image.Rect(0, 0, img.Shape[1], img.Shape[0])}, nil
}

// SavePNG writes the [Renderer.Image] to a file, whole or not at all.
func (r *Renderer) SavePNG(path string) error {
	img, err := r.Image()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return png.Encode(w, img) })
}

// Dump waits for the device and returns any resource of the graph, such as "frame.hdr", "texture.flame"
// or "water.local". Images are rows × columns × channels. The first dump of a name draws the frame
// again, and from then on the graph keeps that resource.
func (r *Renderer) Dump(name string) (Array, error) {
	resource, data, err := r.read(name)
	if err != nil {
		return Array{}, err
	}
	if buffer, ok := resource.(graph.Buffer); ok {
		array := bufferArray(buffer, data)
		if shape := r.frame.Shapes[name]; shape != nil {
			array.Shape = slices.Clone(shape)
		}
		return array, nil
	}
	return imageArray(name, resource.(graph.Image).Desc(), data), nil
}

// CanDump returns the error that Dump would give for an unknown name, and draws nothing.
func (r *Renderer) CanDump(name string) error {
	if err := r.sync(); err != nil {
		return err
	}
	if find(r.frame, name) != nil {
		return nil
	}
	names := []string{"frame", "frame.hdr"}
	for _, planned := range r.runner.Plan().Resources {
		if kind, _, _ := strings.Cut(planned.Name, "."); slices.Contains([]string{"texture", "water", "particles", "cloth", "histogram", "entropy"}, kind) {
			names = append(names, planned.Name)
		}
	}
	return fmt.Errorf("the scene has no resource %q; it has %s", name, strings.Join(names, ", "))
}

func find(f *frame.Frame, name string) graph.Resource {
	if name == "frame.hdr" {
		return f.Color
	}
	return f.Graph.Find(name)
}

func (r *Renderer) read(name string) (graph.Resource, []byte, error) {
	if err := r.CanDump(name); err != nil {
		return nil, nil, err
	}
	fresh := name != "frame" && !r.kept[name]
	if fresh {
		r.kept[name], r.frame, r.drawn = true, nil, false
	}
	if !r.drawn {
		if err := r.drawFrame(0); err != nil {
			if fresh {
				delete(r.kept, name)
				r.frame = nil
			}
			return nil, nil, err
		}
	}
	resource := find(r.frame, name)
	data, err := r.runner.Read(resource)
	return resource, data, err
}

func imageArray(name string, desc graph.ImageDesc, data []byte) Array {
	a := Array{Shape: []int{desc.Height, desc.Width}}
	if slabs := desc.Layers * desc.Depth; slabs > 1 {
		a.Shape = slices.Insert(a.Shape, 0, slabs)
	}
	channels := texel.Channels(desc.Format)
	if desc.Format != vk.R8Uint {
		a.Shape = append(a.Shape, channels)
	}
	switch size := desc.Format.TexelSize() / channels; {
	case size == 1:
		a.Type, a.Data = "uint8", data
	case texel.IsInteger(desc.Format):
		a.Type, a.Data = "uint32", data
	case strings.HasPrefix(name, "texture.") && !strings.HasSuffix(name, ".state") && channels == 4:
		a.Type, a.Data = "uint8", texel.Bytes(desc.Format, data)
	default:
		a.Type, a.Data = "float32", graph.Bytes(texel.Floats(desc.Format, data))
	}
	return a
}

// bufferArray takes its shape from the element's type, where that is an array of plain numbers.
func bufferArray(buffer graph.Buffer, data []byte) Array {
	shape, element := []int{buffer.Count()}, buffer.Element()
	for element != nil && element.Kind() == reflect.Array {
		shape, element = append(shape, element.Len()), element.Elem()
	}
	if element != nil && (element.Kind() == reflect.Float32 || element.Kind() == reflect.Uint32) {
		return Array{element.Kind().String(), shape, data}
	}
	return Array{"uint8", []int{buffer.Count(), len(data) / buffer.Count()}, data}
}
