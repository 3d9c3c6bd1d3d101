//go:build slow

package file

import "testing"

func TestSoakRandomScenesSurviveSaving(t *testing.T) { saveRandomScenes(t, 1000) }
