package gputest

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"sync"
	"testing"

	"github.com/tarn3d/tarn/vk"
)

// shared is the lender of the test binary, while Main runs.
var shared *lender

// Main runs a package's tests with one device for SharedDevice to lend, and exits. Call it from TestMain.
//
// It closes the device after the last test, and fails if the validation layer then finds a leaked Vulkan object.
// To see which test leaked it, set TARN_TEST_SHARE=off, which gives every test devices of its own.
func Main(m *testing.M) {
	if os.Getenv("TARN_TEST_SHARE") == "off" {
		os.Exit(m.Run())
	}
	shared = &lender{}
	status := m.Run()
	for _, fault := range shared.end() {
		fmt.Println("FAIL: on the shared device, outside any test (TARN_TEST_SHARE=off finds the test):", fault)
		status = 1
	}
	os.Exit(status)
}

// SharedDevice lends a test the device that Main keeps, so that it need not compile the pipelines that earlier tests
// did. Without Main it is Device. The test fails on any validation message, and if it leaves a runner, a buffer or an
// image on the device.
//
// A test needs Device instead if it closes the device, runs in parallel, or counts its memory or its pipelines.
func SharedDevice(t testing.TB) *vk.Device {
	t.Helper()
	if shared == nil {
		return Device(t)
	}
	return shared.lend(t)
}

// lender keeps a device, and passes each validation message to the test that has borrowed it.
type lender struct {
	device *vk.Device

	// The validation layer can speak on any thread.
	mutex sync.Mutex
	// borrowers is a stack, as a test and its subtests may all hold the device. The last is the one that is running.
	borrowers []testing.TB
	// unclaimed holds the messages that came while nobody had the device.
	unclaimed []string
}

func (l *lender) lend(t testing.TB) *vk.Device {
	t.Helper()
	l.mutex.Lock()
	l.borrowers = append(l.borrowers, t)
	outermost := len(l.borrowers) == 1
	l.mutex.Unlock()
	t.Cleanup(func() { l.takeBack(t, outermost) })

	if l.device == nil {
		device, err := vk.Open(vk.Options{Validate: true, Logger: errorLogger(l.report), PipelineCache: vk.NoPipelineCache})
		Check(t, err)
		l.device = device
	}
	return l.device
}

// takeBack ends a loan once the device is idle, so that late messages reach the test that caused them. After a leak
// or a failure it closes the device, which names what was left on it, and spares the next test its state.
func (l *lender) takeBack(t testing.TB, outermost bool) {
	if l.device != nil {
		if err := l.device.Wait(math.MaxUint64); err != nil {
			t.Errorf("the shared device did not survive the test: %v", err)
		}
		if outermost && (t.Failed() || dependants(l.device) > 0) {
			if err := l.device.Close(); err != nil {
				t.Error(err)
			}
			l.device = nil
		}
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.borrowers = l.borrowers[:len(l.borrowers)-1]
}

// end closes the device, and returns what went wrong outside any test.
func (l *lender) end() []string {
	if err := l.device.Close(); err != nil {
		l.report(err.Error())
	}
	return l.unclaimed
}

func (l *lender) report(message string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.borrowers) == 0 {
		l.unclaimed = append(l.unclaimed, message)
		return
	}
	l.borrowers[len(l.borrowers)-1].Error(message)
}

// dependants counts the runners, buffers and images that are alive on a device. It reads a private field, since
// whatever package vk exports is kept for good.
func dependants(device *vk.Device) int {
	return reflect.ValueOf(device).Elem().FieldByName("dependants").Len()
}
