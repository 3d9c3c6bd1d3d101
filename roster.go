package tarn

import (
	"fmt"
	"slices"
)

// roster pairs the things of a scene with their simulations, which carry on by name.
type roster[Settings, Simulation any] struct {
	settings    []*Settings
	names       []string
	simulations []*Simulation
	// loaded is the roster of the last graph that reached the device.
	loaded *roster[Settings, Simulation]
}

// gather follows a scene's list. It works on copies of the loaded simulations, so a graph that is then
// refused changes none. A thing with no name keeps the number that it is first given.
// Where other settings take over a name, restarts may have their simulation start afresh.
func (r *roster[Settings, Simulation]) gather(
	list []*Settings, nameOf func(*Settings) string, restarts func(*Settings, *Simulation) (bool, error),
) error {
	last := r.loaded
	if last == nil {
		last = new(roster[Settings, Simulation])
	}
	*r = roster[Settings, Simulation]{settings: slices.Clone(list), loaded: last}
	for _, settings := range list {
		name, simulation := nameOf(settings), new(Simulation)
		if i := slices.Index(last.settings, settings); name == "" && i >= 0 && !slices.Contains(r.names, last.names[i]) {
			name = last.names[i]
		}
		for number := 0; name == ""; number++ {
			if free := fmt.Sprint("#", number); !slices.Contains(last.names, free) && !slices.Contains(r.names, free) {
				name = free
			}
		}
		if i := slices.Index(last.names, name); i >= 0 {
			*simulation = *last.simulations[i]
			if restarts != nil && last.settings[i] != settings {
				afresh, err := restarts(settings, simulation)
				if err != nil {
					return err
				}
				if afresh {
					simulation = new(Simulation)
				}
			}
		}
		r.names, r.simulations = append(r.names, name), append(r.simulations, simulation)
	}
	return nil
}

func (r *roster[Settings, Simulation]) commit() {
	r.loaded = &roster[Settings, Simulation]{r.settings, r.names, r.simulations, nil}
}
