package draw

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// poser holds what draw/pose.comp takes for one item.
type poser struct {
	joints  []mgl32.Mat4
	weights []float32
	job     struct {
		Source, Target, Count             uint32
		Skinned, Mirrored, FirstSkin      uint32
		Targets, FirstMorph               uint32
		WaveHeight, WaveNumber, WavePhase float32
	}
}

func posed(item *Item) bool { return item.Deformed && !item.IsDriven() }

// addPosePass skins, morphs and waves vertices, so that shadows and collisions see what is drawn.
func (w *World) addPosePass(g *graph.Graph, when graph.Phase) {
	if !slices.ContainsFunc(w.Items, posed) {
		return
	}
	p, geometry := &w.poser, &w.Geometry
	joints, weights := graph.Elements("Joints", &p.joints), graph.Elements("Weights", &p.weights)
	g.Add(graph.Pass{
		Name: "geometry/pose", When: when,
		Program: vk.Program{Compute: spirv.Builtin("draw/pose.comp")},
		Uses: []graph.Use{
			geometry.Positions.Modify("Positions"), geometry.Normals.Modify("Normals"), geometry.Tangents.Modify("Tangents"),
			geometry.skins.Read("Skins"), geometry.morphs.Read("Morphs"), joints, weights, graph.Push(&p.job),
		},
		Record: func(c *graph.Context) {
			for _, item := range w.Items {
				if posed(item) {
					p.describe(item, w.Time)
					c.Bind(joints)
					c.Bind(weights)
					c.Dispatch(int(p.job.Count), 1, 1)
				}
			}
		},
	})
}

func (p *poser) describe(item *Item, time float64) {
	mesh, job := item.Mesh, &p.job
	p.joints, p.weights = item.body.pose.Joints[item.node], item.body.pose.Weights[item.node]
	job.Source, job.Target, job.Count = uint32(mesh.BaseVertex), uint32(item.BaseVertex), uint32(len(mesh.Source.Positions))
	job.Skinned, job.FirstSkin = Flag(item.skinned), uint32(mesh.firstSkin)
	job.Mirrored = Flag(item.hasMirroredJoints)
	job.Targets, job.FirstMorph = uint32(len(mesh.Source.Targets)), uint32(mesh.firstMorph)
	job.WaveHeight = 0
	if wave := item.Object.Wave; wave != nil {
		_, turn := math.Modf(wave.Speed * time / wave.Length)
		job.WaveHeight, job.WaveNumber, job.WavePhase = float32(wave.Height), float32(2*math.Pi/wave.Length), float32(2*math.Pi*turn)
	}
}

// Flag is a bool as shaders take it.
func Flag(on bool) uint32 {
	if on {
		return 1
	}
	return 0
}
