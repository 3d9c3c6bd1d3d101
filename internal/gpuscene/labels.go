package gpuscene

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/graph"
)

// Label names a batch's draws after its objects, if the scene LabelsDraws.
func (l *List) Label(c *graph.Context, s *Scene, batch *Batch) {
	if s.LabelsDraws {
		c.Label(s.nameOf(l.instances[batch.Draw.FirstInstance:][:batch.Draw.Instances]))
	}
}

// nameOf lists the first few objects of some instances.
func (s *Scene) nameOf(instances []uint32) string {
	const most = 4
	var names []string
	for _, instance := range instances {
		name := cmp.Or(s.instances.items[instance].Object.Name, "unnamed")
		if slices.Contains(names, name) {
			continue
		}
		if len(names) == most {
			return fmt.Sprintf("%s and others (%d instances)", strings.Join(names, ", "), len(instances))
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
