package main

import (
	"fmt"
	"go/token"
	"go/types"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// lister describes the exports of a module, one to a line. It leaves out only what no program can write down: the
// entries whose signatures have a type of an internal package.
type lister struct {
	entries []string
	// uncommented is true at the position of each declared name that has no doc comment.
	uncommented map[token.Pos]bool
	// undocumented holds the entries whose names are among those.
	undocumented []string
}

// exportsOf lists the exports of the module in a folder, sorted. It is an error for one to have no doc comment.
func exportsOf(folder string) ([]string, error) {
	all, err := packages.Load(&packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes | packages.NeedSyntax}, "./...")
	if err != nil {
		return nil, err
	}
	l := lister{uncommented: map[token.Pos]bool{}}
	for _, p := range all {
		for _, problem := range p.Errors {
			return nil, problem
		}
		if p.Name == "main" || isInternal(p.Types) {
			continue
		}
		for _, file := range p.Syntax {
			noteUncommented(file, l.uncommented)
		}
		for _, name := range p.Types.Scope().Names() {
			l.describe(p.Types.Scope().Lookup(name))
		}
	}
	slices.Sort(l.entries)
	if len(l.undocumented) > 0 {
		return l.entries, fmt.Errorf("these have no doc comment; write one, or unexport them:\n%s", strings.Join(l.undocumented, "\n"))
	}
	return l.entries, nil
}

func isInternal(p *types.Package) bool { return strings.Contains(p.Path()+"/", "/internal/") }

func (l *lister) describe(o types.Object) {
	if !o.Exported() {
		return
	}
	switch o := o.(type) {
	case *types.Const:
		if named, ok := o.Type().(*types.Named); !ok || named.Obj().Exported() {
			l.add(o, o.Pos(), "const", l.text(o.Type())+" = "+o.Val().ExactString())
		}
	case *types.Var:
		l.add(o, o.Pos(), "var", l.text(o.Type()))
	case *types.Func:
		l.add(o, o.Pos(), "func", l.signature(o.Signature()))
	case *types.TypeName:
		l.describeType(o)
	}
}

func (l *lister) describeType(o *types.TypeName) {
	if fields, ok := o.Type().Underlying().(*types.Struct); ok {
		l.add(o, o.Pos(), "type", "struct")
		if types.Comparable(o.Type()) { // a new field of a slice, a map or a function would end that
			l.add(o, token.NoPos, "type", "comparable")
		}
		for field := range fields.Fields() {
			if field.Exported() {
				l.add(o, field.Pos(), "type", "field "+field.Name()+" "+l.text(field.Type()))
			}
		}
	} else {
		l.add(o, o.Pos(), "type", l.text(o.Type().Underlying())) // for an interface, one more method is a change too
	}
	onValues := types.NewMethodSet(o.Type())
	for selection := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		method, kind := selection.Obj().(*types.Func), "method "
		if onValues.Lookup(method.Pkg(), method.Name()) == nil {
			kind = "pointer method "
		}
		if method.Exported() {
			l.add(o, method.Pos(), "type", kind+method.Name()+" "+l.signature(method.Signature()))
		}
	}
}

// add lists an object, or a member of it, whose name is declared at a position.
func (l *lister) add(o types.Object, declared token.Pos, kind, rest string) {
	if strings.Contains(rest, "/internal/") {
		return
	}
	entry := fmt.Sprintf("%s.%s %s %s", o.Pkg().Name(), o.Name(), kind, rest)
	l.entries = append(l.entries, entry)
	if l.uncommented[declared] {
		l.undocumented = append(l.undocumented, entry)
	}
}

// signature leaves out the parameters' names, which are no part of the promise.
func (l *lister) signature(s *types.Signature) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var all []*types.Var
		for v := range tuple.Variables() {
			all = append(all, types.NewParam(0, nil, "", v.Type()))
		}
		return types.NewTuple(all...)
	}
	var text string
	for parameter := range s.TypeParams().TypeParams() {
		text += "[" + parameter.String() + " " + l.text(parameter.Constraint()) + "]"
	}
	return text + strings.TrimPrefix(l.text(types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())), "func")
}

func (l *lister) text(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if isInternal(p) {
			return p.Path()
		}
		return p.Name()
	})
}

var flagLine = regexp.MustCompile(`(?m)^ +(--[a-z-]+)`)

func demoFlags() (entries []string, err error) {
	help, err := exec.Command("go", "run", "./cmd/demo", "--help").Output()
	for _, match := range flagLine.FindAllSubmatch(help, -1) {
		entries = append(entries, "demo "+string(match[1]))
	}
	slices.Sort(entries)
	return entries, err
}
