package water

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

const (
	// smallestLand is the metres across from which an object that is no barrier counts. Waves pass a post.
	smallestLand = 2
	// deepestBed is how many metres down the bed is looked for.
	deepestBed = 128
	// restingSeconds is how long an object must have stood still to count.
	restingSeconds = 2
	// The shelter map is three times as wide as the land, to hold its lee, within these metres.
	narrowestShelter, widestShelter = 64, 1024
)

// land is the still objects that shelter the water: barriers, and in an ocean all that stand in it.
type land struct {
	// candidates has a selection for the tile and one for an ocean.
	candidates [2]gpuscene.Selection
	// lastMoved has the tick in which each candidate last moved, until it has rested.
	lastMoved map[*gpuscene.Item]int64
	items     []*gpuscene.Item
	revisions []uint64
	// bounds holds what breaks the surface; or if nothing does, the bed.
	bounds scene.Bounds
	// isCurrent says that the items are those of the world, its objects' revision and the level, as they last were.
	isCurrent bool
	seen      landKey
}

type landKey struct {
	world    *gpuscene.Scene
	revision uint64
	level    float64
	isOcean  bool
}

// isMobile reports whether an object or an ancestor has a velocity, or its root a mass.
func isMobile(o *scene.Object) bool {
	for o.Parent != nil && o.Velocity == (mgl64.Vec3{}) {
		o = o.Parent
	}
	return o.Mass > 0 || o.Velocity != mgl64.Vec3{}
}

func isStill(item *gpuscene.Item) bool {
	return item.IsTriangles() && !item.IsDriven() && !isMobile(item.Object)
}

func mayShelterTile(item *gpuscene.Item) bool { return isBarrier(item) && isStill(item) }

func mayShelterOcean(item *gpuscene.Item) bool {
	return (item.Object.Barrier || !item.Object.Hidden) && isStill(item)
}

func (l *land) candidatesOf(world *gpuscene.Scene) []*gpuscene.Item {
	if world.Source.Water.Ocean != nil {
		return l.candidates[1].Of(world, mayShelterOcean)
	}
	return l.candidates[0].Of(world, mayShelterTile)
}

// mayExist reports whether a world needs a shelter map.
func (l *land) mayExist(world *gpuscene.Scene) bool {
	return len(l.candidatesOf(world)) > 0 || world.Source.Water.Barrier != nil
}

// watch notes which candidates the program moves in a tick. A boat that is driven that way is no island.
func (l *land) watch(world *gpuscene.Scene, tick int64) {
	for item := range world.Moving() {
		if item.HasJumped() && isStill(item) { // it is land at once, elsewhere
			l.isCurrent = false
		}
		if item.Previous == item.WorldFromMesh || !isStill(item) {
			continue
		}
		if l.lastMoved == nil {
			l.lastMoved = map[*gpuscene.Item]int64{}
		}
		if _, wasMoving := l.lastMoved[item]; !wasMoving {
			l.isCurrent = false
		}
		l.lastMoved[item] = tick
	}
	for item, moved := range l.lastMoved {
		if float64(tick-moved) > restingSeconds*world.Source.TickRate {
			delete(l.lastMoved, item)
			l.isCurrent = false
		}
	}
}

// gather lists the items, and reports whether they have changed.
func (l *land) gather(world *gpuscene.Scene) (hasChanged bool) {
	water := world.Source.Water
	key := landKey{world, world.ObjectsRevision, water.Level, water.Ocean != nil}
	if l.isCurrent && key == l.seen {
		return false
	}
	l.isCurrent, l.seen = true, key
	clear(l.items)
	l.items = l.items[:0]
	emerged, sunken := scene.EmptyBounds(), scene.EmptyBounds()
	for _, item := range l.candidatesOf(world) {
		least, greatest := item.Center.Sub(item.HalfExtent), item.Center.Add(item.HalfExtent)
		_, isMoving := l.lastMoved[item]
		isLarge := isBarrier(item) || 2*max(item.HalfExtent[0], item.HalfExtent[2]) >= smallestLand
		if isMoving || !isLarge || least[1] > water.Level || greatest[1] < water.Level-deepestBed {
			continue
		}
		l.items = append(l.items, item)
		sunken = sunken.Union(scene.Bounds{Min: least, Max: greatest})
		for _, piece := range item.Pieces() { // a terrain's islands may be a small part of it
			if piece.Max[1] > water.Level {
				emerged = emerged.Union(piece)
			}
		}
	}
	l.bounds = emerged
	if emerged.Empty() {
		l.bounds = sunken
	}
	hasChanged = !slices.EqualFunc(l.items, l.revisions, func(item *gpuscene.Item, revision uint64) bool { return item.Revision == revision })
	l.revisions = l.revisions[:0]
	for _, item := range l.items {
		l.revisions = append(l.revisions, item.Revision)
	}
	return hasChanged
}

// area is the square that the shelter map covers. If that cannot hold all the land, it keeps near a point, in steps.
func (l *land) area(barrier *scene.WaterBarrier, near mgl64.Vec2) ocean.Area {
	const steps = 8 // along its side
	bounds := l.bounds
	if barrier != nil {
		centre := mgl64.Vec3{barrier.Position[0], 0, barrier.Position[1]}
		half := mgl64.Vec3{barrier.Size[0] / 2, 0, barrier.Size[1] / 2}
		bounds = bounds.Union(scene.Bounds{Min: centre.Sub(half), Max: centre.Add(half)})
	}
	if bounds.Empty() {
		return ocean.Area{Size: mgl64.Vec2{narrowestShelter, narrowestShelter}}
	}
	size := xz(bounds.Size())
	side := mgl64.Clamp(3*max(size[0], size[1]), narrowestShelter, widestShelter)
	area := ocean.Area{Size: mgl64.Vec2{side, side}}
	for axis, middle := range xz(bounds.Center()) {
		freedom := max(size[axis]-side/2, 0) / 2
		stepped := side / steps * math.Round(near[axis]*steps/side)
		area.Corner[axis] = mgl64.Clamp(stepped, middle-freedom, middle+freedom) - side/2
	}
	return area
}
