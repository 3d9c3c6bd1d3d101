package vk

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/spirv"
)

// portability is what a device of the portability subset lacks. In practice that is MoltenVK, which runs on Metal.
// Vulkan has no way to report the first two, and a shader that relies on them fails to compile or computes garbage.
type portability struct {
	fewReadWriteFormats  bool
	noLayeredAtomics     bool
	noComparisonSamplers bool
}

// metalReadWriteFormats are those of package vk's formats that one Metal shader can both read and write, by
// Apple's feature set tables (read-write tier 2). None has two channels.
var metalReadWriteFormats = []Format{R8, R8Uint, R16F, R32F, R32Uint, R32Int, RGBA8, RGBA16F, RGBA32F, RGBA32Uint}

// macOSVersion returns the major version of macOS, or 0 on another system. Tests replace it.
var macOSVersion = systemMacOSVersion

func portabilityOf(c candidate) portability {
	if !slices.Contains(c.extensions, portabilitySubset) {
		return portability{}
	}
	// Until Metal 3.1 had atomics on textures, MoltenVK did them in a buffer that backs an image of one layer.
	const firstWithMetal31 = 14
	version := macOSVersion()
	return portability{
		fewReadWriteFormats:  true,
		noLayeredAtomics:     version > 0 && version < firstWithMetal31,
		noComparisonSamplers: c.features.portability.MutableComparisonSamplers == 0,
	}
}

func (p portability) checkBinding(b *spirv.Binding) error {
	if b.Kind != spirv.StorageImage {
		return nil
	}
	canModify := slices.ContainsFunc(metalReadWriteFormats, func(f Format) bool { return f.String() == b.Format })
	switch {
	case p.fewReadWriteFormats && b.Reads && b.Writes && !canModify:
		return fmt.Errorf("both reading and writing the %s image %q is %w: mark it readonly or writeonly, "+
			"with a PingPong image if it must be both, or use rgba32f", b.Format, b.Name, ErrUnsupported)
	case p.noLayeredAtomics && b.Atomic && (b.Arrayed || b.Dim != spirv.Dim2D):
		return fmt.Errorf("atomics on the layers of the image %q, which scatters need, are %w: update to macOS 14", b.Name, ErrUnsupported)
	}
	return nil
}
