package kernel_test

import (
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// inOrder returns meet, and logs the channel of each port that it meets.
func inOrder(meet outside, log *[]string) outside {
	return func(channel string, port kernel.Shape, sent *kernel.Value) *kernel.Value {
		*log = append(*log, channel)
		return meet(channel, port, sent)
	}
}

func TestTheSchedulerMeetsThePortsOfANetworkInItsOrder(t *testing.T) {
	compared := 0
	for seed := range uint64(120) {
		_, parts, param := randomParts(seed, seed%2 == 0)
		network, err := kernel.Network(parts...)
		if err != nil {
			continue
		}
		compared++
		var state *kernel.Value
		var wantLog, gotLog []string // the outside channels in order, and the state after each cycle
		want := kerneltest.Must(observe(seed,
			func(call kernel.Oracle) { state = kerneltest.Must(network.Init().Apply(param, call)) },
			func(call kernel.Oracle, meet outside) error {
				state = kerneltest.Must(cycleOn(network, state, call, inOrder(meet, &wantLog)))
				wantLog = append(wantLog, state.Key())
				return nil
			}))
		wiring := network.Wiring()
		got := kerneltest.Must(observe(seed,
			func(call kernel.Oracle) { state = kerneltest.Must(wiring.Start(param, forAnyPart(call))) },
			func(call kernel.Oracle, meet outside) error {
				state = kerneltest.Must(wiring.Cycle(state, forAnyPart(call), func(c kernel.Crossing) (*kernel.Value, error) {
					if c.Peer != kernel.Outside {
						return c.Value, nil
					}
					return inOrder(meet, &gotLog)(c.Channel, c.Port, c.Value), nil
				}))
				gotLog = append(gotLog, state.Key())
				return nil
			}))
		if got.String() != want.String() || !slices.Equal(gotLog, wantLog) {
			t.Fatalf("seed %d: the scheduler gives\n%v %q\nbut the network\n%v %q", seed, got, gotLog, want, wantLog)
		}
	}
	if compared < 80 {
		t.Errorf("only %d networks were compared", compared)
	}
}

func forAnyPart(call kernel.Oracle) kernel.PartOracle {
	return func(_ int, f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) { return call(f, arg) }
}
