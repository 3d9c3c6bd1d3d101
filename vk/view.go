package vk

import (
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// Part selects Levels mip levels from Level on, of Layers layers from Layer on. It is Vulkan's subresource range.
type Part struct{ Level, Levels, Layer, Layers int }

// Overlaps reports whether the parts have a level of a layer in common.
func (p Part) Overlaps(q Part) bool {
	return p.Level < q.Level+q.Levels && q.Level < p.Level+p.Levels &&
		p.Layer < q.Layer+q.Layers && q.Layer < p.Layer+p.Layers
}

// Region is a part of an image.
type Region struct {
	Image *Image
	Part
}

func (r Region) extent() [3]int { return r.Image.desc.Extent(r.Level) }

func (r Region) subresources(aspects vulkan.ImageAspectFlags) vulkan.ImageSubresourceRange {
	return vulkan.ImageSubresourceRange{
		AspectMask:     aspects,
		BaseMipLevel:   uint32(r.Level),
		LevelCount:     uint32(r.Levels),
		BaseArrayLayer: uint32(r.Layer),
		LayerCount:     uint32(r.Layers),
	}
}

// firstLevel selects what copies work on.
func (r Region) firstLevel() vulkan.ImageSubresourceLayers {
	return vulkan.ImageSubresourceLayers{
		AspectMask:     r.Image.desc.Format.mainAspect(),
		MipLevel:       uint32(r.Level),
		BaseArrayLayer: uint32(r.Layer),
		LayerCount:     uint32(r.Layers),
	}
}

type viewKey struct {
	Part
	viewType vulkan.ImageViewType
	usage    Usage
}

// viewTypeOf gives the view that a shader's variable expects.
func viewTypeOf(binding *spirv.Binding) vulkan.ImageViewType {
	switch {
	case binding.Dim == spirv.Dim3D:
		return vulkan.ImageViewType3d
	case binding.Dim == spirv.DimCube:
		return vulkan.ImageViewTypeCube
	case binding.Arrayed:
		return vulkan.ImageViewType2dArray
	}
	return vulkan.ImageViewType2d
}

// view returns a view of the region for one usage, making it on first use.
func (r Region) view(viewType vulkan.ImageViewType, usage Usage) (vulkan.ImageView, error) {
	key := viewKey{r.Part, viewType, usage}
	if view, found := r.Image.views[key]; found {
		return view, nil
	}
	return r.createView(key)
}

// createView makes a view, and keeps it until the image is destroyed.
func (r Region) createView(key viewKey) (view vulkan.ImageView, err error) {
	image, d := r.Image, r.Image.device
	format := image.desc.Format
	aspects := format.mainAspect()
	switch key.usage {
	case UsageStorage:
		format = format.Stored()
	case UsageDepth:
		aspects = format.aspects()
	}
	info := vulkan.ImageViewCreateInfo{
		Image:            image.handle,
		ViewType:         key.viewType,
		Format:           vulkan.Format(format),
		SubresourceRange: r.subresources(aspects),
	}
	if image.desc.needsStorageView() { // an sRGB view must not inherit the storage usage
		only := &vulkan.ImageViewUsageCreateInfo{SType: vulkan.StructureTypeImageViewUsageCreateInfo}
		only.Usage, _ = key.usage.flags()
		info.PNext = unsafe.Pointer(only)
	}
	if err := check(d.api.CreateImageView(d.handle, &info, &view), "creating a view of "+image.desc.Name); err != nil {
		return 0, err
	}
	d.name(vulkan.ObjectTypeImageView, uint64(view), image.desc.Name)
	if image.views == nil {
		image.views = map[viewKey]vulkan.ImageView{}
	}
	image.views[key] = view
	return view, nil
}
