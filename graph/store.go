package graph

import (
	"fmt"
	"hash/maphash"

	"github.com/tarn3d/tarn/vk"
)

// physical is a resource on the device. Only a ping-pong resource has a second half.
type physical struct {
	identity identity
	life     Life
	usage    vk.Usage
	images   [2]*vk.Image
	buffers  [2]*vk.Buffer
	history  *history
	// awaitsOnce says that it is still new: a Prepare failed before the Once passes could run.
	awaitsOnce bool
}

// identity is what must be equal for a resource's contents to carry over to the next graph.
type identity struct {
	name, key string
	lasts     bool
	image     vk.ImageDesc
	size      int
	data      uint64
}

var dataSeed = maphash.MakeSeed()

func (r *resource) identity() identity {
	return identity{r.name, r.key, r.life != Transient, r.image, r.size, maphash.Bytes(dataSeed, r.data)}
}

func (p *physical) hasIdentity(id identity) bool { return p != nil && p.identity == id }

func (p *physical) isBuffer() bool { return p != nil && p.buffers[0] != nil }

func (p *physical) halves() int {
	if p.life == PingPong {
		return 2
	}
	return 1
}

func (p *physical) size() int {
	if p.images[0] != nil {
		return p.images[0].Size()
	}
	return p.buffers[0].Size()
}

func (p *physical) destroy() {
	for half := range 2 {
		if p.images[half] != nil {
			p.images[half].Destroy()
		}
		if p.buffers[half] != nil {
			p.buffers[half].Destroy()
		}
	}
}

// store holds a plan's resources: nil for those that are unused or imported.
type store []*physical

// lastingByName returns the resources whose contents can carry over to another graph.
func (s store) lastingByName() map[string]*physical {
	lasting := make(map[string]*physical, len(s))
	for _, p := range s {
		if p != nil && p.identity.lasts {
			lasting[p.identity.name] = p
		}
	}
	return lasting
}

// lastingNamed returns one entry of lastingByName, or nil.
func (s store) lastingNamed(name string) *physical {
	for _, p := range s {
		if p != nil && p.identity.lasts && p.identity.name == name {
			return p
		}
	}
	return nil
}

// destroyExcept frees the resources that another store does not hold.
func (s store) destroyExcept(other store) {
	held := make(map[*physical]bool, len(other))
	for _, p := range other {
		held[p] = true
	}
	for _, p := range s {
		if p != nil && !held[p] {
			p.destroy()
		}
	}
}

// destroyTransients frees the resources that hold nothing from one run to the next.
func (s store) destroyTransients() {
	for i, p := range s {
		if p != nil && p.life == Transient {
			p.destroy()
			s[i] = nil
		}
	}
}

// newStore makes a plan's resources, sharing with the old store those that can stay as they are.
func newStore(device *vk.Device, plan *Plan, old store) (store, error) {
	s := make(store, len(plan.Resources))
	err := s.makeTransients(device, plan)
	if err == nil {
		err = s.makeLasting(device, plan, old)
	}
	if err != nil {
		s.destroyExcept(old)
		return nil, err
	}
	return s, nil
}

// makeTransients comes first, so that render targets get the fastest memory if there is too little of it.
func (s store) makeTransients(device *vk.Device, plan *Plan) error {
	slots := make([][]int, plan.Slots) // the resources that share each
	for i, planned := range plan.Resources {
		if planned.Usage != 0 && planned.Life == Transient {
			s[i] = newPhysical(plan.graph.resources[i].identity(), planned)
			slots[planned.Slot] = append(slots[planned.Slot], i)
		}
	}
	for _, group := range slots {
		if err := s.create(device, group, 0); err != nil {
			return err
		}
	}
	return nil
}

// makeLasting makes the persistent and ping-pong resources. One that the old store has is shared with it, unless it
// needs a new usage or life: it is then made again, and fill copies it.
func (s store) makeLasting(device *vk.Device, plan *Plan, old store) error {
	lasting := old.lastingByName()
	for i, planned := range plan.Resources {
		if planned.Usage == 0 || planned.Life == Imported || planned.Life == Transient {
			continue
		}
		id := plan.graph.resources[i].identity()
		previous := lasting[id.name]
		if previous.hasIdentity(id) {
			if planned.Usage&^previous.usage == 0 && previous.life == planned.Life {
				s[i] = previous
				continue
			}
			planned.Usage |= previous.usage
		}
		s[i] = newPhysical(id, planned)
		for half := range s[i].halves() {
			if err := s.create(device, []int{i}, half); err != nil {
				return err
			}
		}
	}
	return nil
}

func newPhysical(id identity, planned Planned) *physical {
	return &physical{identity: id, life: planned.Life, usage: planned.Usage, history: newHistory(planned.Whole)}
}

// create makes one half of some resources, aliased in one allocation.
func (s store) create(device *vk.Device, group []int, half int) error {
	var images []vk.ImageDesc
	var buffers []vk.BufferDesc
	for _, i := range group {
		id := s[i].identity
		if s[i].life == PingPong {
			id.name = fmt.Sprintf("%s[%d]", id.name, half)
		}
		if id.size > 0 {
			buffers = append(buffers, vk.BufferDesc{Name: id.name, Size: id.size, Usage: s[i].usage})
		} else {
			id.image.Name, id.image.Usage = id.name, s[i].usage
			images = append(images, id.image)
		}
	}
	madeImages, err := device.NewAliasedImages(images...)
	for j, image := range madeImages {
		s[group[j]].images[half] = image
	}
	if err != nil {
		return err
	}
	madeBuffers, err := device.NewAliasedBuffers(buffers...)
	for j, buffer := range madeBuffers {
		s[group[j]].buffers[half] = buffer
	}
	return err
}

// Memory gives the bytes of the graph's resources, and what they would take if transients did not share.
func (r *Runner) Memory() (shared, unshared int) {
	slots := map[int]int{}
	for i, p := range r.store {
		if p == nil {
			continue
		}
		unshared += p.halves() * p.size()
		slot := r.plan.Resources[i].Slot
		if slot >= 0 {
			slots[slot] = max(slots[slot], p.size())
		} else {
			shared += p.halves() * p.size()
		}
	}
	for _, size := range slots {
		shared += size
	}
	return shared, unshared
}
