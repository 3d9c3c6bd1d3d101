package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// registry is the part of vk.xml that the binding needs.
type registry struct {
	Vendors []struct {
		Name string `xml:"name,attr"`
	} `xml:"tags>tag"`
	Types      []xmlType    `xml:"types>type"`
	Enums      []xmlEnums   `xml:"enums"`
	Commands   []xmlCommand `xml:"commands>command"`
	Features   []xmlFeature `xml:"feature"`
	Extensions []xmlFeature `xml:"extensions>extension"`
}

type xmlType struct {
	Category  string    `xml:"category,attr"`
	Name      string    `xml:"name,attr"`
	Alias     string    `xml:"alias,attr"`
	InnerName string    `xml:"name"`
	Base      string    `xml:"type"`
	Members   []xmlDecl `xml:"member"`
}

type xmlEnums struct {
	Name   string    `xml:"name,attr"`
	Values []xmlEnum `xml:"enum"`
}

type xmlEnum struct {
	Name      string `xml:"name,attr"`
	Alias     string `xml:"alias,attr"`
	Extends   string `xml:"extends,attr"`
	Value     string `xml:"value,attr"`
	Direction string `xml:"dir,attr"`
	Bit       *int   `xml:"bitpos,attr"`
	Offset    *int   `xml:"offset,attr"`
	Extension int    `xml:"extnumber,attr"`
}

type xmlCommand struct {
	Name   string    `xml:"name,attr"`
	Alias  string    `xml:"alias,attr"`
	Proto  xmlDecl   `xml:"proto"`
	Params []xmlDecl `xml:"param"`
}

// xmlFeature is a version of Vulkan or an extension.
type xmlFeature struct {
	Name     string       `xml:"name,attr"`
	Number   string       `xml:"number,attr"`
	Level    string       `xml:"type,attr"`
	Enums    []xmlEnum    `xml:"require>enum"`
	Commands []xmlCommand `xml:"require>command"`
}

// xmlDecl is a C declaration of a member or a parameter.
type xmlDecl struct {
	Name   string `xml:"name"`
	Type   string `xml:"type"`
	Length string `xml:"len,attr"`
	Values string `xml:"values,attr"`
	Markup string `xml:",innerxml"`
}

var (
	markup    = regexp.MustCompile(`(?s)<comment>.*?</comment>|<[^>]*>`)
	arraySize = regexp.MustCompile(`\[(\w+)\]`)
)

func (d xmlDecl) text() string  { return markup.ReplaceAllString(d.Markup, "") }
func (d xmlDecl) pointers() int { return strings.Count(d.text(), "*") }

func (d xmlDecl) arraySizes() (sizes []string) {
	for _, match := range arraySize.FindAllStringSubmatch(d.text(), -1) {
		sizes = append(sizes, match[1])
	}
	return sizes
}

func readRegistry(path string) (*registry, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w: install libvulkan-dev, or give -registry", err)
	}
	var reg registry
	if err := xml.Unmarshal(data, &reg); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &reg, nil
}
