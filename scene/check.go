package scene

import (
	"fmt"
	"math"
	"strconv"

	"github.com/go-gl/mathgl/mgl64"
)

// MaxSize is the most texels that a texture or a field has along one side.
const MaxSize = 16384

// KeyError says what is wrong with one value of a scene.
type KeyError struct {
	Key     string // as in a scene file, such as "light.sun.cone"
	Problem string
}

// Error returns the key and its problem on one line.
func (e *KeyError) Error() string { return e.Key + ": " + e.Problem }

// checker keeps the first problem of a series of checks. Keys are built from
// the inside out, and only on failure, so that success allocates nothing.
type checker struct{ err *KeyError }

func (c *checker) result() error {
	if c.err == nil {
		return nil
	}
	return c.err
}

func (c *checker) fail(key, problem string) {
	if c.err == nil {
		c.err = &KeyError{key, problem}
	}
}

// within adopts the problem of an inner table, if it has one.
func (c *checker) within(table string, inner *KeyError) {
	switch {
	case inner == nil:
	case inner.Key == "":
		c.fail(table, inner.Problem)
	default:
		c.fail(table+"."+inner.Key, inner.Problem)
	}
}

// isFinite is false for NaN, and for all that the device's floats cannot hold.
func isFinite(v float64) bool { return math.Abs(v) <= math.MaxFloat32 }

func (c *checker) finite(key string, values ...float64) {
	for _, v := range values {
		if !isFinite(v) {
			c.fail(key, fmt.Sprintf("%g is not a finite 32-bit number", v))
		}
	}
}

func (c *checker) positive(key string, v float64) {
	c.finite(key, v)
	if v <= 0 {
		c.fail(key, fmt.Sprintf("%g is not above 0", v))
	}
}

func (c *checker) notNegative(key string, values ...float64) {
	c.finite(key, values...)
	for _, v := range values {
		if v < 0 {
			c.fail(key, fmt.Sprintf("%g is negative; use 0 or more", v))
		}
	}
}

func (c *checker) between(key string, v, low, high float64) {
	if !(v >= low && v <= high) {
		c.fail(key, fmt.Sprintf("%g is not between %g and %g", v, low, high))
	}
}

func (c *checker) angle(key string, v, limit float64) {
	if !(v > 0 && v < limit) {
		c.fail(key, fmt.Sprintf("%g is not between 0 and %g degrees, both excluded", v, limit))
	}
}

func (c *checker) count(key string, n, low, high int) {
	if n < low || n > high {
		c.fail(key, fmt.Sprintf("%d is not between %d and %d", n, low, high))
	}
}

func (c *checker) size(key string, s Size) {
	c.count(key, s.Width, 1, MaxSize)
	c.count(key, s.Height, 1, MaxSize)
}

func (c *checker) choice(key string, value uint8, names []string) {
	if int(value) >= len(names) {
		c.fail(key, fmt.Sprintf("%d is none of %v", value, names))
	}
}

// aim checks that a direction follows from a position and a target.
func (c *checker) aim(position, target mgl64.Vec3) {
	c.finite("position", position[:]...)
	c.finite("target", target[:]...)
	if target.Sub(position).Len() == 0 {
		c.fail("target", "equals the position, which gives no direction; move one of them")
	}
}

func (c *checker) direction(key string, v mgl64.Vec3) {
	c.finite(key, v[:]...)
	if v.Len() == 0 {
		c.fail(key, "has no length; give a direction such as [0, 1, 0]")
	}
}

func (c *checker) rotation(q mgl64.Quat) {
	c.finite("rotation", q.W, q.V[0], q.V[1], q.V[2])
	if q.Dot(q) == 0 {
		c.fail("rotation", "is the zero quaternion; use scene.Euler(0, 0, 0) for none")
	}
}

func checkEach[T thing](c *checker, table string, things []T) {
	var none T
	for i, t := range things {
		if t == none {
			c.fail(indexed(table, i), "is nil")
		} else if err := t.check(); err != nil && t.name() == "" {
			c.within(indexed(table, i), err)
		} else if err != nil {
			c.within(table+"."+t.name(), err)
		}
		if c.err != nil {
			return
		}
	}
}

func checkUnique[T thing](c *checker, table string, things []T) {
	var none T
	seen := make(map[string]bool, len(things))
	for _, t := range things {
		if t == none || t.name() == "" {
			continue
		}
		if seen[t.name()] {
			c.fail(table+"."+t.name(), "the name is used twice; rename one")
		}
		seen[t.name()] = true
	}
}

func indexed(table string, i int) string { return table + "[" + strconv.Itoa(i) + "]" }

func quote(name string) string { return strconv.Quote(name) }

// choiceName is the String method of every choice.
func choiceName(value uint8, names []string) string {
	if int(value) < len(names) {
		return names[value]
	}
	return strconv.Itoa(int(value))
}
