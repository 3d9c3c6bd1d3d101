package vk

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// Dependant is something that must end before its device.
type Dependant struct {
	// Name says what it is, such as `the image "target"`.
	Name string
	// InUse, if not nil, reports whether one of its callbacks is running.
	InUse func() bool
	// End frees it, and calls Forget.
	End func()

	device *Device
	serial int
}

// Register has Close end a dependant, unless that has called Forget.
func (d *Device) Register(dependant *Dependant) {
	if dependant == nil {
		return
	}
	if d.dependants == nil {
		d.dependants = map[int]*Dependant{}
	}
	d.registered++
	dependant.device, dependant.serial = d, d.registered
	d.dependants[d.registered] = dependant
}

// Forget undoes Register.
func (p *Dependant) Forget() {
	if p.device != nil {
		delete(p.device.dependants, p.serial)
	}
}

// checkUnused refuses to close the device from within a callback of one of its dependants.
func (d *Device) checkUnused() error {
	for _, p := range d.dependants {
		if p.InUse != nil && p.InUse() {
			return fmt.Errorf("the device cannot close from within a callback of %s; close it afterwards", p.Name)
		}
	}
	return nil
}

// endDependants frees what was left, the oldest first, as that may own the rest.
func (d *Device) endDependants() (err error) {
	for _, serial := range slices.Sorted(maps.Keys(d.dependants)) {
		p := d.dependants[serial]
		if p != nil {
			if p.End != nil {
				p.End()
			}
			if err == nil {
				err = fmt.Errorf("the device was closed before %s, and has freed that too; close the device last", p.Name)
			}
		}
	}
	return err
}

// CheckImage reports why an image cannot be used on this device in some layouts, or returns nil.
func (d *Device) CheckImage(image *Image, layouts [2]Layout) error {
	if image == nil {
		return errNull
	}
	if err := d.checkOwner(image.device, image.Handle()); err != nil {
		return err
	}
	for _, layout := range layouts {
		switch needed, known := layoutUsages[layout]; {
		case !known:
			return fmt.Errorf("%d is no layout; use one of package vk's", layout)
		case needed&^image.desc.Usage != 0:
			return fmt.Errorf("its description lacks the Usage that the layout %q needs", layout)
		case layout == LayoutPresent && image.bind != nil:
			return fmt.Errorf("only a swapchain's image can have the layout %q", layout)
		}
	}
	return nil
}

// CheckBuffer reports why a buffer cannot be used on this device, or returns nil.
func (d *Device) CheckBuffer(buffer *Buffer) error {
	if buffer == nil {
		return errNull
	}
	return d.checkOwner(buffer.device, buffer.Handle())
}

var errNull = errors.New("it is null, or was destroyed")

func (d *Device) checkOwner(owner *Device, handle uint64) error {
	switch {
	case handle == 0:
		return errNull
	case owner.handle != d.handle || owner.closed:
		return errors.New("it belongs to another device; make or wrap it with this one")
	}
	return nil
}

var layoutUsages = map[Layout]Usage{
	LayoutUndefined: 0, LayoutGeneral: 0, LayoutPresent: 0, LayoutColor: UsageColor, LayoutDepth: UsageDepth,
	LayoutDepthRead: UsageDepth, LayoutSampled: UsageSampled, LayoutCopyFrom: UsageCopyFrom, LayoutCopyTo: UsageCopyTo,
}
