package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
)

func flyThrough(period float64) Camera {
	c := NewCamera()
	c.Path = &CameraPath{Period: period, Keys: []*CameraKey{
		{Time: 1, Position: mgl64.Vec3{1, 0, 0}},
		{Time: 2, Position: mgl64.Vec3{0, 3, 1}, FOV: 20},
		{Time: 5, Position: mgl64.Vec3{-4, 0, 0}, Target: mgl64.Vec3{0, 1, 0}},
	}}
	return c
}

func TestAPathPassesThroughItsKeysWithNoJerk(t *testing.T) {
	const step = 1e-6
	looping := flyThrough(6)
	for _, key := range looping.Path.Keys {
		for _, time := range []float64{key.Time, key.Time - 6, key.Time + 600} {
			before, at, after := looping.At(time-step), looping.At(time), looping.At(time+step)
			if at.Position != key.Position || at.Target != key.Target || key.FOV > 0 && at.FOV != key.FOV || at.Path != nil {
				t.Errorf("at %g s it is %+v", time, at)
			}
			arriving, leaving := at.Position.Sub(before.Position).Mul(1/step), after.Position.Sub(at.Position).Mul(1/step)
			if arriving.Sub(leaving).Len() > 1e-4 || arriving.Len() < 0.5 {
				t.Errorf("at %g s its velocity goes from %v to %v", time, arriving, leaving)
			}
		}
	}
	once := flyThrough(0)
	if first, last := once.At(-3), once.At(9); first.Position[0] != 1 || last.Position[0] != -4 || last.FOV != once.FOV {
		t.Errorf("it waits at %+v and at %+v", first, last)
	}
}

func TestKeysOnALineAtOneSpeedKeepThatSpeed(t *testing.T) {
	c := NewCamera()
	c.Path = new(CameraPath)
	for _, time := range []float64{0, 1, 4, 4.5} {
		c.Path.Keys = append(c.Path.Keys, &CameraKey{Time: time, Position: mgl64.Vec3{2 * time, 1, 0}})
	}
	for time := 0.0; time < 4.5; time += 0.13 {
		if got := c.At(time).Position[0]; math.Abs(got-2*time) > 1e-12 {
			t.Errorf("at %g s it is at %g", time, got)
		}
	}
}

func TestWrongPathsAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*CameraPath){
		"camera.path.key[2].time: 2 is not after": func(p *CameraPath) { p.Keys[2].Time = 2 },
		"camera.path.period: 4 leaves no time":    func(p *CameraPath) { p.Period = 4 },
		"camera.path.key[1]: is nil":              func(p *CameraPath) { p.Keys[1] = nil },
		"camera.path.orbit":                       func(p *CameraPath) { p.Orbit = math.NaN() },
	} {
		s := New()
		s.Camera = flyThrough(0)
		spoil(s.Camera.Path)
		if err := s.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		if s.Camera.At(1).Position != s.Camera.Position {
			t.Errorf("%s: the path was followed", want)
		}
	}
}
