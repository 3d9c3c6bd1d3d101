package spirv

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

var errLayout = errors.New("its layout is not supported: use numbers, structs and arrays of a plain length")

func (p *parser) addBindings(m *Module, resources []variable) error {
	slices.SortStableFunc(resources, func(a, b variable) int {
		return cmp.Or(
			cmp.Compare(p.value(a.target, decorationDescriptorSet), p.value(b.target, decorationDescriptorSet)),
			cmp.Compare(p.value(a.target, decorationBinding), p.value(b.target, decorationBinding)))
	})
	for _, v := range resources {
		b := Binding{Set: p.value(v.target, decorationDescriptorSet), Number: p.value(v.target, decorationBinding)}
		b.Name = cmp.Or(v.name, fmt.Sprint("binding", b.Number))
		numberAt := p.decorations[decoration{v.target, decorationBinding}]
		if numberAt == 0 {
			return fmt.Errorf("%q has no binding number: compile with -fauto-bind-uniforms", b.Name)
		}
		if err := p.describe(&b, v); err != nil {
			return fmt.Errorf("binding %q: %w", b.Name, err)
		}
		m.Bindings = append(m.Bindings, b)
		m.numberAt = append(m.numberAt, numberAt)
	}
	return nil
}

func (p *parser) describe(b *Binding, v variable) error {
	b.Reads = !p.has(v.target, decorationNonReadable)
	b.Writes = !p.has(v.target, decorationNonWritable)
	in := p.definitions[v.typeID]
	switch in.op {
	case opTypeStruct:
		return p.describeBuffer(b, v)
	case opTypeSampledImage:
		b.Kind, b.Reads, b.Writes = SampledImage, true, false
		return p.describeImage(b, p.definitions[in.arg(1)])
	case opTypeImage:
		b.Kind, b.Atomic = StorageImage, p.atomic[v.id]
		if in.arg(imageSampled) != imageIsStorage {
			b.Kind, b.Reads, b.Writes = SeparateImage, true, false
		}
		return p.describeImage(b, in)
	case opTypeSampler:
		b.Kind, b.Reads, b.Writes = SeparateSampler, true, false
		return nil
	case opTypeArray, opTypeRuntimeArray:
		return errors.New("arrays of descriptors are not supported: use an array image, or one binding for each")
	}
	return errors.New("only images and buffers are supported")
}

func (p *parser) describeImage(b *Binding, image instruction) error {
	texel := p.types[image.arg(imageSampledType)]
	shape := image.arg(imageDim)
	format := int(image.arg(imageFormat))
	dim, known := dims[shape]
	switch {
	case image.op != opTypeImage || texel == nil || format >= len(imageFormats):
		return errTruncated
	case shape == dimBuffer:
		return errors.New("texel buffers are not supported: use a storage buffer")
	case !known:
		return errors.New("only 2D, 3D and cube images are supported")
	}
	b.Dim = dim
	b.Scalar = texel.Scalar
	b.Format = imageFormats[format]
	b.Shadow = image.arg(imageDepth) == 1
	b.Arrayed = image.arg(imageArrayed) == 1
	b.Multisampled = image.arg(imageMultisampled) == 1
	return nil
}

func (p *parser) describeBuffer(b *Binding, v variable) error {
	b.Block = p.block(v)
	if b.Block == nil {
		return errLayout
	}
	if v.class == classUniform && !p.has(whole(v.typeID), decorationBufferBlock) {
		b.Kind, b.Reads, b.Writes = UniformBuffer, true, false
		return nil
	}
	b.Kind = StorageBuffer
	b.Reads = b.Reads && b.Block.readable
	b.Writes = b.Writes && b.Block.writable
	return nil
}

// block returns the layout of a buffer or of push constants, or nil.
func (p *parser) block(v variable) *Type {
	t := p.types[v.typeID]
	if t != nil && len(t.Members) > 0 {
		return t
	}
	return nil
}
