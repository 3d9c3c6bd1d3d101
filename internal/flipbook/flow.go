package flipbook

import "context"

// Motion is how far each texel of each frame goes by the next frame, in widths and heights of a frame, right and down.
type Motion struct {
	width, height int
	frames        [][][2]float32
	// Scale is the largest of all the components, and is never 0.
	Scale float32
}

// Motion estimates the motion of a clip's first frames. If those are all that it has, the first follows the last.
func (c Clip) Motion(ctx context.Context, frames int) (*Motion, error) {
	first := c.Frame(0)
	m := &Motion{width: first.Width, height: first.Height, frames: make([][][2]float32, frames)}
	inParallel(frames, func(i int) {
		if ctx.Err() != nil {
			return
		}
		flow := opticalFlow(c.weighted(i), c.weighted((i+1)%c.Length))
		m.frames[i] = make([][2]float32, len(flow.Texels))
		for j, v := range flow.Texels {
			m.frames[i][j] = [2]float32{v[0] / float32(m.width), v[1] / float32(m.height)}
		}
	})
	const leastScale = 1e-6
	m.Scale = leastScale
	for _, vectors := range m.frames {
		for _, v := range vectors {
			m.Scale = max(m.Scale, v[0], -v[0], v[1], -v[1])
		}
	}
	return m, ctx.Err()
}

// Encoded returns a frame's vectors in red and green, where 0.5 is still, and 0 and 1 are -Scale and Scale.
func (m *Motion) Encoded(frame int, greenIsUp bool) *Image {
	red := 0.5 / m.Scale
	green := red
	if greenIsUp {
		green = -green
	}
	return new(Image).generate(m.width, m.height, func(x, y int) Texel {
		v := m.frames[frame][y*m.width+x]
		return Texel{0.5 + red*v[0], 0.5 + green*v[1], 0, 1}
	})
}

// The settings of the optical flow.
const (
	coarsestSide = 8 // the least that a level of the pyramid has
	warps        = 3 // for each level
	sweeps       = 12
	// overRelaxation speeds the sweeps up. It must be below 2.
	overRelaxation = 1.7
	// smoothness weighs the flow's gradient against a mismatch, in units of the image's mean squared gradient.
	smoothness = 1.0
)

// opticalFlow returns, in its first two channels, how many texels right and down each texel of an image has gone in
// another. It is Horn and Schunck's (1981) smooth field, refined from coarse to fine by warping (Brox et al. 2004).
func opticalFlow(from, to *Image) *Image {
	width, height := from.Width, from.Height
	flow := from.mapped(func(Texel) Texel { return Texel{} })
	if min(width, height) >= 2*coarsestSide {
		coarse := opticalFlow(from.halved(), to.halved())
		across := float32(width) / float32(coarse.Width)
		down := float32(height) / float32(coarse.Height)
		flow = coarse.enlarged(width, height).mapped(func(v Texel) Texel { return Texel{v[0] * across, v[1] * down} })
	}
	for range warps {
		relax(flow, linearise(from, to, flow))
	}
	return flow
}

// constraint is the least-squares equations in which a texel's flow (u, v) makes its channels match:
// xx u + xy v = x, and xy u + yy v = y.
type constraint struct{ xx, xy, yy, x, y float32 }

// linearise returns each texel's constraint, from the images' gradients where the flow now leads.
func linearise(from, to, flow *Image) []constraint {
	warped := flow.generate(flow.Width, flow.Height, func(x, y int) Texel {
		v := flow.at(x, y)
		return to.sample(float32(x)+v[0], float32(y)+v[1])
	})
	halfway := from.generate(from.Width, from.Height, func(x, y int) Texel { return mix(from.at(x, y), warped.at(x, y), 0.5) })

	constraints := make([]constraint, len(flow.Texels))
	for i, v := range flow.Texels {
		x, y := i%flow.Width, i/flow.Width
		dx := halfway.at(x+1, y).minus(halfway.at(x-1, y)).times(0.5)
		dy := halfway.at(x, y+1).minus(halfway.at(x, y-1)).times(0.5)
		mismatch := from.Texels[i].minus(warped.Texels[i])
		// Damping by the mismatch limits each warp to half a texel, so that what appears from nowhere throws no vector far.
		damping := mismatch.dot(mismatch)
		c := constraint{xx: dx.dot(dx) + damping, xy: dx.dot(dy), yy: dy.dot(dy) + damping}
		c.x = c.xx*v[0] + c.xy*v[1] + dx.dot(mismatch)
		c.y = c.xy*v[0] + c.yy*v[1] + dy.dot(mismatch)
		constraints[i] = c
	}
	return constraints
}

// relax draws each vector towards its constraint and the mean of its neighbours, by successive over-relaxation.
func relax(flow *Image, constraints []constraint) {
	var sum float64
	for _, c := range constraints {
		sum += float64(c.xx + c.yy)
	}
	const leastPull = 1e-9 // keeps a flat image's equations regular
	pull := float32(max(smoothness*sum/float64(len(constraints)), leastPull))

	for range sweeps {
		for y := range flow.Height {
			row := flow.row(y)
			above, below := flow.row(y-1), flow.row(y+1)
			for x, c := range constraints[y*flow.Width:][:flow.Width] {
				left := &row[address(x-1, flow.Width, flow.Tiles[0])]
				right := &row[address(x+1, flow.Width, flow.Tiles[0])]
				c.xx += pull
				c.yy += pull
				c.x += pull / 4 * (left[0] + right[0] + above[x][0] + below[x][0])
				c.y += pull / 4 * (left[1] + right[1] + above[x][1] + below[x][1])
				inverse := 1 / (c.xx*c.yy - c.xy*c.xy)
				row[x][0] += overRelaxation * ((c.yy*c.x-c.xy*c.y)*inverse - row[x][0])
				row[x][1] += overRelaxation * ((c.xx*c.y-c.xy*c.x)*inverse - row[x][1])
			}
		}
	}
}
