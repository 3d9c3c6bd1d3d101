package draw

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

const (
	// MaxLamps is how many lights and projectors a scene can have.
	MaxLamps = 64
	// specialisedLamps is how many have their kind compiled into the shaders; the rest go through a loop.
	specialisedLamps = 4
)

// Beam is the shape of a lamp's light. The values are those of draw/lamps.glsl.
type Beam uint32

// The beams.
const (
	SunBeam Beam = iota + 1
	SpotBeam
	PointBeam
	SlideBeam         // a perspective projector
	ParallelSlideBeam // an orthographic one
)

// Shade is how a lamp's shadow is looked up. The values are those of draw/shadow.glsl.
type Shade uint32

// The shades.
const (
	NoShade Shade = iota
	Cascades
	PerspectiveMap
	CubeMap
	PlanarMask
	VolumeMask
)

// Lamp is a light or a projector.
type Lamp struct {
	Name      string
	Light     *scene.Light     // or
	Projector *scene.Projector // this
	Beam      Beam
	// Shade and Soft are set by package shadows, and Slide by package projector, as they are declared.
	Shade Shade
	Soft  bool
	Slide int

	// These are of the present frame. Spread is the tangent of half the beam's width and height, or
	// for a parallel beam those halves themselves.
	Position mgl64.Vec3
	Facing   mgl64.Mat3
	Spread   mgl64.Vec2

	aspect float64
	world  *World
}

// Lamps is the scene's lights, projectors, ambient light and fog, for one graph.
type Lamps struct {
	// All lists the lights, then the projectors that light, then the decals.
	All []*Lamp

	world      *World
	lights     []scene.Light
	projectors []scene.Projector
	uniforms   lampsUniforms
}

type lampsUniforms struct {
	Ambient    mgl32.Vec3
	Lighting   uint32 // how many lamps give light
	FogColor   mgl32.Vec3
	Count      uint32
	FogDensity float32
	FogStart   float32
	FogEnd     float32
	_          float32
	All        [MaxLamps]lampUniforms
}

type lampUniforms struct {
	Position     mgl32.Vec3
	Kind         uint32
	Color        mgl32.Vec3
	InverseRange float32
	// Right and Up are divided by the Spread of a projector.
	Right      mgl32.Vec3
	ConeScale  float32
	Up         mgl32.Vec3
	ConeOffset float32
	Back       mgl32.Vec3
	Slide      float32
}

// NewLamps lists the scene's lamps, and updates them at the start of each frame for a view's origin.
func NewLamps(g *graph.Graph, w *World, textures Textures, view *View) (*Lamps, error) {
	l, s := &Lamps{world: w}, w.Scene
	if count := len(s.Lights) + len(s.Projectors); count > MaxLamps {
		return nil, fmt.Errorf("the scene has %d lights and projectors, and the limit is %d; remove some", count, MaxLamps)
	}
	for i, light := range s.Lights {
		l.lights = append(l.lights, *light)
		l.All = append(l.All, &Lamp{Name: nameOr(light.Name, "light", i), Light: light, Beam: SunBeam + Beam(light.Kind)})
	}
	for i, p := range s.Projectors {
		slide, _ := textures.Lookup(p.Texture)
		width, height := slide.Size()
		l.projectors = append(l.projectors, *p)
		l.All = append(l.All, &Lamp{
			Name: nameOr(p.Name, "projector", i), Projector: p, Beam: SlideBeam + Beam(Flag(p.Height > 0)),
			aspect: float64(width) / float64(height),
		})
	}
	slices.SortStableFunc(l.All, func(a, b *Lamp) int { return int(Flag(a.isDecal())) - int(Flag(b.isDecal())) })
	for _, lamp := range l.All {
		lamp.world = w
		lamp.Aim()
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		l.update(view.Origin)
		return nil
	})
	return l, nil
}

func nameOr(name, kind string, index int) string {
	if name == "" {
		return fmt.Sprint(kind, index)
	}
	return name
}

// Stale reports whether lamps have come, gone or changed their kind.
func (l *Lamps) Stale() bool {
	s := l.world.Scene
	if len(s.Lights) != len(l.lights) || len(s.Projectors) != len(l.projectors) {
		return true
	}
	for i, now := range s.Lights {
		if was := &l.lights[i]; now != l.All[i].Light || now.Kind != was.Kind {
			return true
		}
	}
	for i, now := range s.Projectors {
		was := &l.projectors[i]
		if now.Texture != was.Texture || now.Decal != was.Decal || (now.Height > 0) != (was.Height > 0) ||
			!slices.ContainsFunc(l.All, func(lamp *Lamp) bool { return lamp.Projector == now }) {
			return true
		}
	}
	return false
}

func (l *Lamp) isDecal() bool { return l.Projector != nil && l.Projector.Decal }

func (l *Lamp) kind() uint32 { return uint32(l.Beam) | uint32(l.Shade)<<3 | Flag(l.Soft)<<6 }

// Aim brings Position, Facing and Spread up to date with the scene.
func (l *Lamp) Aim() {
	if p := l.Projector; p != nil {
		half := p.Height / 2
		if half == 0 {
			half = math.Tan(mgl64.DegToRad(p.FOV) / 2)
		}
		l.Position, l.Facing, l.Spread = p.Position, scene.Facing(p.Position, p.Target, p.Up), mgl64.Vec2{half * l.aspect, half}
		l.ride(p.Follow)
		return
	}
	l.Position, l.Facing = l.Light.Position, mgl64.Ident3()
	if l.Beam != PointBeam {
		l.Facing = scene.Facing(l.Light.Position, l.Light.Target, mgl64.Vec3{0, 1, 0})
	}
	half := math.Tan(mgl64.DegToRad(min(l.Light.Cone, 90)))
	l.Spread = mgl64.Vec2{half, half}
	l.ride(l.Light.Follow)
}

func (l *Lamp) ride(carrier *scene.Object) {
	if carrier != nil {
		at := l.world.placementOf(carrier)
		turn := at.rotation.Normalize().Mat4().Mat3()
		l.Position, l.Facing = at.position.Add(turn.Mul3x1(l.Position)), turn.Mul3(l.Facing)
	}
}

func (l *Lamps) update(origin mgl64.Vec3) {
	s, u := l.world.Scene, &l.uniforms
	u.Ambient, u.Count, u.Lighting = Vec3(s.Render.Ambient), uint32(len(l.All)), 0
	if fog := s.Fog; fog != nil {
		u.FogColor, u.FogDensity, u.FogStart, u.FogEnd = Vec3(fog.Color), float32(fog.Density), float32(fog.Start), float32(fog.End)
	}
	for i, lamp := range l.All {
		lamp.Aim()
		u.Lighting += Flag(!lamp.isDecal())
		u.All[i] = lamp.uniforms(origin)
	}
}

func (l *Lamp) uniforms(origin mgl64.Vec3) lampUniforms {
	u := lampUniforms{Position: Vec3(l.Position.Sub(origin)), Kind: l.kind(), Back: Vec3(l.Facing.Col(2))}
	if p := l.Projector; p != nil {
		u.Right, u.Up = Vec3(l.Facing.Col(0).Mul(1/l.Spread[0])), Vec3(l.Facing.Col(1).Mul(1/l.Spread[1]))
		if u.Slide, u.Color = float32(l.Slide), Vec3(p.Color); !p.Decal {
			u.Color = Vec3(p.Color.Mul(p.Intensity))
		}
		return u
	}
	light := l.Light
	outer, inner := math.Cos(mgl64.DegToRad(light.Cone)), math.Cos(mgl64.DegToRad(light.FadeStart()))
	scale := 1 / max(inner-outer, 1e-6)
	u.Color, u.ConeScale, u.ConeOffset = Vec3(light.Color.Mul(light.Intensity)), float32(scale), float32(-outer*scale)
	if light.Range > 0 {
		u.InverseRange = float32(1 / light.Range)
	}
	return u
}

// Sun returns the first sun, or nil.
func (l *Lamps) Sun() *Lamp {
	if i := slices.IndexFunc(l.All, func(lamp *Lamp) bool { return lamp.Beam == SunBeam }); i >= 0 {
		return l.All[i]
	}
	return nil
}

func (l *Lamps) masked() bool {
	return slices.ContainsFunc(l.All, func(lamp *Lamp) bool { return lamp.Shade >= PlanarMask })
}

// Use feeds draw/lamps.glsl.
func (l *Lamps) Use() graph.Use { return graph.Uniform("lamps", &l.uniforms) }

// constants returns the specialisation constants of draw/lamps.glsl: the kinds of the first lamps,
// and which kinds the loops over the others must handle.
func (l *Lamps) constants() (first, rest uint32) {
	for i, lamp := range l.All {
		switch kinds := 1<<lamp.Beam | 1<<(8+lamp.Shade) | Flag(lamp.Soft)<<14; {
		case lamp.isDecal():
			rest |= kinds | 1<<16
		case i >= specialisedLamps:
			rest |= kinds | 1<<15
		default:
			first |= lamp.kind() << (8 * i)
		}
	}
	return first, rest
}
