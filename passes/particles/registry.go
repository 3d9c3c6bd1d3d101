package particles

import (
	"fmt"
	"slices"
)

// registry pairs the things of a scene with their simulations, which carry on by name.
type registry[Settings, Simulation any] struct {
	settings    []*Settings
	names       []string
	simulations []*Simulation
	// loaded is the registry of the last graph that reached the device.
	loaded *registry[Settings, Simulation]
}

// gather follows a scene's list. It works on copies of the loaded simulations, so a graph that is then refused
// changes none.
func (r *registry[Settings, Simulation]) gather(list []*Settings, nameOf func(*Settings) string) {
	last := r.loaded
	if last == nil {
		last = new(registry[Settings, Simulation])
	}
	*r = registry[Settings, Simulation]{settings: slices.Clone(list), loaded: last}
	for _, settings := range list {
		name := nameOf(settings)
		if name == "" {
			name = r.numberFor(settings)
		}
		simulation := new(Simulation)
		i := slices.Index(last.names, name)
		if i >= 0 {
			*simulation = *last.simulations[i]
		}
		r.names = append(r.names, name)
		r.simulations = append(r.simulations, simulation)
	}
}

// numberFor names a thing that has no name. It keeps the number that it is first given.
func (r *registry[Settings, Simulation]) numberFor(settings *Settings) string {
	last := r.loaded
	i := slices.Index(last.settings, settings)
	if i >= 0 && !slices.Contains(r.names, last.names[i]) {
		return last.names[i]
	}
	for number := 0; ; number++ {
		name := fmt.Sprint("#", number)
		if !slices.Contains(last.names, name) && !slices.Contains(r.names, name) {
			return name
		}
	}
}

// tookOver reports whether one thing has the name, and so the simulation, that other settings had in the loaded graph.
func (r *registry[Settings, Simulation]) tookOver(index int) bool {
	i := slices.Index(r.loaded.names, r.names[index])
	return i >= 0 && r.loaded.settings[i] != r.settings[index]
}

// commit is for when the graph has reached the device.
func (r *registry[Settings, Simulation]) commit() {
	r.loaded = &registry[Settings, Simulation]{r.settings, r.names, r.simulations, nil}
}
