package texanim

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
)

// declaration is the textures of one graph.
type declaration struct {
	Options
	graph *graph.Graph
	nodes []*node // each after its inputs
	// Each node is in one of these too.
	live   []*node
	frozen []frozenImage

	readInTicks []*scene.Texture  // by others than the nodes
	heightMaps  []frame.HeightMap // what the water_height nodes ask of the water
	cameras     []frame.CameraTexture

	byTexture map[*scene.Texture]*node
	images    map[*scene.Image]*sharedImage
	mipmapped map[*scene.Image]bool // some texture that shows it has mip levels
	shaders   map[string]*shaderState
	compiled  *usershader.Cache
	taken     map[string]bool // names of resources
	numbers   map[string]int  // the last that each wanted name was given
	last      *declaration    // the one before, while this one is being made
}

func newDeclaration(g *graph.Graph, l *Library) *declaration {
	return &declaration{
		Options: l.options, graph: g, shaders: l.shaders, compiled: &l.compiled, last: l.declaration, readInTicks: l.tickTextures,
		byTexture: map[*scene.Texture]*node{}, images: map[*scene.Image]*sharedImage{}, taken: map[string]bool{},
		mipmapped: map[*scene.Image]bool{}, numbers: map[string]int{},
	}
}

// collect makes the nodes of a checked texture and of all that feeds it.
func (d *declaration) collect(t *scene.Texture) *node {
	if t == nil || d.byTexture[t] != nil {
		return d.byTexture[t]
	}
	n := &node{declaration: d, texture: t, declared: *t, declaredInputs: t.Source.Inputs()}
	for i, input := range n.declaredInputs {
		n.inputs[i] = d.collect(input)
		if input != nil {
			n.inputs[i].readers = append(n.inputs[i].readers, n)
		}
	}
	if source, ok := t.Source.(*scene.Image); ok && t.Mipmaps {
		d.mipmapped[source] = true
	}
	d.byTexture[t], d.nodes = n, append(d.nodes, n)
	return n
}

// nameAll names the nodes: first those that can have their texture's own name, then those that can
// keep the number they had, then the rest.
func (d *declaration) nameAll(listed []*scene.Texture) {
	var nodes []*node
	for _, t := range listed {
		if t != nil {
			nodes = append(nodes, d.byTexture[t])
		}
	}
	nodes = slices.Concat(nodes, d.nodes)
	offer := func(n *node, name string) {
		if n.name == "" && !d.taken[name] {
			n.name = d.unique(name)
		}
	}
	d.taken["texture."] = true
	for _, n := range nodes {
		offer(n, resourceName(n.texture))
	}
	for _, n := range nodes {
		old := d.last.byTexture[n.texture]
		if old != nil && old.declared.Name == n.texture.Name {
			offer(n, old.name)
		}
	}
	for _, n := range nodes {
		if n.name == "" {
			n.name = d.unique(resourceName(n.texture))
		}
	}
}

// resourceName keeps a texture off the names under which dumps and flows find a simulation's state.
func resourceName(t *scene.Texture) string {
	name := "texture." + t.Name
	if strings.HasSuffix(name, ".state") {
		return name + "#1"
	}
	return name
}

// unique takes a name for a resource, with a number after it if need be.
func (d *declaration) unique(wanted string) string {
	name := wanted
	for d.taken[name] {
		d.numbers[wanted] = max(d.numbers[wanted], 1) + 1
		name = wanted + "#" + strconv.Itoa(d.numbers[wanted])
	}
	d.taken[name] = true
	return name
}
