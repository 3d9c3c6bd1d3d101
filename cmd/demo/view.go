package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// cameraLines writes every key of a camera's table as a line of TOML.
func cameraLines(camera scene.Camera) []string {
	root := file.Tree(&scene.Scene{Camera: camera}, "", file.Options{}).Root()
	for i := range root.Len() {
		if root.Child(i).Name() == "camera" {
			return appendLines(nil, "", root.Child(i))
		}
	}
	return nil
}

func appendLines(lines []string, key string, n keytree.Node) []string {
	for i := range n.Len() {
		lines = appendLines(lines, keytree.Join(key, n.Child(i).Name()), n.Child(i))
	}
	if value := n.Value(); value.Parts != nil {
		lines = append(lines, key+" = "+value.TOML())
	}
	return lines
}

// cameraTOML is the [camera] table that gives a view, without the keys that are at their defaults.
func cameraTOML(camera scene.Camera) string {
	// A hundred-thousandth of the distance to the target is less than any pixel.
	perMetre := math.Pow(10, 5-math.Ceil(math.Log10(camera.Target.Sub(camera.Position).Len())))
	for _, point := range []*mgl64.Vec3{&camera.Position, &camera.Target} {
		for axis, metres := range point {
			point[axis] = math.Round(metres*perMetre)/perMetre + 0 // the sum drops a zero's sign
		}
	}
	defaults := cameraLines(scene.NewCamera())
	lines := slices.DeleteFunc(cameraLines(camera), func(line string) bool { return slices.Contains(defaults, line) })
	return strings.Join(append([]string{"[camera]"}, lines...), "\n") + "\n"
}

func (d *demo) printCamera() error {
	r := d.renderer
	_, err := fmt.Fprint(d.stdout, cameraTOML(r.Scene().Camera.At(r.Time())))
	d.noteOutcome("printing", err)
	if err == nil {
		d.notify("printed the camera")
	}
	return nil
}

// statedCamera returns what a scene's source says of the camera. For a bare model that is nothing unless it has
// one, as the framing changes with every change of its shape.
func statedCamera(s *scene.Scene, sourceName string) []string {
	hasCamera := func(o *scene.Object) bool { return len(o.Model.Cameras) > 0 }
	if extension(sourceName) != ".toml" && !slices.ContainsFunc(s.Objects, hasCamera) {
		return nil
	}
	return cameraLines(s.Camera)
}

// keepView gives a scene the camera of the one that is being drawn. It follows the object of the same name, or if
// that cannot be done stays where it is.
func keepView(r *tarn.Renderer, next *scene.Scene) error {
	next.Camera = r.Scene().Camera
	followed := next.Camera.Follow
	if followed == nil {
		return nil
	}
	next.Camera.Follow = next.Object(followed.Name)
	if next.Camera.Follow != nil && next.Check() == nil {
		return nil
	}
	var err error
	next.Camera, err = r.LocateCamera()
	return err
}
