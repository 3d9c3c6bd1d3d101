package tuning

import (
	"testing"

	"github.com/tarn3d/tarn/vk"
)

func TestAChoiceOverridesTheKindOfDevice(t *testing.T) {
	discrete, integrated := vk.Info{Kind: vk.DiscreteGPU, SubpixelBits: 8}, vk.Info{Kind: vk.IntegratedGPU, SubpixelBits: 8}
	software, coarse := vk.Info{Kind: vk.Software, SubpixelBits: 8}, vk.Info{Kind: vk.Software, SubpixelBits: 4}
	if For(software, GPU) != For(discrete, Auto) || For(discrete, Software) != For(software, Auto) || For(integrated, GPU) != For(integrated, Auto) {
		t.Error("a forced tuning is not what that kind of device gets")
	}
	for _, c := range []struct {
		device            vk.Info
		offScreen, window Quality
		deferred          bool
	}{{discrete, High, High, false}, {integrated, Medium, Medium, false}, {software, Medium, Low, true}, {coarse, Medium, Low, false}} {
		if got := For(c.device, Auto); got.Quality != c.offScreen || got.WindowQuality != c.window || got.DeferredLighting != c.deferred {
			t.Errorf("%+v gets %+v", c.device, got)
		}
	}
}
