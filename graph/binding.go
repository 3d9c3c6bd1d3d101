package graph

import (
	"reflect"

	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const cubeFaces = 6

// layouts remembers which Go types have been found to match which blocks.
type layouts map[layoutKey]bool

type layoutKey struct {
	block  *spirv.Type
	goType reflect.Type
}

// check compares the Go type behind a use with a shader's block, field by field. A storage block is an array of that
// type.
func (l layouts) check(u *Use, block *spirv.Type, storage bool) error {
	goType := u.resource().element
	if u.host != nil {
		goType = u.host.element
	}
	key := layoutKey{block, goType}
	if goType == nil || l[key] {
		return nil
	}
	check := block.Check
	if storage {
		check = block.CheckElements
	}
	if err := check(goType); err != nil {
		return misuse(ErrBinding, "%s: %v", u.describe(), err)
	}
	l[key] = true
	return nil
}

func (u *Use) describe() string {
	if u.host != nil {
		return u.name
	}
	return u.name + " (" + u.Name() + ")"
}

// withDefaults gives a lone fragment shader its full-screen triangle.
func withDefaults(program vk.Program) vk.Program {
	if program.Vertex == nil && program.Fragment != nil {
		program.Vertex = spirv.Builtin("common/cover.vert")
		if program.Fragment.HasVaryings {
			program.Vertex = spirv.Builtin("common/fullscreen.vert")
		}
	}
	return program
}

// checkProgram checks a program against a pass, apart from its variables.
func (s *Step) checkProgram(program *vk.Program) error {
	kind := s.Kind
	if kind == Transfer || (program.Compute != nil) != (kind == Compute) {
		return misuse(ErrBinding, "the program does not suit a %v pass; vertex and fragment shaders need "+
			"a DrawTo or ClearTo, a compute shader none, and copies no program", kind)
	}
	if program.DepthWrite || program.Stencil.Front != (vk.StencilOps{}) || program.Stencil.Back != (vk.StencilOps{}) {
		for _, i := range s.attachments {
			u := &s.uses[i]
			if u.intent == depthTest {
				return misuse(ErrBinding, "the program writes %q; declare DrawTo in place of DepthTest", u.Name())
			}
		}
	}
	return nil
}

// checkInterface checks that the uses feed everything that a program takes.
func (l layouts) checkInterface(in *vk.Interface, uses []Use) error {
	for _, set := range in.Sets {
		for i := range set {
			if err := l.checkVariable(&set[i], named(uses, set[i].Name)); err != nil {
				return err
			}
		}
	}
	for _, stream := range in.Streams {
		if err := checkStream(stream, named(uses, stream.Name)); err != nil {
			return err
		}
	}
	return l.checkPush(in.Push, named(uses, pushName))
}

// named returns the use that feeds a variable, or nil.
func named(uses []Use, name string) *Use {
	for i := range uses {
		if uses[i].name == name {
			return &uses[i]
		}
	}
	return nil
}

func (l layouts) checkPush(block *spirv.Type, u *Use) error {
	switch {
	case block == nil:
		return nil
	case u == nil:
		return misuse(ErrBinding, "nothing feeds the shader's push constants; add a Push to the pass's uses")
	}
	return l.check(u, block, false)
}

func checkStream(stream vk.Stream, u *Use) error {
	if u == nil || u.intent != vertices && u.intent != elements {
		return misuse(ErrBinding, "nothing feeds the vertex input %q; add Vertices or Elements of that name", stream.Name)
	}
	element := u.resource().element
	if u.host != nil {
		element = u.host.element
	}
	if element != nil && int(element.Size()) != stream.Stride {
		return misuse(ErrBinding, "%s has elements of %d bytes, but the shader takes %d; change either type",
			u.describe(), element.Size(), stream.Stride)
	}
	return nil
}

// checkVariable checks that a use suits a shader's variable: in kind, in access, and in shape or layout.
func (l layouts) checkVariable(b *spirv.Binding, u *Use) error {
	if u == nil {
		return misuse(ErrBinding, "nothing feeds the shader's %v %q; add a use of that name, such as %v", b.Kind, b.Name, suggest(b))
	}
	isImage := u.resource().isImage
	storage := u.intent.isStorage()
	var suits bool
	switch b.Kind {
	case spirv.SampledImage, spirv.SeparateImage, spirv.SeparateSampler:
		suits = u.intent == sample
	case spirv.StorageImage:
		suits = storage && isImage
	case spirv.UniformBuffer:
		suits = u.intent == uniform
	case spirv.StorageBuffer:
		suits = storage && !isImage || u.intent == elements
	}
	switch {
	case !suits:
		return misuse(ErrBinding, "%s is declared with %v, but the shader has a %v; use %v", u.describe(), u.intent, b.Kind, suggest(b))
	case b.Writes && !u.intent.writes():
		return misuse(ErrBinding, "the shader may write %s; mark it readonly there, or use %v", u.describe(), suggest(b))
	case u.intent == write && b.Reads:
		return misuse(ErrBinding, "the shader may read %s; mark it writeonly there, or use %v", u.describe(), suggest(b))
	case b.Kind == spirv.SeparateSampler:
		return nil
	case isImage:
		return checkImage(b, u)
	case u.window.size > 0 && u.window.size < b.Block.Size:
		return misuse(ErrBinding, "%s has %d bytes, but the shader's block takes %d", u.describe(), u.window.size, b.Block.Size)
	case u.window.size > 0:
		return nil
	}
	return l.check(u, b.Block, b.Kind == spirv.StorageBuffer)
}

// suggest returns the kind of use that would suit a variable, for an error's remedy.
func suggest(b *spirv.Binding) intent {
	switch {
	case b.Kind == spirv.SampledImage, b.Kind == spirv.SeparateImage, b.Kind == spirv.SeparateSampler:
		return sample
	case b.Kind == spirv.UniformBuffer:
		return uniform
	case b.Reads && b.Writes:
		return modify
	case b.Writes:
		return write
	}
	return read
}

// checkImage checks an image's shape, scalar type, format and sampler against a shader's variable.
func checkImage(b *spirv.Binding, u *Use) error {
	image := &u.resource().image
	shaped := (b.Dim == spirv.Dim3D) == (image.Shape == vk.Volume) && b.Multisampled == (image.Samples > 1)
	if b.Dim == spirv.DimCube {
		shaped = image.Shape == vk.Cube && u.part.Layers == cubeFaces && !b.Arrayed
	} else if !b.Arrayed {
		shaped = shaped && u.part.Layers == 1
	}
	switch {
	case !shaped:
		return misuse(ErrBinding, "%s has another shape than the shader's variable; change its type there, or choose a Layer", u.describe())
	case b.Scalar != image.Format.Scalar():
		return misuse(ErrBinding, "%s is %v, but the shader takes %v texels; change either", u.describe(), image.Format, b.Scalar)
	case b.Kind == spirv.StorageImage && b.Format != image.Format.Stored().String():
		return misuse(ErrBinding, "%s is %v, but the shader says %q; write layout(%v) there",
			u.describe(), image.Format, b.Format, image.Format.Stored())
	case b.Kind == spirv.SeparateImage: // its sampler is another variable
	case b.Shadow != (u.sampler.Compare != vk.Always) || b.Shadow && !image.Format.HasDepth():
		return misuse(ErrBinding, "%s: a shadow sampler, a Sampler with Compare and a depth format go together; use all or none", u.describe())
	}
	return nil
}
