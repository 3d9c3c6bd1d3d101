package tarn_test

import (
	"os"
	"reflect"
	"regexp"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water"
	"github.com/tarn3d/tarn/window"
)

// callEach calls every method that api.txt offers, with zero arguments, each on a fresh value.
func callEach[T any](t *testing.T, state string, fresh func() *T) {
	of := reflect.TypeFor[T]()
	for method := range reflect.PointerTo(of).Methods() {
		if !offered(t, of, method.Name) {
			continue
		}
		arguments := []reflect.Value{reflect.ValueOf(fresh())}
		for i := 1; i < method.Type.NumIn(); i++ {
			arguments = append(arguments, reflect.Zero(method.Type.In(i)))
		}
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					t.Errorf("%s of a %s %v panicked: %v", method.Name, state, of, cause)
				}
			}()
			if method.Type.IsVariadic() {
				method.Func.CallSlice(arguments)
			} else {
				method.Func.Call(arguments)
			}
		}()
	}
}

func offered(t *testing.T, of reflect.Type, method string) bool {
	listing, err := os.ReadFile("api.txt")
	gputest.Check(t, err)
	return regexp.MustCompile(`(?m)^` + of.String() + ` type (pointer )?method ` + method + ` `).Match(listing)
}

func zero[T any]() *T { return new(T) }

func TestZeroValuesAndZeroArgumentsNeverPanic(t *testing.T) {
	callEach(t, "zero", zero[tarn.Renderer])
	callEach(t, "zero", zero[tarn.Resources])
	callEach(t, "zero", zero[graph.Graph])
	callEach(t, "zero", zero[graph.Image])
	callEach(t, "zero", zero[graph.Buffer])
	callEach(t, "zero", zero[graph.Runner])
	callEach(t, "zero", zero[water.Sea])
	callEach(t, "zero", zero[particles.System])
	callEach(t, "zero", zero[vk.Device])
	callEach(t, "zero", zero[window.Window])
	callEach(t, "zero", zero[scene.Scene])
	callEach(t, "deviceless", func() *graph.Runner { return graph.NewRunner(nil) })

	device := gputest.Device(t)
	callEach(t, "new", func() *graph.Runner {
		runner := graph.NewRunner(device)
		t.Cleanup(runner.Close)
		return runner
	})
	open := func() *tarn.Renderer {
		r, err := tarn.New(rendertest.Scene(t, ""), rendertest.Options(t, tarn.Options{Device: device, Width: 1, Height: 1}))
		gputest.Check(t, err)
		t.Cleanup(func() { r.Close() })
		return r
	}
	callEach(t, "new", open)
	callEach(t, "closed", func() *tarn.Renderer {
		r := open()
		r.Close()
		return r
	})
}
