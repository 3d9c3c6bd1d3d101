package vk_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// harbour has each kind of pass that the portability subset could trouble.
const harbour = `
camera.position = [0, 2, 4]
render = { background = "sky", auto_exposure = true, shadow_size = 1024 }
light.sun.type = "sun"
texture.life = { type = "automaton", size = 16 }
object.crate = { shape = "box", mass = 300, material.texture = "life" }
particles.spray = { count = 64, velocity = [0, 2, 0], spread = 1, collide = true, splash = 1 }
scatter.moss = { object = "crate", fur = {} }
water = { size = 32, local.size = 32, drop = [{ tiled = true }, {}] }
`

func imageOn(t *testing.T, device *vk.Device) []byte {
	rig := rendertest.NewWith(t, rendertest.Scene(t, harbour), tarn.Options{Device: device, Width: 48, Height: 32, Quality: tarn.QualityLow})
	return rig.After(0.1).DrawImage().Pix
}

func TestASmallHeapSpillsAndTheImageIsTheSame(t *testing.T) {
	gputest.SkipIfShort(t)
	want := imageOn(t, nil)
	heaps := fault.NewHeaps(20 << 20)
	device := fault.Device(t, heaps.Hooks())
	if info := device.Info(); info.Memory != 20<<20 || info.TotalMemory() != 8<<30+36<<20 {
		t.Errorf("the device has %d bytes, and %d in all", info.Memory, info.TotalMemory())
	}
	if !bytes.Equal(imageOn(t, device), want) {
		t.Error("the picture differs")
	}
	if heaps.Refused == 0 || heaps.Held[fault.DeviceMemory] < 16<<20 || heaps.Held[fault.HostMemory] < 16<<20 {
		t.Errorf("%d allocations were refused, and the heaps hold %d bytes", heaps.Refused, heaps.Held)
	}
}

func TestUniformsLieInMappedDeviceMemoryAndUploadsDoNot(t *testing.T) {
	heaps := fault.NewHeaps(64 << 20)
	commands, err := fault.Device(t, heaps.Hooks()).Begin(0)
	gputest.Check(t, err)
	defer commands.Discard()
	commands.StageUpload([]byte{1})
	afterUpload := heaps.Held
	commands.Stage([]byte{1}, 0)
	const block = 4 << 20
	if afterUpload != [3]int{fault.HostMemory: block} || heaps.Held != [3]int{fault.HostMemory: block, fault.MappedDeviceMemory: block} {
		t.Errorf("the heaps held %d, and then %d", afterUpload, heaps.Held)
	}
}

// link is how every struct of a pNext chain begins.
type link struct {
	sType vulkan.StructureType
	next  *link
}

func inChain[T any](chain unsafe.Pointer, sType vulkan.StructureType) *T {
	l := (*link)(chain)
	for l != nil && l.sType != sType {
		l = l.next
	}
	return (*T)(unsafe.Pointer(l))
}

// metal poses as MoltenVK: the portability subset with some of its features, Metal's limits, and no sRGB storage.
type metal struct {
	hasComparisonSamplers uint32
	// These are what the device was created with.
	extensions  []string
	core        vulkan.PhysicalDeviceFeatures
	portability vulkan.PhysicalDevicePortabilitySubsetFeaturesKHR
	robustness  vulkan.PhysicalDeviceImageRobustnessFeatures
}

const (
	subsetName = "VK_KHR_portability_subset"
	subsetType = vulkan.StructureTypePhysicalDevicePortabilitySubsetFeaturesKHR
)

func (m *metal) open(t *testing.T, macOS int) *vk.Device {
	vk.PoseAsMacOS(t, macOS)
	loader := fault.Loader(t, fault.Hooks{
		"vkEnumerateDeviceExtensionProperties":     m.listExtensions,
		"vkGetPhysicalDeviceFeatures2":             m.listFeatures,
		"vkGetPhysicalDeviceProperties2":           m.listLimits,
		"vkGetPhysicalDeviceImageFormatProperties": m.describeFormat,
		"vkCreateDevice":                           m.createDevice,
	})
	device, err := vk.OpenThrough(loader, vk.Options{Validate: true, Logger: gputest.Logger(t), PipelineCache: vk.NoPipelineCache})
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, device.Close()) })
	return device
}

func (m *metal) listExtensions(c *fault.Call) vulkan.Result {
	result := c.Pass()
	count := fault.Arg[uint32](c, 2)
	*count++
	if list := fault.Arg[vulkan.ExtensionProperties](c, 3); list != nil {
		copy(unsafe.Slice(list, *count)[*count-1].ExtensionName[:], subsetName)
	}
	return result
}

// withoutSubset makes a call with the subset's features out of its chain, as the real device does not know them.
func withoutSubset(c *fault.Call, chain *link) vulkan.Result {
	for l := chain; l.next != nil; l = l.next {
		if subset := l.next; subset.sType == subsetType {
			l.next = subset.next
			defer func() { l.next = subset }()
			break
		}
	}
	return c.Pass()
}

func (m *metal) listFeatures(c *fault.Call) vulkan.Result {
	chain := fault.Arg[link](c, 1)
	withoutSubset(c, chain)
	if subset := inChain[vulkan.PhysicalDevicePortabilitySubsetFeaturesKHR](unsafe.Pointer(chain), subsetType); subset != nil {
		subset.ImageViewFormatReinterpretation, subset.MutableComparisonSamplers = 1, m.hasComparisonSamplers
	}
	return vulkan.Success
}

func (m *metal) listLimits(c *fault.Call) vulkan.Result {
	c.Pass()
	limits := &fault.Arg[vulkan.PhysicalDeviceProperties2](c, 1).Properties.Limits
	limits.MaxPerStageDescriptorSamplers, limits.MaxPerStageDescriptorStorageImages = 16, 8
	limits.MaxUniformBufferRange, limits.MaxComputeWorkGroupInvocations = 16384, 256
	return vulkan.Success
}

func (m *metal) describeFormat(c *fault.Call) vulkan.Result {
	if vk.Format(c.Args[1]) == vk.SRGBA8 && vulkan.ImageUsageFlags(c.Args[4])&vulkan.ImageUsageStorageBit != 0 {
		return vulkan.ErrorFormatNotSupported
	}
	return c.Pass()
}

func (m *metal) createDevice(c *fault.Call) vulkan.Result {
	info := fault.Arg[vulkan.DeviceCreateInfo](c, 1)
	names := unsafe.Slice(info.PpEnabledExtensionNames, info.EnabledExtensionCount)
	for _, name := range names {
		m.extensions = append(m.extensions, vulkan.GoString(name))
	}
	info.EnabledExtensionCount = uint32(len(slices.DeleteFunc(names, func(name *byte) bool { return vulkan.GoString(name) == subsetName })))
	m.core = inChain[vulkan.PhysicalDeviceFeatures2](info.PNext, vulkan.StructureTypePhysicalDeviceFeatures2).Features
	if subset := inChain[vulkan.PhysicalDevicePortabilitySubsetFeaturesKHR](info.PNext, subsetType); subset != nil {
		m.portability = *subset
	}
	if robustness := inChain[vulkan.PhysicalDeviceImageRobustnessFeatures](info.PNext, vulkan.StructureTypePhysicalDeviceImageRobustnessFeatures); robustness != nil {
		m.robustness = *robustness
	}
	return withoutSubset(c, fault.Arg[link](c, 1))
}

func TestThePortabilitySubsetIsEnabledAndDrawsTheSameImage(t *testing.T) {
	want := imageOn(t, nil)
	m := metal{hasComparisonSamplers: 1}
	if !bytes.Equal(imageOn(t, m.open(t, 14)), want) {
		t.Error("the picture differs")
	}
	p := m.portability
	if !slices.Contains(m.extensions, subsetName) || p.MutableComparisonSamplers == 0 || p.ImageViewFormatReinterpretation == 0 || p.TriangleFans != 0 {
		t.Errorf("the device has the extensions %q, and of the subset %+v", m.extensions, p)
	}
	if m.core.RobustBufferAccess == 0 || m.robustness.RobustImageAccess == 0 {
		t.Error("robust access is off")
	}
}

func TestScattersBeforeMacOS14AreANamedError(t *testing.T) {
	_, err := tarn.New(rendertest.Scene(t, harbour), rendertest.Options(t, tarn.Options{Device: new(metal).open(t, 13), Width: 8, Height: 8}))
	wantUnsupported(t, err, `pass "scatter/moss/land"`, "macOS 14")
}

func wantUnsupported(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if !errors.Is(err, vk.ErrUnsupported) || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want %q", err, word)
		}
	}
}

// shaderCase is a compute pass of a user's, which leaves a number in `result`.
type shaderCase struct {
	glsl, expression string
	uses             []graph.Use
	// result is what it should leave, unless it should be refused in these words.
	result  float32
	refusal string
}

// repeated has some variables of one kind, whose declaration and reading hold %d for their number.
func repeated(count int, declaration, reading string, use func(name string) graph.Use, refusal string) shaderCase {
	c := shaderCase{expression: "0.0", result: float32(count), refusal: refusal}
	for i := range count {
		c.glsl += fmt.Sprintf(declaration, i)
		c.expression += " + " + fmt.Sprintf(reading, i)
		c.uses = append(c.uses, use(fmt.Sprint("v", i)))
	}
	return c
}

func TestAPassThatIsPastTheDevicesLimitsIsNamed(t *testing.T) {
	gputest.SkipIfShort(t)
	ones := func(g *graph.Graph, format vk.Format) graph.Image {
		data := graph.Bytes([]float32{1, 1})[:format.TexelSize()]
		return graph.NewImage(g, "image", graph.ImageDesc{Format: format, Width: 1, Height: 1, Data: data})
	}
	samplers := func(g *graph.Graph, count int, refusal string) shaderCase {
		image := ones(g, vk.R32F)
		sample := func(name string) graph.Use { return image.Sample(name, vk.Sampler{}.Nearest()) }
		return repeated(count, "uniform sampler2D v%d;", "texelFetch(v%d, ivec2(0), 0).r", sample, refusal)
	}
	storage := func(g *graph.Graph, count int, refusal string) shaderCase {
		return repeated(count, "layout(r32f) readonly uniform image2D v%d;", "imageLoad(v%d, ivec2(0)).r", ones(g, vk.R32F).Read, refusal)
	}
	block := func(g *graph.Graph, vectors int, refusal string) shaderCase {
		buffer := graph.NewBuffer(g, "long", graph.BufferDesc[struct{ V [1024][4]float32 }]{Data: make([]struct{ V [1024][4]float32 }, 8)})
		use := buffer.Uniform("Long")
		if vectors > 1024 {
			use = graph.Uniform("Long", new(struct{ V [1025][4]float32 }))
		}
		return shaderCase{glsl: fmt.Sprintf("uniform Long { vec4 v[%d]; };", vectors), expression: "v[1].x + 2.0", uses: []graph.Use{use}, result: 2, refusal: refusal}
	}
	device := new(metal).open(t, 14)
	for name, build := range map[string]func(g *graph.Graph) shaderCase{
		"16 samplers":            func(g *graph.Graph) shaderCase { return samplers(g, 16, "") },
		"17 samplers":            func(g *graph.Graph) shaderCase { return samplers(g, 17, "17 sampled images in a compute shader") },
		"8 storage images":       func(g *graph.Graph) shaderCase { return storage(g, 8, "") },
		"9 storage images":       func(g *graph.Graph) shaderCase { return storage(g, 9, "9 storage images") },
		"a block in long buffer": func(g *graph.Graph) shaderCase { return block(g, 1024, "") },
		"a long block":           func(g *graph.Graph) shaderCase { return block(g, 1025, `uniform block "Long" of 16400 bytes`) },
		"a large workgroup": func(*graph.Graph) shaderCase {
			return shaderCase{glsl: "layout(local_size_x = 32, local_size_y = 16) in;", expression: "1.0", refusal: "256 invocations"}
		},
		"rg32f in place": func(g *graph.Graph) shaderCase {
			return shaderCase{
				glsl: "layout(rg32f) uniform image2D v;", expression: "imageLoad(v, ivec2(0)).r",
				uses: []graph.Use{ones(g, vk.RG32F).Modify("v")}, refusal: `reading and writing the rg32f image "v"`,
			}
		},
		"sRGB storage": func(g *graph.Graph) shaderCase {
			return shaderCase{
				glsl: "layout(rgba8) readonly uniform image2D v;", expression: "imageLoad(v, ivec2(0)).r",
				uses: []graph.Use{ones(g, vk.SRGBA8).Read("v")}, refusal: "srgba8 as a storage image",
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			g, runner := new(graph.Graph), graph.NewRunner(device)
			defer runner.Close()
			c, result := build(g), graph.NewBuffer(g, "result", graph.BufferDesc[float32]{})
			g.Keep(result)
			shader := gputest.Shader(t, "mine.comp", c.glsl+"writeonly buffer Result { float result; }; void main() { result = "+c.expression+"; }")
			g.Add(graph.Pass{Name: "mine", Program: vk.Program{Compute: shader}, Uses: append(c.uses, result.Write("Result")), Record: func(c *graph.Context) { c.Dispatch(1, 1, 1) }})
			err := runner.Load(g)
			if c.refusal != "" {
				wantUnsupported(t, err, c.refusal, `pass "mine"`)
				return
			}
			gputest.Check(t, errors.Join(err, runner.Frame(1)))
			if got := gputest.Read[float32](t, runner, result)[0]; got != c.result {
				t.Errorf("got %g, want %g", got, c.result)
			}
		})
	}
}

func TestAComparingSamplerThatTheSubsetLacksIsNamed(t *testing.T) {
	g, runner := new(graph.Graph), graph.NewRunner(new(metal).open(t, 14))
	defer runner.Close()
	depth := graph.NewImage(g, "depth", graph.ImageDesc{Format: vk.Depth32, Width: 1, Height: 1})
	g.Add(graph.Pass{Name: "clear", Uses: []graph.Use{depth.ClearTo(nil)}})
	result := graph.NewBuffer(g, "result", graph.BufferDesc[float32]{})
	g.Keep(result)
	shader := gputest.Shader(t, "mine.comp", `uniform sampler2DShadow depth; writeonly buffer Result { float result; };
void main() { result = textureLod(depth, vec3(0), 0.0); }`)
	g.Add(graph.Pass{Name: "mine", Program: vk.Program{Compute: shader}, Uses: []graph.Use{result.Write("Result"), depth.Sample("depth", vk.Sampler{Compare: vk.Less})}})
	wantUnsupported(t, errors.Join(runner.Load(g), runner.Frame(1)), "mutableComparisonSamplers")
}
