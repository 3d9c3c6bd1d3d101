package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// misuse makes an error of a kind, with the particulars and the remedy after it.
func misuse(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, args...))
}

func inPass(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("pass %q: %w", name, err)
}

func (g *Graph) checkResources() error {
	if g.mistake != nil {
		return g.mistake
	}
	for i := range g.resources {
		r := &g.resources[i]
		if g.byName[r.name] != i || r.name == "" {
			return misuse(ErrInvalid, "resource %q: its name is empty or taken; give it one of its own", r.name)
		}
		if err := r.check(); err != nil {
			return misuse(ErrInvalid, "resource %q: %v", r.name, err)
		}
	}
	return nil
}

func (r *resource) check() error {
	switch {
	case r.invalid != nil:
		return r.invalid
	case r.life < Transient || r.life > Imported:
		return fmt.Errorf("its life is %d; use one of the constants", r.life)
	case r.life == Imported && r.external == nil:
		return errors.New("nothing was imported; call ImportImage or ImportBuffer with a filled External")
	case !r.isImage && (r.size == 0 || r.size%wordSize != 0):
		return fmt.Errorf("it has %d bytes; give it a positive count of 4-byte values", r.size)
	case !r.isImage && len(r.data) > r.size:
		return fmt.Errorf("its Data has %d bytes, but its Count only %d; raise Count", len(r.data), r.size)
	case !r.isImage:
		return r.checkMoves()
	case r.texels != nil && (r.life != Persistent || len(r.data) > 0):
		return errors.New("StartWith is for a Persistent image that has no Data")
	case r.life == PingPong && r.image.Levels > 1:
		return errors.New("a ping-pong image has one level; copy it to another for mipmaps")
	case r.hasData() && (r.image.Samples > 1 || r.image.Format.HasDepth()):
		return errors.New("a multisampled or depth image cannot start from Data; draw to it")
	case len(r.data) > 0 && len(r.data) != r.image.LayerSize(0)*r.image.Layers:
		return fmt.Errorf("its Data has %d bytes; give it %d", len(r.data), r.image.LayerSize(0)*r.image.Layers)
	}
	return nil
}

// checkUses looks at a pass's uses by themselves and in pairs.
func (g *Graph) checkUses(uses []Use) error {
	names, byResource := map[string]bool{}, map[int][]*Use{}
	for i := range uses {
		u := &uses[i]
		if err := g.checkUse(u); err != nil {
			return err
		}
		if u.name != "" && names[u.name] {
			return misuse(ErrConflict, "two uses feed %q; remove one", u.name)
		}
		names[u.name] = true
		if u.host != nil {
			continue
		}
		for _, earlier := range byResource[u.index] {
			if err := checkPair(earlier, u); err != nil {
				return err
			}
		}
		byResource[u.index] = append(byResource[u.index], u)
	}
	return nil
}

// checkUse looks at one use: its handle, its part of the resource, and whether its kind suits that.
func (g *Graph) checkUse(u *Use) error {
	r := u.resource()
	whole := r.whole()
	switch {
	case u.host != nil && u.host.bytes == nil:
		return misuse(ErrInvalid, "%v for %q has a nil pointer; point it at the value", u.intent, u.name)
	case u.host != nil:
		return nil
	case u.graph == nil:
		return misuse(ErrUndeclared, "%v(%q) is on a zero handle; make it with NewImage or NewBuffer", u.intent, u.name)
	case u.graph != g:
		return misuse(ErrForeign, "%q; declare it in this graph, or import it", r.name)
	case u.part.Level < 0 || u.part.Layer < 0 ||
		u.part.Level+u.part.Levels > whole.Levels || u.part.Layer+u.part.Layers > whole.Layers:
		return misuse(ErrInvalid, "%q has %d levels and %d layers; level %d of layer %d is not among them",
			r.name, whole.Levels, whole.Layers, u.part.Level, u.part.Layer)
	case u.previous && (r.life != PingPong || u.intent.writes()):
		return misuse(ErrInvalid, "Previous of %q is only for reading a PingPong resource; drop it, or change the Life", r.name)
	case u.window != (window{}) && !u.window.fits(r.size):
		return misuse(ErrInvalid, "%q has %d bytes, and UniformAt takes %d from byte %d; start at a multiple of %d, and stay within it",
			r.name, r.size, max(u.window.size, 0), u.window.offset, UniformAlignment)
	case u.intent == depthTest && !r.image.Format.HasDepth():
		return misuse(ErrInvalid, "DepthTest on %q, which is %v; give it a depth format", r.name, r.image.Format)
	case (u.intent == copyFrom || u.intent.isStorage()) && r.image.Samples > 1:
		return misuse(ErrInvalid, "%v on %q, which is multisampled; resolve it first", u.intent, r.name)
	case u.intent.isStorage() && u.part.Levels > 1:
		return misuse(ErrInvalid, "%v takes one mip level of %q; choose it with Level", u.intent, r.name)
	case (u.intent.attaches() || u.intent == resolve) && (u.part.Levels > 1 || u.part.Layers > 1 || r.image.Shape == vk.Volume):
		return misuse(ErrInvalid, "%v takes one flat level of %q; choose it with Level and Layer", u.intent, r.name)
	}
	return nil
}

// checkPair looks at two uses of one resource.
func checkPair(a, b *Use) error {
	if a.other() != b.other() || !a.part.Overlaps(b.part) {
		return nil
	}
	if a.intent.writes() || b.intent.writes() {
		return misuse(ErrConflict, "%v and %v of %q; use Modify alone, make it PingPong, or split the pass",
			a.intent, b.intent, a.Name())
	}
	return nil
}

// Kind is the sort of work that a pass does.
type Kind int

// The kinds of pass.
const (
	Compute Kind = iota
	Raster
	Transfer
)

// String names the kind.
func (k Kind) String() string { return nameOf(int(k), "compute", "raster", "transfer") }

// kindOf infers a pass's kind from its uses.
func kindOf(uses []Use) (Kind, error) {
	kind := Compute
	var copied, shaded, drawn *Use
	for i := range uses {
		u := &uses[i]
		switch {
		case u.intent == copyFrom || u.intent == copyTo:
			copied, kind = u, Transfer
		case u.intent.attaches():
			shaded, kind = u, Raster
		case u.intent == vertices || u.intent == indices || u.intent == resolve:
			shaded, drawn = u, u
		default:
			shaded = u
		}
	}
	if copied != nil && shaded != nil {
		return kind, misuse(ErrConflict, "%v of %q cannot share a pass with %v; split the pass", copied.intent, copied.Name(), shaded.intent)
	}
	if drawn != nil && kind != Raster {
		return kind, misuse(ErrInvalid, "%v of %q is for drawing; add a DrawTo or ClearTo", drawn.intent, drawn.Name())
	}
	return kind, nil
}

// targetsOf checks that a pass's attachments fit together, and returns their formats.
func targetsOf(uses []Use) (targets vk.Targets, err error) {
	var first *Use
	colors := 0
	for i := range uses {
		u := &uses[i]
		image := &u.resource().image
		if u.intent == resolve {
			err = checkResolve(u, uses)
		}
		if err != nil {
			return targets, err
		}
		if !u.intent.attaches() {
			continue
		}
		if first == nil {
			first, targets.Samples = u, image.Samples
		}
		depth := image.Format.HasDepth()
		switch {
		case u.extent() != first.extent() || image.Samples != targets.Samples:
			return targets, misuse(ErrConflict, "attachments %q and %q differ in size or samples; make them alike", first.Name(), u.Name())
		case depth && targets.Depth != 0, !depth && colors == vk.MaxColorAttachments:
			return targets, misuse(ErrConflict, "%q is an attachment too many; use one for depth and up to %d for colour",
				u.Name(), vk.MaxColorAttachments)
		case depth:
			targets.Depth = image.Format
		default:
			targets.Color[colors] = image.Format
			colors++
		}
	}
	return targets, nil
}

// checkResolve checks that a resolve's source is a multisampled attachment of the same pass, of its size and format.
func checkResolve(u *Use, uses []Use) error {
	from, to := u.source.resource().image, u.resource().image
	drawn := slices.ContainsFunc(uses, func(other Use) bool { return other.intent == draw && other.handle == u.source })
	if !drawn || from.Samples == 1 || to.Samples != 1 || from.Format != to.Format || u.source.extent() != u.extent() {
		return misuse(ErrInvalid, "%q cannot be resolved from %q; draw to a multisampled image of its size and format in this pass",
			u.Name(), u.source.Name())
	}
	return nil
}

// checkArea allows an Area only where what lies outside it stays defined.
func checkArea(p *Pass, kind Kind) error {
	if p.Area.Empty() {
		return nil
	}
	if kind != Raster {
		return misuse(ErrInvalid, "an Area is for a raster pass; add a DrawTo, or remove it")
	}
	for i := range p.Uses {
		u := &p.Uses[i]
		if !u.intent.attaches() && u.intent != resolve {
			continue
		}
		if !u.needsContents() {
			return misuse(ErrInvalid, "with an Area, the rest of %q would be lost; use a plain DrawTo of an image that is not PingPong", u.Name())
		}
		if !p.Area.In(u.bounds()) {
			return misuse(ErrInvalid, "the Area %v must lie within %q", p.Area, u.Name())
		}
	}
	return nil
}
