package main

import (
	"go/ast"
	"go/token"
)

// noteUncommented adds to a set the names that a file declares with no doc comment, each by its position. A comment on
// a group serves all its members, and a struct's serves its fields.
func noteUncommented(file *ast.File, set map[token.Pos]bool) {
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			set[d.Name.Pos()] = d.Doc == nil
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.TypeSpec:
					set[s.Name.Pos()] = d.Doc == nil && s.Doc == nil
				case *ast.ValueSpec:
					for _, name := range s.Names {
						set[name.Pos()] = d.Doc == nil && s.Doc == nil && s.Comment == nil
					}
				}
			}
		}
	}
}
