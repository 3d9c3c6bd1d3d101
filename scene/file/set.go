package file

import (
	"errors"
	"fmt"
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

// cutKey splits an assignment at the first = outside double quotes.
func cutKey(assignment string) (key, content string, ok bool) {
	inQuotes := false
	for i, c := range assignment {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case !inQuotes && (c == '#' || c == '\n'):
			return "", "", false
		case !inQuotes && c == '=':
			return assignment[:i], strings.TrimSpace(assignment[i+1:]), true
		}
	}
	return "", "", false
}
