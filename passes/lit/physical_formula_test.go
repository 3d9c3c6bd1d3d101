package lit_test

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// These are the formulas of the KHR_materials extensions, for a normal along +Y, a tangent along +X and a bitangent
// along -Z.

func mix(a, b, t float64) float64 { return a + (b-a)*t }

func schlick(f0, cosine float64) float64 { return mix(f0, 1, math.Pow(1-cosine, 5)) }

func reflectanceBetween(a, b float64) float64 { return math.Pow((a-b)/(a+b), 2) }

func greatest(v vec) float64 { return max(v[0], v[1], v[2]) }

// microfacets is D G / (4 cos cos) of GGX, with one alpha along a direction and another across it.
func microfacets(along, across, degrees float64, l, v vec) float64 {
	sin, cos := math.Sincos(mgl64.DegToRad(degrees))
	t, b := vec{cos, 0, -sin}, vec{-sin, 0, -cos}
	h := l.Add(v).Normalize()
	d := 1 / (math.Pi * along * across * math.Pow(math.Pow(h.Dot(t)/along, 2)+math.Pow(h.Dot(b)/across, 2)+h[1]*h[1], 2))
	lambda := func(w vec) float64 {
		return (math.Sqrt(1+(math.Pow(along*w.Dot(t), 2)+math.Pow(across*w.Dot(b), 2))/(w[1]*w[1])) - 1) / 2
	}
	return d / (1 + lambda(l) + lambda(v)) / (4 * l[1] * v[1])
}

func charlie(roughness float64, l, v vec) float64 {
	alpha := roughness * roughness
	t := (1 - alpha) * (1 - alpha)
	fit := func(x float64) float64 {
		curve := mix(21.5473, 25.3245, t) / (1 + mix(3.82987, 3.32435, t)*math.Pow(x, mix(0.19823, 0.16801, t)))
		return curve + mix(-1.97760, -1.27393, t)*x + mix(-4.32054, -4.85967, t)
	}
	lambda := func(cosine float64) float64 {
		if cosine < 0.5 {
			return math.Exp(fit(cosine))
		}
		return math.Exp(2*fit(0.5) - fit(max(1-cosine, 0)))
	}
	sine := math.Sqrt(max(1-math.Pow(l.Add(v).Normalize()[1], 2), 0))
	return (2 + 1/alpha) * math.Pow(sine, 1/alpha) / (2 * math.Pi) / ((1 + lambda(l[1]) + lambda(v[1])) * 4 * l[1] * v[1])
}

// overHemisphere integrates a function of the direction, times its cosine.
func overHemisphere(steps int, f func(vec) float64) (sum float64) {
	for i := range steps {
		sinPolar, cosPolar := math.Sincos((float64(i) + 0.5) / float64(steps) * math.Pi / 2)
		for j := range 2 * steps {
			sin, cos := math.Sincos((float64(j) + 0.5) / float64(steps) * math.Pi)
			sum += f(vec{sinPolar * cos, cosPolar, sinPolar * sin}) * cosPolar * sinPolar
		}
	}
	return sum * math.Pi * math.Pi / float64(2*steps*steps)
}

// sheenAlbedos remembers the integrals, by the roughness and the cosine in thousandths.
var sheenAlbedos = map[[2]float64]float64{}

func sheenAlbedo(roughness, cosine float64) float64 {
	key := [2]float64{roughness, math.Round(1000 * cosine)}
	if _, known := sheenAlbedos[key]; !known {
		v := vec{math.Sqrt(1 - cosine*cosine), cosine, 0}
		sheenAlbedos[key] = overHemisphere(24, func(l vec) float64 { return charlie(roughness, l, v) })
	}
	return sheenAlbedos[key]
}

func thinFilm(f0 vec, ior, nanometres, cosine float64) (reflectance vec) {
	sensitivity := func(pathDifference float64, shift vec) vec {
		phase := 2 * math.Pi * pathDifference * 1e-9
		gaussian := func(height, mean, variance, shift float64) float64 {
			return height * math.Sqrt(2*math.Pi*variance) * math.Cos(mean*phase+shift) * math.Exp(-phase*phase*variance) / 1.0685e-7
		}
		xyz := vec{
			gaussian(5.4856e-13, 1.6810e6, 4.3278e9, shift[0]) + gaussian(9.7470e-14, 2.2399e6, 4.5282e9, shift[0]),
			gaussian(4.4201e-13, 1.7953e6, 9.3046e9, shift[1]), gaussian(5.2481e-13, 2.2084e6, 6.6121e9, shift[2]),
		}
		return mgl64.Mat3{3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252}.Mul3x1(xyz)
	}
	inside := math.Sqrt(1 - (1-cosine*cosine)/(ior*ior))
	r12 := schlick(reflectanceBetween(ior, 1), cosine)
	var r23, shift vec
	for c := range f0 {
		base := (1 + math.Sqrt(f0[c])) / (1 - math.Sqrt(min(f0[c], 0.9999)))
		r23[c], shift[c] = schlick(reflectanceBetween(base, ior), inside), math.Pi
		if base < ior {
			shift[c] += math.Pi
		}
	}
	for c := range f0 {
		rs := (1 - r12) * (1 - r12) * r23[c] / (1 - r12*r23[c])
		sum := r12 + rs
		for _, m := range []float64{1, 2} {
			sum += (rs - (1 - r12)) * math.Pow(r12*r23[c], m/2) * 2 * sensitivity(m*2*ior*nanometres*inside, shift.Mul(m))[c]
		}
		reflectance[c] = mgl64.Clamp(sum, 0, 1)
	}
	return reflectance
}

// layered is the whole BSDF. Light may come from below.
func layered(m *scene.Material, l, v vec) (f vec) {
	p, alpha := m.Physical, m.Roughness*m.Roughness
	isBehind := l[1] < 0
	if isBehind {
		l[1], alpha = -l[1], alpha*mgl64.Clamp(2*m.IOR-2, 0, 1)
	}
	lobe := microfacets(mix(alpha, 1, p.Anisotropy*p.Anisotropy), alpha, p.AnisotropyRotation, l, v)
	eyeDotHalf := v.Dot(l.Add(v).Normalize())

	var f0, dielectric, metal vec
	for c := range f0 {
		f0[c] = min(reflectanceBetween(m.IOR, 1)*p.SpecularColor[c], 1)
	}
	onDielectric := thinFilm(f0.Mul(p.SpecularFactor), p.IridescenceIOR, p.IridescenceThickness[1], v[1])
	onMetal := thinFilm(vec(m.Color), p.IridescenceIOR, p.IridescenceThickness[1], v[1])
	for c := range f0 {
		dielectric[c] = mix(p.SpecularFactor*schlick(f0[c], eyeDotHalf), onDielectric[c], p.Iridescence)
		metal[c] = mix(schlick(m.Color[c], eyeDotHalf), onMetal[c], p.Iridescence)
	}

	underSheen := 1 - greatest(vec(p.Sheen))*max(sheenAlbedo(p.SheenRoughness, l[1]), sheenAlbedo(p.SheenRoughness, v[1]))
	coatAlpha, coatShare := math.Pow(p.ClearcoatRoughness, 2), p.Clearcoat*schlick(0.04, v[1])
	sheen, coat := charlie(p.SheenRoughness, l, v), microfacets(coatAlpha, coatAlpha, 0, l, v)
	for c := range f {
		entering := m.Color[c] * (1 - greatest(dielectric))
		base := mix(entering*(1-p.Transmission)/math.Pi+dielectric[c]*lobe, metal[c]*lobe, m.Metallic)
		f[c] = mix(base*underSheen+p.Sheen[c]*sheen, coat, coatShare)
		if isBehind {
			f[c] = entering * (1 - m.Metallic) * p.Transmission * lobe * underSheen * (1 - coatShare)
		}
	}
	return f
}
