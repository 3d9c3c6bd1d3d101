package file

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/origin"
	"github.com/tarn3d/tarn/scene/life"
)

func (o Options) readPattern(data []byte, path string) (*life.Pattern, error) {
	pattern, warning, err := life.ParseLenient(data)
	if warning != "" && o.OnWarning != nil {
		o.OnWarning(path + ": " + warning)
	}
	return pattern, err
}

// parsePattern makes a scene that runs a Life pattern as texture.life.
func parsePattern(data []byte, path string, options Options) (*scene.Scene, error) {
	pattern, err := options.readPattern(data, path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if options.FS == nil {
		origin.Note(pattern, path)
	}
	automaton := scene.NewAutomaton()
	automaton.Pattern = pattern
	cells := scene.NewTexture("life", automaton)
	cells.MagFilter = scene.FilterNearest
	cells.MinFilter = scene.FilterNearest
	cells.Mipmaps = false
	s := scene.New()
	s.Textures = append(s.Textures, cells)
	if err := check(s); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	rule, err := automaton.Resolve()
	if err != nil {
		return nil, err
	}
	showFlat(s, cells, rule.Grid, options.aspect())
	return s, nil
}

// showFlat shows the whole grid, 1 m tall with square cells. Where the image
// has another shape than a torus, the torus repeats to fill it.
func showFlat(s *scene.Scene, cells *scene.Texture, grid life.Grid, aspect float64) {
	width := float64(grid.Width) / float64(grid.Height)
	repeats := 9.0 // odd, so that one copy lies in the middle
	if grid.Bounded {
		cells.Wrap = [2]scene.Wrap{scene.WrapClamp, scene.WrapClamp}
		repeats = 1
	}
	board := scene.NewObject("life", scene.Plane())
	board.Scale = mgl64.Vec3{width * repeats, 1, repeats}
	board.Material = scene.NewMaterial()
	board.Material.Unlit, board.Material.ColorMap.Texture = true, cells
	board.Material.UVScale = mgl64.Vec2{repeats, repeats}
	s.Objects = append(s.Objects, board)
	s.Camera.Position = mgl64.Vec3{0, 1, 0}
	s.Camera.Up = mgl64.Vec3{0, 0, -1}
	s.Camera.Height = max(1, width/aspect)
	s.Render.Tonemap = scene.TonemapNone
}
