package gpuscene

import "slices"

// continuity follows how one frame leads to the next, for filters that blend them.
type continuity struct {
	// placed is the scene's revision when the latest frame had been placed, and beforeLast that of two frames ago.
	placed, beforeLast uint64
	// isBroken is HasDiscontinuity for the frame to come.
	isBroken bool
}

// notePublished is called before an item's new place or shape is published.
func (c *continuity) notePublished(item *Item) {
	wasStill := item.published <= c.beforeLast
	c.isBroken = c.isBroken || wasStill
}

func (s *Scene) startFrame() {
	s.continuity.beforeLast, s.LastFrameRevision = s.LastFrameRevision, s.continuity.placed
}

func (s *Scene) endFrame() {
	s.continuity.placed = s.revision
	s.HasDiscontinuity, s.continuity.isBroken = s.continuity.isBroken, false
}

// HasNewLook reports whether a material's values, or what its shader makes of them, have changed since the last frame. It
// does not ask about textures.
func (s *Scene) HasNewLook(m *Material) bool {
	return m.valueRevision > s.LastFrameRevision || m.shader != nil && m.shader.hasNewLook()
}

func (sh *shader) hasNewLook() bool {
	now, last := sh.inputs[:clockVector], sh.inputs[inputVectors:][:clockVector]
	return sh.HasSurface && (sh.SurfaceIsTimed && sh.timeChanged || !slices.Equal(now, last))
}
