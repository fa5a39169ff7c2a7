package kernel_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

const networkCycles = 4

// outside answers a port on a channel that leads out of a network.
type outside func(channel string, port kernel.Shape, sent *kernel.Value) *kernel.Value

// bystander returns an outside whose answers depend only on the channel and on
// how often it was used. It logs what crosses each channel, in order.
func bystander(log map[string][]string) outside {
	return func(channel string, port kernel.Shape, crossed *kernel.Value) *kernel.Value {
		if crossed == nil {
			carries := kernel.Sum(kernel.Unit(), kernel.Unit())
			if !port.IsChoice() {
				carries = port.Carries()
			}
			w := kerneltest.World{Rand: rand.New(rand.NewPCG(uint64(channel[1]), uint64(len(log[channel]))))}
			crossed = w.Value(carries, 3)
		}
		log[channel] = append(log[channel], crossed.Key())
		return crossed
	}
}

// cycleOn runs one cycle of s, and meets each port on its channel.
func cycleOn(s *kernel.System, state *kernel.Value, call kernel.Oracle, meet outside) (*kernel.Value, error) {
	labels := s.Labels()
	return s.Cycle(state, call, func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
		crossed := meet(labels.Channel(), port, sent)
		if crossed == nil {
			return nil, errStuck
		}
		side := kernel.Left
		if port.IsChoice() {
			side = crossed.Side()
		}
		labels = labels.Next(side)
		return crossed, nil
	})
}

var errStuck = errors.New("the parts wait for each other")

// sideBySide runs one cycle of each part as a coroutine, with a queue for each
// hidden channel. It shares no code with the wiring.
func sideBySide(parts []*kernel.System, states []*kernel.Value, call kernel.Oracle, meet outside) error {
	type inbox struct {
		channel string
		part    int
	}
	ends, queues := map[string][]int{}, map[inbox][]*kernel.Value{}
	events := 0
	var running []func() (struct{}, bool)
	for i, part := range parts {
		for _, channel := range part.Channels() {
			ends[channel] = append(ends[channel], i)
		}
		resume, stop := iter.Pull(func(wait func(struct{}) bool) {
			states[i], _ = cycleOn(part, states[i], call, func(channel string, port kernel.Shape, sent *kernel.Value) *kernel.Value {
				events++
				if len(ends[channel]) == 1 {
					return meet(channel, port, sent)
				}
				mine, theirs := inbox{channel, i}, inbox{channel, ends[channel][0] + ends[channel][1] - i}
				if sent != nil {
					queues[theirs] = append(queues[theirs], sent)
					return sent
				}
				for len(queues[mine]) == 0 {
					if !wait(struct{}{}) {
						return nil
					}
				}
				got := queues[mine][0]
				queues[mine] = queues[mine][1:]
				return got
			})
			events++
		})
		defer stop()
		running = append(running, resume)
	}
	for len(running) > 0 {
		before := events
		running = slices.DeleteFunc(running, func(resume func() (struct{}, bool)) bool {
			_, waits := resume()
			return !waits
		})
		if events == before {
			return errStuck
		}
	}
	return nil
}

// behaviour is what some cycles show: the calls of each, sorted, and what crossed each outside channel.
type behaviour struct {
	calls   [][]string
	crossed map[string][]string
}

func (b behaviour) String() string { return fmt.Sprint(b.calls, b.crossed) }

// observe runs start, and then cycle several times, under one interpretation.
func observe(seed uint64, start func(kernel.Oracle), cycle func(kernel.Oracle, outside) error) (behaviour, error) {
	b := behaviour{calls: make([][]string, 1+networkCycles), crossed: map[string][]string{}}
	meaning := kerneltest.Interpretation(seed, 3)
	start(kerneltest.Record(meaning, &b.calls[0]))
	for i := range networkCycles {
		if err := cycle(kerneltest.Record(meaning, &b.calls[1+i]), bystander(b.crossed)); err != nil {
			return b, err
		}
	}
	for _, calls := range b.calls {
		slices.Sort(calls)
	}
	return b, nil
}

func observeSystem(seed uint64, s *kernel.System, param *kernel.Value) behaviour {
	var state *kernel.Value
	return kerneltest.Must(observe(seed,
		func(call kernel.Oracle) { state = kerneltest.Must(s.Init().Apply(param, call)) },
		func(call kernel.Oracle, meet outside) (err error) {
			state, err = cycleOn(s, state, call, meet)
			return err
		}))
}

func observeParts(seed uint64, parts []*kernel.System, param *kernel.Value) (behaviour, error) {
	var states []*kernel.Value
	return observe(seed,
		func(call kernel.Oracle) {
			for _, part := range parts {
				states = append(states, kerneltest.Must(part.Init().Apply(param, call)))
			}
		},
		func(call kernel.Oracle, meet outside) error { return sideBySide(parts, states, call, meet) })
}

// randomParts returns two to five parts, and an initial parameter for them.
func randomParts(seed uint64, shuffled bool) (*kerneltest.World, []*kernel.System, *kernel.Value) {
	w := kerneltest.NewWorld(seed)
	param := w.Types[0]
	return w, w.Parts(2+w.Rand.IntN(4), w.Rand.IntN(3), shuffled, param), w.Value(param, 3)
}

func hasFault(err error, fault kernel.ChannelFault) bool {
	var e *kernel.ChannelError
	return errors.As(err, &e) && e.Fault == fault
}

func TestNetworkBehavesAsItsPartsSideBySide(t *testing.T) {
	wired, loops := 0, 0
	for seed := range uint64(400) {
		shuffled := seed%2 == 0
		_, parts, param := randomParts(seed, shuffled)
		want, stuck := observeParts(seed, parts, param)
		network, err := kernel.Network(parts...)
		if stuck != nil {
			loops++
		}
		if hasFault(err, kernel.HiddenChoice) || shuffled && hasFault(err, kernel.CombinationalLoop) {
			continue
		}
		if err != nil || stuck != nil {
			t.Fatalf("seed %d: wiring gives %#v, and the scheduler %v", seed, err, stuck)
		}
		wired++
		if got := observeSystem(seed, network, param); got.String() != want.String() {
			t.Fatalf("seed %d: the network gives\n%v\nbut its parts\n%v", seed, got, want)
		}
		if got, err := observeParts(seed, network.Wiring().Parts, param); err != nil || got.String() != want.String() {
			t.Fatalf("seed %d: the parts that the network remembers give\n%v %v\nand not\n%v", seed, got, err, want)
		}
	}
	if wired < 300 || loops < 5 {
		t.Errorf("%d networks were wired, and %d ran into a loop", wired, loops)
	}
}

func TestOrderAndNestingOfPartsDoNotMatter(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		w, parts, param := randomParts(seed, seed%2 == 0)
		flat, err := kernel.Network(parts...)
		if err != nil {
			continue
		}
		w.Rand.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		for len(parts) > 1 && err == nil {
			n := 2 + w.Rand.IntN(len(parts)-1)
			var inner *kernel.System
			inner, err = kernel.Network(parts[:n]...)
			parts = append(parts[n:], inner)
		}
		if hasFault(err, kernel.HiddenChoice) {
			continue // the shape, and so whether there is one, depends on the order
		}
		if err != nil {
			t.Fatalf("seed %d: %#v", seed, err)
		}
		compared++
		if got, want := observeSystem(seed, parts[0], param), observeSystem(seed, flat, param); got.String() != want.String() {
			t.Fatalf("seed %d: nested, it gives\n%v\nbut flat\n%v", seed, got, want)
		}
	}
	if compared < 120 {
		t.Errorf("only %d networks were compared", compared)
	}
}

func TestTwoPartsOnOneChannelAreTheirComposition(t *testing.T) {
	for seed := range uint64(200) {
		w := kerneltest.NewWorld(seed)
		shape, param := w.Shape(4), w.Type(1)
		plant, controller := w.System(shape, param), w.System(shape.Complement(), param)
		network := kerneltest.Must(kernel.Network(kerneltest.Must(plant.OnChannel("link")), kerneltest.Must(controller.OnChannel("link"))))
		composed, _, err := kernel.Close(plant, controller)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		start, meaning := w.Value(param, 3), kerneltest.Interpretation(seed, 3)
		if got, want := kerneltest.Calls(network, start, meaning), kerneltest.Calls(composed, start, meaning); !maps.Equal(got, want) {
			t.Fatalf("seed %d: the network calls %v, and the composition %v", seed, got, want)
		}
	}
}
