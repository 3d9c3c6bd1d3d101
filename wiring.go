package tarn

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/passes/lit"
	"github.com/tarn3d/tarn/passes/overlay"
	"github.com/tarn3d/tarn/passes/post"
	"github.com/tarn3d/tarn/passes/projector"
	"github.com/tarn3d/tarn/passes/scatter"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/shadows"
)

// wiring is one graph, and the features that can tell when the scene has outgrown it.
type wiring struct {
	graph                 *graph.Graph
	features              []feature
	named                 []*scene.Texture
	hasWater, accumulates bool
	// light is the picture before tone mapping.
	light graph.Image
}

type feature interface{ Stale() bool }

// sync checks the scene, and loads another graph if its structure has changed.
func (r *Renderer) sync() error {
	if err := r.usable(); err != nil {
		return err
	}
	s := r.world.Scene
	if err := s.Check(); err != nil {
		return err
	}
	r.runner.Profile(r.profiling || s.Overlay != nil && s.Overlay.Times)
	if r.wiring != nil && r.stale() {
		r.wiring = nil
	}
	if r.wiring == nil {
		if err := cmp.Or(s.CheckNames(), r.gatherSwarms()); err != nil {
			return err
		}
	}
	outgrown, err := r.world.Sync()
	if err != nil || r.wiring != nil && !outgrown {
		return err
	}
	r.wiring, r.drawn = nil, false
	if err := r.world.CheckModels(); err != nil {
		return err
	}
	w, err := r.wire()
	if err != nil {
		return err
	}
	if err := r.runner.Load(w.graph); err != nil {
		return err
	}
	r.wiring = w
	return nil
}

func (r *Renderer) stale() bool {
	s, w := r.world.Scene, r.wiring
	return s.TickRate != r.tickRate || r.drawnSize() != image.Pt(r.camera.Width, r.camera.Height) ||
		!slices.Equal(s.Textures, w.named) || w.hasWater != (s.Water != nil) ||
		w.accumulates != (s.Render.Accumulate > 1) || slices.ContainsFunc(w.features, feature.Stale)
}

// drawnSize is the picture's before it is enlarged.
func (r *Renderer) drawnSize() image.Point {
	scale := cmp.Or(r.world.Scene.Render.Scale, draw.Pick(r.world.Quality, 2.0/3, 1, 1))
	return image.Pt(int(math.Ceil(scale*float64(r.size.X))), int(math.Ceil(scale*float64(r.size.Y))))
}

// wire makes the graph. The order of its calls is the order in which things run.
func (r *Renderer) wire() (*wiring, error) {
	s, g := r.world.Scene, new(graph.Graph)
	drawn := r.drawnSize()
	r.camera.Width, r.camera.Height = drawn.X, drawn.Y
	if s.TickRate != r.tickRate {
		r.tickRate = s.TickRate
		r.textures = texanim.New(texanim.Options{
			Seed: r.options.Seed, TickRate: s.TickRate, Device: r.device.Info(),
			Tuning: &r.world.Tuning, Anisotropic: r.world.Quality == draw.High,
		})
	}
	w := &wiring{graph: g, named: slices.Clone(s.Textures), hasWater: s.Water != nil, accumulates: s.Render.Accumulate > 1}
	w.features = []feature{r.textures, &r.sea, &r.swarms, &r.scatters}
	if err := r.wireSimulation(g); err != nil {
		return nil, err
	}
	stage, err := r.wireLighting(g, w)
	if err != nil {
		return nil, err
	}
	resources := Resources{renderer: r}
	resources.Color, resources.Depth = stage.Resolved(g, "lit/resolve")
	if err := r.insert(g, AfterLit, &resources); err != nil {
		return nil, err
	}
	if w.light = resources.Color; w.accumulates {
		w.light = post.Accumulate(g, w.light, &r.exposure)
	}
	finish := post.Declare(g, s, w.light, w.addMeter(&s.Render), r.size)
	w.light = post.Enlarge(g, w.light, r.size)
	r.addHistograms(g, finish.Frame)
	over, err := overlay.Declare(g, r.world, finish.Frame, r.runner)
	if err != nil {
		return nil, err
	}
	w.features = append(w.features, finish, over)
	r.output.declare(g, finish.Frame)
	for name := range r.kept {
		g.Keep(w.find(name))
	}
	return w, nil
}

func (r *Renderer) wireSimulation(g *graph.Graph) error {
	s := r.world.Scene
	if err := r.textures.Declare(g, r.texturesInUse()); err != nil {
		return err
	}
	r.world.Declare(g, r.textures)
	r.camera.LookThrough(r.world, draw.ExposureOf(0, 1)) // passes list their programs by it, before any frame
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		r.camera.LookThrough(r.world, draw.ExposureOf(r.exposure, s.Render.Accumulate))
		return nil
	})
	if err := r.simulateSea(g); err != nil {
		return err
	}
	if err := r.simulateSwarms(g); err != nil {
		return err
	}
	if err := r.insert(g, BeforeLit, &Resources{renderer: r}); err != nil {
		return err
	}
	if err := r.declareScatters(g); err != nil {
		return err
	}
	r.textures.AddFramePasses(g)
	return nil
}

func (r *Renderer) wireLighting(g *graph.Graph, w *wiring) (*draw.Stage, error) {
	lamps, err := draw.NewLamps(g, r.world, r.textures, &r.camera)
	if err != nil {
		return nil, err
	}
	shade, err := shadows.Declare(g, r.device, r.world, lamps, &r.camera)
	if err != nil {
		return nil, err
	}
	slides := projector.Declare(g, lamps, r.textures, r.world)
	passes := lit.Declare(g, lit.Inputs{
		World: r.world, Lamps: lamps, Textures: r.textures, Camera: &r.camera, Lighting: append(shade.Uses(), slides),
	})
	w.features = append(w.features, lamps, shade, passes)
	r.scatters.DrawSolid(g, passes.Stage)

	var nearSide func() mgl64.Vec4
	if w.hasWater {
		nearSide = r.cameraSideOfWater
		passes.AddTranslucent(g, "lit/translucent/beyond water", func() mgl64.Vec4 { return nearSide().Mul(-1) })
		r.drawSea(g, passes.Stage)
	}
	passes.AddTranslucent(g, "lit/translucent", nearSide)
	r.scatters.DrawGlow(g, passes.Stage)
	r.drawSwarms(g, passes.Stage)
	return passes.Stage, nil
}

func (r *Renderer) cameraSideOfWater() mgl64.Vec4 {
	level := r.world.Scene.Water.Level
	return mgl64.Vec4{0, 1, 0, -level}.Mul(math.Copysign(1, r.camera.Eye[1]-level))
}

// texturesInUse lists the scene's own textures first, so that they get their names.
func (r *Renderer) texturesInUse() []*scene.Texture {
	s := r.world.Scene
	all := slices.Concat(s.Textures, r.world.Textures(), r.seaTextures(), r.swarmTextures(), scatter.TexturesOf(s))
	for _, p := range s.Projectors {
		all = append(all, p.Texture)
	}
	if s.Environment != nil && s.Environment.Texture != nil {
		all = append(all, s.Environment.Texture)
	}
	return all
}
