package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// StartWith gives a Persistent image its first texels, as its description's Data would. The function is called from
// Load, and only if the runner does not have the image already, which its name and description alone decide: change
// the Key with the texels. So a large image is neither held by the graph nor read again for each new one.
//
// The function is one of the graph's callbacks. If it gives the wrong number of bytes, Load returns an error with the
// graph loaded and the image cleared, and the next Load asks again.
func (i Image) StartWith(texels func() []byte) {
	if i.Valid() {
		i.resource().texels = texels
	}
}

// Move is Size bytes that a buffer inherits, from the offset From in the old buffer to the offset To in the new.
type Move struct{ From, To, Size int }

// Inherit lets a Persistent buffer grow, shrink or be compacted on the device. If its size or Key differs from that
// of the last graph's buffer of its name, it starts as zeros with these ranges of that one copied in. Give the
// moves in the order of their targets, which must not overlap. If the last graph had no such buffer, it is all zeros;
// if that one is too short for a move, the graph is refused.
func (b Buffer) Inherit(moves ...Move) {
	if b.Valid() {
		b.resource().moves = slices.Clone(moves)
	}
}

func (r *resource) checkMoves() error {
	if len(r.moves) > 0 && (r.life != Persistent || r.hasData()) {
		return errors.New("only a Persistent buffer that has no Data can Inherit")
	}
	end := 0
	for _, move := range r.moves {
		if move.From < 0 || move.Size <= 0 || move.To < end || move.Size > r.size-move.To {
			return fmt.Errorf("it has %d bytes, and the move %+v is empty, out of order or outside them", r.size, move)
		}
		end = move.To + move.Size
	}
	return nil
}

// checkInheritance refuses moves from beyond the end of a buffer, while the store still has it.
func (s store) checkInheritance(plan *Plan) error {
	for i := range plan.graph.resources {
		res := &plan.graph.resources[i]
		if len(res.moves) == 0 || plan.Resources[i].Usage == 0 {
			continue
		}
		previous := s.lastingNamed(res.name)
		if !previous.isBuffer() || previous.hasIdentity(res.identity()) {
			continue
		}
		for _, move := range res.moves {
			if move.Size > previous.identity.size-move.From {
				return misuse(ErrInvalid, "resource %q inherits %d bytes from byte %d on, and had %d; stay within those",
					res.name, move.Size, move.From, previous.identity.size)
			}
		}
	}
	return nil
}

var (
	copyFromScope = vk.Scope{Stage: vk.StageTransfer, Access: vk.TransferRead, Layout: vk.LayoutCopyFrom}
	copyToScope   = vk.Scope{Stage: vk.StageTransfer, Access: vk.TransferWrite, Layout: vk.LayoutCopyTo}
)

// fillAll gives the resources of a new graph their first contents, and notes which are new. A mistake of the
// caller's leaves one resource cleared; an error is the device's.
func (r *Runner) fillAll(old store) (mistake, err error) {
	r.trackStore()
	lasting := old.lastingByName()
	for i, p := range r.store {
		if p == nil {
			continue
		}
		if err := r.limitUploads(); err != nil {
			return nil, err
		}
		previous := lasting[p.identity.name]
		isKept := previous.hasIdentity(p.identity)
		r.changed[i] = p.life != Transient && !isKept || isKept && previous.awaitsOnce
		if p.life != Transient && p != previous {
			mistake = cmp.Or(mistake, r.fill(i, previous))
		}
	}
	return mistake, nil
}

// fill gives a lasting resource its first contents. Previous, unless it is nil, had its name in the last graph.
func (r *Runner) fill(index int, previous *physical) (mistake error) {
	p, res := r.store[index], &r.plan.graph.resources[index]
	r.commands.BeginLabel("load " + res.name)
	defer r.commands.EndLabel()
	for half := range p.halves() {
		r.transition(p, half, p.history.whole, copyToScope)
		switch {
		case previous.hasIdentity(p.identity): // it was made again only for a new usage or life
			r.carryOver(p, previous, half)
		case res.texels != nil:
			mistake = r.fillImageLazily(p, res)
		case res.isImage:
			r.fillImage(p, half, res.data)
		default:
			r.fillBuffer(p, half, res.data)
			r.inherit(p, previous, res.moves)
		}
	}
	return mistake
}

// fillImageLazily fills an image from its StartWith function.
func (r *Runner) fillImageLazily(p *physical, res *resource) error {
	r.calling = true
	defer r.leaveCallbacks()
	data, size := res.texels(), res.image.LayerSize(0)*res.image.Layers
	if len(data) == size {
		r.fillImage(p, 0, data)
		return nil
	}
	r.fillImage(p, 0, nil)
	p.identity.lasts = false // so that the next graph asks again
	return misuse(ErrInvalid, "resource %q: its StartWith gave %d bytes; give it %d", res.name, len(data), size)
}

// inherit copies parts of the last graph's buffer to a new one.
func (r *Runner) inherit(to, from *physical, moves []Move) {
	if len(moves) == 0 || !from.isBuffer() {
		return
	}
	source := from.history.half(false)
	r.transition(from, source, wholeBuffer, copyFromScope)
	for _, move := range moves {
		r.commands.CopyBuffer(
			vk.Range{Buffer: to.buffers[0], Offset: move.To, Size: move.Size},
			vk.Range{Buffer: from.buffers[source], Offset: move.From, Size: move.Size})
	}
}

// carryOver copies one half of a resource to its replacement, with all its levels.
func (r *Runner) carryOver(to, from *physical, half int) {
	source := from.history.half(half == 1 && from.life == PingPong) // the latest becomes the first
	r.transition(from, source, from.history.whole, copyFromScope)
	if to.buffers[half] != nil {
		r.commands.CopyBuffer(to.buffers[half].All(), from.buffers[source].All())
		return
	}
	for level := range to.history.whole.Levels {
		r.commands.CopyImage(to.level(half, level), from.level(source, level))
	}
}

// fillBuffer uploads data to the start of a buffer, and clears the rest.
func (r *Runner) fillBuffer(p *physical, half int, data []byte) {
	buffer := p.buffers[half]
	if len(data) < buffer.Desc().Size {
		r.commands.ClearBuffer(buffer)
		r.transition(p, half, wholeBuffer, copyToScope)
	}
	if len(data) > 0 {
		r.commands.CopyBuffer(buffer.All(), r.stageUpload(data))
	}
}

// fillImage uploads an image's first level and blits each further level from the one above. With no data it clears them
// all.
func (r *Runner) fillImage(p *physical, half int, data []byte) {
	if len(data) == 0 {
		r.commands.ClearImage(p.images[half].All())
		return
	}
	r.commands.CopyToImage(p.level(half, 0), r.stageUpload(data))
	for level := 1; level < p.history.whole.Levels; level++ {
		r.transition(p, half, p.level(half, level-1).Part, copyFromScope)
		r.commands.Blit(p.level(half, level), p.level(half, level-1))
	}
}

func (p *physical) level(half, level int) vk.Region {
	return vk.Region{Image: p.images[half], Part: vk.Part{Level: level, Levels: 1, Layers: p.history.whole.Layers}}
}

// transition readies part of a resource for a transfer that is not a step of the plan.
func (r *Runner) transition(p *physical, half int, part vk.Part, scope vk.Scope) {
	if p.images[half] == nil {
		scope.Layout = 0
	}
	t := tracker{histories: []*history{p.history}}
	t.access(0, half, part, scope)
	r.barriers = r.barriers[:0]
	for _, b := range t.barriers {
		r.barriers = append(r.barriers, vk.Barrier{Region: vk.Region{Image: p.images[half], Part: b.part}, Before: b.before, After: b.after})
	}
	r.commands.Barriers(r.barriers...)
}
