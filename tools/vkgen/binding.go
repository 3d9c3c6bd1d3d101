package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// binding is the allowed commands and everything they mention, translated to Go.
type binding struct {
	reg      *registry
	vendors  map[string]bool
	declared map[string]xmlType
	values   map[string][]xmlEnum // by the Go name of their type

	types    map[string]*goType // by Go name
	limits   []constant
	commands []command
	problems []error
}

func bind(reg *registry, allowList string) (*binding, error) {
	b := &binding{
		reg:      reg,
		vendors:  map[string]bool{},
		declared: map[string]xmlType{},
		values:   map[string][]xmlEnum{},
		types:    map[string]*goType{},
	}
	for _, vendor := range reg.Vendors {
		b.vendors[vendor.Name] = true
	}
	for _, t := range reg.Types {
		b.declared[cmp.Or(t.Name, t.InnerName)] = t
	}
	names := allowedNames(allowList)
	b.collectValues(names)
	for _, name := range names {
		switch {
		case strings.HasPrefix(name, "vk"):
			b.addCommand(name)
		case !strings.HasPrefix(name, "VK_"):
			b.resolve(name)
		case !slices.ContainsFunc(reg.Extensions, func(e xmlFeature) bool { return e.Name == name }):
			b.fail(name, "no such extension")
		}
	}
	return b, errors.Join(b.problems...)
}

func (b *binding) fail(name, problem string) {
	b.problems = append(b.problems, fmt.Errorf("%s: %s", name, problem))
}

func allowedNames(list string) (names []string) {
	for line := range strings.Lines(list) {
		line, _, _ = strings.Cut(line, "#")
		names = append(names, strings.Fields(line)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
