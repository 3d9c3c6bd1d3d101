// Package modelling has the means by which the demo's scenes compute their meshes and materials.
package modelling

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

// Surface samples a function of u and v, both from 0 to 1. Its front is where u runs right and v down.
func Surface(columns, rows int, material *scene.Material, point func(u, v float64) vec) *scene.Mesh {
	const step = 1e-4
	mesh := &scene.Mesh{Material: material}
	for row := range rows + 1 {
		for column := range columns + 1 {
			u, v := float64(column)/float64(columns), float64(row)/float64(rows)
			// Normals are taken a little inside, as an edge may shrink to a point.
			nu := mgl64.Clamp(u, 10*step, 1-10*step)
			nv := mgl64.Clamp(v, 10*step, 1-10*step)
			normal := point(nu, nv+step).Sub(point(nu, nv-step)).Cross(point(nu+step, nv).Sub(point(nu-step, nv)))
			mesh.Positions = append(mesh.Positions, toFloat32(point(u, v)))
			mesh.Normals = append(mesh.Normals, toFloat32(normal.Normalize()))
			mesh.UVs[0] = append(mesh.UVs[0], mgl32.Vec2{float32(u), float32(v)})
			if row > 0 && column > 0 {
				corner := uint32(len(mesh.Positions) - 1)
				above := corner - uint32(columns+1)
				mesh.Indices = append(mesh.Indices, above-1, corner-1, corner, above-1, corner, above)
			}
		}
	}
	return mesh
}

func toFloat32(v vec) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }

// Profile is a line of radii and heights.
type Profile []mgl64.Vec2

// At runs along the line from 0 to 1, with its points evenly spaced.
func (p Profile) At(v float64) mgl64.Vec2 {
	along := v * float64(len(p)-1)
	i := min(int(along), len(p)-2)
	return p[i].Add(p[i+1].Sub(p[i]).Mul(along - float64(i)))
}

// Lathe turns an outline, from the top down, about Y.
func Lathe(sides int, material *scene.Material, outline Profile) *scene.Mesh {
	return Surface(sides, len(outline)-1, material, func(u, v float64) vec {
		p := outline.At(v)
		sin, cos := math.Sincos(2 * math.Pi * math.Mod(u, 1))
		return vec{p[0] * sin, p[1], p[0] * cos}
	})
}

// Part is a copy of a shape within a model.
func Part(shape *scene.Model, material *scene.Material, center, size vec) scene.Node {
	mesh := *shape.Nodes[0].Meshes[0]
	mesh.Material = material
	node := scene.NewNode(&mesh)
	node.Translation, node.Scale = toFloat32(center), toFloat32(size)
	return node
}

// Rotated rotates a node as scene.Euler does.
func Rotated(node scene.Node, x, y, z float64) scene.Node {
	q := scene.Euler(x, y, z)
	node.Rotation = mgl32.Quat{W: float32(q.W), V: toFloat32(q.V)}
	return node
}

// Smoothstep rises from 0 to 1 between two values of x, as in GLSL.
func Smoothstep(from, to, x float64) float64 {
	t := mgl64.Clamp((x-from)/(to-from), 0, 1)
	return t * t * (3 - 2*t)
}

// Plain is a non-metal of one colour.
func Plain(srgb uint32, roughness float64) *scene.Material {
	m := scene.NewMaterial()
	m.Color = scene.SRGB(srgb)
	m.Roughness = roughness
	return m
}
