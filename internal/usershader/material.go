package usershader

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/internal/link"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// The functions of user/material.glsl that call the user's, as the compiler names them.
const surfaceEntry, displaceEntry = "tarn_surface(", "tarn_displace("

// discardFunction is the one that stands for GLSL's discard there.
const discardFunction = "tarn_discard("

// The blocks of user/material.glsl.
const inputsBlock, originBlock = "tarn_inputs", "tarn_origin"

// MaterialInputs and MaterialOrigin are what a linked shader calls them.
const MaterialInputs, MaterialOrigin = link.Prefix + inputsBlock, link.Prefix + originBlock

// MaterialSources is what a linked shader calls its samplers.
var MaterialSources = func() (names [len(SourceNames)]string) {
	for i, name := range SourceNames {
		names[i] = link.Prefix + name
	}
	return names
}()

var (
	mentionsSurface  = regexp.MustCompile(`\bsurface\s*\(|#\s*include`)
	mentionsDisplace = regexp.MustCompile(`\bdisplace\s*\(|#\s*include`)
)

var materialHarness = &Harness{
	Signature: "void surface(inout Surface s) or vec3 displace(vec3 position, vec3 normal),",
	Preludes: func(glsl string) []string {
		const surface, displace = "#define HAS_SURFACE\n", "#define HAS_DISPLACE\n"
		include := including("user/material.glsl")
		switch {
		case !mentionsDisplace.MatchString(glsl):
			return []string{surface + include}
		case !mentionsSurface.MatchString(glsl):
			return []string{displace + include}
		}
		return []string{surface + displace + include, surface + include, displace + include}
	},
}

// Material is a material's shader, ready to be linked into those of any pass.
type Material struct {
	// HasSurface and Displaces say which of the two functions it has.
	HasSurface, Displaces bool
	// SetsOpacity and Discards say whether surface may do those.
	SetsOpacity, Discards bool
	// SurfaceIsTimed and DisplaceIsTimed say whether each reads the clock.
	SurfaceIsTimed, DisplaceIsTimed bool

	module            *spirv.Module
	surface, displace *link.Guest
	linked            map[linkKey]*spirv.Module
}

// Borrowed names, for each source, a sampler of the host's that is free to carry it, or is "".
type Borrowed [len(SourceNames)]string

type linkKey struct {
	host     *spirv.Module
	borrowed Borrowed
}

// Materials is a Cache of materials' shaders. The zero value is empty.
type Materials struct {
	cache    Cache
	byModule map[*spirv.Module]*Material
}

// Compile returns the same Material for the same arguments.
func (ms *Materials) Compile(code scene.ShaderCode, params []string) (*Material, error) {
	module, err := ms.cache.Compile(materialHarness, code, params, "")
	if err != nil || ms.byModule[module] != nil {
		return ms.byModule[module], err
	}
	m, err := newMaterial(module)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", pathOf(code), err)
	}
	if ms.byModule == nil {
		ms.byModule = map[*spirv.Module]*Material{}
	}
	ms.byModule[module] = m
	return m, nil
}

func newMaterial(module *spirv.Module) (*Material, error) {
	surface, surfaceErr := module.Guest(surfaceEntry, displaceEntry)
	displace, displaceErr := module.Guest(displaceEntry, surfaceEntry)
	if err := cmp.Or(surfaceErr, displaceErr); err != nil {
		return nil, err
	}
	if surface == nil && displace == nil {
		return nil, fmt.Errorf("it is not a material's shader: define HAS_SURFACE or HAS_DISPLACE, %s, and compile it without -O",
			strings.TrimSpace(including("user/material.glsl")))
	}
	if err := checkMaterialBindings(module); err != nil {
		return nil, err
	}
	m := &Material{module: module, surface: surface, displace: displace, linked: map[linkKey]*spirv.Module{}}
	if surface != nil {
		m.HasSurface = true
		m.SetsOpacity = surface.Assigns("Surface", "opacity")
		m.Discards = surface.Has(discardFunction)
		m.SurfaceIsTimed = isTimed(surface)
	}
	if displace != nil {
		m.Displaces = true
		m.DisplaceIsTimed = isTimed(displace)
		if displace.Has(discardFunction) {
			return nil, errors.New("displace: a vertex cannot be discarded; do that in surface")
		}
		if err := displace.SuitVertexStage(); err != nil {
			return nil, fmt.Errorf("displace: %w", err)
		}
	}
	return m, nil
}

func isTimed(g *link.Guest) bool { return g.Reads("time") || g.Reads("tarn_wholeSeconds") }

// checkMaterialBindings refuses, before any frame, what no pass would feed.
func checkMaterialBindings(module *spirv.Module) error {
	const ownSet = 2
	if module.Push != nil {
		return errors.New("it has push constants, which nothing feeds; use params")
	}
	for _, b := range module.Bindings {
		if b.Set != ownSet || b.Name != inputsBlock && b.Name != originBlock && !slices.Contains(SourceNames[:], b.Name) {
			return fmt.Errorf("nothing feeds its %v %q; use params, and source to source4", b.Kind, b.Name)
		}
	}
	return nil
}

// SurfaceSamples reports whether surface uses one of the sources.
func (m *Material) SurfaceSamples(source int) bool {
	return m.surface != nil && m.surface.Has(SourceNames[source])
}

// In returns one of tarn's vertex or fragment shaders, which may be nil, with the function of that stage linked in.
func (m *Material) In(host *spirv.Module, borrowed Borrowed) *spirv.Module {
	if host == nil {
		return nil
	}
	guest := m.surface
	if host.Stage == spirv.Vertex {
		guest = m.displace
	}
	if guest == nil {
		return host
	}
	key := linkKey{host, borrowed}
	if m.linked[key] == nil {
		aliases := map[string]string{}
		for i, sampler := range borrowed {
			if sampler != "" {
				aliases[SourceNames[i]] = sampler
			}
		}
		m.linked[key] = host.With(guest, m.module, aliases)
	}
	return m.linked[key]
}
