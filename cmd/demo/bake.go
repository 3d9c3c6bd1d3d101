package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tarn3d/tarn/cmd/demo/internal/exr"
	"github.com/tarn3d/tarn/internal/flipbook"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// bakeFlags is the part of the command line that is about flipbooks.
type bakeFlags struct {
	bakes                 namedFiles
	bakeBits              int
	bakeWarmup            float64
	bakeLoop              bool
	bakeAlpha, bakeMotion string
}

func (f *bakeFlags) define(set *pflag.FlagSet) {
	set.Var(&f.bakes, "bake", "write a texture's frames as a flipbook .png or .exr, with a .json beside it; repeatable")
	set.IntVar(&f.bakeBits, "bake-bits", 8, "bake a .png with `N` bits a channel: 8 or 16")
	set.Float64Var(&f.bakeWarmup, "bake-warmup", 0, "run the texture for `SECONDS` before the first frame")
	set.BoolVar(&f.bakeLoop, "bake-loop", false, "make the flipbook loop")
	set.StringVar(&f.bakeAlpha, "bake-alpha", "straight", "the flipbook's alpha `MODE`: straight or premultiplied")
	set.StringVar(&f.bakeMotion, "bake-motion", "", "also write the flipbook's motion vectors to `FILE`.png or .exr")
}

func (f *flags) checkBakeFlags(set *pflag.FlagSet) error {
	for _, bake := range f.bakes {
		if err := checkExtension("--bake", bake.path, ".png", ".exr"); err != nil {
			return err
		}
	}
	for _, name := range []string{"bake-warmup", "bake-loop", "bake-alpha", "bake-motion"} {
		if set.Changed(name) && len(f.bakes) == 0 {
			return fmt.Errorf("--%s needs --bake NAME=FILE", name)
		}
	}
	switch {
	case f.bakeBits != 8 && f.bakeBits != 16:
		return fmt.Errorf("--bake-bits %d is neither 8 nor 16", f.bakeBits)
	case len(f.bakes) > 0 && f.frames == 0:
		return errors.New("a flipbook holds frames 1 to N, so --frames must be at least 1")
	case !(f.bakeWarmup >= 0) || math.IsInf(f.bakeWarmup, 0):
		return fmt.Errorf("--bake-warmup %g is not a number of seconds from 0 up", f.bakeWarmup)
	case f.bakeAlpha != "straight" && f.bakeAlpha != "premultiplied":
		return fmt.Errorf("--bake-alpha %s is neither straight nor premultiplied", f.bakeAlpha)
	case f.bakeMotion != "" && len(f.bakes) > 1:
		return errors.New("--bake-motion names one file, so it goes with one --bake")
	}
	return checkExtension("--bake-motion", f.bakeMotion, ".png", ".exr")
}

// onlyBakes reports that nothing needs the scene to be drawn.
func (f *flags) onlyBakes() bool {
	return len(f.bakes) > 0 && len(f.dumps) == 0 && f.out+f.stats+f.capture+f.save == ""
}

func descriptionPath(atlas string) string {
	return strings.TrimSuffix(atlas, filepath.Ext(atlas)) + ".json"
}

// bake gives the files of each flipbook. Each is a run of its own from time 0.
func (d *demo) bake() (results []result, err error) {
	for _, bake := range d.bakes {
		texture, err := findTexture(d.renderer.Scene(), bake.name)
		if err != nil {
			return nil, err
		}
		book, err := texanim.Bake(d.ctx, d.renderer.Device(), texture, d.frames, d.fps, d.bakeOptions(bake.path))
		if d.ctx.Err() != nil {
			return nil, errInterrupted
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", bake.path, err)
		}
		describe := func(w io.Writer) error { return json.NewEncoder(w).Encode(book) }
		results = append(results, atlasResult(bake.path, book.Atlas), result{descriptionPath(bake.path), describe})
		if book.Motion != nil {
			results = append(results, atlasResult(d.bakeMotion, book.Motion))
		}
	}
	return results, nil
}

func (d *demo) bakeOptions(path string) texanim.Options {
	s := d.renderer.Scene()
	tuned := tuning.For(d.renderer.Device().Info(), tuning.Choice(d.tuning))
	return texanim.Options{
		Seed: d.seed, TickRate: s.TickRate, Tuning: &tuned, Deep: d.bakeBits == 16, Water: water.Looping{Scene: s},
		Flipbook: texanim.FlipbookOptions{
			Warmup: d.bakeWarmup, Loop: d.bakeLoop, Motion: d.bakeMotion != "", Float: extension(path) == ".exr",
			Bleed: true, Premultiply: d.bakeAlpha == "premultiplied",
		},
	}
}

// atlasResult writes an atlas in the format of its file's name. Only motion, which is linear and opaque, can need
// converting, since it has the depth of the flipbook's own atlas.
func atlasResult(path string, atlas image.Image) result {
	if extension(path) == ".png" {
		return result{path, asPNG(atlas)}
	}
	size := atlas.Bounds().Size()
	var values []float32
	if floats, ok := atlas.(*flipbook.FloatImage); ok {
		values = floats.Floats()
	} else {
		for i := range size.X * size.Y {
			r, g, b, _ := atlas.At(i%size.X, i/size.X).RGBA()
			values = append(values, float32(r)/0xffff, float32(g)/0xffff, float32(b)/0xffff, 1)
		}
	}
	return result{path, func(w io.Writer) error { return exr.Write(w, size.X, size.Y, values) }}
}

// findTexture takes a texture's name with or without the "texture." that dumps have before it.
func findTexture(s *scene.Scene, name string) (*scene.Texture, error) {
	var names []string
	for _, t := range s.Textures {
		names = append(names, "texture."+t.Name)
		if name == t.Name || name == "texture."+t.Name {
			return t, nil
		}
	}
	if len(names) == 0 {
		names = []string{"none"}
	}
	return nil, fmt.Errorf("the scene has no texture %q to bake; it has %s", name, strings.Join(names, ", "))
}
