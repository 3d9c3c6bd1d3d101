package post_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// pbrNeutral follows the specification's equations, with its symbols.
func pbrNeutral(in mgl64.Vec3) mgl64.Vec3 {
	const f90, ks, kd = 0.04, 0.8 - 0.04, 0.15
	x, f := min(in[0], in[1], in[2]), f90
	if x <= 2*f90 {
		f = x - x*x/(4*f90)
	}
	shifted := in.Sub(rendertest.Gray(f))
	p := max(shifted[0], shifted[1], shifted[2])
	if p <= ks {
		return shifted
	}
	pn := 1 - (1-ks)*(1-ks)/(p+1-2*ks)
	g := 1 / (kd*(p-pn) + 1)
	return shifted.Mul(pn / p * g).Add(rendertest.Gray(pn * (1 - g)))
}

// agx has the constants that Filament and three.js publish, with the matrices by rows.
func agx(in mgl64.Vec3) mgl64.Vec3 {
	type row = mgl64.Vec3
	const minEV, maxEV = -12.47393, 4.026069
	rec2020 := mgl64.Mat3FromRows(row{0.6274, 0.3293, 0.0433}, row{0.0691, 0.9195, 0.0113}, row{0.0164, 0.0880, 0.8956})
	inset := mgl64.Mat3FromRows(
		row{0.856627153315983, 0.0951212405381588, 0.0482516061458583},
		row{0.137318972929847, 0.761241990602591, 0.101439036467562},
		row{0.11189821299995, 0.0767994186031903, 0.811302368396859})
	outset := mgl64.Mat3FromRows(
		row{1.1271005818144368, -0.11060664309660323, -0.016493938717834573},
		row{-0.1413297634984383, 1.157823702216272, -0.016493938717834257},
		row{-0.14132976349843826, -0.11060664309660294, 1.2519364065950405})
	var curved mgl64.Vec3
	for c, value := range inset.Mul3(rec2020).Mul3x1(in) {
		x := mgl64.Clamp((math.Log2(value)-minEV)/(maxEV-minEV), 0, 1)
		for power, factor := range []float64{-0.00232, 0.1191, 0.4298, -6.868, 31.96, -40.14, 15.5} {
			curved[c] += factor * math.Pow(x, float64(power))
		}
	}
	out := outset.Mul3x1(curved)
	for c := range out {
		out[c] = math.Pow(max(out[c], 0), 2.2)
	}
	return rec2020.Inv().Mul3x1(out)
}

// encoded gives the sRGB value of a linear one, from 0 to 255.
func encoded(linear float64) float64 {
	if linear <= 0.0031308 {
		return 255 * 12.92 * max(linear, 0)
	}
	return 255 * (1.055*math.Pow(min(linear, 1), 1/2.4) - 0.055)
}

func TestToneCurvesMatchTheirPublishedFormulas(t *testing.T) {
	colors := []scene.Color{{}, {0.18, 0.18, 0.18}, {0.05, 0.02, 0.3}, {1, 0, 0}, {0, 0, 50}, {60000, 60000, 60000}}
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		brightness := math.Exp2(12*random.Float64() - 7)
		colors = append(colors, scene.Color{brightness * random.Float64(), brightness * random.Float64(), brightness * random.Float64()})
	}
	rig := rendertest.New(t, scene.New(), 1, 1)
	for name, curve := range map[string]func(mgl64.Vec3) mgl64.Vec3{"neutral": pbrNeutral, "agx": agx} {
		rig.Set(fmt.Sprintf("render.tonemap=%q", name))
		for _, color := range colors {
			rig.Scene().Render.Background.Color = color
			got := rig.DrawImage().Pix
			for c, want := range curve(rig.Light().Middle()) { // as half floats have rounded it
				if math.Abs(float64(got[c])-encoded(want)) > 0.7 {
					t.Errorf("%s of %.4g: channel %d is %d, want %.1f", name, color, c, got[c], encoded(want))
				}
			}
		}
	}
}
