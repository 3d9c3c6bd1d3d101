package hud_test

import (
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

func TestMain(m *testing.M) { gputest.Main(m) }
