//go:build !linux

package vk

func adviseHugePages([]byte) {}
