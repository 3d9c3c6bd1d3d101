package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// openSea is the index of the sheet that has no bounds.
const openSea = -1

// sheet is one surface of water: the open sea, or one of an ocean's ponds and rivers.
type sheet struct {
	index int
	*ocean.Sheet
}

// sheets lists the surfaces to draw in a frame, and picks those that the frame treats as the water's level.
type sheets struct {
	list []sheet
	sea  ocean.Sheet
	// level is that of the water nearest to the eye. It sets the mesh's detail, and the light under water.
	level float64
	// mirrored is the level of the water in the middle of the view, or else of the nearest. It alone reflects objects.
	mirrored float64
	// lowest is the least level of any, and furthest is the metres from the eye to the last corner of a pond or a river.
	lowest, furthest float64
}

// gather follows a sea and its view.
func (s *sheets) gather(sea *Sea, view *gpuscene.View) {
	water := sea.scene.Water
	s.list = s.list[:0]
	if sea.ocean == nil || !water.Ocean.Inland { // first, so that in a height map the others cover it
		s.sea.Level = water.Level
		s.list = append(s.list, sheet{openSea, &s.sea})
	}
	if sea.ocean != nil {
		bounded := sea.ocean.Sheets()
		for i := range bounded {
			s.list = append(s.list, sheet{i, &bounded[i]})
		}
	}

	s.level, s.lowest, s.furthest = water.Level, water.Level, 0
	nearest := math.Inf(1)
	for _, each := range s.list {
		level := each.LevelNear(xz(view.Eye))
		if distance := math.Hypot(each.distanceTo(xz(view.Eye)), view.Eye[1]-level); distance < nearest {
			nearest, s.level = distance, level
		}
		s.lowest = min(s.lowest, each.Level-each.Relief)
		if each.index != openSea {
			s.furthest = max(s.furthest, each.distanceTo(xz(view.Eye))+each.Area.Size.Len())
		}
	}
	s.mirrored = s.levelAhead(view)
}

// levelAhead is that of the first pond or river whose bounds the line of sight meets, or else the nearest level.
func (s *sheets) levelAhead(view *gpuscene.View) float64 {
	forward := view.Forward()
	for _, each := range s.list {
		distance := (each.Level - view.Eye[1]) / forward[1]
		if each.index == openSea || !(distance > 0 && distance < math.MaxFloat32) {
			continue
		}
		point := xz(view.Eye.Add(forward.Mul(distance)))
		if each.distanceTo(point) == 0 {
			return each.LevelNear(point)
		}
	}
	return s.level
}

// highestNear is the greatest level within some metres of a point, as seen from above.
func (s *sheets) highestNear(point mgl64.Vec2, metres float64) float64 {
	highest := math.Inf(-1)
	for _, each := range s.list {
		if each.distanceTo(point) <= metres {
			highest = max(highest, each.Level+each.Relief)
		}
	}
	return highest
}

// distanceTo is the metres from a point to the sheet's bounds, as seen from above.
func (s sheet) distanceTo(point mgl64.Vec2) float64 {
	if s.index == openSea {
		return 0
	}
	before, beyond := s.Area.Corner.Sub(point), point.Sub(s.Area.Corner).Sub(s.Area.Size)
	return math.Hypot(max(before[0], beyond[0], 0), max(before[1], beyond[1], 0))
}
