package main

import (
	"go/token"
	"strings"
)

// typeName gives a FlagBits type the name of its Flags type, since Go has no implicit conversion between them.
func typeName(c string) string {
	return strings.Replace(strings.TrimPrefix(c, "Vk"), "FlagBits", "Flags", 1)
}

func capitalize(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

func parameterName(c string) string {
	if token.IsKeyword(c) {
		return c + "_"
	}
	return c
}

// constantName turns VK_ERROR_OUT_OF_DATE_KHR into ErrorOutOfDateKHR.
func (b *binding) constantName(c string) string {
	words := strings.Split(strings.TrimPrefix(c, "VK_"), "_")
	for i, word := range words {
		if i < len(words)-1 || !b.vendors[word] {
			words[i] = capitalize(strings.ToLower(word))
		}
	}
	return strings.Join(words, "")
}

func (b *binding) hasVendorSuffix(constant string) bool {
	return b.vendors[constant[strings.LastIndex(constant, "_")+1:]]
}
