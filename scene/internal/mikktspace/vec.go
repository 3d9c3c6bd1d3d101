package mikktspace

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// vec is a struct because Go keeps those in registers, and arrays such as mgl64's in memory.
type vec struct{ x, y, z float64 }

func widen(v mgl32.Vec3) vec { return vec{float64(v[0]), float64(v[1]), float64(v[2])} }

func (a vec) add(b vec) vec     { return vec{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vec) sub(b vec) vec     { return vec{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vec) mul(k float64) vec { return vec{a.x * k, a.y * k, a.z * k} }
func (a vec) dot(b vec) float64 { return a.x*b.x + a.y*b.y + a.z*b.z }

// across returns the part of a vector that is perpendicular to a unit normal.
func (a vec) across(normal vec) vec { return a.sub(normal.mul(normal.dot(a))) }

// unit returns zero for a vector that has no direction.
func (a vec) unit() vec {
	if length := math.Sqrt(a.dot(a)); length > 0 && length <= math.MaxFloat64 {
		return a.mul(1 / length)
	}
	return vec{}
}
