package tarn_test

import (
	"errors"
	"fmt"
	"image"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

func TestMoreThanTheDeviceHoldsIsRefusedBeforeAnyIsMade(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	before := rig.DrawImage()
	const side, bytes = 4096, 16 * 4096 * 4096
	err := rig.Insert(tarn.BeforeLit, func(g *graph.Graph, _ *tarn.Resources) {
		for i := range rig.Device().Info().Memory/bytes + 1 {
			g.Keep(graph.NewImage(g, fmt.Sprint("hoard ", i), graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: side, Height: side}))
		}
	})
	if !errors.Is(err, vk.ErrOutOfMemory) || !strings.Contains(err.Error(), "hoard 0") || !slices.Equal(rig.DrawImage().Pix, before.Pix) {
		t.Errorf("got %v, or the picture changed", err)
	}
}

func TestScenesPastTheDeviceAreRefusedBeforeTheirDataIsMade(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, screen), 8, 8)
	before := rig.DrawImage()
	// enough is how many things of a size the device cannot hold.
	enough := func(bytes int) int { return rig.Device().Info().Memory/bytes + 1 }
	repeated := func(count int, line string) *scene.Scene {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, line+"\n", i)
		}
		return rendertest.Scene(t, text.String())
	}
	photos, photo := scene.New(), image.NewGray(image.Rect(0, 0, 4096, 4096))
	for range enough(4 * 4096 * 4096) {
		photos.Textures = append(photos.Textures, scene.NewTexture("", scene.NewImage(photo)))
	}
	crowd, model := scene.New(), *scene.Box()
	model.Nodes = slices.Repeat(model.Nodes, 4096)
	for range 1024 {
		crowd.Objects = append(crowd.Objects, scene.NewObject("", &model))
	}
	for _, c := range []struct {
		scene *scene.Scene
		want  string
	}{
		{repeated(enough(1<<26), "texture.t%d = { type = 'automaton', size = 8192, rule = 'B2/S/C3' }"), "the graph needs"},
		{repeated(enough(1<<28), "texture.t%d = { type = 'lattice_gas', size = 8192 }"), "the graph needs"},
		{repeated(enough(1<<26), "texture.t%d = { type = 'fire', size = 4096 }"), "the graph needs"},
		{repeated(enough(32*4_000_000), "particles.p%d.count = 4000000"), "the graph needs"},
		{repeated(enough(1<<20), "object.o%d = { shape = 'plane', wave.length = 0.001 }"), "a copy of its own"},
		{photos, "the images need"},
		{crowd, "4194304 nodes and meshes"},
	} {
		var first, last runtime.MemStats
		runtime.ReadMemStats(&first)
		start := time.Now()
		err := rig.SetScene(c.scene)
		took := time.Since(start)
		runtime.ReadMemStats(&last)
		if err == nil {
			t.Fatalf("the scene was accepted, want %q", c.want) // drawing it would take hours
		}
		mebibytes := (last.TotalAlloc - first.TotalAlloc) >> 20
		t.Logf("%v and %d MiB: %v", took.Round(time.Millisecond), mebibytes, err)
		if !strings.Contains(err.Error(), c.want) || mebibytes > 64 {
			t.Errorf("want %q within 64 MiB", c.want)
		}
		if !slices.Equal(rig.DrawImage().Pix, before.Pix) {
			t.Errorf("after %v, the last scene is not as it was", err)
		}
	}
}
