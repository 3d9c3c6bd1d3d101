package main

import (
	"fmt"
	"slices"
	"strings"
)

// maxArguments is how many every supported calling convention passes as whole machine words. Beyond it,
// macOS on ARM packs them on the stack.
const maxArguments = 8

type command struct {
	name, cName string
	level       string
	aliases     []string
	result      bool
	parameters  []string // of the Go method
	statements  []string // that fill in the call's frame
}

func (b *binding) addCommand(cName string) {
	index := slices.IndexFunc(b.reg.Commands, func(c xmlCommand) bool { return c.Proto.Name == cName })
	if index < 0 {
		b.fail(cName, "no such command")
		return
	}
	declared := b.reg.Commands[index]
	c := command{name: cName[2:], cName: cName, level: b.level(declared), result: declared.Proto.Type == "VkResult"}
	if c.result {
		b.resolve("VkResult")
	} else if declared.Proto.Type != "void" {
		b.fail(cName, "returns "+declared.Proto.Type)
	}
	if len(declared.Params) > maxArguments {
		b.fail(cName, fmt.Sprintf("has more than %d arguments", maxArguments))
	}
	for _, other := range b.reg.Commands {
		if other.Alias == cName {
			c.aliases = append(c.aliases, other.Name)
		}
	}
	slices.Sort(c.aliases)
	for _, p := range declared.Params {
		b.addParameter(&c, p)
	}
	b.commands = append(b.commands, c)
}

func (b *binding) addParameter(c *command, p xmlDecl) {
	if p.Name == "pAllocator" {
		c.statements = append(c.statements, "f.word(0)")
		return
	}
	name, spelled := parameterName(p.Name), b.typeOf(p)
	pass := "f.pointer(unsafe.Pointer(" + name + "))"
	category := b.declared[p.Type].Category
	switch {
	case len(p.arraySizes()) > 0:
		spelled = "*" + spelled
	case spelled == "unsafe.Pointer":
		pass = "f.pointer(" + name + ")"
	case p.pointers() > 0:
		t := b.types[spelled[1:]]
		if t != nil && t.sType != "" {
			c.statements = append(c.statements, fmt.Sprintf("setSType(%s, %s, %s)", name, b.count(c, p), t.sType))
		}
	case strings.HasPrefix(spelled, "float"):
		b.fail(c.cName, p.Name+" is a float argument")
	case category == "struct" || category == "union":
		b.fail(c.cName, p.Name+" is a structure passed by value")
	case spelled == "uintptr":
		pass = "f.word(" + name + ")"
	default:
		pass = "f.word(uintptr(" + name + "))"
	}
	c.parameters = append(c.parameters, name+" "+spelled)
	c.statements = append(c.statements, pass)
}

// count is a Go expression for the number of structures that p points to.
func (b *binding) count(c *command, p xmlDecl) string {
	switch {
	case p.Length == "":
		return "1"
	case slices.Contains(c.parameters, p.Length+" *uint32"):
		return "*" + p.Length
	case !slices.Contains(c.parameters, p.Length+" uint32"):
		b.fail(c.cName, p.Name+" has the length "+p.Length)
	}
	return p.Length
}

// level says which object a command's address is asked of.
func (b *binding) level(c xmlCommand) string {
	first := c.Params[0].Type
	if b.declared[first].Category != "handle" {
		return "globalLevel"
	}
	named := func(other xmlCommand) bool { return other.Name == c.Proto.Name }
	fromInstanceExtension := slices.ContainsFunc(b.reg.Extensions, func(e xmlFeature) bool {
		return e.Level == "instance" && slices.ContainsFunc(e.Commands, named)
	})
	if first == "VkInstance" || first == "VkPhysicalDevice" || fromInstanceExtension {
		return "instanceLevel"
	}
	return "deviceLevel"
}
