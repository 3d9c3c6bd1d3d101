package lagoon

import (
	"image"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
)

// reel is the left half of what the projector plays. With its mirror image it repeats for ever, where
// a soup would settle in half a minute.
var reel = []struct {
	rle string
	at  image.Point
}{
	{"24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o!", image.Pt(0, 0)},  // Gosper's gun
	{"2b3o3b3o2$o4bobo4bo$o4bobo4bo$o4bobo4bo$2b3o3b3o2$2b3o3b3o$o4bobo4bo$o4bobo4bo$o4bobo4bo2$2b3o3b3o!", image.Pt(3, 19)}, // a pulsar
	{"2bo4bo$2ob4ob2o$2bo4bo!", image.Pt(21, 32)}, // a pentadecathlon
}

func newReel() *life.Pattern {
	const width, height = 77, 37 // at which the guns' gliders destroy each other
	whole := &life.Pattern{Width: width, Height: height, Cells: make([]uint8, width*height)}
	for _, piece := range reel {
		p, err := life.Parse([]byte(piece.rle))
		if err != nil {
			panic(err)
		}
		for i, cell := range p.Cells {
			x := piece.at.X + i%p.Width
			row := whole.Cells[width*(piece.at.Y+i/p.Width):]
			row[x], row[width-1-x] = cell, cell
		}
	}
	return whole
}

func (b *builder) addProjector() {
	automaton := scene.NewAutomaton()
	automaton.Size = scene.Size{Width: 83, Height: 47}
	automaton.Pattern = newReel()
	film := scene.NewTexture("life", automaton)
	film.MagFilter, film.Mipmaps = scene.FilterNearest, false
	b.Textures = append(b.Textures, film)

	lens := vec{screenMiddle, deck + 1.25, -3.95}
	projector := scene.NewProjector("life", film)
	projector.Position = lens
	projector.Target = vec{screenMiddle, deck + 2.4, wall}
	projector.FOV = 32
	projector.Intensity = 420
	projector.Color = scene.SRGB(0x50c8ff)
	b.Projectors = append(b.Projectors, projector)

	body := scene.NewModel()
	body.Nodes = append(body.Nodes,
		modelling.Part(scene.Box(), b.iron, vec{0, -0.03, 0.36}, vec{0.24, 0.26, 0.46}),
		modelling.Rotated(modelling.Part(scene.Cylinder(), b.steel, vec{0, 0, 0.1}, vec{0.13, 0.14, 0.13}), 90, 0, 0),
		modelling.Rotated(modelling.Part(scene.Cylinder(), b.steel, vec{0, 0.25, 0.2}, vec{0.32, 0.05, 0.32}), 0, 0, 90),
		modelling.Rotated(modelling.Part(scene.Cylinder(), b.steel, vec{0, 0.25, 0.54}, vec{0.32, 0.05, 0.32}), 0, 0, 90),
	)
	b.stand("projector", body, lens).Rotation = scene.Euler(13, 0, 0)
	b.stand("projector stand", scene.NewModel(modelling.Lathe(8, b.iron, modelling.Profile{{0.035, 1.05}, {0.035, 0.12}, {0.24, 0.03}, {0.24, 0}})), vec{screenMiddle, deck, -3.6})
}
