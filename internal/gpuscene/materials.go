package gpuscene

import (
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Material is one value of a scene.Material, as shaders take it. Materials that are equal share one, as those of a
// scene file often are, so that their objects can be instanced.
type Material struct {
	// These follow from the value.
	blends, masks, fitsGBuffer                     bool
	isPhysical, transmits, isClear, catchesShadows bool
	cull                                           vk.Cull
	shader                                         *shader // nil unless it has one of the user's
	// valueRevision is unique to the value. Revision is too, and also changes whenever its shadow may:
	// when a texture or its shader cuts other holes in it, or moves it.
	valueRevision, Revision uint64
	// boundIn is the graph whose resources the group has, as materials.graphs counts them.
	boundIn int
	group   graph.BindGroup

	// An opaque draw reads nothing of this, so it lies elsewhere, and thousands of materials stay in the cache.
	*materialValue
}

type materialValue struct {
	scene.Material

	straightGroup graph.BindGroup
	hash          uint64
	slot, users   int
	colorMap      Watcher
	borrowed      usershader.Borrowed // by its shader
	// corrected is the Revision for which the alpha tests in its block hold.
	corrected uint64
}

// Masks reports whether the material's alpha decides what casts a shadow.
func (m *Material) Masks() bool { return m.masks }

// IsPhysical reports whether the material is lit by the shaders in physical/.
func (m *Material) IsPhysical() bool { return m.isPhysical }

// Transmits reports whether it is glass, which refracts what lies behind it.
func (m *Material) Transmits() bool { return m.transmits }

// CatchesShadows reports whether only the shadows on it are drawn.
func (m *Material) CatchesShadows() bool { return m.catchesShadows }

// BlocksLight is false for clear glass, for a shadow catcher, and for what only adds light or tints it.
func (m *Material) BlocksLight() bool {
	return !m.blends || !m.isClear && !m.catchesShadows && m.Alpha < scene.AlphaAdditive
}

// shapesShadow reports whether more than the mesh decides its shadow.
func (m *Material) shapesShadow() bool { return m.masks || m.Displaces() }

// Textures lists those of its maps, its shader's sources and its physical maps. Most are nil.
func (m *Material) Textures() materialInputs { return needsOf(&m.Material).textures }

// Cull is the side of a triangle that the material does not show.
func (m *Material) Cull() vk.Cull { return m.cull }

// set gives the material a value, and returns its block, which is valid until the next call.
func (m *Material) set(value *scene.Material, sh *shader, revision uint64, block *blockScratch) []mgl32.Vec4 {
	copyValue(&m.Material, value)
	m.shader = sh
	m.borrowed = sh.borrowSamplers(value)
	m.valueRevision = revision
	m.Revision = revision
	m.isPhysical, m.catchesShadows = material.IsPhysical(value), value.ShadowCatcher
	m.transmits, m.isClear = material.Transmits(value), material.IsClear(value)
	m.blends = value.Blends() || m.transmits || m.catchesShadows
	m.masks = value.Blends() || material.CutsOut(value) || sh != nil && sh.Discards
	m.cull = vk.CullBack
	if value.DoubleSided {
		m.cull = vk.CullNone
	}
	block.inputs = material.Inputs{Material: &m.Material}
	vectors := block.write()
	m.fitsGBuffer = material.FitsGBuffer(value, block.floats) && (sh == nil || !sh.HasSurface) // which may make it glow
	return vectors
}

// blockVectors is the room that a material has in the table.
var blockVectors = (4*material.BlockFloats + graph.UniformAlignment - 1) / graph.UniformAlignment * graph.UniformAlignment / vec4Bytes

// blockScratch is where a material's block is put together.
type blockScratch struct {
	inputs material.Inputs
	floats []float32
}

func (b *blockScratch) write() []mgl32.Vec4 {
	if b.floats == nil {
		b.floats = make([]float32, 4*blockVectors)
	}
	floats := material.Write(b.floats, &b.inputs)
	return unsafe.Slice((*mgl32.Vec4)(b.floats), floats/4)
}

// materialSource is one of the program's materials. The shared one is nil until a Sync has checked it.
type materialSource struct {
	source *scene.Material
	shared *Material
	// digest is of its bytes in the last Sync. Comparing that reads half the memory that comparing with a copy would.
	digest       uint64
	users, index int
	// isAnimated says that it changes in every frame. It then shares with no other, as they would soon part.
	isAnimated bool
}

// materials follows the materials that items have, and keeps their blocks in a table.
type materials struct {
	sources  []*materialSource
	bySource map[*scene.Material]*materialSource
	// all is by slot, and one with no users is free. byHash has all that are in use, but for collisions.
	all      []*Material
	byHash   map[uint64]*Material
	slots    slots
	table    table
	block    blockScratch
	compiled usershader.Materials

	materialTextures
	buffer graph.Buffer
	// uses are what a pass needs to bind any material.
	uses []graph.Use
	// graphs counts the calls of declare.
	graphs int
}

func (ms *materials) acquire(source *scene.Material) *materialSource {
	m := ms.bySource[source]
	if m == nil {
		if ms.bySource == nil {
			ms.bySource = map[*scene.Material]*materialSource{}
			ms.byHash = map[uint64]*Material{}
		}
		m = &materialSource{source: source, index: len(ms.sources)}
		ms.sources, ms.bySource[source] = append(ms.sources, m), m
	}
	m.users++
	return m
}

func (ms *materials) release(m *materialSource) {
	if m == nil {
		return
	}
	m.users--
	if m.users == 0 {
		delete(ms.bySource, m.source)
		ms.sources[len(ms.sources)-1].index = m.index
		ms.sources = swapOut(ms.sources, m.index)
		ms.releaseShared(m.shared)
	}
}

func (ms *materials) releaseShared(m *Material) {
	if m == nil {
		return
	}
	m.users--
	if m.users > 0 {
		return
	}
	ms.forgetHash(m)
	m.group.Set()
	m.straightGroup.Set()
	m.Material, m.colorMap, m.shader = scene.Material{}, Watcher{}, nil
	ms.slots.free(m.slot)
	ms.table.resize(blockVectors * ms.slots.count())
	ms.needsChanged = true
}

func (ms *materials) forgetHash(m *Material) {
	if ms.byHash[m.hash] == m {
		delete(ms.byHash, m.hash)
	}
}

// sync checks the materials that have changed and all their textures, and follows them.
func (ms *materials) sync(s *Scene) error {
	regrouped := false
	defer func() {
		if regrouped {
			s.unclassified = append(s.unclassified, s.Items...)
		}
	}()
	for _, m := range ms.sources {
		last, digest := m.shared, materialDigest(m.source)
		// A shader's settings lie behind a pointer, and so can change while the material's bytes do not.
		settings := m.source.Shader
		if digest == m.digest && last != nil && (settings == nil || last.shader.serves(settings) && last.shader.hasFiniteParams()) {
			continue
		}
		holder := scene.Mesh{Material: m.source}
		if err := holder.CheckMaterial(); err != nil {
			return err
		}
		sh, err := ms.shaderOf(m)
		if err != nil {
			return s.blameShader(m, err)
		}
		m.digest = digest
		ms.follow(m, sh, s.nextRevision())
		regrouped = regrouped || last != nil && m.shared != last
		s.changes.Materials = true
	}
	return ms.syncTextures()
}

// follow finds the shared material for a source's new value. If it had one to itself, that takes the value, so a
// material that changes in every frame costs only the upload of its block.
func (ms *materials) follow(m *materialSource, sh *shader, revision uint64) {
	value := sh.resolved(*m.source)
	last, hash := m.shared, materialHash(value)
	if equal := ms.byHash[hash]; equal != nil && !m.isAnimated && areAlike(equal.Material, value) && equal.shader.serves(value.Shader) {
		m.shared = equal
		equal.users++
		ms.releaseShared(last)
		return
	}
	if last != nil && last.users == 1 && last.shader == sh { // with another shader, its items need other bounds
		ms.forgetHash(last)
	} else {
		m.shared = ms.newShared()
		ms.releaseShared(last)
	}
	shared := m.shared
	if needsOf(&value) != needsOf(&shared.Material) {
		shared.boundIn, ms.needsChanged = 0, true
	}
	if !m.isAnimated {
		shared.hash, ms.byHash[hash] = hash, shared
	}
	block := shared.set(&value, sh, revision, &ms.block)
	copy(ms.table.edit(shared.slot*blockVectors, len(block)), block)
}

func (ms *materials) newShared() *Material {
	slot := ms.slots.take()
	if slot == len(ms.all) {
		ms.all = append(ms.all, &Material{materialValue: &materialValue{slot: slot}})
	}
	ms.table.resize(blockVectors * ms.slots.count())
	m := ms.all[slot]
	m.users, m.boundIn, ms.needsChanged = 1, 0, true
	return m
}

func (ms *materials) isOutgrown() bool {
	return ms.table.isOutgrown() || ms.materialTextures.isOutgrown()
}

func (ms *materials) declare(g *graph.Graph, s *Scene, textures Textures) {
	ms.graphs++
	for _, m := range ms.all { // their groups would keep the last graph alive
		m.group, m.straightGroup = graph.BindGroup{}, graph.BindGroup{}
	}
	ms.buffer = ms.table.declareBuffer(g, "lit.materials", "lit/materials")
	ms.uses = append(ms.declareTextures(g, s, textures), ms.buffer.Uniform(""))
}

// materialSet is the descriptor set of draw/material.glsl.
const materialSet = 1

// BindMaterial feeds draw/material.glsl. The material's descriptor set is kept from one frame to the next.
func (s *Scene) BindMaterial(c *graph.Context, m *Material) {
	if m.boundIn != s.materials.graphs {
		m.boundIn = s.materials.graphs
		s.materials.fillGroup(&m.group, m, material.WeighsByAlpha(&m.Material))
	}
	c.BindGroup(materialSet, &m.group)
	s.materials.bindShader(c, m.shader)
}

// BindStraightMaterial is BindMaterial for a user's shader, whose colour map is never premultiplied.
func (s *Scene) BindStraightMaterial(c *graph.Context, m *Material) {
	s.materials.fillGroup(&m.straightGroup, m, false)
	c.BindGroup(materialSet, &m.straightGroup)
	s.materials.bindShader(c, m.shader)
}

func (ms *materials) fillGroup(group *graph.BindGroup, m *Material, premultiplied bool) {
	var room [1 + material.MapCount + material.PhysicalMapCount + len(material.PhysicalSamplerNames)]graph.Use
	size := blockVectors * vec4Bytes
	uses := append(room[:0], ms.buffer.UniformAt("material", m.slot*size, size))
	for slot, each := range m.Maps() {
		texture := ms.declared[each.Texture].straight
		if each == &m.ColorMap && premultiplied {
			texture = ms.declared[each.Texture].premultiplied
		}
		if source := slices.Index(m.borrowed[:], material.SamplerOf(slot)); source >= 0 {
			texture = ms.sourceImage(m.shader.sources[source])
		}
		uses = append(uses, texture.use(material.SamplerOf(slot)))
	}
	if m.Physical != nil {
		for slot, each := range m.Physical.Maps() {
			uses = append(uses, ms.declared[each.Texture].straight.use(material.PhysicalTextureOf(slot)))
		}
		for i, texture := range material.PhysicalSamplers(m.Physical) {
			uses = append(uses, ms.declared[texture].straight.use(material.PhysicalSamplerNames[i]))
		}
	}
	group.Set(uses...)
}
