package vk

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Window is what a device needs of a windowing library.
type Window interface {
	// InstanceExtensions names the extensions that CreateSurface needs.
	InstanceExtensions() []string
	// CreateSurface returns a VkSurfaceKHR, which the device will destroy.
	CreateSurface(instance uintptr) (uint64, error)
	// Size is the drawable size in pixels; 0 when minimised.
	Size() (width, height int)
}

// Swapchain gives images to draw to and shows them in the device's window, by default in step with the display. Get one from
// [Device.NewSwapchain].
type Swapchain struct {
	dependant *Dependant
	device    *Device
	handle    vulkan.SwapchainKHR
	images    []*Image
	// There is one more acquisition than images, so that one is always free.
	acquisitions []acquisition
	next         int
	size         [2]int // the window's, when the images were made
	stale        bool
	vsync        VSync
	held         *Image

	index   uint32
	present vulkan.PresentInfoKHR
}

// acquisition is a semaphore that can be used again once its waiter has finished.
type acquisition struct {
	semaphore vulkan.Semaphore
	waiter    Serial
}

// presentable is the part of a swapchain's image that a submission needs. Each image has its own
// drawn semaphore, as only acquiring the image again proves that its presentation has consumed it.
type presentable struct {
	acquired *acquisition
	drawn    vulkan.Semaphore
	ready    bool
}

func (p *presentable) submitted(serial Serial) { p.acquired.waiter, p.ready = serial, true }

// NewSwapchain prepares to present to the window that the device was opened with.
func (d *Device) NewSwapchain() (*Swapchain, error) {
	if d.closed {
		return nil, ErrClosed
	}
	if d.surface == 0 {
		return nil, errors.New("the device has no window: set Options.Window when opening it")
	}
	s := &Swapchain{device: d, stale: true}
	s.dependant = &Dependant{Name: "its swapchain", End: s.Destroy}
	d.Register(s.dependant)
	return s, nil
}

// Acquire returns the next image, whose contents are undefined. Draw to it in one submission,
// leaving it in LayoutPresent, and call Present. It returns nil while the window has no area.
func (s *Swapchain) Acquire() (*Image, error) {
	d := s.device
	if d.isGone() {
		return nil, ErrClosed
	}
	if s.held != nil {
		return s.held, nil
	}
	width, height := d.window.Size()
	if s.stale || s.size != [2]int{width, height} {
		if err := s.rebuild(width, height); err != nil || s.stale {
			return nil, err
		}
	}
	a := &s.acquisitions[s.next]
	if err := d.Wait(a.waiter); err != nil {
		return nil, err
	}
	result := d.timeline.blocked(func() vulkan.Result {
		return d.api.AcquireNextImageKHR(d.handle, s.handle, math.MaxUint64, a.semaphore, 0, &s.index)
	})
	if err := s.noteResult(result, "acquiring an image"); err != nil || result == vulkan.ErrorOutOfDateKHR {
		return nil, err
	}
	s.next = (s.next + 1) % len(s.acquisitions)
	s.held = s.images[s.index]
	s.held.presented.acquired, s.held.presented.ready = a, false
	return s.held, nil
}

// Present shows the acquired image, if it has been drawn to.
func (s *Swapchain) Present() error {
	if s.device.isGone() {
		return ErrClosed
	}
	if s.held == nil || !s.held.presented.ready {
		return nil
	}
	s.present = vulkan.PresentInfoKHR{
		WaitSemaphoreCount: 1,
		PWaitSemaphores:    &s.held.presented.drawn,
		SwapchainCount:     1,
		PSwapchains:        &s.handle,
		PImageIndices:      &s.index,
	}
	s.held = nil
	d := s.device
	return s.noteResult(d.timeline.blocked(func() vulkan.Result { return d.api.QueuePresentKHR(d.queue, &s.present) }), "presenting")
}

// noteResult turns the results that only ask for a new swapchain into a flag.
func (s *Swapchain) noteResult(result vulkan.Result, doing string) error {
	if result == vulkan.ErrorOutOfDateKHR || result == vulkan.SuboptimalKHR {
		s.stale = true
		return nil
	}
	return check(result, doing)
}

// rebuild makes the swapchain again for the window's size. It stays stale while the window has no area.
func (s *Swapchain) rebuild(width, height int) error {
	d := s.device
	s.release()
	if width == 0 || height == 0 {
		return nil
	}
	// Vulkan allows a window one swapchain at a time. The other is made again when it is next drawn to.
	other := d.presenter
	if other != nil && other.held == nil {
		other.release()
	}
	var capabilities vulkan.SurfaceCapabilitiesKHR
	if err := check(d.api.GetPhysicalDeviceSurfaceCapabilitiesKHR(d.physical, d.surface, &capabilities), "asking about the window"); err != nil {
		return err
	}
	extent := capabilities.CurrentExtent
	if extent.Width == math.MaxUint32 { // the swapchain decides
		extent.Width = min(max(uint32(width), capabilities.MinImageExtent.Width), capabilities.MaxImageExtent.Width)
		extent.Height = min(max(uint32(height), capabilities.MinImageExtent.Height), capabilities.MaxImageExtent.Height)
	}
	if extent.Width == 0 || extent.Height == 0 {
		return nil
	}
	format, err := d.surfaceFormat()
	if err != nil {
		return err
	}
	info := vulkan.SwapchainCreateInfoKHR{
		Surface:          d.surface,
		MinImageCount:    capabilities.MinImageCount + bool32(capabilities.MinImageCount != capabilities.MaxImageCount),
		ImageFormat:      vulkan.Format(format),
		ImageExtent:      extent,
		ImageArrayLayers: 1,
		ImageUsage:       vulkan.ImageUsageColorAttachmentBit,
		PreTransform:     capabilities.CurrentTransform,
		CompositeAlpha:   capabilities.SupportedCompositeAlpha & -capabilities.SupportedCompositeAlpha, // the lowest bit: opaque if offered
		PresentMode:      d.presentMode(s.vsync),
		Clipped:          1,
	}
	result := s.create(&info)
	if err := s.noteResult(result, "creating the swapchain"); err != nil || result != vulkan.Success {
		return err
	}
	d.presenter = s
	desc := ImageDesc{Name: "window", Format: format, Width: int(extent.Width), Height: int(extent.Height), Usage: UsageColor}
	if err := s.wrapImages(desc); err != nil {
		return err
	}
	s.size, s.stale = [2]int{width, height}, false
	return nil
}

// create allows for a window that is resized again after it was measured, which no program can
// prevent. The validation layer measures it anew and finds the extent wrong; the next Acquire mends it.
func (s *Swapchain) create(info *vulkan.SwapchainCreateInfoKHR) (result vulkan.Result) {
	d := s.device
	d.messenger.during(func() { result = d.api.CreateSwapchainKHR(d.handle, info, &s.handle) }, func(message string) bool {
		var now vulkan.SurfaceCapabilitiesKHR
		d.api.GetPhysicalDeviceSurfaceCapabilitiesKHR(d.physical, d.surface, &now)
		return strings.Contains(message, "imageExtent") && now.CurrentExtent.Width != math.MaxUint32 && now.CurrentExtent != info.ImageExtent
	})
	return result
}

// surfaceFormat picks an 8-bit format of the window's, sRGB if it is offered.
func (d *Device) surfaceFormat() (Format, error) {
	offered := enumerate(func(count *uint32, list *vulkan.SurfaceFormatKHR) {
		d.api.GetPhysicalDeviceSurfaceFormatsKHR(d.physical, d.surface, count, list)
	})
	for _, wanted := range []Format{SBGRA8, SRGBA8, BGRA8, RGBA8} {
		for _, f := range offered {
			if Format(f.Format) == wanted && f.ColorSpace == vulkan.ColorSpaceSrgbNonlinearKHR {
				return wanted, nil
			}
		}
	}
	return 0, fmt.Errorf("a window with 8-bit colour is %w", ErrUnsupported)
}

// wrapImages describes the swapchain's images, and makes their semaphores.
func (s *Swapchain) wrapImages(desc ImageDesc) error {
	d := s.device
	newSemaphore := func(semaphore *vulkan.Semaphore) error {
		return check(d.api.CreateSemaphore(d.handle, &vulkan.SemaphoreCreateInfo{}, semaphore), "creating a semaphore")
	}
	var failure error
	handles := enumerate(func(count *uint32, list *vulkan.Image) {
		failure = cmp.Or(failure, check(d.api.GetSwapchainImagesKHR(d.handle, s.handle, count, list), "listing the swapchain's images"))
	})
	if failure != nil {
		return failure
	}
	for _, handle := range handles {
		image, err := d.WrapImage(uint64(handle), desc)
		if err != nil {
			return err
		}
		image.presented = new(presentable)
		s.images = append(s.images, image)
		if err := newSemaphore(&image.presented.drawn); err != nil {
			return err
		}
	}
	s.acquisitions = make([]acquisition, len(s.images)+1)
	for i := range s.acquisitions {
		if err := newSemaphore(&s.acquisitions[i].semaphore); err != nil {
			return err
		}
	}
	return nil
}

// Destroy waits for the queue and ends the swapchain.
func (s *Swapchain) Destroy() {
	if s.device != nil {
		s.dependant.Forget()
		s.release()
	}
}

// release frees the images. The next Acquire makes new ones.
func (s *Swapchain) release() {
	d := s.device
	if d.closed || s.handle == 0 {
		return
	}
	d.api.QueueWaitIdle(d.queue) // a lost device is reported by the next call that can fail
	d.timeline.reach(d.timeline.submitted)
	for _, image := range s.images {
		image.Destroy()
		d.api.DestroySemaphore(d.handle, image.presented.drawn)
	}
	for _, a := range s.acquisitions {
		d.api.DestroySemaphore(d.handle, a.semaphore)
	}
	// SwiftShader frees memory that it may only just have offered to the X server, which then ends the process.
	// A question about the window makes the server catch up first.
	d.api.GetPhysicalDeviceSurfaceCapabilitiesKHR(d.physical, d.surface, new(vulkan.SurfaceCapabilitiesKHR))
	d.api.DestroySwapchainKHR(d.handle, s.handle)
	if d.presenter == s {
		d.presenter = nil
	}
	*s = Swapchain{device: d, dependant: s.dependant, vsync: s.vsync, stale: true}
}
