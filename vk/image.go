package vk

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Shape is how an image's texels are addressed.
type Shape int

// The shapes.
const (
	Flat   Shape = iota // 2D; sampler2D
	Array               // Layers flat images; sampler2DArray
	Cube                // six layers; samplerCube, or image2DArray for storage
	Volume              // Depth slices; sampler3D
)

const cubeFaces = 6

// ImageDesc describes an image. Depth, Layers, Levels and Samples default to 1, and a cube's
// Layers to 6.
type ImageDesc struct {
	Name                    string
	Format                  Format
	Shape                   Shape
	Width, Height, Depth    int
	Layers, Levels, Samples int
	Usage                   Usage
}

// Resolved returns the description with its defaults filled in, or an error if it makes no sense.
func (desc ImageDesc) Resolved() (ImageDesc, error) {
	if desc.Shape == Cube {
		desc.Layers = cmp.Or(desc.Layers, cubeFaces)
	}
	desc.Depth, desc.Layers = cmp.Or(desc.Depth, 1), cmp.Or(desc.Layers, 1)
	desc.Levels = cmp.Or(desc.Levels, 1)
	desc.Samples = cmp.Or(desc.Samples, 1)
	switch {
	case min(desc.Width, desc.Height, desc.Depth, desc.Layers, desc.Levels, desc.Samples) < 1:
		return desc, fmt.Errorf("its size is %d×%d×%d with %d layers, %d levels and %d samples, and all must be positive",
			desc.Width, desc.Height, desc.Depth, desc.Layers, desc.Levels, desc.Samples)
	case desc.Levels > FullLevels(max(desc.Width, desc.Depth), desc.Height):
		return desc, fmt.Errorf("%d mip levels are too many for %d×%d", desc.Levels, desc.Width, desc.Height)
	case desc.Shape == Cube && (desc.Width != desc.Height || desc.Layers != cubeFaces):
		return desc, fmt.Errorf("a cube has six square layers, not %d of %d×%d", desc.Layers, desc.Width, desc.Height)
	case desc.Depth > 1 && desc.Shape != Volume:
		return desc, fmt.Errorf("a depth of %d needs the shape Volume", desc.Depth)
	case desc.Layers > 1 && desc.Shape != Array && desc.Shape != Cube:
		return desc, fmt.Errorf("%d layers need the shape Array", desc.Layers)
	case desc.Samples > 1 && (desc.Levels > 1 || desc.Shape > Array || desc.Samples&(desc.Samples-1) != 0):
		return desc, fmt.Errorf("%d samples: it must be a power of two, in a 2D image with one level", desc.Samples)
	case desc.Format.TexelSize() == 0:
		return desc, fmt.Errorf("%v is unknown: choose one of package vk's formats", desc.Format)
	}
	return desc, nil
}

// FullLevels is the length of a mip chain that goes down to one texel.
func FullLevels(width, height int) int { return bits.Len(uint(max(width, height, 1))) }

// Extent is the width, height and depth of a mip level.
func (desc ImageDesc) Extent(level int) [3]int {
	return [3]int{max(desc.Width>>level, 1), max(desc.Height>>level, 1), max(desc.Depth>>level, 1)}
}

// LayerSize is the bytes of one layer of a mip level, tightly packed.
func (desc ImageDesc) LayerSize(level int) int {
	extent := desc.Extent(level)
	return extent[0] * extent[1] * extent[2] * desc.Format.TexelSize()
}

// Image is a texture or an attachment on the device.
type Image struct {
	backing
	device    *Device
	desc      ImageDesc
	handle    vulkan.Image
	views     map[viewKey]vulkan.ImageView
	presented *presentable
	dependant Dependant
}

// NewImage makes an image with undefined contents.
func (d *Device) NewImage(desc ImageDesc) (*Image, error) {
	images, err := d.NewAliasedImages(desc)
	if err != nil {
		return nil, err
	}
	return images[0], nil
}

// NewAliasedImages makes images that share their memory, so that only one holds data at a time.
func (d *Device) NewAliasedImages(descs ...ImageDesc) (images []*Image, err error) {
	var backings []*backing
	for _, desc := range descs {
		var image *Image
		image, err = d.createImage(desc)
		if err != nil {
			err = fmt.Errorf("%q: %w", desc.Name, err)
			break
		}
		images = append(images, image)
		backings = append(backings, &image.backing)
	}
	if err == nil && len(descs) > 0 {
		err = d.allocateAndBind(backings, OnDevice, true)
	}
	if err != nil {
		for _, image := range images {
			image.Destroy()
		}
		return nil, fmt.Errorf("image %w", err)
	}
	return images, nil
}

// createImage makes an image that has no memory yet.
func (d *Device) createImage(desc ImageDesc) (*Image, error) {
	desc, err := desc.Resolved()
	if err != nil {
		return nil, err
	}
	info := desc.createInfo()
	if err := cmp.Or(d.Supports(desc.Format, desc.Usage), d.fits(desc, info)); err != nil {
		return nil, err
	}
	image := &Image{device: d, desc: desc, backing: backing{name: desc.Name}}
	if err := check(d.api.CreateImage(d.handle, &info, &image.handle), "creating it"); err != nil {
		return nil, err
	}
	d.name(vulkan.ObjectTypeImage, uint64(image.handle), desc.Name)
	d.api.GetImageMemoryRequirements(d.handle, image.handle, &image.requirements)
	image.bind = func(memory vulkan.DeviceMemory, offset uint64) vulkan.Result {
		return d.api.BindImageMemory(d.handle, image.handle, memory, offset)
	}
	return image.registered(), nil
}

// registered has the device's Close destroy the image, and returns it.
func (i *Image) registered() *Image {
	i.dependant = Dependant{Name: fmt.Sprintf("the image %q", i.desc.Name), End: i.Destroy}
	i.device.Register(&i.dependant)
	return i
}

func (desc ImageDesc) createInfo() vulkan.ImageCreateInfo {
	info := vulkan.ImageCreateInfo{
		ImageType:   vulkan.ImageType2d,
		Format:      vulkan.Format(desc.Format),
		Extent:      extent3D(desc.Extent(0)),
		MipLevels:   uint32(desc.Levels),
		ArrayLayers: uint32(desc.Layers),
		Samples:     vulkan.SampleCountFlags(desc.Samples),
	}
	info.Usage, _ = desc.Usage.flags()
	switch desc.Shape {
	case Volume:
		info.ImageType = vulkan.ImageType3d
	case Cube:
		info.Flags = vulkan.ImageCreateCubeCompatibleBit
	}
	if desc.needsStorageView() {
		info.Flags |= vulkan.ImageCreateMutableFormatBit | vulkan.ImageCreateExtendedUsageBit
	}
	return info
}

// needsStorageView reports whether shaders store to the image through a view of another format, as they must for sRGB.
func (desc ImageDesc) needsStorageView() bool {
	return desc.Usage&UsageStorage != 0 && desc.Format.Stored() != desc.Format
}

// fits checks an image against the device's limits for its format.
func (d *Device) fits(desc ImageDesc, info vulkan.ImageCreateInfo) error {
	if d.closed {
		return ErrClosed
	}
	if info.Usage == 0 {
		return errors.New("it has no usage")
	}
	var most vulkan.ImageFormatProperties
	result := d.api.GetPhysicalDeviceImageFormatProperties(
		d.physical, info.Format, info.ImageType, info.Tiling, info.Usage, info.Flags, &most)
	switch {
	case result != vulkan.Success:
		return fmt.Errorf("format %v in this shape and usage is %w: choose another format", desc.Format, ErrUnsupported)
	case desc.Width > int(most.MaxExtent.Width) || desc.Height > int(most.MaxExtent.Height) || desc.Depth > int(most.MaxExtent.Depth):
		return fmt.Errorf("a size of %d×%d is %w, whose limit is %d", desc.Width, desc.Height, ErrUnsupported, most.MaxExtent.Width)
	case desc.Layers > int(most.MaxArrayLayers):
		return fmt.Errorf("%d layers are %w, whose limit is %d", desc.Layers, ErrUnsupported, most.MaxArrayLayers)
	case most.SampleCounts&info.Samples == 0:
		return fmt.Errorf("%d samples a pixel are %w: use 1 or 4", desc.Samples, ErrUnsupported)
	case uint64(desc.LayerSize(0)*desc.Layers*desc.Samples) >= most.MaxResourceSize:
		return fmt.Errorf("%w: it needs more than the device's limit of %d MiB", ErrOutOfMemory, most.MaxResourceSize/mebibyte)
	}
	return nil
}

// WrapImage describes a VkImage that the caller owns. Destroy frees only the views made of it.
func (d *Device) WrapImage(handle uint64, desc ImageDesc) (*Image, error) {
	desc, err := desc.Resolved()
	if err != nil {
		return nil, fmt.Errorf("image %q: %w", desc.Name, err)
	}
	if handle == 0 {
		return nil, fmt.Errorf("image %q: the handle is null", desc.Name)
	}
	return (&Image{device: d, desc: desc, handle: vulkan.Image(handle)}).registered(), nil
}

// Desc returns the image's description, with its defaults filled in.
func (i *Image) Desc() ImageDesc { return i.desc }

// Handle returns the VkImage.
func (i *Image) Handle() uint64 { return uint64(i.handle) }

// All is the whole image as a Region.
func (i *Image) All() Region { return Region{i, Part{Levels: i.desc.Levels, Layers: i.desc.Layers}} }

// Destroy frees the image once the device has finished with it. Destroying twice is harmless.
func (i *Image) Destroy() {
	d, handle := i.device, i.handle
	i.handle = 0
	if handle == 0 {
		return
	}
	i.dependant.Forget()
	d.retire(func() {
		for _, view := range i.views {
			d.api.DestroyImageView(d.handle, view)
		}
		if i.bind != nil {
			d.api.DestroyImage(d.handle, handle)
			d.release(i.memory)
		}
	})
}

func extent3D(e [3]int) vulkan.Extent3D {
	return vulkan.Extent3D{Width: uint32(e[0]), Height: uint32(e[1]), Depth: uint32(e[2])}
}
