package file

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/tarn3d/tarn/scene"
)

// Set overrides keys of any scene, such as "light.sun.shadow=false". A value
// is TOML, or else a bare word that is taken as text. Tables that do not exist
// yet are made. The assignments are applied together and then checked; on an
// error the scene is left as it was. Paths start at the working directory.
func Set(s *scene.Scene, assignments ...string) error {
	return SetIn(s, ".", Options{}, assignments...)
}

// SetIn is [Set] with options, and with paths that start at dir.
func SetIn(s *scene.Scene, dir string, options Options, assignments ...string) error {
	if s == nil {
		return errors.New("there is no scene to set keys of")
	}
	all := newTable(0)
	for _, assignment := range assignments {
		one, err := parseAssignment(assignment)
		if err != nil {
			return err
		}
		all.merge(one)
	}
	if all.fields["version"] != nil {
		if err := takeVersion(all); err != nil {
			return err
		}
	}
	return apply(s, all, dir, options)
}

func parseAssignment(assignment string) (*value, error) {
	key, content, ok := cutKey(assignment)
	if !ok {
		return nil, fmt.Errorf("%q is not KEY=VALUE, as in light.sun.shadow=false", assignment)
	}
	root, err := newDocument([]byte(key + "=" + content)).parse()
	if err == nil || strings.IndexAny(content, `[{"'`) == 0 {
		return root, err
	}
	root, err = newDocument([]byte(key + `=""`)).parse()
	if err != nil {
		return nil, fmt.Errorf("%q is not a key such as light.sun.shadow; put a name with spaces or accents in double quotes", key)
	}
	leaf := root
	for len(leaf.keys) > 0 {
		leaf = leaf.fields[leaf.keys[0]]
	}
	leaf.text = content
	return root, nil
}

// keyAndValue matches up to the first = outside quotes, and then the rest.
var keyAndValue = regexp.MustCompile(`^((?:"(?:[^"\\]|\\.)*"|'[^']*'|[^"'=#\n])*)=(?s:(.*))`)

func cutKey(assignment string) (key, content string, ok bool) {
	parts := keyAndValue.FindStringSubmatch(assignment)
	if parts == nil {
		return "", "", false
	}
	return parts[1], strings.TrimSpace(parts[2]), true
}
