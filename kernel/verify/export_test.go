package verify

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
	"sysrepl/kernel/kerneltest"
)

// SearchOnly does all that Check does before the proof checker, and returns the rest.
func SearchOnly(ctx context.Context, spec, impl *kernel.System) (check func() error, err error) {
	spec, impl, err = kernel.Comparable(spec, impl)
	if err != nil {
		return nil, err
	}
	specNet, implNet := kerneltest.Must(netlist.Compile(ctx, spec)), kerneltest.Must(netlist.Compile(ctx, impl))
	found := newProver(ctx, spec, impl, Options{}).search(specNet, implNet)
	return func() error { return proof.Check(ctx, specNet, implNet, found) }, nil
}
