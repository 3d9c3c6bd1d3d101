package gpuscene

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// drawnFrame is the transform of an object, or of a named node of its model, in this tick or frame.
func (s *Scene) drawnFrame(source *scene.Object, nodeName string) physics.Transform {
	at := s.placementOf(source)
	if o := s.objects[source]; o != nil && nodeName != "" {
		return o.nodeFrame(&at, o.pose, nodeName)
	}
	return at.Transform
}

// tickFrame is drawnFrame as the last tick left it, or as the program has since put it.
func (s *Scene) tickFrame(source *scene.Object, nodeName string) physics.Transform {
	if o := s.objects[source]; o != nil && nodeName != "" {
		return o.nodeFrame(new(o.Placement()), o.Pose(), nodeName)
	}
	return s.WorldOf(source)
}

func (o *object) nodeFrame(at *physics.Placement, pose *scene.Pose, nodeName string) physics.Transform {
	node := o.model.source.FindNode(nodeName)
	if node < 0 { // the next Sync reports it
		return at.Transform
	}
	return at.Node(pose.ModelFromNode[node]).Transform
}

// DrawnCamera returns where a camera with no path is in the world in this frame, and its axes: right, up and back.
func (s *Scene) DrawnCamera(c *scene.Camera) (eye mgl64.Vec3, facing mgl64.Mat3) {
	return s.carryCamera(c, (*Scene).drawnFrame)
}

// AnimateCamera gives a copy of a camera what the clips of the object that it follows do to it in this frame.
func (s *Scene) AnimateCamera(c *scene.Camera) {
	if o := s.objects[c.Follow]; o != nil && c.Animated {
		o.pose.AnimateCamera(c)
	}
}

// TickCamera returns the scene's camera as its path and any clips have it at the end of the last tick.
func (s *Scene) TickCamera() scene.Camera {
	camera := s.Source.Camera.At(s.tickTime)
	if o := s.objects[camera.Follow]; o != nil && camera.Animated {
		o.Pose().AnimateCamera(&camera)
	}
	return camera
}

// WorldCamera is DrawnCamera for the TickCamera, and for where the last tick left what that follows, or where the
// program has since put it. It does not depend on frames.
func (s *Scene) WorldCamera() (eye mgl64.Vec3, facing mgl64.Mat3) {
	camera := s.TickCamera()
	return s.carryCamera(&camera, (*Scene).tickFrame)
}

func (s *Scene) carryCamera(c *scene.Camera, frameOf func(*Scene, *scene.Object, string) physics.Transform) (eye mgl64.Vec3, facing mgl64.Mat3) {
	eye, facing = c.Position, scene.Facing(c.Position, c.Target, c.Up)
	if c.Follow == nil {
		return eye, facing
	}
	at := frameOf(s, c.Follow, c.FollowNode)
	if c.FollowNode != "" {
		rotation := at.RigidMatrix().Mat3()
		eye, facing = rotation.Mul3x1(eye), rotation.Mul3(facing)
	}
	return eye.Add(at.Position), facing
}
