package graph

import (
	"reflect"
	"unsafe"

	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Use is one thing that a pass does with a resource, or with Go data. Where a use has a name, that is
// the shader variable that it feeds; for a block with no instance name, the block's name.
type Use struct {
	handle
	intent  intent
	name    string
	sampler vk.Sampler
	clear   *[4]float32
	source  handle    // of a resolve
	host    *hostData // in place of the handle
	window  window    // of a buffer; zero for all of it
}

// window is a range of a buffer, in bytes.
type window struct{ offset, size int }

func (w window) fits(size int) bool {
	return w.offset >= 0 && w.offset%UniformAlignment == 0 && w.size > 0 && w.size <= size-w.offset
}

// intent is the kind of a use. It decides the use's stages, accesses, layout and usage flag; see Use.scope.
type intent int

const (
	sample intent = iota + 1
	read
	write
	modify
	uniform
	vertices
	indices
	indirect
	draw
	depthTest
	resolve
	copyFrom
	copyTo
	push
	elements
)

func (i intent) String() string {
	return nameOf(int(i), "nothing", "Sample", "Read", "Write", "Modify", "Uniform", "Vertices", "Indices", "Indirect",
		"DrawTo", "DepthTest", "ResolveFrom", "CopyFrom", "CopyTo", "Push", "Elements")
}

func (i intent) writes() bool {
	return i == write || i == modify || i == draw || i == resolve || i == copyTo
}

func (i intent) isStorage() bool { return i == read || i == write || i == modify }

func (i intent) attaches() bool { return i == draw || i == depthTest }

// Read is a storage image or buffer that the shader only reads.
func (h usable) Read(name string) Use { return Use{handle: h.handle, intent: read, name: name} }

// Write is a storage image or buffer whose old contents the shader does not need. On a ping-pong
// resource it writes the next state.
func (h usable) Write(name string) Use { return Use{handle: h.handle, intent: write, name: name} }

// Modify is a storage image or buffer that the shader reads and writes in place.
func (h usable) Modify(name string) Use { return Use{handle: h.handle, intent: modify, name: name} }

// CopyFrom is the source of a Copy.
func (h usable) CopyFrom() Use { return Use{handle: h.handle, intent: copyFrom} }

// CopyTo is the target of a Copy, Upload or Clear. On a ping-pong resource it writes the next state.
func (h usable) CopyTo() Use { return Use{handle: h.handle, intent: copyTo} }

// Sample is an image read through a sampler. Integer images are never filtered.
func (i Image) Sample(name string, sampler vk.Sampler) Use {
	return Use{handle: i.handle, intent: sample, name: name, sampler: sampler}
}

// DrawTo is a colour or depth attachment. Colour attachments are numbered in the order listed. It
// keeps what the image held, except that on a ping-pong image it writes the next state.
func (i Image) DrawTo() Use { return Use{handle: i.handle, intent: draw} }

// ClearTo is DrawTo after clearing to a colour, or to a depth given first. The value is read on each
// run; nil is zeros.
func (i Image) ClearTo(value *[4]float32) Use {
	if value == nil {
		value = new([4]float32)
	}
	return Use{handle: i.handle, intent: draw, clear: value}
}

// DepthTest is a depth attachment that is not written, and so can be sampled in the same pass.
func (i Image) DepthTest() Use { return Use{handle: i.handle, intent: depthTest} }

// ResolveFrom fills the image from one of the pass's multisampled attachments.
func (i Image) ResolveFrom(attachment Image) Use {
	return Use{handle: i.handle, intent: resolve, source: attachment.handle}
}

// Uniform is a buffer read as a uniform block.
func (b Buffer) Uniform(name string) Use { return Use{handle: b.handle, intent: uniform, name: name} }

// UniformAlignment is what the offset of [Buffer.UniformAt] must be a multiple of. It suits every device.
const UniformAlignment = 256

// UniformAt is some bytes of a buffer read as a uniform block, so that one buffer can hold many. The block must
// fit in them; its fields are not checked. A plain Uniform of the buffer declares it for a pass.
func (b Buffer) UniformAt(name string, offset, size int) Use {
	u := b.Uniform(name)
	u.window = window{offset, size}
	if size == 0 { // which would mean the whole buffer
		u.window.size = -1
	}
	return u
}

// Vertices is a buffer read as a vertex input, or as [vk.InstanceStream].
func (b Buffer) Vertices(name string) Use { return Use{handle: b.handle, intent: vertices, name: name} }

// Indices is the buffer of uint32 for DrawIndexed.
func (b Buffer) Indices() Use { return Use{handle: b.handle, intent: indices, name: indicesName} }

// Indirect is a buffer of arguments for indirect draws or dispatches.
func (b Buffer) Indirect() Use { return Use{handle: b.handle, intent: indirect} }

// Names that no GLSL variable can have.
const (
	indicesName = "the indices"
	pushName    = "the push constants"
)

// hostData is Go memory that is copied to the device as a pass is recorded.
type hostData struct {
	element reflect.Type
	bytes   func() []byte // nil if the pointer was
}

func hostValue[T any](value *T) *hostData {
	data := &hostData{element: reflect.TypeFor[T]()}
	if value != nil {
		data.bytes = func() []byte { return Bytes(unsafe.Slice(value, 1)) }
	}
	return data
}

// Uniform feeds a uniform block from a struct. The struct is copied at the pass's first draw or
// dispatch, and again after each [Context.Bind]. Its fields are checked against the shader's.
func Uniform[T any](name string, value *T) Use {
	return Use{intent: uniform, name: name, host: hostValue(value)}
}

// Push feeds the push constants from a struct, which is copied at every draw or dispatch.
func Push[T any](value *T) Use { return Use{intent: push, name: pushName, host: hostValue(value)} }

// Elements feeds a read-only storage buffer or a vertex stream from a slice, whose length may change.
// It is copied like a Uniform. An empty slice gives one element of zeros, so pass the length too.
func Elements[T any](name string, slice *[]T) Use {
	data := &hostData{element: reflect.TypeFor[T]()}
	if slice != nil {
		data.bytes = func() []byte { return Bytes(*slice) }
	}
	return Use{intent: elements, name: name, host: data}
}

// swaps reports whether the use writes a ping-pong resource's next state.
func (u *Use) swaps() bool {
	r := u.resource()
	return r.life == PingPong && u.intent.writes() && u.intent != modify && u.part == r.whole()
}

// other reports whether the use touches the half of a ping-pong resource that is not the latest.
func (u *Use) other() bool { return u.previous || u.swaps() }

// needsContents reports whether the use depends on what was there before.
func (u *Use) needsContents() bool {
	switch u.intent {
	case write, resolve, copyTo:
		return false
	case draw:
		return u.clear == nil && !u.swaps()
	}
	return true
}

// filter is the sampler as it can be applied to the image.
func (u *Use) filter() vk.Sampler {
	if u.resource().image.Format.Scalar() != spirv.Float {
		return u.sampler.Nearest()
	}
	return u.sampler
}

// scope gives the stages, accesses and layout of a use in a pass whose shaders run at some stages.
func (u *Use) scope(shaders vk.Stage) (scope vk.Scope, usage vk.Usage) {
	r := u.resource()
	depth := r.image.Format.HasDepth()
	set := func(stage vk.Stage, access vk.Access, layout vk.Layout, flag vk.Usage) {
		scope = vk.Scope{Stage: stage, Access: access, Layout: layout}
		usage = flag
	}
	switch u.intent {
	case sample:
		set(shaders, vk.ShaderRead, vk.LayoutSampled, vk.UsageSampled)
		if depth {
			scope.Layout, usage = vk.LayoutDepthRead, usage|vk.UsageDepth // which that layout demands
		}
		s := u.filter()
		if s.Compare == vk.Always && s != s.Nearest() && r.image.Samples == 1 {
			usage |= vk.UsageFiltered
		}
	case read:
		set(shaders, vk.ShaderRead, vk.LayoutGeneral, vk.UsageStorage)
	case write, modify:
		set(shaders, vk.ShaderRead|vk.ShaderWrite, vk.LayoutGeneral, vk.UsageStorage)
	case uniform:
		set(shaders, vk.UniformRead, 0, vk.UsageUniform)
	case vertices:
		set(vk.StageVertexInput, vk.VertexRead, 0, vk.UsageVertices)
	case indices:
		set(vk.StageVertexInput, vk.IndexRead, 0, vk.UsageIndices)
	case indirect:
		set(vk.StageIndirect, vk.IndirectRead, 0, vk.UsageIndirect)
	case draw, resolve:
		set(vk.StageColor, vk.ColorRead|vk.ColorWrite, vk.LayoutColor, vk.UsageColor)
		if depth {
			set(vk.StageDepth, vk.DepthRead|vk.DepthWrite, vk.LayoutDepth, vk.UsageDepth)
		}
		if depth && (u.intent == resolve || r.image.Samples > 1) { // depth is resolved at the colour stage
			scope.Stage = scope.Stage | vk.StageColor
			scope.Access = scope.Access | vk.ColorRead | vk.ColorWrite
		}
	case depthTest:
		set(vk.StageDepth, vk.DepthRead, vk.LayoutDepthRead, vk.UsageDepth)
	case copyFrom:
		set(vk.StageTransfer, vk.TransferRead, vk.LayoutCopyFrom, vk.UsageCopyFrom)
	case copyTo:
		set(vk.StageTransfer, vk.TransferWrite, vk.LayoutCopyTo, vk.UsageCopyTo)
	}
	if !r.isImage {
		scope.Layout = 0
	}
	return scope, usage
}
