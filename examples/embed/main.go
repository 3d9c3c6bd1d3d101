//go:build embed

// Embed runs tarn inside another engine, the C of host.c: on its device and queue, in its command buffer,
// and into its image. It saves embed.png. It needs Vulkan's headers, and so has a build tag:
//
//	go run -tags embed ./examples/embed
package main

// #cgo LDFLAGS: -lvulkan
// #include "host.h"
import "C"

import (
	"image"
	"image/png"
	"log"
	"os"
	"unsafe"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const width, height = 480, 270

func main() {
	host := C.hostOpen(width, height)
	defer C.hostClose(host)
	device := must(vk.Adopt(vk.Handles{
		Instance:       uintptr(unsafe.Pointer(host.instance)),
		PhysicalDevice: uintptr(unsafe.Pointer(host.physical)),
		Device:         uintptr(unsafe.Pointer(host.device)),
		Queue:          uintptr(unsafe.Pointer(host.queue)),
		QueueFamily:    int(host.family),
	}))
	defer device.Close()
	target := must(device.WrapImage(uint64(uintptr(unsafe.Pointer(host.image))), vk.ImageDesc{
		Format: vk.SRGBA8, Width: width, Height: height, Usage: vk.UsageColor | vk.UsageCopyFrom,
	}))
	defer target.Destroy()

	r := must(tarn.New(newScene(), tarn.Options{Device: device, Width: width, Height: height}))
	defer r.Close()

	for range 12 {
		check(r.Advance(0.1)) // submits its ticks to the host's queue
		C.hostBeginFrame(host)
		check(r.Record(uintptr(unsafe.Pointer(host.commands)), graph.External{Image: target, After: vk.LayoutCopyFrom}))
		C.hostEndFrame(host)
	}
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	img.Pix = C.GoBytes(host.pixels, 4*width*height)
	check(png.Encode(must(os.Create("embed.png")), img))
}

// newScene drops a red buoy into a sunlit sea.
func newScene() *scene.Scene {
	buoy := scene.NewObject("buoy", scene.Sphere())
	buoy.Mass = 150
	buoy.Position[1] = 1.5
	buoy.Material = scene.NewMaterial()
	buoy.Material.Color = scene.SRGB(0xe02010)

	s := scene.New()
	s.Objects = []*scene.Object{buoy}
	s.Lights = []*scene.Light{scene.NewLight("sun", scene.Sun)}
	s.Water = scene.NewWater()
	s.Render.Background.Sky = true
	return s
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
