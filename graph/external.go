package graph

import "github.com/tarn3d/tarn/vk"

// External is an image or a buffer of the caller's. The image or buffer may be changed between runs
// for another of the same description.
type External struct {
	Image  *vk.Image
	Buffer *vk.Buffer
	// Before is the image's layout when a run starts; the zero value discards its contents. After
	// is the layout to leave it in, by default vk.LayoutGeneral.
	Before, After vk.Layout
}

// ImportImage declares the caller's image. Passes that write it are never culled.
func ImportImage(g *Graph, name string, external *External) Image {
	r := resource{name: name, life: Imported, isImage: true}
	if external != nil && external.Image != nil {
		r.external, r.image = external, external.Image.Desc()
	}
	return Image{g.declare(r)}
}

// ImportBuffer declares the caller's buffer. Passes that write it are never culled.
func ImportBuffer(g *Graph, name string, external *External) Buffer {
	r := resource{name: name, life: Imported}
	if external != nil && external.Buffer != nil {
		r.external, r.size = external, external.Buffer.Desc().Size
	}
	return Buffer{g.declare(r)}
}

func (e *External) usage() vk.Usage {
	switch {
	case e.Image != nil:
		return e.Image.Desc().Usage
	case e.Buffer != nil:
		return e.Buffer.Desc().Usage
	}
	return 0
}

// checkImport runs each time that an imported resource is used, as the caller may have changed it.
func (r *resource) checkImport(device *vk.Device) (err error) {
	e := r.external
	switch {
	case !r.unchanged():
		return misuse(ErrInvalid, "the imported %q is missing or has another size or format; load a graph made for it", r.name)
	case r.isImage:
		err = device.CheckImage(e.Image, [2]vk.Layout{e.Before, e.After})
	default:
		err = device.CheckBuffer(e.Buffer)
	}
	if err != nil {
		return misuse(ErrInvalid, "the imported %q: %v", r.name, err)
	}
	return nil
}

// unchanged reports whether an imported resource is still like the one that was declared.
func (r *resource) unchanged() bool {
	if !r.isImage {
		return r.external.Buffer != nil && r.external.Buffer.Desc().Size == r.size
	}
	if r.external.Image == nil {
		return false
	}
	desc := r.external.Image.Desc()
	desc.Name = r.image.Name
	return desc == r.image
}
