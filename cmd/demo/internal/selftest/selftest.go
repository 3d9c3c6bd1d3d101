// Package selftest is demo --check: it runs small scenes on a device, and compares what they compute with closed
// forms and with plain Go. It needs no file, no compiler and no layer.
//
// To add a check, write a function of a *trial in its topic's file, and list it in checks. Choose its tolerances
// for the worst device that conforms, not for the one at hand. Vulkan allows sin and cos an absolute error of 2⁻¹¹,
// division 2.5 units in the last place, and conversions to round either way, which costs a half float up to 2⁻¹⁰
// of its value and an 8-bit colour one level. GPUs hold the weights of a bilinear filter in 8 bits.
package selftest

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/vk"
)

type check struct {
	name string
	run  func(*trial)
}

var checks = []check{
	{"Life", checkLife},
	{"Generations", checkGenerations},
	{"lattice gas", checkGas},
	{"fire", checkFire},
	{"fluid", checkFluid},
	{"ripple texture", checkRipples},
	{"filters", checkFilters},
	{"tiled water", checkTiledWater},
	{"local water", checkLocalWater},
	{"ocean waves", checkOceanWaves},
	{"ocean rings", checkOceanRings},
	{"buoyancy", checkBuoyancy},
	{"particle flight", checkFlight},
	{"n-body", checkNBody},
	{"n-body by a tree", checkTree},
	{"particle collisions", checkCollisions},
	{"hanging cloth", checkHangingCloth},
	{"falling cloth", checkFallingCloth},
	{"forward lighting", checkForwardLighting},
	{"clustered lights", checkClusteredLights},
	{"motion vectors", checkMotionVectors},
	{"temporal AA", checkTAA},
	{"ambient occlusion", checkAmbientOcclusion},
	{"environment light", checkEnvironment},
	{"glass", checkGlass},
	{"volumetric light", checkVolumetricLight},
	{"physical sky", checkPhysicalSky},
	{"shadow maps", checkShadowMaps},
	{"stencil shadows", checkStencilShadows},
	{"projector", checkProjector},
	{"scatter, nearest", checkNearestScatter},
	{"scatter, sum", checkSummedScatter},
	{"histogram", checkHistogram},
	{"bloom, tone mapping", checkToneMapping},
	{"half-float overflow", checkHalfOverflow},
	{"two frame rates", checkFrameRates},
}

// Suite says where the checks run.
type Suite struct {
	// Device returns the device for the next check. The checks share one, so that each pipeline is compiled once.
	// After a check has met an error, which may have lost the device, fresh asks for a new one.
	Device func(fresh bool) (*vk.Device, error)
	Tuning tarn.Tuning
}

// Run writes a line for each check as it ends, and then the totals. It returns how many failed. The error is the
// context's or the writer's: an error within a check only fails that check.
func (s Suite) Run(ctx context.Context, out io.Writer) (failed int, err error) {
	return s.run(ctx, out, checks)
}

func (s Suite) run(ctx context.Context, out io.Writer, checks []check) (failed int, err error) {
	fresh := false
	for _, c := range checks {
		if ctx.Err() != nil {
			return failed, ctx.Err()
		}
		t := &trial{tuning: s.Tuning}
		t.device, t.err = s.Device(fresh)
		if t.err == nil {
			t.perform(c.run)
		}
		fresh = t.err != nil

		verdict := "ok"
		if !t.passed() {
			verdict = "FAIL"
			failed++
		}
		findings := strings.ReplaceAll(t.findings(), "\n", "; ")
		_, err = fmt.Fprintf(out, "%-4s %-20s %s\n", verdict, c.name, findings)
		if err != nil {
			return failed, err
		}
	}
	_, err = fmt.Fprintf(out, "%d passed, %d failed\n", len(checks)-failed, failed)
	return failed, err
}
