package linear

// Box is an axis-aligned box.
type Box struct{ Min, Max Vec }

// BoxAround returns the box with a centre and a half extent.
func BoxAround(centre, half Vec) Box { return Box{centre.Sub(half), centre.Add(half)} }

// Centre is the box's middle.
func (b *Box) Centre() Vec { return b.Min.Add(b.Max).Scale(0.5) }

// Half is the box's half extent.
func (b *Box) Half() Vec { return b.Max.Sub(b.Min).Scale(0.5) }

// Area is half of the box's surface, to which the chance of meeting it is proportional.
func (b *Box) Area() float64 {
	size := b.Max.Sub(b.Min)
	return size.X*size.Y + size.Y*size.Z + size.Z*size.X
}

// Meets reports whether two boxes share a point.
func (b *Box) Meets(c *Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Z <= c.Max.Z && c.Min.Z <= b.Max.Z &&
		b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Holds reports whether another box lies within this one.
func (b *Box) Holds(c *Box) bool {
	return b.Min.X <= c.Min.X && b.Min.Y <= c.Min.Y && b.Min.Z <= c.Min.Z &&
		c.Max.X <= b.Max.X && c.Max.Y <= b.Max.Y && c.Max.Z <= b.Max.Z
}

// Union returns the box around both.
func (b *Box) Union(c *Box) Box {
	return Box{
		Vec{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y), min(b.Min.Z, c.Min.Z)},
		Vec{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y), max(b.Max.Z, c.Max.Z)},
	}
}

// Grown moves each side outwards.
func (b Box) Grown(margin float64) Box {
	return Box{b.Min.Sub(Splat(margin)), b.Max.Add(Splat(margin))}
}

// Swept returns the box around all the places of this one, as it moves by a vector.
func (b Box) Swept(motion Vec) Box { return b.Union(&Box{b.Min.Add(motion), b.Max.Add(motion)}) }

// Under returns the box around this one's image (Arvo 1990).
func (b *Box) Under(a *Affine) Box {
	m := Mat{a.Linear.X.Abs(), a.Linear.Y.Abs(), a.Linear.Z.Abs()}
	return BoxAround(a.Apply(b.Centre()), m.Apply(b.Half()))
}
