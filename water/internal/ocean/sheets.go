package ocean

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// maxSheets is as in ocean/ocean.glsl, and is the scene's limit too.
const maxSheets = 16

// Sheet is the shape of a pond or a river.
type Sheet struct {
	Area Area
	// Level is a height in the world, and Relief is how far the surface lies above or below it in a calm.
	Level, Relief float64

	outline []mgl64.Vec2 // a pond's
	path    []mgl64.Vec3 // a river's
	width   float64
}

// sheets are the ponds and then the rivers. Each has a map over its bounds, which ocean/ocean.glsl describes.
type sheets struct {
	list []Sheet
	maps graph.Image
}

// Sheets lists the ponds and then the rivers of the present graph.
func (o *Ocean) Sheets() []Sheet { return o.sheets.list }

// LevelNear is the height in a calm of the part of the sheet that is nearest to a point.
func (s *Sheet) LevelNear(point mgl64.Vec2) float64 {
	if s.path == nil {
		return s.Level
	}
	return s.Level + float64(s.riverAt(point)[1])
}

// differFrom reports whether a water's ponds and rivers need other maps.
func (s *sheets) differFrom(water *scene.Water) bool {
	if len(s.list) != len(water.Ponds)+len(water.Rivers) {
		return true
	}
	for i, pond := range water.Ponds {
		if pond == nil || !slices.Equal(s.list[i].outline, pond.Outline) {
			return true
		}
	}
	for i, river := range water.Rivers {
		sheet := &s.list[len(water.Ponds)+i]
		if river == nil || !slices.Equal(sheet.path, river.Path) || sheet.width != river.Width {
			return true
		}
	}
	return false
}

func (s *sheets) declare(g *graph.Graph, water *scene.Water) {
	s.list = nil
	for _, pond := range water.Ponds {
		s.list = append(s.list, Sheet{Area: boundsOf(pond.Outline, 0), Level: pond.Level, outline: slices.Clone(pond.Outline)})
	}
	for _, river := range water.Rivers {
		s.list = append(s.list, newRiver(river))
	}
	desc := graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Shape: vk.Array, Width: 1, Height: 1}
	if len(s.list) == 0 {
		desc.Data = make([]byte, desc.Format.TexelSize())
		s.maps = graph.NewImage(g, "water.ocean.sheets", desc)
		return
	}
	key := fnv.New64a()
	for _, sheet := range s.list {
		fmt.Fprint(key, sheet.outline, sheet.path, sheet.width)
	}
	desc.Width, desc.Height, desc.Layers, desc.Key = Texels, Texels, len(s.list), fmt.Sprint(key.Sum64())
	s.maps = graph.NewImage(g, "water.ocean.sheets", desc)
	s.maps.StartWith(s.texels)
}

func newRiver(river *scene.River) Sheet {
	var plan []mgl64.Vec2
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, point := range river.Path {
		plan = append(plan, xz(point))
		lowest, highest = min(lowest, point[1]), max(highest, point[1])
	}
	return Sheet{
		Area: boundsOf(plan, river.Width/2), Level: (lowest + highest) / 2, Relief: (highest - lowest) / 2,
		path: slices.Clone(river.Path), width: river.Width,
	}
}

// boundsOf holds some points with a margin in metres, and a border so that a map's outermost texels are dry.
func boundsOf(points []mgl64.Vec2, margin float64) (a Area) {
	const border, leastSide = 2.0 / Texels, 1e-3
	for axis := range a.Corner {
		least, greatest := math.Inf(1), math.Inf(-1)
		for _, point := range points {
			least, greatest = min(least, point[axis]-margin), max(greatest, point[axis]+margin)
		}
		side := max(greatest-least, leastSide)
		a.Corner[axis], a.Size[axis] = least-border*side, (1+2*border)*side
	}
	return a
}

func (s *sheets) texels() []byte {
	texels := make([]mgl32.Vec4, 0, len(s.list)*Texels*Texels)
	for _, sheet := range s.list {
		for i := range Texels * Texels {
			u, v := (float64(i%Texels)+0.5)/Texels, (float64(i/Texels)+0.5)/Texels
			point := sheet.Area.Corner.Add(mgl64.Vec2{u * sheet.Area.Size[0], v * sheet.Area.Size[1]})
			if sheet.outline != nil {
				texels = append(texels, mgl32.Vec4{float32(signedDistance(sheet.outline, point))})
			} else {
				texels = append(texels, sheet.riverAt(point))
			}
		}
	}
	return graph.Bytes(texels)
}

// nearestOn returns how far along a segment its nearest point to another lies, from 0 to 1, and their distance.
func nearestOn(from, to, point mgl64.Vec2) (share, distance float64) {
	along, offset := to.Sub(from), point.Sub(from)
	if along.LenSqr() > 0 {
		share = mgl64.Clamp(offset.Dot(along)/along.LenSqr(), 0, 1)
	}
	return share, math.Sqrt(offset.Sub(along.Mul(share)).LenSqr())
}

// signedDistance is negative inside a polygon, by the even-odd rule.
func signedDistance(polygon []mgl64.Vec2, point mgl64.Vec2) float64 {
	nearest, sign := math.Inf(1), 1.0
	from := polygon[len(polygon)-1]
	for _, to := range polygon {
		_, distance := nearestOn(from, to, point)
		nearest = min(nearest, distance)
		straddles := (from[1] > point[1]) != (to[1] > point[1])
		if straddles && point[0] < from[0]+(to[0]-from[0])*(point[1]-from[1])/(to[1]-from[1]) {
			sign = -sign
		}
		from = to
	}
	return sign * nearest
}

// riverAt returns a texel of a river's map. Its height and direction blend those of the nearest segments, or they would
// jump on the inside of a bend.
func (s *Sheet) riverAt(point mgl64.Vec2) mgl32.Vec4 {
	const softening = 0.05 // of the width
	nearest := math.Inf(1)
	var height, weights float64
	var direction mgl64.Vec2
	for i, to := range s.path[1:] {
		from := s.path[i]
		share, distance := nearestOn(xz(from), xz(to), point)
		nearest = min(nearest, distance)
		weight := 1 / (distance/s.width + softening)
		weight *= weight
		weight *= weight
		weight *= weight
		height += weight * (from[1] + share*(to[1]-from[1]) - s.Level)
		weights += weight
		if along := xz(to.Sub(from)); along.LenSqr() > 0 {
			direction = direction.Add(along.Normalize().Mul(weight))
		}
	}
	return mgl32.Vec4{float32(nearest - s.width/2), float32(height / weights), float32(direction[0] / weights), float32(direction[1] / weights)}
}

// fillSheets reads the settings that need no new map.
func (o *Ocean) fillSheets(u *uniforms) {
	water := o.Scene.Water
	u.SheetMask = 1<<len(o.sheets.list) - 1
	for i := range o.sheets.list {
		sheet := &o.sheets.list[i]
		var current mgl64.Vec2
		var speed, waveHeight float64
		if i < len(water.Ponds) {
			pond := water.Ponds[i]
			sheet.Level, current, waveHeight = pond.Level, pond.Current, pond.WaveHeight
		} else {
			river := water.Rivers[i-len(water.Ponds)]
			speed, waveHeight = river.Speed, river.WaveHeight
		}
		u.Sheets[i] = sheetUniforms{
			Window: windowOver(sheet.Area), Gains: o.gainsWithin(waveHeight),
			Current: narrow(current.Sub(water.Current)), Speed: float32(speed), Level: float32(sheet.Level - water.Level),
		}
	}
}

// gainsWithin keeps the shortest of the ambient waves, up to a significant height in metres.
func (o *Ocean) gainsWithin(height float64) (gains mgl32.Vec4) {
	left := math.Pow(height/4, 2) // variance
	for i := CascadeCount - 1; i >= 0; i-- {
		variance := o.cascades.list[i].moments[0]
		kept := min(variance, left)
		if kept > 0 {
			gains[i] = float32(math.Sqrt(kept / variance))
		}
		left -= kept
	}
	return gains
}
