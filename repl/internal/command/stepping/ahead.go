package stepping

import (
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
)

// upToInput plays on to the input that a run waits for, if the system sends something first.
// So the user sees the outputs of a cycle before answering them. No step is made on the way.
func upToInput(ctx context.Context, run *step.Run) (*step.Run, error) {
	if run.Next == nil || run.Next.Kind != step.Port {
		return run, nil
	}
	further, err := run.Step(ctx, func(step.Event, func(*kernel.Symbol) *kernel.Value) *kernel.Value { return nil })
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(further.Events[len(run.Events):], func(e step.Event) bool { return e.Kind == step.Port }) {
		return further, nil
	}
	return run, nil
}

// upToInputOfNextCycle is [upToInput] for a move by whole cycles, which must not end another.
func upToInputOfNextCycle(ctx context.Context, run *step.Run) (*step.Run, error) {
	if run.Next == nil || run.Next.Cycle > run.Cycles()+1 {
		return run, nil
	}
	return upToInput(ctx, run)
}

// stepOnce makes the next step of a run, and shows what the system sends before its next input.
func (r *Running) stepOnce(ctx context.Context, choose step.Chooser) (*step.Run, error) {
	run, err := r.Step(ctx, choose)
	if err != nil {
		return nil, err
	}
	return upToInput(ctx, run)
}

// runCycles is [Running.stepOnce] for a number of cycles.
func (r *Running) runCycles(ctx context.Context, cycles int, choose step.Chooser) (*step.Run, error) {
	run, err := r.Advance(ctx, cycles, choose)
	if err != nil {
		return nil, err
	}
	return upToInputOfNextCycle(ctx, run)
}
