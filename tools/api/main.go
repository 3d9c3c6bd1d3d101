// Api adds new exports to api.txt, the list of what tarn has promised to keep. It fails if an entry has
// gone or changed, or has no doc comment, and with -check also if one is missing.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
)

const listing = "api.txt"

func main() {
	check := flag.Bool("check", false, "change nothing")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*check); err != nil {
		log.Fatal(err)
	}
}

func run(check bool) error {
	text, err := os.ReadFile(listing)
	if err != nil {
		return err
	}
	exports, err := exportsOf(".")
	if err != nil {
		return err
	}
	flags, err := demoFlags()
	if err != nil {
		return err
	}
	present := slices.Concat(exports, flags)
	if err := compare(strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), present, check); err != nil || check {
		return err
	}
	return os.WriteFile(listing, []byte(strings.Join(present, "\n")+"\n"), 0o666)
}

func compare(promised, present []string, exactly bool) error {
	gone := without(promised, present)
	if len(gone) > 0 {
		return fmt.Errorf("programs may rely on these, which are gone or have changed; put them back:\n%s", strings.Join(gone, "\n"))
	}
	added := without(present, promised)
	if exactly && len(added) > 0 {
		return fmt.Errorf("these are not in %s; if they are to be kept for good, run make generate:\n%s", listing, strings.Join(added, "\n"))
	}
	return nil
}

func without(these, those []string) []string {
	return slices.DeleteFunc(slices.Clone(these), func(entry string) bool { return slices.Contains(those, entry) })
}
