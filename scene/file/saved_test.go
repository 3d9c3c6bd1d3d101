package file

import (
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/unicode"
)

func TestEveryFormatAsPeopleSaveIt(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string {
			wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
			return wide
		}
	}
	for extension, plain := range map[string]string{
		".toml":  "version = 1\n[object.\"é\"]\nshape = 'box'\n",
		".rle":   "#C é\nx = 3, y = 3, rule = B36/S23\nbo$2bo$\n3o!\n",
		".cells": "!é\n.O\n..O\nOOO\n",
		".gltf": `{"asset": {"version": "2.0"}, "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 2}}],` +
			"\n" + `"nodes": [{"camera": 0, "translation": [1, 2, 3]}]}` + "\n",
	} {
		want, err := Parse([]byte(plain), "a"+extension, Options{})
		if err != nil {
			t.Fatal(err)
		}
		for name, save := range map[string]func(string) string{
			"marked": func(text string) string { return "\ufeff" + text }, "unended": strings.TrimSpace,
			"CRLF": strings.NewReplacer("\n", "\r\n").Replace, "CR": strings.NewReplacer("\n", "\r").Replace,
			"UTF-16": utf16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16": utf16(unicode.BigEndian, unicode.IgnoreBOM),
		} {
			t.Run(name+extension, func(t *testing.T) {
				path := "my files/café" + strings.ToUpper(extension)
				got, err := Load(path, Options{FS: fstest.MapFS{path: {Data: []byte(save(plain))}}})
				if err == nil && extension == ".gltf" { // wantScene compares models by their address
					got.Objects[0].Model = want.Objects[0].Model
				}
				wantScene(t, got, want, err)
			})
		}
	}
}
