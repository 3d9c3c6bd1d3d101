package graph

import "github.com/tarn3d/tarn/vk"

// OnCompile sets a function that hears of progress while Load or Precompile waits for pipelines: at the start, as
// each is done, and ten times a second in between. It is one of the graph's callbacks. Nil stops it.
func (r *Runner) OnCompile(progress func(done, total int)) { r.onCompile = progress }

// Precompile asks the loaded graph's passes for their Programs again, and compiles those that are new.
func (r *Runner) Precompile() error {
	if err := r.usable(); err != nil {
		return err
	}
	return r.compile(r.plan)
}

// compile makes the pipelines of all the passes that are not culled.
func (r *Runner) compile(plan *Plan) error {
	r.calling = true
	defer r.leaveCallbacks()
	var descs []vk.PipelineDesc
	var passes []string // that ask for them
	for i := range plan.Steps {
		step := &plan.Steps[i]
		if step.Culled {
			continue
		}
		programs, err := step.programs()
		if err != nil {
			return inPass(step.Name, err)
		}
		for _, program := range programs {
			descs = append(descs, vk.PipelineDesc{Program: program, Targets: step.targets})
			passes = append(passes, step.Name)
		}
	}
	failed, err := r.device.CompileAll(descs, r.onCompile)
	if err != nil && failed < len(passes) {
		return inPass(passes[failed], err)
	}
	return err
}

// programs lists what a step is known to use.
func (s *Step) programs() (programs []vk.Program, err error) {
	if s.hasProgram() {
		programs = append(programs, s.program)
	}
	if s.pass.Programs == nil {
		return programs, nil
	}
	for program := range s.pass.Programs {
		program = withDefaults(program)
		if err := s.checkProgram(&program); err != nil {
			return nil, err
		}
		programs = append(programs, program)
	}
	return programs, nil
}
