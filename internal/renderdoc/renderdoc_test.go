package renderdoc

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// session is a device under validation.
type session struct {
	*vulkan.Table
	instance vulkan.Instance
	device   vulkan.Device
	messages []string
}

func succeed(t *testing.T, result vulkan.Result) {
	t.Helper()
	if result < 0 {
		t.Fatal(result)
	}
}

func newSession(t *testing.T) *session {
	table, err := vulkan.Open()
	if err != nil {
		t.Fatal(err)
	}
	s := &session{Table: table}
	succeed(t, s.CreateInstance(&vulkan.InstanceCreateInfo{
		PNext: unsafe.Pointer(&vulkan.ValidationFeaturesEXT{
			SType:                         vulkan.StructureTypeValidationFeaturesEXT,
			EnabledValidationFeatureCount: 1,
			PEnabledValidationFeatures:    new(vulkan.ValidationFeatureEnableSynchronizationValidationEXT),
		}),
		PApplicationInfo:        &vulkan.ApplicationInfo{SType: vulkan.StructureTypeApplicationInfo, ApiVersion: 1<<22 | 3<<12},
		EnabledLayerCount:       1,
		PpEnabledLayerNames:     new(vulkan.CString("VK_LAYER_KHRONOS_validation")),
		EnabledExtensionCount:   1,
		PpEnabledExtensionNames: new(vulkan.CString("VK_EXT_debug_utils")),
	}, &s.instance))
	s.LoadInstance(s.instance)
	var messenger vulkan.DebugUtilsMessengerEXT
	succeed(t, s.CreateDebugUtilsMessengerEXT(s.instance, &vulkan.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vulkan.DebugUtilsMessageSeverityErrorBitEXT | vulkan.DebugUtilsMessageSeverityWarningBitEXT,
		MessageType:     vulkan.DebugUtilsMessageTypeValidationBitEXT,
		PfnUserCallback: purego.NewCallback(func(_, _ uint32, data *vulkan.DebugUtilsMessengerCallbackDataEXT) uintptr {
			s.messages = append(s.messages, vulkan.GoString(data.PMessage))
			return 0
		}),
	}, &messenger))
	var physical vulkan.PhysicalDevice
	succeed(t, s.EnumeratePhysicalDevices(s.instance, new(uint32(1)), &physical))
	succeed(t, s.CreateDevice(physical, &vulkan.DeviceCreateInfo{
		QueueCreateInfoCount: 1,
		PQueueCreateInfos: &vulkan.DeviceQueueCreateInfo{
			SType: vulkan.StructureTypeDeviceQueueCreateInfo, QueueCount: 1, PQueuePriorities: new(float32(1)),
		},
	}, &s.device))
	s.LoadDevice(s.device)
	t.Cleanup(func() {
		s.DestroyDevice(s.device)
		s.DestroyDebugUtilsMessengerEXT(s.instance, messenger)
		s.DestroyInstance(s.instance)
		for _, message := range s.messages {
			t.Error(message)
		}
	})
	return s
}

// capture records one wait for the device.
func (s *session) capture(api *API, path string) error {
	api.Begin(uintptr(s.instance))
	s.DeviceWaitIdle(s.device)
	return api.End(uintptr(s.instance), path)
}

func wantCapture(t *testing.T, path string) {
	t.Helper()
	listing := filepath.Join(t.TempDir(), "calls.xml")
	if out, err := exec.Command("renderdoccmd", "convert", "-f", path, "-o", listing, "-c", "xml").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if calls, err := os.ReadFile(listing); !strings.Contains(string(calls), "vkDeviceWaitIdle") {
		t.Errorf("%s lacks the captured call (%v)", path, err)
	}
}

func load(t *testing.T) *API {
	api, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	return api
}

func TestCaptures(t *testing.T) {
	api, dir, scratch := load(t), t.TempDir(), t.TempDir()
	if Attached() != nil || load(t) != api {
		t.Error("loading RenderDoc counted as being launched from it, or happened twice")
	}
	t.Setenv("TMPDIR", scratch)
	s, path := newSession(t), filepath.Join(dir, "my frame.rdc")
	if err := s.capture(api, filepath.Join(dir, "gone", "a.rdc")); err == nil {
		t.Error("saved into a folder that does not exist")
	}
	if err := s.capture(api, path); err != nil {
		t.Fatal(err)
	}
	if err := api.End(uintptr(s.instance), path); err == nil || !strings.Contains(err.Error(), "recorded nothing") {
		t.Errorf("End without Begin: %v", err)
	}
	saved, _ := os.ReadDir(dir)
	if left, _ := filepath.Glob(filepath.Join(scratch, "tarn-*")); len(left) != 0 || len(saved) != 1 {
		t.Errorf("saved %v and left %v", saved, left)
	}
	wantCapture(t, path)

	whole, _ := os.ReadFile(path)
	for size := range len(whole) {
		if checkWhole(bytes.NewReader(whole[:size]), int64(size)) == nil {
			t.Fatalf("%d of its %d bytes pass for a whole capture", size, len(whole))
		}
	}
}

func TestACaptureThatIsCutShortReplacesNothing(t *testing.T) {
	api, path := load(t), filepath.Join(t.TempDir(), "a.rdc")
	s := newSession(t)
	var limit syscall.Rlimit
	if err := errors.Join(s.capture(api, path), syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit)); err != nil {
		t.Fatal(err)
	}
	syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 200, Max: limit.Max})
	err := s.capture(api, path)
	syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	if !errors.Is(err, errCutShort) {
		t.Errorf("got %v", err)
	}
	wantCapture(t, path)
}

func TestValidationStillSpeaks(t *testing.T) {
	load(t)
	s := newSession(t)
	var buffer vulkan.Buffer
	succeed(t, s.CreateBuffer(s.device, &vulkan.BufferCreateInfo{
		Size: 4, Usage: vulkan.BufferUsageTransferDstBit, SharingMode: vulkan.SharingModeConcurrent, // with no queues
	}, &buffer))
	s.DestroyBuffer(s.device, buffer)
	if !strings.Contains(strings.Join(s.messages, ""), "sharingMode") {
		t.Errorf("validation said %q", s.messages)
	}
	s.messages = nil
}

func TestLaunchedFromRenderDoc(t *testing.T) {
	if path := os.Getenv("TARN_TEST_CAPTURE"); path != "" {
		api := Attached()
		if api == nil || load(t) != api {
			t.Fatal("RenderDoc was not found")
		}
		if err := newSession(t).capture(api, path); err != nil {
			t.Fatal(err)
		}
		return
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "ours.rdc")
	t.Setenv("TARN_TEST_CAPTURE", path)
	out, err := exec.Command("renderdoccmd", "capture", "--wait-for-exit", "--capture-file", filepath.Join(dir, "theirs"),
		os.Args[0], "-test.run="+t.Name()).CombinedOutput()
	if saved, _ := os.ReadDir(dir); err != nil || len(saved) != 2 || !strings.Contains(string(out), "PASS") {
		t.Fatalf("saved %v, %v: %s", saved, err, out)
	}
	wantCapture(t, path)
}

func TestMissingLibrary(t *testing.T) {
	if _, err := open([]string{"libnothing.so"}); err == nil || !strings.Contains(err.Error(), "apt install") {
		t.Errorf("got %v", err)
	}
}
