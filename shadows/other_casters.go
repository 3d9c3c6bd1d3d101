package shadows

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// addOtherCasters adds a pass for each caster that is not an object, such as a system of particles. It draws into
// those of a map's tiles that the objects' pass has just redrawn.
func (s *Shadows) addOtherCasters(g *graph.Graph, name string, m *shadowMap, atlas graph.Image) {
	for _, caster := range s.others {
		program := func() vk.Program {
			p := caster.Program()
			p.DepthTest, p.DepthWrite = vk.GreaterOrEqual, true
			p.DepthClamp = m.light.Type == gpuscene.Sun
			return p
		}
		needs := func(t *tile) bool { return t.isRedrawn && t.sees(caster.Bounds()) }
		g.Add(graph.Pass{
			Name: name + "/particles", Uses: append(caster.Uses(), atlas.DrawTo()), Area: m.area(), Programs: programs.One(program),
			Skip: func() bool { return !m.anyTile(needs) },
			Record: func(c *graph.Context) {
				c.Use(program())
				for i := range m.tiles {
					t := &m.tiles[i]
					if needs(t) {
						c.Viewport(t.area)
						c.Bind(t.viewUse)
						caster.Draw(c, frame.ShadowTile{View: &t.view, Area: t.area})
					}
				}
			},
		})
	}
}

// withOtherCasters widens a box of the objects to hold the other casters too.
func (s *Shadows) withOtherCasters(box scene.Bounds) scene.Bounds {
	for _, caster := range s.others {
		box = box.Union(caster.Bounds())
	}
	return box
}

// otherCastersIn returns a signature of the other casters that a tile sees, which is 0 if there are none.
func (s *Shadows) otherCastersIn(t *tile) (signature uint64) {
	const multiplier = 0x100000001b3 // FNV's prime, so that a caster's place in the list counts
	for _, caster := range s.others {
		signature *= multiplier
		if t.sees(caster.Bounds()) {
			signature += caster.Revision()
		}
	}
	return signature
}

func (t *tile) sees(box scene.Bounds) bool {
	return !box.Empty() && t.view.Sees(box.Center(), box.Size().Mul(0.5))
}
