// Package debuginfo puts a shader's GLSL into its SPIR-V, where debuggers such as RenderDoc look for it.
package debuginfo

import (
	"encoding/binary"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tarn3d/tarn/shaders"
)

// File is one source text.
type File struct{ Name, Text string }

// Info is what a debugger can be told of a module.
type Info struct {
	// Files are those that it was compiled from, the main one first, apart from tarn's includes.
	Files []File
	// Users name the first few things in the scene whose shader it is.
	Users []string
}

// AddUser notes one more of those.
func (info *Info) AddUser(name string) {
	const most = 4
	if name != "" && len(info.Users) < most && !slices.Contains(info.Users, name) {
		info.Users = append(info.Users, name)
	}
}

var includeDirective = regexp.MustCompile(`(?m)^\s*#\s*include\s*["<](.+?)[">]`)

// withIncludes adds all of tarn's includes that the files name, directly or not.
func withIncludes(files []File) []File {
	files = slices.Clone(files)
	for i := 0; i < len(files); i++ {
		for _, match := range includeDirective.FindAllStringSubmatch(files[i].Text, -1) {
			name := match[1]
			text, err := fs.ReadFile(shaders.Includes, name)
			if err == nil && !slices.ContainsFunc(files, func(f File) bool { return f.Name == name }) {
				files = append(files, File{name, string(text)})
			}
		}
	}
	return files
}

// These are from the SPIR-V specification, sections 2.3, 2.4 and 3.
const (
	headerWords, boundWord = 5, 3
	lengthShift            = 16

	opSourceContinued, opSource, opString = 2, 3, 7
	opExtension, opExtInstImport          = 10, 11
	opMemoryModel, opEntryPoint           = 14, 15
	opExecutionMode, opCapability         = 16, 17
	opExecutionModeID                     = 331

	languageGLSL, glslVersion = 2, 460
)

// beforeSources are the instructions that come before a module's sources.
var beforeSources = []uint32{opCapability, opExtension, opExtInstImport, opMemoryModel, opEntryPoint, opExecutionMode, opExecutionModeID}

// Embed returns a valid module with the files, and all that they include, as its first sources.
func (info *Info) Embed(code []uint32) []uint32 {
	at := headerWords
	for at < len(code) && slices.Contains(beforeSources, code[at]&(1<<lengthShift-1)) {
		at += int(code[at] >> lengthShift)
	}
	embedded := slices.Clone(code[:at])
	for _, file := range withIncludes(info.Files) {
		id := embedded[boundWord]
		embedded[boundWord]++
		name, _ := cutLiteral(file.Name)
		embedded = appendInstruction(embedded, opString, name, id)
		piece, rest := cutLiteral(file.Text)
		embedded = appendInstruction(embedded, opSource, piece, languageGLSL, glslVersion, id)
		for rest != "" {
			piece, rest = cutLiteral(rest)
			embedded = appendInstruction(embedded, opSourceContinued, piece)
		}
	}
	return append(embedded, code[at:]...)
}

// cutLiteral takes as much of a text as fits one instruction. A literal is UTF-8 that ends at its first zero.
func cutLiteral(text string) (literal, rest string) {
	const mostBytes = 250_000 // within 65,535 words
	text = strings.ReplaceAll(strings.ToValidUTF8(text, "?"), "\x00", "?")
	end := min(len(text), mostBytes)
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end], text[end:]
}

// appendInstruction writes the operands and then the literal, padded with one to four zeros.
func appendInstruction(code []uint32, op uint32, literal string, operands ...uint32) []uint32 {
	padded := append([]byte(literal), make([]byte, 4-len(literal)%4)...)
	code = append(code, uint32(1+len(operands)+len(padded)/4)<<lengthShift|op)
	code = append(code, operands...)
	for word := range slices.Chunk(padded, 4) {
		code = append(code, binary.LittleEndian.Uint32(word))
	}
	return code
}
