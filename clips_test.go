package tarn_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// hookedRider returns riderScene with the rider on the lift's hook. The lift has a second clip, "slide", which moves
// the hook along x by a metre a second for two seconds.
func hookedRider(t *testing.T) (s *scene.Scene, lift *scene.Object) {
	s = rendertest.Scene(t, riderScene, "object.rider.parent='lift'")
	lift = s.Object("lift")
	lift.Model, s.Object("rider").ParentNode = liftModel(), "hook"
	slide := scene.Channel{Node: 1, Times: []float32{0, 2}, Values: []float32{0, 0, 0, 2, 0, 0}}
	lift.Model.Clips = append(lift.Model.Clips, &scene.Clip{Name: "slide", Duration: 2, Channels: []scene.Channel{slide}})
	return s, lift
}

func TestClipsCrossFadeAlikeAtAnyFrameRate(t *testing.T) {
	var ends [2][2]scene.Playback
	for i, rate := range []int{24, 144} {
		s, lift := hookedRider(t)
		s.TickRate = 60
		rise := lift.CrossFade(scene.ClipChoice{Name: "rise"}, 0)
		r := rendertest.New(t, s, 8, 8)
		r.OnTick(func(tick int64) error {
			switch tick {
			case 31:
				rise.Speed = 3
			case 61:
				slide := lift.CrossFade(scene.ClipChoice{Name: "slide"}, 2)
				slide.Speed, slide.Once = 5, true
			}
			return nil
		})
		for range rate {
			r.After(1 / float64(rate))
		}
		wantAt(t, r, "rider", mgl64.Vec3{0, 0.5 + 3*0.5, 0})
		for range rate / 2 {
			gputest.Check(t, r.After(1/float64(rate)).Draw())
		}
		// A quarter of the fade is over. The slide has reached its end, and the rise is at 3.5 s.
		wantAt(t, r, "rider", mgl64.Vec3{0.25 * 2, 0.75 * 3.5, 0})
		ends[i] = [2]scene.Playback{*lift.Play[0], *lift.Play[1]}
		wantAt(t, r.After(2), "rider", mgl64.Vec3{2, 0, 0})
		if lift.CrossFade(scene.ClipChoice{}, 1); len(lift.Play) != 2 {
			t.Errorf("there are %d playbacks, so the one that faded out was kept", len(lift.Play))
		}
	}
	if ends[0] != ends[1] {
		t.Errorf("the playbacks differ: %v", ends)
	}
}

// Two objects share the playback, which must not double its speed.
func TestAFadeIsDrawnBetweenItsTicks(t *testing.T) {
	s, lift := hookedRider(t)
	lift.Play = []*scene.Playback{{Time: 1, Speed: 4, Weight: 1, Fade: -0.8}}
	s.Object("arm").Model, s.Object("arm").Play = lift.Model, lift.Play
	r := rendertest.New(t, s, 96, 96)
	twin := rendertest.New(t, rendertest.Scene(t, riderScene), 96, 96)
	for range 4 {
		got := r.After(0.27).Light()
		twin.Scene().Object("rider").Position[1] = (1 + 4*r.Time()) * (1 - 0.8*r.Time())
		if apart := pixelsApart(got, twin.Light()); apart > 2 {
			t.Errorf("at %.2f s, %d pixels differ from those of a box put there by hand", r.Time(), apart)
		}
	}
	r.Profile(false)
	if allocations := testing.AllocsPerRun(20, func() { gputest.Check(t, r.After(0.1).Draw()) }); allocations > 0 {
		t.Errorf("a frame allocates %g times", allocations)
	}
}

// The file's camera and spot light ride at (t, 1, 5), looking along -Z. Its point light stands still.
func TestAModelsCameraAndLightsFollowItsAnimation(t *testing.T) {
	s, err := file.Load("scene/file/testdata/version1/dolly.gltf", file.Options{})
	gputest.Check(t, err)
	if s.Light("post").Follow != nil || s.Light("post").Position != (mgl64.Vec3{0, 3, 0}) {
		t.Errorf("the still light is %+v", s.Light("post"))
	}
	wall := scene.NewObject("wall", scene.Box())
	wall.Scale, wall.Position = mgl64.Vec3{40, 40, 1}, mgl64.Vec3{0, 0, -3}
	marker := scene.NewObject("marker", scene.Sphere())
	s.Objects = append(s.Objects, wall, marker)
	s.Light("post").Intensity, s.Light("spot").Intensity = 0, 100
	r := rendertest.New(t, s, 48, 48)
	marker.Position = mgl64.Vec3{0.5, 1, 0}
	first := r.Light()
	marker.Position[0] += 2.51
	if apart := pixelsApart(first, r.After(2.51).Light()); apart > 2 {
		t.Errorf("%d pixels have changed, though the marker moved as the camera and the light should", apart)
	}
	// Turning the model by a quarter turns its nodes' places and axes.
	s.Object("model").Rotation = scene.Euler(0, 90, 0)
	camera, err := r.LocateCamera()
	gputest.Check(t, err)
	want := mgl64.Vec3{5, 1, -math.Ceil(2.51*60) / 60}
	ahead := camera.Target.Sub(camera.Position).Normalize()
	if camera.Position.Sub(want).Len() > 1e-5 || ahead.Sub(mgl64.Vec3{-1, 0, 0}).Len() > 1e-6 {
		t.Errorf("the camera is at %v and looks along %v, want %v and -X", camera.Position, ahead, want)
	}
	s.Camera.FollowNode = "jib"
	wantError(t, "a missing node", r.Draw(), `camera.follow_node: the model of the object "model" has no node "jib"`)
}
