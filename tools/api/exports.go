package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// withheld, in a doc comment, leaves out what only tarn's own packages share.
const withheld = "internal to tarn"

// lister describes the exports of a module, one to a line.
type lister struct {
	hidden  map[token.Pos]bool // by the place of their names
	entries []string
	err     error
}

func exportsOf(folder string) ([]string, error) {
	all, err := packages.Load(&packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes | packages.NeedSyntax}, "./...")
	if err != nil {
		return nil, err
	}
	l := &lister{hidden: map[token.Pos]bool{}}
	for _, p := range all {
		for _, problem := range p.Errors {
			return nil, problem
		}
		for _, file := range p.Syntax {
			l.hide(file)
		}
	}
	for _, p := range all {
		offered := p.Name != "main" && !isInternal(p.Types) && !slices.ContainsFunc(p.Syntax, func(f *ast.File) bool { return says(f.Doc) })
		for _, name := range p.Types.Scope().Names() {
			if offered {
				l.describe(p.Types.Scope().Lookup(name))
			}
		}
	}
	slices.Sort(l.entries)
	return l.entries, l.err
}

func says(doc *ast.CommentGroup) bool { return strings.Contains(doc.Text(), withheld) }

func isInternal(p *types.Package) bool { return strings.Contains(p.Path()+"/", "/internal/") }

func (l *lister) hide(file *ast.File) {
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.FuncDecl:
			l.hidden[n.Name.Pos()] = says(n.Doc)
		case *ast.Field:
			l.hidden[n.Pos()] = says(n.Doc)
		case *ast.GenDecl:
			for _, spec := range n.Specs {
				l.hidden[spec.Pos()] = says(n.Doc)
			}
		}
	}
}

func (l *lister) offers(o types.Object) bool { return o.Exported() && !l.hidden[o.Pos()] }

func (l *lister) describe(o types.Object) {
	if !l.offers(o) {
		return
	}
	switch o := o.(type) {
	case *types.Const:
		if named, ok := o.Type().(*types.Named); !ok || l.offers(named.Obj()) {
			l.add(o, "const", l.text(o.Type())+" = "+o.Val().ExactString())
		}
	case *types.Var:
		l.add(o, "var", l.text(o.Type()))
	case *types.Func:
		l.add(o, "func", l.signature(o.Signature()))
	case *types.TypeName:
		l.describeType(o)
	}
}

func (l *lister) describeType(o *types.TypeName) {
	if fields, ok := o.Type().Underlying().(*types.Struct); ok {
		l.add(o, "type", "struct")
		for field := range fields.Fields() {
			if l.offers(field) {
				l.add(o, "type", "field "+field.Name()+" "+l.text(field.Type()))
			}
		}
	} else {
		l.add(o, "type", l.text(o.Type().Underlying())) // for an interface, one more method is a change too
	}
	onValues := types.NewMethodSet(o.Type())
	for selection := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		method, kind := selection.Obj().(*types.Func), "method "
		if onValues.Lookup(method.Pkg(), method.Name()) == nil {
			kind = "pointer method "
		}
		if l.offers(method) {
			l.add(o, "type", kind+method.Name()+" "+l.signature(method.Signature()))
		}
	}
}

func (l *lister) add(o types.Object, kind, rest string) {
	entry := fmt.Sprintf("%s.%s %s %s", o.Pkg().Name(), o.Name(), kind, rest)
	if l.entries = append(l.entries, entry); strings.Contains(rest, "/internal/") {
		l.err = errors.Join(l.err, fmt.Errorf("no program can use %s; unexport it, or say that it is %s", entry, withheld))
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
