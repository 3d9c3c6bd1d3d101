package gltf

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

// The public models are optional: they lie beside the module, not in it.
func TestPublicModels(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	const folder = "../../../shared/data/gltf"
	index, err := os.ReadFile(filepath.Join(folder, "index.tsv"))
	if err != nil {
		t.Skip("no public models beside the module")
	}
	for _, row := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(row, "\t")
		t.Run(fields[0], func(t *testing.T) {
			features := "," + fields[1] + ","
			has := func(feature string) bool { return strings.Contains(features, ","+feature) }
			model, err := Load(filepath.Join(folder, fields[0]), Options{})
			if refuse := has("must-not-load"); refuse != (err != nil) {
				t.Fatalf("should be refused: %t; error: %v", refuse, err)
			} else if refuse {
				return
			}
			for feature, found := range map[string]bool{
				"skin,": len(model.Skins) > 0, "anim-": len(model.Clips) > 0,
				"camera-": len(model.Cameras) > 0, "light-": len(model.Lights) > 0,
			} {
				if has(feature) != found {
					t.Errorf("%s: found is %t, unlike in the index", feature, found)
				}
			}
			pose := scene.NewPose(model)
			for _, clip := range append(model.Clips, nil) {
				pose.Evaluate(clip, 0.7)
				if size := pose.Bounds().Size().Len(); !(size > 0 && size < 1e5) && !strings.Contains(fields[0], "empty_scene") {
					t.Errorf("the model is %g across", size)
				}
			}
		})
	}
}
