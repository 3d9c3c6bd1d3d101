package main

import (
	"encoding/binary"
	"image"
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// texturedMaterial returns a material with a square texture of opaque noise, which differs with the seed.
func texturedMaterial(side, seed int) *scene.Material {
	const opaque = 0xff << 24
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := 0; i < len(img.Pix); i += 4 {
		binary.LittleEndian.PutUint32(img.Pix[i:], random.Uint32()|opaque)
	}
	material := scene.NewMaterial()
	material.ColorMap = scene.NewMap(scene.NewTexture("", scene.NewImage(img)))
	return material
}

// gridMesh returns a mesh of cells × cells quads. The function gives each vertex from its texture coordinates.
func gridMesh(cells int, vertex func(u, v float32) (position, normal mgl32.Vec3)) *scene.Mesh {
	mesh := &scene.Mesh{}
	stride := uint32(cells + 1)
	for row := range stride {
		for column := range stride {
			u, v := float32(column)/float32(cells), float32(row)/float32(cells)
			position, normal := vertex(u, v)
			mesh.Positions = append(mesh.Positions, position)
			mesh.Normals = append(mesh.Normals, normal)
			mesh.UVs[0] = append(mesh.UVs[0], mgl32.Vec2{u, v})
			if row > 0 && column > 0 {
				last := row*stride + column
				first := last - stride - 1
				mesh.Indices = append(mesh.Indices, first, last-1, last, first, last, first+1)
			}
		}
	}
	return mesh
}

func sincos(radians float32) (sin, cos float32) {
	s, c := math.Sincos(float64(radians))
	return float32(s), float32(c)
}

// heightField returns a square of the hills y = sin x sin z / 2, from the corner (left, back) and side metres across.
func heightField(cells int, side, left, back float32) *scene.Mesh {
	return gridMesh(cells, func(u, v float32) (position, normal mgl32.Vec3) {
		x, z := left+u*side, back+v*side
		sinX, cosX := sincos(x)
		sinZ, cosZ := sincos(z)
		return mgl32.Vec3{x, sinX * sinZ / 2, z}, mgl32.Vec3{-cosX * sinZ / 2, 1, -sinX * cosZ / 2}.Normalize()
	})
}

// terrain returns hills 100 m square, as 16 meshes with 1,002,528 triangles in all.
func terrain() *scene.Model {
	const tiles, tileCells, tileSide = 4, 177, 25
	var meshes []*scene.Mesh
	for row := range tiles {
		for column := range tiles {
			left := float32(column-tiles/2) * tileSide
			back := float32(row-tiles/2) * tileSide
			meshes = append(meshes, heightField(tileCells, tileSide, left, back))
		}
	}
	return scene.NewModel(meshes...)
}

// character returns a tube of 2,048 triangles, skinned to a chain of 16 joints, with a clip that bends each of them.
func character() *scene.Model {
	const cells, joints, tall, radius = 32, 16, 1.8, 0.2
	const boneLength = tall / (joints - 1)
	mesh := gridMesh(cells, func(u, v float32) (position, normal mgl32.Vec3) {
		sin, cos := sincos(2 * math.Pi * u)
		return mgl32.Vec3{radius * sin, tall * (1 - v), radius * cos}, mgl32.Vec3{sin, 0, cos}
	})
	for _, position := range mesh.Positions {
		bones := position[1] / boneLength
		below := min(uint16(bones), joints-2)
		blend := min(bones-float32(below), 1)
		mesh.Joints = append(mesh.Joints, [4]uint16{below, below + 1})
		mesh.Weights = append(mesh.Weights, mgl32.Vec4{1 - blend, blend})
	}

	model := scene.NewModel(mesh)
	skin := &scene.Skin{}
	clip := &scene.Clip{Name: "bend", Duration: 1}
	sin, cos := sincos(0.05) // half the angle that a joint turns about Z
	for joint := range joints {
		node := scene.NewNode()
		node.Parent = len(model.Nodes) - 1
		if joint > 0 {
			node.Translation[1] = boneLength
		}
		index := len(model.Nodes)
		model.Nodes = append(model.Nodes, node)
		skin.Joints = append(skin.Joints, index)
		skin.InverseBind = append(skin.InverseBind, mgl32.Translate3D(0, -boneLength*float32(joint), 0))
		clip.Channels = append(clip.Channels, scene.Channel{
			Node:     index,
			Property: scene.PropertyRotation,
			Times:    []float32{0, 0.5, 1},
			Values:   []float32{0, 0, 0, 1, 0, 0, sin, cos, 0, 0, 0, 1},
		})
	}
	model.Nodes[0].Skin = skin
	model.Skins = []*scene.Skin{skin}
	model.Clips = []*scene.Clip{clip}
	return model
}
