package flipbook

// Black is the linear light up to which a texel has no colour of its own. What fades with its alpha does not quite reach 0.
const Black = 1.0 / 255

// Bleed gives each clear texel, whose alpha is at most a threshold, the colour of the visible texels nearest to it.
// Filtering straight alpha mixes that colour into edges, which would otherwise get a dark rim. Nothing else changes, and
// nor does a clear texel with a channel above brightest, as it may be meant for additive blending.
func Bleed(m *Image, threshold, brightest float32) *Image {
	isClear := func(t Texel) bool { return t[alpha] <= threshold }
	visible := m.mapped(func(t Texel) Texel {
		if isClear(t) {
			return Texel{}
		}
		// Squaring alpha keeps a faint fringe, such as a flame's coldest, from deciding the colour around it.
		return t.withAlpha(t[alpha] * t[alpha]).premultiplied()
	})
	visible.Tiles = [2]bool{}
	filled := pullPush(visible)
	return m.generate(m.Width, m.Height, func(x, y int) Texel {
		own, near := m.at(x, y), filled.at(x, y)
		if !isClear(own) || max(own[0], own[1], own[2]) > brightest || near[alpha] == 0 {
			return own
		}
		return near.times(1 / near[alpha]).withAlpha(own[alpha])
	})
}

// pullPush fills the gaps of a premultiplied image, by laying it over a smaller copy that has been filled in the same
// way (Gortler et al. 1996, "The Lumigraph"). A coarse texel has the sum of four weights, up to 1, so near colours win.
func pullPush(m *Image) *Image {
	if len(m.Texels) == 1 {
		return m
	}
	coarse := m.halved().mapped(func(t Texel) Texel { return t.times(1 / max(t[alpha], 0.25)) })
	under := pullPush(coarse).enlarged(m.Width, m.Height)
	for i, over := range m.Texels {
		under.Texels[i] = over.plus(under.Texels[i].times(max(1-over[alpha], 0)))
	}
	return under
}
