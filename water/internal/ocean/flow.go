package ocean

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// flow is the map of currents.
type flow struct {
	texture *scene.Texture // that the present graph reads, or nil
	image   graph.Image
}

// FlowTexture returns the texture of a water's currents, or nil.
func FlowTexture(water *scene.Water) *scene.Texture {
	if water == nil || water.Flow == nil {
		return nil
	}
	return water.Flow.Texture
}

// addFlow adds the pass that converts the scene's texture to metres a second in each tick. Without one the map is a
// single texel of still water.
func (o *Ocean) addFlow(g *graph.Graph) {
	texture := FlowTexture(o.Scene.Water)
	o.flow.texture = texture
	if texture == nil || o.Textures == nil {
		o.flow.image = graph.NewImage(g, "water.ocean.flow", graph.ImageDesc{Format: vk.RG16F, Width: 1, Height: 1, Data: make([]byte, vk.RG16F.TexelSize())})
		return
	}
	o.flow.image = newImage(g, "flow", graph.Persistent, vk.RG16F, 0)
	var conversion struct {
		Stagger     mgl32.Vec2
		Zero, Scale float32
	}
	source, _ := o.Textures.Lookup(texture)
	conversion.Zero = 0.5
	scalePerSpeed := 2.0
	if _, isFluid := texture.Source.(*scene.Fluid); isFluid {
		// Its state is in texels a tick, on the left and top faces of each.
		source = g.Find(source.Name() + ".state").(graph.Image)
		width, height := source.Size()
		conversion.Stagger = mgl32.Vec2{0.5 / float32(width), 0.5 / float32(height)}
		conversion.Zero = 0
		scalePerSpeed = o.Scene.TickRate / float64(height)
	}
	g.Add(graph.Pass{
		Name: "water/flow", When: graph.EachTick, Program: Compute("flow.comp"),
		Uses: []graph.Use{source.Level(0).Sample("source", clamped), o.flow.image.Write("flow"), graph.Push(&conversion)},
		Record: func(c *graph.Context) {
			conversion.Scale = float32(scalePerSpeed * o.Scene.Water.Flow.Speed)
			c.Dispatch(Texels, Texels, 1)
		},
	})
}
