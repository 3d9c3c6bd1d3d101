//go:build slow

package spirv

import "testing"

func TestSoakPruningWithManyConstants(t *testing.T) { prunesToValidModules(t, 50) }
