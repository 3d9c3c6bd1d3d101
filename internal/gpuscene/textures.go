package gpuscene

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Textures finds what a texture is on the device.
type Textures interface {
	Lookup(*scene.Texture) (graph.Image, vk.Sampler)
	// LookupPremultiplied gives the colours times the alpha. For a texture that IsOpaque, that costs nothing.
	LookupPremultiplied(*scene.Texture) (graph.Image, vk.Sampler)
	IsOpaque(*scene.Texture) bool
	// AlphaLevels is nil for a texture whose alpha the host does not know.
	AlphaLevels(*scene.Texture) *alphatest.Levels
}

// materialInputs are the textures of a material's maps, then the sources of its shader, and then its physical maps.
type materialInputs [firstPhysicalInput + material.PhysicalMapCount]*scene.Texture

const firstPhysicalInput = material.MapCount + len(scene.Inputs{})

// needs is what a material asks of the graph.
type needs struct {
	textures                                  materialInputs
	masks, weighsByAlpha, isSolid, isPhysical bool
}

func needsOf(m *scene.Material) needs {
	n := needs{masks: m.Blends() || material.CutsOut(m), weighsByAlpha: material.WeighsByAlpha(m), isSolid: m.Pattern >= scene.PatternClouds}
	for slot, each := range m.Maps() {
		n.textures[slot] = each.Texture
	}
	sources := m.Shader.Inputs()
	copy(n.textures[material.MapCount:], sources[:])
	n.isPhysical = m.Physical != nil
	if n.isPhysical {
		for slot, each := range m.Physical.Maps() {
			n.textures[firstPhysicalInput+slot] = each.Texture
		}
	}
	return n
}

type sampledImage struct {
	image   graph.Image
	sampler vk.Sampler
}

func (s sampledImage) use(variable string) graph.Use { return s.image.Sample(variable, s.sampler) }

// declaredTexture is a texture that the present graph has for materials.
type declaredTexture struct {
	// premultiplied is valid only if it is opaque, or is the colour map of a material that weighs by alpha.
	straight, premultiplied sampledImage
	isUsed                  bool
}

// materialTextures compares what the materials need with what the present graph has.
type materialTextures struct {
	declared map[*scene.Texture]*declaredTexture // nil is plain white
	hasNoise bool
	noSource sampledImage // valid only if a material has a shader

	// These follow from the materials' needs, and are found again when needsChanged.
	needsChanged bool
	used         []*scene.Texture
	masked       []*Material // those whose colour map decides their shadow
	shaded       []*Material // those with a shader
	isLacking    bool
	unusedBytes  int

	wastefulFrames int
}

func (t *materialTextures) isOutgrown() bool {
	return t.isLacking || t.unusedBytes >= worthFreeing && t.wastefulFrames >= patience
}

// syncTextures checks the textures, which can change while their materials do not.
func (ms *materials) syncTextures() error {
	if ms.needsChanged {
		ms.compareNeeds()
	}
	for _, texture := range ms.used {
		if err := texture.Check(); err != nil {
			return err
		}
	}
	return nil
}

func (ms *materials) compareNeeds() {
	clear(ms.used)
	ms.used, ms.masked, ms.shaded = ms.used[:0], ms.masked[:0], ms.shaded[:0]
	ms.needsChanged, ms.isLacking, ms.unusedBytes = false, false, 0
	for _, m := range ms.all {
		if m.users > 0 {
			ms.noteNeeds(m)
		}
	}
	for _, d := range ms.declared {
		if !d.isUsed {
			width, height := d.straight.image.Size()
			ms.unusedBytes += width * height * d.straight.image.Desc().Format.TexelSize()
		}
		d.isUsed = false
	}
}

func (t *materialTextures) noteNeeds(m *Material) {
	n := needsOf(&m.Material)
	t.isLacking = t.isLacking || n.isSolid && !t.hasNoise
	if m.shader != nil {
		t.shaded = append(t.shaded, m)
		t.isLacking = t.isLacking || !t.noSource.image.Valid()
	}
	for _, texture := range n.textures {
		if texture == nil {
			continue
		}
		d := t.declared[texture]
		if d == nil {
			t.isLacking = true
			return
		}
		if !d.isUsed {
			d.isUsed = true
			t.used = append(t.used, texture)
		}
	}
	if colorMap := m.ColorMap.Texture; colorMap != nil && m.masks {
		t.masked = append(t.masked, m)
		t.isLacking = t.isLacking || n.weighsByAlpha && !t.declared[colorMap].premultiplied.image.Valid()
	}
}

// Textures lists those of the materials, in the order of the items. That order decides the names of those that have
// none, and so the seeds of their simulations.
func (s *Scene) Textures() (all []*scene.Texture) {
	seen := map[*scene.Texture]bool{nil: true}
	var last *Material
	for _, item := range s.Items {
		if item.Material == last {
			continue
		}
		last = item.Material
		for _, texture := range last.Textures() {
			if !seen[texture] {
				seen[texture] = true
				all = append(all, texture)
			}
		}
	}
	return all
}

// declareTextures returns the uses of all the images that materials sample.
func (ms *materials) declareTextures(g *graph.Graph, s *Scene, textures Textures) (uses []graph.Use) {
	listed := map[graph.Image]bool{}
	use := func(image graph.Image, sampler vk.Sampler) sampledImage {
		if !listed[image] {
			listed[image] = true
			uses = append(uses, image.Sample("", sampler))
		}
		return sampledImage{image, sampler}
	}
	ms.declared = map[*scene.Texture]*declaredTexture{nil: {straight: use(Blank(g, vk.Flat), vk.Sampler{})}}
	for _, texture := range s.Textures() {
		ms.declared[texture] = &declaredTexture{straight: use(textures.Lookup(texture))}
	}
	ms.hasNoise, ms.noSource = false, sampledImage{}
	for _, m := range ms.all {
		if m.users == 0 {
			continue
		}
		m.corrected = 0 // a texture's settings may have changed
		n, colorMap := needsOf(&m.Material), m.ColorMap.Texture
		ms.hasNoise = ms.hasNoise || n.isSolid
		if m.shader != nil {
			ms.noSource = use(Clear(g), vk.Sampler{})
		}
		// An opaque texture is its own premultiplied copy, so its material can start to fade without a new graph.
		if colorMap != nil && (textures.IsOpaque(colorMap) || n.weighsByAlpha) {
			ms.declared[colorMap].premultiplied = use(textures.LookupPremultiplied(colorMap))
		}
	}
	ms.compareNeeds()
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		ms.followMasks(s, textures)
		ms.wastefulFrames++
		if ms.unusedBytes < worthFreeing {
			ms.wastefulFrames = 0
		}
		return nil
	})
	noise := Blank(g, vk.Volume)
	if ms.hasNoise {
		noise = declareNoise(g)
	}
	return append(uses, noise.Sample("noiseVolume", vk.Sampler{}))
}

// followMasks notices colour maps whose holes may have changed, and corrects their alpha tests.
func (ms *materials) followMasks(s *Scene, textures Textures) {
	for _, m := range ms.masked {
		texture := m.ColorMap.Texture
		if m.colorMap.Changed(texture) {
			m.Revision = s.nextRevision()
		}
		if m.Alpha != scene.AlphaMask || m.corrected == m.Revision {
			continue
		}
		m.corrected = m.Revision
		inputs := &ms.block.inputs
		*inputs = material.Inputs{Material: &m.Material, Anisotropy: 1}
		if levels := textures.AlphaLevels(texture); levels != nil {
			inputs.AlphaTests = levels.Corrections(m.AlphaCutoff / m.Opacity)
		}
		if ms.declared[texture].straight.sampler.Anisotropic {
			inputs.Anisotropy = 8 // as package vk sets it
		}
		ms.table.update(m.slot*blockVectors, ms.block.write())
	}
}
