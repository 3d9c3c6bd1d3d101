package dynamics

import (
	"cmp"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

// broadphase keeps a contact for each pair of colliders whose fat boxes meet. A fat box has room for the collider to
// move in, and only one that has been renewed is looked up.
type broadphase struct {
	// seekers has the colliders of dynamic bodies, and the sensors. Those in obstacles never meet each other.
	seekers, obstacles tree
	moved              []*Collider
	found              []*Collider
	pool               pool
}

// contact is a pair of colliders that are near each other.
type contact struct {
	a, b *Collider
	// slotA and slotB are its places in their lists of edges.
	slotA, slotB int32
	isTouching   bool
	// lastNormal is from the last step that visited it.
	lastNormal Vec
	// solved is the last step that gave it manifolds, and first and end index those.
	solved     int64
	first, end int32
	// pool is where it comes from, and next follows it there.
	pool *pool
	next *contact
}

// edge is a contact in the list of one of its colliders.
type edge struct {
	contact *contact
	other   *Collider
	// isClose says that the contact may have something to report. Any other needs no visit while the
	// colliders' swept boxes are apart.
	isClose bool
}

func (c *Collider) isSeeker() bool { return c.body.IsDynamic() || c.IsSensor }

func (p *broadphase) treeOf(c *Collider) *tree {
	if c.isSeeker() {
		return &p.seekers
	}
	return &p.obstacles
}

func (p *broadphase) add(c *Collider) {
	c.fat = c.bounds.Grown(c.margin())
	c.leaf = p.treeOf(c).insert(c, &c.fat)
	p.noteMoved(c)
}

func (p *broadphase) remove(c *Collider) { p.treeOf(c).remove(c.leaf) }

func (p *broadphase) noteMoved(c *Collider) {
	if !c.hasMoved {
		c.hasMoved = true
		p.moved = append(p.moved, c)
	}
}

// update renews a collider's fat box, unless that holds a box and is not far larger.
func (p *broadphase) update(c *Collider, box linear.Box) {
	const lookAhead = 2 // steps like this one
	fat := box.Swept(box.Centre().Sub(c.bounds.Centre()).Scale(2 * lookAhead)).Grown(min(0.1*c.size, 0.5))
	if c.fat.Holds(&box) && c.fat.Area() < 2*fat.Area() {
		return
	}
	t := p.treeOf(c)
	t.remove(c.leaf)
	c.fat = fat
	c.leaf = t.insert(c, &c.fat)
	p.noteMoved(c)
}

// findPairs makes the contacts that the renewed boxes lack.
func (w *World) findPairs() {
	p := &w.broadphase
	for _, c := range p.moved {
		c.hasMoved = false
		if c.body == nil {
			continue
		}
		p.found = p.seekers.appendMeeting(p.found[:0], &c.fat)
		if c.isSeeker() {
			p.found = p.obstacles.appendMeeting(p.found, &c.fat)
		}
		slices.SortFunc(p.found, func(a, b *Collider) int { return cmp.Compare(a.id, b.id) })
		for _, other := range p.found {
			if other.body != c.body && !(c.IsSensor && other.IsSensor) && !arePaired(c, other) && c.meets(other) {
				w.addContact(c, other)
			}
		}
		clear(p.found)
	}
	clear(p.moved)
	p.moved = p.moved[:0]
}

func arePaired(a, b *Collider) bool {
	if len(b.edges) < len(a.edges) {
		a, b = b, a
	}
	return slices.ContainsFunc(a.edges, func(e edge) bool { return e.other == b })
}

// pool holds contacts that are not in use. Each dynamic collider has a small one, which lies in memory beside that of the
// next to be added, and so in the order in which a step reads them. The broadphase's serves when that runs out.
type pool struct {
	first *contact
	size  int
}

func (p *pool) grow(count int) {
	fresh := make([]contact, count)
	for i := range slices.Backward(fresh) {
		fresh[i].pool = p
		p.put(&fresh[i])
	}
	p.size += count
}

func (p *pool) put(c *contact) { c.next, p.first = p.first, c }

func (p *pool) take() *contact {
	if p.first == nil {
		p.grow(max(p.size, 16))
	}
	c := p.first
	p.first = c.next
	return c
}

func (w *World) addContact(a, b *Collider) {
	if !a.body.IsDynamic() || b.body.IsDynamic() && b.id < a.id {
		a, b = b, a
	}
	from := &a.pool
	if from.first == nil {
		from = &w.broadphase.pool
	}
	c := from.take()
	c.a, c.slotA = a, int32(len(a.edges))
	c.b, c.slotB = b, int32(len(b.edges))
	a.edges = append(a.edges, edge{contact: c, other: b})
	b.edges = append(b.edges, edge{contact: c, other: a})
	if !a.body.IsAwake() && !b.body.IsAwake() { // something has been put beside a sleeper
		w.Wake(a.body)
		w.Wake(b.body)
	}
}

func (w *World) removeContact(c *contact) {
	w.noteApart(c)
	c.a.dropEdge(c.slotA)
	c.b.dropEdge(c.slotB)
	*c = contact{pool: c.pool}
	c.pool.put(c)
}

// dropEdge puts the last of a collider's edges in the place of one.
func (c *Collider) dropEdge(slot int32) {
	last := len(c.edges) - 1
	moved := c.edges[last]
	if moved.contact.a == c {
		moved.contact.slotA = slot
	} else {
		moved.contact.slotB = slot
	}
	c.edges[slot] = moved
	c.edges = slices.Delete(c.edges, last, last+1)
}

func (c *contact) setClose(isClose bool) {
	c.a.edges[c.slotA].isClose = isClose
	c.b.edges[c.slotB].isClose = isClose
}
