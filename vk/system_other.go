//go:build !darwin

package vk

func systemMacOSVersion() int { return 0 }
