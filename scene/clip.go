package scene

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// Clip is one animation of a model.
type Clip struct {
	Name     string
	Duration float64 // seconds until it starts again
	Channels []Channel
	Tracks   []Track // of the model's materials, lights and cameras, and of what is hidden
}

// Channel animates one property of one node.
type Channel struct {
	Node          int // an index in Model.Nodes
	Property      Property
	Interpolation Interpolation
	Times         []float32 // of the keys, in rising order
	// Values holds the keys one after another; rotations are x, y, z, w. A
	// cubic key is an in-tangent, a value and an out-tangent.
	Values []float32
}

// Property is the part of a node that a channel animates.
type Property uint8

// The values of [Property].
const (
	PropertyTranslation Property = iota
	PropertyRotation
	PropertyScale
	PropertyWeights
)

// Interpolation is how a channel moves between its keys.
type Interpolation uint8

// The values of [Interpolation].
const (
	InterpolateLinear Interpolation = iota // along the shorter arc, for rotations
	InterpolateStep
	InterpolateCubic // a Hermite spline
)

// apply sets the channel's property of a node to its value at time t.
func (c *Channel) apply(n *Node, t float32) {
	switch c.Property {
	case PropertyTranslation:
		c.sample(n.Translation[:], t)
	case PropertyScale:
		c.sample(n.Scale[:], t)
	case PropertyWeights:
		c.sample(n.Weights, t)
	case PropertyRotation:
		var q [4]float32
		c.sample(q[:], t)
		n.Rotation = quat(q[:])
	}
}

func quat(xyzw []float32) mgl32.Quat { return mgl32.Quat{W: xyzw[3], V: mgl32.Vec3(xyzw)} }

// sample interpolates the keys at a time in seconds, as glTF 2.0 defines. Before the first and after the last it holds.
func (c *Channel) sample(out []float32, t float32) {
	width := len(out)
	value := func(key int) []float32 {
		if c.Interpolation == InterpolateCubic {
			key = 3*key + 1
		}
		return c.Values[key*width:]
	}
	next, exact := slices.BinarySearch(c.Times, t)
	switch {
	case exact || next == 0:
		copy(out, value(next))
		return
	case next == len(c.Times) || c.Interpolation == InterpolateStep:
		copy(out, value(next-1))
		return
	}
	span := c.Times[next] - c.Times[next-1]
	u := (t - c.Times[next-1]) / span
	from, to := value(next-1), value(next)
	switch {
	case c.Interpolation == InterpolateCubic:
		// After a key's value come its out-tangent and then the next key's in-tangent.
		outTangent, inTangent := from[width:], from[2*width:]
		for i := range out {
			out[i] = from[i] + u*u*(3-2*u)*(to[i]-from[i]) + span*u*(u-1)*((u-1)*outTangent[i]+u*inTangent[i])
		}
	case c.Property == PropertyRotation:
		q := slerp(quat(from), quat(to), u)
		out[0], out[1], out[2], out[3] = q.V[0], q.V[1], q.V[2], q.W
	default:
		for i := range out {
			out[i] = from[i] + u*(to[i]-from[i])
		}
	}
}

func (c *Clip) check(m *Model) error {
	if c == nil || !isFinite(c.Duration) || c.Duration < 0 {
		return errors.New("it needs a duration of 0 or more")
	}
	for i := range c.Channels {
		if err := c.Channels[i].check(m); err != nil {
			return fmt.Errorf("channel %d: %w", i, err)
		}
	}
	for i := range c.Tracks {
		if err := c.Tracks[i].check(m); err != nil {
			return fmt.Errorf("track %d: %w", i, err)
		}
	}
	return nil
}

func (c *Channel) check(m *Model) error {
	if c.Node < 0 || c.Node >= len(m.Nodes) {
		return fmt.Errorf("there is no node %d", c.Node)
	}
	widths := [...]int{PropertyTranslation: 3, PropertyRotation: 4, PropertyScale: 3, PropertyWeights: len(m.Nodes[c.Node].Weights)}
	return c.checkKeys(widths[min(c.Property, PropertyWeights)])
}

// checkKeys takes the count of numbers in a value.
func (c *Channel) checkKeys(width int) error {
	switch {
	case c.Property > PropertyWeights || c.Interpolation > InterpolateCubic:
		return errors.New("its property or interpolation is unknown")
	case len(c.Times) == 0 || !allFinite(c.Times...) || !slices.IsSorted(c.Times):
		return errors.New("its times are not finite and rising")
	case !allFinite(c.Values...):
		return errors.New("its values are not finite")
	}
	want := len(c.Times) * width
	if c.Interpolation == InterpolateCubic {
		want *= 3
	}
	if len(c.Values) != want {
		return fmt.Errorf("its %d keys need %d numbers, not %d", len(c.Times), want, len(c.Values))
	}
	return nil
}
