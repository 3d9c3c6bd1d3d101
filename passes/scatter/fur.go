package scatter

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// furBlock is the block Fur of scatter/fur.frag.
type furBlock struct {
	Root        mgl32.Vec3
	BladeLength float32
	Tip         mgl32.Vec3
	Width       float32
	Wind        mgl32.Vec3
	Lean        float32
	Blades      mgl32.Vec2
	Phase       float32
}

func (e *effect) fur(f *scene.Fur) {
	e.uses = append(e.uses, e.table("blade", f.Blade, bladePoints), e.table("offsets", f.Offsets, e.randomOffsets))
	configure(e, func() furBlock {
		return furBlock{
			Root: glsl.Vec3(f.Root), Tip: glsl.Vec3(f.Tip), Wind: glsl.Vec3(f.Wind),
			BladeLength: float32(f.Length), Width: float32(f.Width), Lean: float32(f.Lean),
			Blades: mgl32.Vec2{float32(f.Blades[0]), float32(f.Blades[1])},
			Phase:  float32(2 * math.Pi * math.Mod(f.Gusts*e.World.Time, 1)),
		}
	})
	e.overObject(spirv.Builtin("scatter/fur.frag"), materialSides)
}

// tableSide is the texels along the built-in textures of a fur.
const tableSide = 64

// table feeds an unfiltered, repeating sampler from a texture, or else from built-in texels.
func (e *effect) table(variable string, t *scene.Texture, builtIn func() []mgl32.Vec4) graph.Use {
	texture, _ := e.lookup(t)
	if t == nil {
		texture = graph.NewImage(e.graph, e.name+"."+variable, graph.ImageDesc{
			Format: vk.RGBA32F, Width: tableSide, Height: tableSide, Data: graph.Bytes(builtIn()),
		})
	}
	return texture.Sample(variable, vk.Sampler{}.Nearest())
}

// bladePoints lays a tapering arc along a Hilbert curve. Any even grid of fragments over the texture
// then reads points that are spread evenly along the blade.
func bladePoints() []mgl32.Vec4 {
	points := make([]mgl32.Vec4, tableSide*tableSide)
	for i := range points {
		t := (float32(i) + 0.5) / float32(len(points))
		x, y := hilbert(i, tableSide)
		// Red is how far forward the point lies, green how high, and blue the width there.
		points[y*tableSide+x] = mgl32.Vec4{t * t, t * (1.3 - 0.3*t), 1 - 0.8*t*t, 1}
	}
	return points
}

// hilbert returns the cell that a Hilbert curve through a square has reached after some steps.
func hilbert(steps, side int) (x, y int) {
	// Each base-4 digit, the lowest first, puts the block so far in a quadrant of one twice its size.
	for block := 1; block < side; block *= 2 {
		switch steps % 4 {
		case 0:
			x, y = y, x
		case 1:
			y += block
		case 2:
			x, y = x+block, y+block
		case 3:
			x, y = 2*block-1-y, block-1-x
		}
		steps /= 4
	}
	return x, y
}

// randomOffsets gives each blade a root within its cell in red and green, a length from 0.5 to 1 in blue, and a
// heading in alpha.
func (e *effect) randomOffsets() []mgl32.Vec4 {
	random := rand.New(rand.NewPCG(uint64(e.job.Seed), 0))
	offsets := make([]mgl32.Vec4, tableSide*tableSide)
	for i := range offsets {
		offsets[i] = mgl32.Vec4{random.Float32(), random.Float32(), 0.5 + 0.5*random.Float32(), random.Float32()}
	}
	return offsets
}
