package vk

import (
	"fmt"
	"syscall"
)

func systemMacOSVersion() (major int) {
	version, _ := syscall.Sysctl("kern.osproductversion") // such as "14.2.1"
	fmt.Sscanf(version, "%d", &major)
	return major
}
