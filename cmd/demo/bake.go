package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

func (f *flags) checkBakeFlags() error {
	for _, bake := range f.bakes {
		if err := checkExtension("--bake", bake.path, ".png"); err != nil {
			return err
		}
	}
	switch {
	case f.bakeBits != 8 && f.bakeBits != 16:
		return fmt.Errorf("--bake-bits %d is neither 8 nor 16", f.bakeBits)
	case len(f.bakes) > 0 && f.frames == 0:
		return errors.New("a flipbook holds frames 1 to N, so --frames must be at least 1")
	}
	return nil
}

// onlyBakes reports that nothing needs the scene to be drawn.
func (f *flags) onlyBakes() bool {
	return len(f.bakes) > 0 && len(f.dumps) == 0 && f.out+f.stats+f.capture == ""
}

func descriptionPath(atlas string) string {
	return strings.TrimSuffix(atlas, filepath.Ext(atlas)) + ".json"
}

// bake gives the atlas and the description of each flipbook. Each is a run of its own from time 0.
func (d *demo) bake() (results []result, err error) {
	s := d.renderer.Scene()
	for _, bake := range d.bakes {
		texture, err := findTexture(s, bake.name)
		if err != nil {
			return nil, err
		}
		tuned := tuning.For(d.renderer.Device().Info(), tuning.Choice(d.tuning))
		options := texanim.Options{Seed: d.seed, TickRate: s.TickRate, Tuning: &tuned, Deep: d.bakeBits == 16, Water: water.Looping{Scene: s}}
		book, err := texanim.Bake(d.ctx, d.renderer.Device(), texture, d.frames, d.fps, options)
		if d.ctx.Err() != nil {
			return nil, errInterrupted
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", bake.path, err)
		}
		describe := func(w io.Writer) error { return json.NewEncoder(w).Encode(book) }
		results = append(results, result{bake.path, asPNG(book.Atlas)}, result{descriptionPath(bake.path), describe})
	}
	return results, nil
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
