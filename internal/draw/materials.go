package draw

import (
	"hash/maphash"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

var materialSeed = maphash.MakeSeed()

// materials tracks the materials in use, and the textures that the present graph has for them.
type materials struct {
	bySource map[*scene.Material]*Material
	inUse    []*Material
	ids      map[uint64]int
	round    uint64
	stale    bool

	declared map[*scene.Texture][len(mapNames)]graph.Use // nil is plain white
	// premultiplied has the colour maps that are opaque, or whose materials weigh by alpha.
	premultiplied map[*scene.Texture]graph.Use
	hasNoise      bool
	uses          []graph.Use
}

func (s *materials) sync(w *World) {
	if s.bySource == nil {
		s.bySource, s.ids = map[*scene.Material]*Material{}, map[uint64]int{}
	}
	s.round++
	s.inUse = s.inUse[:0]
	changed := false
	for _, item := range w.Items {
		if source := item.Object.MaterialOf(item.source); item.Material == nil || item.Material.source != source {
			item.Material = s.find(source)
		}
		if m := item.Material; m.synced != s.round {
			m.synced, s.inUse = s.round, append(s.inUse, m)
			changed = s.refresh(w, m) || changed
		}
	}
	if changed {
		s.number()
	}
	if len(s.bySource) > len(s.inUse) {
		for source, m := range s.bySource {
			if m.synced != s.round {
				delete(s.bySource, source)
			}
		}
	}
}

// number lets objects be instanced whose materials are equal, as those of a scene file often are.
func (s *materials) number() {
	clear(s.ids)
	for i, m := range s.inUse {
		if first, found := s.ids[m.hash]; found && s.inUse[first].Material == m.Material {
			m.id = first
		} else {
			m.id, s.ids[m.hash] = i, i
		}
	}
}

func (s *materials) find(source *scene.Material) *Material {
	m := s.bySource[source]
	if m == nil {
		m = &Material{source: source}
		m.use, m.plainUse = graph.Uniform("MaterialUniforms", &m.uniforms), graph.Uniform("material", &m.uniforms.Material)
		s.bySource[source] = m
	}
	return m
}

func (s *materials) refresh(w *World, m *Material) (changed bool) {
	if changed = m.Material != *m.source; changed {
		m.Material, m.Stamp = *m.source, w.nextStamp()
		m.hash = maphash.Comparable(materialSeed, m.Material)
		m.fillUniforms()
		s.stale = s.stale || solid(m) && !s.hasNoise
		for _, each := range m.Maps() {
			_, declared := s.declared[each.Texture]
			s.stale = s.stale || !declared
		}
		_, declared := s.premultiplied[m.ColorMap.Texture]
		s.stale = s.stale || m.weighsByAlpha() && !declared
	}
	if texture := m.ColorMap.Texture; texture != nil && m.colorMap.Changed(texture) {
		m.Stamp = w.nextStamp()
	}
	return changed
}

func solid(m *Material) bool { return m.Pattern >= scene.PatternClouds }

func (s *materials) textures() (all []*scene.Texture) {
	seen := map[*scene.Texture]bool{nil: true}
	for _, m := range s.inUse {
		for _, each := range m.Maps() {
			if !seen[each.Texture] {
				seen[each.Texture], all = true, append(all, each.Texture)
			}
		}
	}
	return all
}

func (s *materials) declare(g *graph.Graph, textures Textures) {
	s.declared, s.uses, s.stale = map[*scene.Texture][len(mapNames)]graph.Use{}, nil, false
	add := func(texture *scene.Texture, image graph.Image, sampler vk.Sampler) {
		var uses [len(mapNames)]graph.Use
		for i, name := range mapNames {
			uses[i] = image.Sample(name, sampler)
		}
		s.declared[texture], s.uses = uses, append(s.uses, image.Sample("", sampler))
	}
	add(nil, Blank(g, vk.Flat), vk.Sampler{})
	for _, texture := range s.textures() {
		image, sampler := textures.Lookup(texture)
		add(texture, image, sampler)
	}
	s.declarePremultiplied(textures)
	s.correctAlphaTests(g, textures)
	noise := Blank(g, vk.Volume)
	if s.hasNoise = slices.ContainsFunc(s.inUse, solid); s.hasNoise {
		noise = declareNoise(g)
	}
	s.uses = append(s.uses, noise.Sample("noiseVolume", vk.Sampler{}))
}

func (s *materials) declarePremultiplied(textures Textures) {
	s.premultiplied = map[*scene.Texture]graph.Use{}
	for _, m := range s.inUse {
		texture := m.ColorMap.Texture
		if _, done := s.premultiplied[texture]; done || texture == nil {
			continue
		}
		switch {
		case textures.IsOpaque(texture): // so that its material can start to fade without a new graph
			s.premultiplied[texture] = s.declared[texture][0]
		case m.weighsByAlpha():
			image, sampler := textures.LookupPremultiplied(texture)
			s.premultiplied[texture], s.uses = image.Sample(mapNames[0], sampler), append(s.uses, image.Sample("", sampler))
		}
	}
}

func (s *materials) correctAlphaTests(g *graph.Graph, textures Textures) {
	for _, m := range s.inUse {
		m.corrected = 0 // a texture's settings may have changed
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		for _, m := range s.inUse {
			if m.Alpha == scene.AlphaMask && m.ColorMap.Texture != nil && m.corrected != m.Stamp {
				m.correctAlphaTest(textures)
				m.corrected = m.Stamp
			}
		}
		return nil
	})
}

// MaterialUses are what a pass needs to BindMaterial.
func (w *World) MaterialUses() []graph.Use { return slices.Clip(w.materials.uses) }

// BindMaterial feeds draw/material.glsl.
func (w *World) BindMaterial(c *graph.Context, m *Material) {
	w.materials.bind(c, m, m.weighsByAlpha())
}

// BindStraightMaterial is BindMaterial for a user's shader, whose colour map is never premultiplied.
func (w *World) BindStraightMaterial(c *graph.Context, m *Material) {
	w.materials.bind(c, m, false)
	c.Bind(m.plainUse)
}

func (s *materials) bind(c *graph.Context, m *Material, premultiplied bool) {
	c.Bind(m.use)
	for i, each := range m.Maps() {
		if i == 0 && premultiplied {
			c.Bind(s.premultiplied[each.Texture])
		} else {
			c.Bind(s.declared[each.Texture][i])
		}
	}
}
