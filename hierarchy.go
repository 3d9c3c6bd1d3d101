package tarn

import (
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// Locate returns an object's position and rotation in the world, through all its parents: where the last tick left it,
// or where the program has since put it. It costs a product of matrices for each ancestor.
func (r *Renderer) Locate(o *scene.Object) (position mgl64.Vec3, rotation mgl64.Quat, err error) {
	body, err := r.linkedBody(o)
	if err != nil {
		return position, rotation, fmt.Errorf("locate: %w", err)
	}
	at := body.World()
	return at.Position, at.Rotation, nil
}

// LocateCamera returns a copy of the scene's camera that follows nothing and has no path, and stands where that one does in
// the world. What it follows is taken to be where [Renderer.Locate] finds it, and its path to be as in the last tick.
func (r *Renderer) LocateCamera() (scene.Camera, error) {
	if err := r.alive(); err != nil {
		return scene.Camera{}, err
	}
	camera := r.context.Scene.TickCamera()
	if camera.Follow == nil {
		return camera, nil
	}
	if _, err := r.linkedBody(camera.Follow); err != nil {
		return camera, fmt.Errorf("camera.follow: %w", err)
	}
	eye, facing := r.context.Scene.WorldCamera()
	distance := camera.Target.Sub(camera.Position).Len()
	camera.Position, camera.Target = eye, eye.Sub(facing.Col(2).Mul(distance))
	if camera.FollowNode != "" {
		camera.Up = facing.Col(1)
	}
	camera.Follow, camera.FollowNode = nil, ""
	return camera, nil
}

// Teleport sets an object's Position and Rotation, which are in its parent's frame if it has one. Its children, their
// cloth and their emitters go with it. Unlike a change to those fields it is no motion: it makes no wake, sweeps no
// particles and is not blurred. Velocity and Spin stay as they are. After an error the object is unchanged.
func (r *Renderer) Teleport(o *scene.Object, position mgl64.Vec3, rotation mgl64.Quat) error {
	if err := r.usable(); err != nil {
		return err
	}
	if _, err := r.linkedBody(o); err != nil {
		return fmt.Errorf("teleport: %w", err)
	}
	moved := *o
	moved.Position, moved.Rotation = position, rotation
	if err := moved.Check(); err != nil {
		return fmt.Errorf("teleport: %w", err)
	}
	o.Position, o.Rotation = position, rotation
	r.context.Scene.Teleport(o)
	return nil
}

// linkedBody returns an object's body, with the ancestors that the scene now gives it. It scans the scene only if those
// have changed, or the object is new.
func (r *Renderer) linkedBody(o *scene.Object) (*physics.Body, error) {
	if err := r.alive(); err != nil {
		return nil, err
	}
	if o == nil {
		return nil, errors.New("the object is nil")
	}
	world := r.context.Scene
	if !world.IsLinked(o) {
		if err := r.sync(); err != nil {
			return nil, err
		}
	}
	if !world.IsLinked(o) {
		return nil, fmt.Errorf("the object %q is not in the scene", o.Name)
	}
	return world.BodyOf(o), nil
}
