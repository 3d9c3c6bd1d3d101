package tarn_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// host is another engine, which has a device and makes its own Vulkan calls.
type host struct {
	t       *testing.T
	api     *vulkan.Table
	handles vk.Handles
	pool    vulkan.CommandPool
	// guest is the device as tarn has adopted it.
	guest *vk.Device
}

func newHost(t *testing.T) *host {
	h := &host{t: t, handles: gputest.Device(t).Handles()}
	var err error
	h.api, err = vulkan.Open()
	gputest.Check(t, err)
	h.api.LoadInstance(vulkan.Instance(h.handles.Instance))
	device := vulkan.Device(h.handles.Device)
	h.api.LoadDevice(device)
	h.check(h.api.CreateCommandPool(device, &vulkan.CommandPoolCreateInfo{QueueFamilyIndex: uint32(h.handles.QueueFamily)}, &h.pool))
	h.guest, err = vk.Adopt(h.handles)
	gputest.Check(t, err)
	t.Cleanup(func() {
		gputest.Check(t, h.guest.Close())
		h.api.DestroyCommandPool(device, h.pool)
	})
	return h
}

func (h *host) check(result vulkan.Result) {
	h.t.Helper()
	if result != vulkan.Success {
		h.t.Fatal(result)
	}
}

// frame submits what is recorded, and does not wait for it.
func (h *host) frame(record func(commandBuffer uintptr) error) {
	var commands vulkan.CommandBuffer
	h.check(h.api.AllocateCommandBuffers(vulkan.Device(h.handles.Device), &vulkan.CommandBufferAllocateInfo{CommandPool: h.pool, CommandBufferCount: 1}, &commands))
	h.check(h.api.BeginCommandBuffer(commands, &vulkan.CommandBufferBeginInfo{}))
	gputest.Check(h.t, record(uintptr(commands)))
	h.check(h.api.EndCommandBuffer(commands))
	h.check(h.api.QueueSubmit2(vulkan.Queue(h.handles.Queue), 1, &vulkan.SubmitInfo2{
		CommandBufferInfoCount: 1,
		PCommandBufferInfos:    &vulkan.CommandBufferSubmitInfo{SType: vulkan.StructureTypeCommandBufferSubmitInfo, CommandBuffer: commands},
	}, 0))
}

func (h *host) target(format vk.Format, size int) graph.External {
	image, err := h.guest.NewImage(vk.ImageDesc{Name: "theirs", Format: format, Width: size, Height: size, Usage: vk.UsageColor | vk.UsageCopyFrom})
	gputest.Check(h.t, err)
	h.t.Cleanup(image.Destroy)
	return graph.External{Image: image, After: vk.LayoutCopyFrom}
}

func (h *host) read(target graph.External) (got []byte) {
	g, reader := new(graph.Graph), graph.NewRunner(h.guest)
	defer reader.Close()
	g.Readback(graph.Readback{
		Name: "fetch", Source: graph.ImportImage(g, "theirs", &graph.External{Image: target.Image, Before: target.After}),
		Deliver: func(_ int64, data []byte) { got = slices.Clone(data) },
	})
	gputest.Check(h.t, errors.Join(reader.Load(g), reader.Frame(1), reader.Finish()))
	return got
}

func TestDrawingIntoTheCallersImageOnTheCallersDevice(t *testing.T) {
	h := newHost(t)
	r, err := tarn.New(rendertest.Scene(t, "render = { background = '#336699', tonemap = 'none' }"), rendertest.Options(t, tarn.Options{Device: h.guest}))
	gputest.Check(t, err)
	defer r.Close()
	for format, want := range map[vk.Format][]byte{vk.RGBA8: {0x33, 0x66, 0x99, 0xff}, vk.SBGRA8: {0x99, 0x66, 0x33, 0xff}} {
		target := h.target(format, 1)
		gputest.Check(t, r.DrawTo(target))
		if got := h.read(target); !slices.Equal(got, want) {
			t.Errorf("%v holds %x, want %x", format, got, want)
		}
	}
}

func TestFramesRecordedInTheCallersCommandBuffersEqualTheRenderersOwn(t *testing.T) {
	const frames, size = 10, 16 // more frames than there are recordings to recycle
	for _, accumulate := range []string{"render.accumulate=1", "render.accumulate=3"} {
		h, own := newHost(t), rendertest.New(t, rendertest.Scene(t, screen, accumulate), size, size)
		r, err := tarn.New(rendertest.Scene(t, screen, accumulate), rendertest.Options(t, tarn.Options{Device: h.guest, Quality: tarn.QualityMedium}))
		gputest.Check(t, err)
		var targets []graph.External
		for frame := range frames {
			targets = append(targets, h.target(vk.RGBA8, size))
			gputest.Check(t, r.Advance(0.05))
			h.frame(func(commands uintptr) error { return r.Record(commands, targets[frame]) })
		}
		gputest.Check(t, r.Close()) // while the last frame may be running
		for frame, target := range targets {
			if !slices.Equal(h.read(target), own.After(0.05).DrawImage().Pix) {
				t.Errorf("with %s, frame %d differs", accumulate, frame)
			}
		}
	}
}
