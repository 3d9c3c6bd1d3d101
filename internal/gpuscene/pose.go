package gpuscene

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// poser skins, morphs and waves vertices on the device, so that shadows and collisions see what is drawn.
type poser struct {
	items Selection
	// hasPasses says that the present graph poses.
	hasPasses bool

	// These are what draw/pose.comp takes for one item.
	joints  []mgl32.Mat4
	weights []float32
	job     struct {
		Source, Target, Count             uint32
		JointSets, Mirrored, FirstSkin    uint32
		Targets, FirstMorph               uint32
		WaveHeight, WaveNumber, WavePhase float32
	}
}

func isPosed(item *Item) bool { return item.vertices != nil && !item.IsDriven() }

func (p *poser) isNeeded(s *Scene) bool {
	return s.meshes.deformed > 0 && len(p.items.Of(s, isPosed)) > 0
}

func (p *poser) isOutgrown(s *Scene) bool { return !p.hasPasses && p.isNeeded(s) }

func (p *poser) declare(g *graph.Graph, s *Scene) {
	p.items, p.joints, p.weights = Selection{}, nil, nil
	p.hasPasses = p.isNeeded(s)
	p.addPass(g, s, graph.EachFrame)
}

func (p *poser) addPass(g *graph.Graph, s *Scene, when graph.Phase) {
	if !p.hasPasses {
		return
	}
	geometry := &s.Geometry
	joints := graph.Elements("Joints", &p.joints)
	weights := graph.Elements("Weights", &p.weights)
	g.Add(graph.Pass{
		Name: "geometry/pose", When: when,
		Program: vk.Program{Compute: spirv.Builtin("draw/pose.comp")},
		Uses: []graph.Use{
			geometry.Positions.Modify("Positions"), geometry.Normals.Modify("Normals"), geometry.Tangents.Modify("Tangents"),
			geometry.skins.Read("Skins"), geometry.morphs.Read("Morphs"), joints, weights, graph.Push(&p.job),
		},
		Record: func(c *graph.Context) {
			for _, item := range p.items.Of(s, isPosed) {
				p.describe(item, s.Time)
				c.Bind(joints)
				c.Bind(weights)
				c.Dispatch(int(p.job.Count), 1, 1)
			}
		},
	})
}

func (p *poser) describe(item *Item, time float64) {
	mesh, job := item.mesh, &p.job
	p.joints = item.owner.pose.Joints[item.node]
	p.weights = item.owner.pose.Weights[item.node]
	job.Source = uint32(mesh.vertices.Start)
	job.Target = uint32(item.vertices.Start)
	job.Count = uint32(mesh.vertices.Count)
	job.JointSets = 0
	if item.isSkinned {
		job.JointSets = uint32(mesh.skins.Count / mesh.vertices.Count)
	}
	job.FirstSkin = uint32(mesh.skins.Start)
	job.Mirrored = glsl.Bool(item.hasMirroredJoints)
	job.Targets = uint32(len(mesh.Source.Targets))
	job.FirstMorph = uint32(mesh.morphs.Start)
	job.WaveHeight = 0
	if wave := item.Object.Wave; wave != nil {
		_, turn := math.Modf(wave.Speed * time / wave.Length)
		job.WaveHeight = float32(wave.Height)
		job.WaveNumber = float32(2 * math.Pi / wave.Length)
		job.WavePhase = float32(2 * math.Pi * turn)
	}
}
