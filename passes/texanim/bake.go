package texanim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/flipbook"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const longestWarmup = 86400 // seconds

// Bake runs a texture from its start, apart from anything else on the device, and records it. Frame
// n shows the first tick at or after n / fps seconds. A texture that is water, or is fed by water,
// first settles under drops that repeat with the flipbook, so that the water loops. So does
// a water_height, which needs Options.Water. Options.Flipbook adds a warm-up, a loop and more.
func Bake(ctx context.Context, device *vk.Device, t *scene.Texture, frames int, fps float64, options Options) (*Flipbook, error) {
	if ctx == nil || device == nil || t == nil {
		return nil, errors.New("baking needs a context, a device and a texture")
	}
	rate := options.TickRate
	if rate != 0 && !(rate >= 1 && rate <= 10000) {
		return nil, fmt.Errorf("a TickRate of %g is not between 1 and 10000", rate)
	}
	if frames < 1 || frames > flipbook.MaxBytes || !(fps >= 0.001 && fps <= 1e6) {
		return nil, fmt.Errorf("cannot bake %d frames at %g a second; give at least 1, at a rate from 0.001 to a million", frames, fps)
	}
	warmup := options.Flipbook.Warmup
	if !(warmup >= 0 && warmup <= longestWarmup) {
		return nil, fmt.Errorf("a warm-up of %g seconds is not between 0 and %d", warmup, longestWarmup)
	}
	options.Deep = options.Deep || options.Flipbook.Float
	options.Device = device.Info()
	library := New(options)
	g := new(graph.Graph)
	ticks := float64(frames) * library.options.TickRate / fps
	library.options.loop = max(int64(math.Round(ticks)), 1)
	if err := library.Declare(g, []*scene.Texture{t}); err != nil {
		return nil, err
	}
	waterSettling, err := library.declareWater(g)
	if err != nil {
		return nil, err
	}
	library.AddFramePasses(g)
	n := library.byTexture[t]
	g.Keep(n.output)
	grid, err := flipbook.NewGrid(frames, image.Pt(n.output.Size()), options.atlasDepth())
	if err != nil {
		return nil, n.blame(err)
	}
	settling := max(library.settlingTicks(), waterSettling)
	if settling > 0 || len(library.heightMaps) > 0 {
		ticks = float64(library.options.loop)
	}
	rec := n.newRecording(frames)
	if options.Flipbook.Loop {
		warmup = max(warmup, library.kindlingSeconds())
	}

	runner := graph.NewRunner(device)
	defer runner.Close()
	if err := runner.Load(g); err != nil {
		return nil, err
	}
	for frame := range rec.frames {
		const rounding = 1e-6
		elapsed := warmup*library.options.TickRate + ticks*float64(frame+1)/float64(frames)
		rec.frames[frame], err = texelsAt(ctx, runner, rec.image, settling+int64(math.Ceil(elapsed-rounding)))
		if err != nil {
			return nil, err
		}
	}
	book := n.newFlipbook(grid, fps)
	if err := book.fill(ctx, rec, grid, options.Flipbook); err != nil {
		return nil, err
	}
	return book, nil
}

// declareWater adds the water that water_height textures show, if there are any.
func (d *declaration) declareWater(g *graph.Graph) (settlingTicks int64, err error) {
	if d.Water == nil || len(d.heightMaps) == 0 {
		return 0, d.needWater("set the options' Water to water.Looping{Scene: s}")
	}
	return d.Water.DeclareLoop(g, frame.Loop{Seed: d.Seed, TickRate: d.TickRate, Ticks: d.loop}, d.heightMaps)
}

// texelsAt runs up to a tick, draws a frame, and reads an image back.
func texelsAt(ctx context.Context, runner *graph.Runner, image graph.Image, tick int64) (texels []byte, err error) {
	for err == nil && runner.Clock().Tick < tick {
		err = cmp.Or(ctx.Err(), runner.Tick())
	}
	if err := cmp.Or(err, runner.Frame(1)); err != nil {
		return nil, err
	}
	return runner.Read(image)
}

// settlingTicks is how long the declared water takes to forget its start, or 0 if there is none.
func (d *declaration) settlingTicks() (ticks int64) {
	const (
		fewest, most = 1200, 20000
		residue      = 1e-3 // the share of the start that may remain
	)
	for _, n := range d.nodes {
		if r, ok := n.texture.Source.(*scene.Ripples); ok {
			// This is what a step keeps of the longest waves, which last longest.
			kept := math.Sqrt(min((1-r.Constants.Blur)*r.Constants.D1+r.Constants.Blur, 1-1e-9))
			ticks = max(ticks, int64(min(max(math.Log(residue)/math.Log(kept), fewest), most)))
		}
	}
	return ticks
}

// kindlingSeconds is how long the declared fire and smoke take to reach their full height.
func (d *declaration) kindlingSeconds() (seconds float64) {
	for _, n := range d.nodes {
		if n.flames != nil {
			seconds = max(seconds, n.flames.kindling)
		}
	}
	return seconds
}
