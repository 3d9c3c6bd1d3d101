package vk_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

func TestBytesGoToTheDeviceAndBack(t *testing.T) {
	device := gputest.Device(t)
	want := bytes.Repeat([]byte("more than one staging chunk "), 20000)
	there, err := device.NewBuffer(vk.BufferDesc{Name: "there", Size: len(want), Usage: vk.UsageCopyTo | vk.UsageCopyFrom})
	gputest.Check(t, err)
	back, err := device.NewBuffer(vk.BufferDesc{Name: "back", Size: len(want), Usage: vk.UsageCopyTo, Memory: vk.FromDevice})
	gputest.Check(t, err)
	defer back.Destroy()

	c, err := device.Begin(0)
	gputest.Check(t, err)
	written := vk.Scope{Stage: vk.StageTransfer, Access: vk.TransferWrite}
	c.CopyBuffer(there.All(), c.Stage(want, 0))
	c.Barriers(vk.Barrier{Before: written, After: vk.Scope{Stage: vk.StageTransfer, Access: vk.TransferRead}})
	c.CopyBuffer(back.All(), there.All())
	c.Barriers(vk.Barrier{Before: written, After: vk.Scope{Stage: vk.StageHost, Access: vk.HostRead}})
	there.Destroy() // it must outlive the recording that uses it
	serial, err := c.Submit()
	gputest.Check(t, errors.Join(err, device.Wait(serial)))
	if got, err := back.Bytes(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the bytes changed on the way: %v", err)
	}
}

func TestSmallBuffersShareABlockAndGiveItBack(t *testing.T) {
	device := gputest.Device(t)
	var buffers []*vk.Buffer
	for range 5000 { // more than the allocations that a driver must allow
		buffer, err := device.NewBuffer(vk.BufferDesc{Name: "small", Size: 1000, Usage: vk.UsageStorage})
		gputest.Check(t, err)
		buffers = append(buffers, buffer)
	}
	if got := device.MemoryBytes(); got != 16<<20 {
		t.Errorf("5 MB of buffers hold %d bytes, want one block", got)
	}
	for _, buffer := range buffers {
		buffer.Destroy()
	}
	if got := device.MemoryBytes(); got != 0 {
		t.Errorf("%d bytes are still held", got)
	}
}

func TestSizesPastTheDeviceAreRefused(t *testing.T) {
	device := gputest.Device(t)
	info := device.Info()
	_, imageErr := device.NewImage(vk.ImageDesc{Format: vk.R8, Width: info.MaxImageSize + 1, Height: 1, Usage: vk.UsageSampled})
	_, bufferErr := device.NewBuffer(vk.BufferDesc{Size: info.MaxBufferSize + 4, Usage: vk.UsageStorage})
	if !errors.Is(imageErr, vk.ErrUnsupported) || !errors.Is(bufferErr, vk.ErrUnsupported) {
		t.Errorf("got %v and %v", imageErr, bufferErr)
	}
}

func TestAMissingLoaderIsNamed(t *testing.T) {
	t.Setenv("TARN_VULKAN_LOADER", "no-such-library")
	if _, err := vk.Open(vk.Options{}); !errors.Is(err, vk.ErrNoLoader) {
		t.Errorf("got %v", err)
	}
}
