package vk

import (
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// messenger counts and logs one device's validation messages.
type messenger struct {
	id     *byte // its address is the callback's user data
	handle vulkan.DebugUtilsMessengerEXT
	logger *slog.Logger
	count  atomic.Int64

	mutex   sync.Mutex
	holding bool
	held    []string
}

func (m *messenger) receive(message string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.holding {
		m.held = append(m.held, message)
		return
	}
	m.count.Add(1)
	if m.logger != nil {
		m.logger.Error(message)
	}
}

// during runs a call, and then counts the messages that it drew unless they are excused.
func (m *messenger) during(call func(), excused func(message string) bool) {
	if m == nil {
		call()
		return
	}
	m.hold(true)
	call()
	for _, message := range m.hold(false) {
		if !excused(message) {
			m.receive(message)
		}
	}
}

// hold starts or stops holding messages back, and returns those that were held.
func (m *messenger) hold(on bool) (held []string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	held, m.held, m.holding = m.held, nil, on
	return held
}

// Foreign runs code that is not tarn's and calls Vulkan on this device, such as RenderDoc saving a
// capture. The validation messages that it draws are its own, and are not counted.
func (d *Device) Foreign(call func()) {
	if call != nil {
		d.messenger.during(call, func(string) bool { return true })
	}
}

// Callbacks are never freed and few can be made, so all devices share one.
var (
	messengers      sync.Map
	messageCallback = sync.OnceValue(func() uintptr { return purego.NewCallback(onMessage) })
)

// onMessage is the PFN_vkDebugUtilsMessengerCallbackEXT.
func onMessage(_, _ uintptr, data *vulkan.DebugUtilsMessengerCallbackDataEXT, id *byte) uintptr {
	if found, ok := messengers.Load(id); ok {
		found.(*messenger).receive(vulkan.GoString(data.PMessage))
	}
	return 0
}

// listen installs the messenger that receives the layer's warnings and errors.
func (d *Device) listen(logger *slog.Logger) error {
	m := &messenger{id: new(byte), logger: logger}
	d.messenger = m
	messengers.Store(m.id, m)
	return check(d.api.CreateDebugUtilsMessengerEXT(d.instance, &vulkan.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vulkan.DebugUtilsMessageSeverityWarningBitEXT | vulkan.DebugUtilsMessageSeverityErrorBitEXT,
		MessageType:     vulkan.DebugUtilsMessageTypeValidationBitEXT | vulkan.DebugUtilsMessageTypePerformanceBitEXT,
		PfnUserCallback: messageCallback(),
		PUserData:       unsafe.Pointer(m.id),
	}, &m.handle), "listening to the validation layer")
}

// ValidationMessages counts the validation layer's warnings and errors so far. After Close it
// includes those about leaked objects.
func (d *Device) ValidationMessages() int {
	if d.messenger == nil {
		return 0
	}
	return int(d.messenger.count.Load())
}

// labelText keeps a name within what Vulkan allows, which is UTF-8 that ends at its first zero.
func labelText(name string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(name, "?"), "\x00", "?")
}

// name labels an object for debuggers and validation messages.
func (d *Device) name(kind vulkan.ObjectType, handle uint64, name string) {
	if d.labelled {
		d.api.SetDebugUtilsObjectNameEXT(d.handle, &vulkan.DebugUtilsObjectNameInfoEXT{
			ObjectType:   kind,
			ObjectHandle: handle,
			PObjectName:  vulkan.CString(labelText(name)),
		})
	}
}

// BeginLabel opens a named region, which debuggers show as a group.
func (c *Commands) BeginLabel(name string) {
	if c.device.labelled {
		c.scratch.text = append(append(c.scratch.text[:0], labelText(name)...), 0)
		c.scratch.label.PLabelName = &c.scratch.text[0]
		c.api.CmdBeginDebugUtilsLabelEXT(c.handle, &c.scratch.label)
	}
}

// EndLabel closes the innermost region.
func (c *Commands) EndLabel() {
	if c.device.labelled {
		c.api.CmdEndDebugUtilsLabelEXT(c.handle)
	}
}
