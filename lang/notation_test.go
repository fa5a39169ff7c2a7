package lang

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// An author writes random text in the notation, and with each piece the direct
// reading of it: a Go function that evaluates it from left to right.

type author struct {
	*kerneltest.World
	print Printer
	light *kernel.Type
}

// reading is the state of a direct evaluation.
type reading struct {
	values map[string]*kernel.Value
	call   kernel.Oracle
	port   func(sent *kernel.Value, t *kernel.Type) *kernel.Value
}

type (
	meaning func(reading) *kernel.Value
	matches func(*kernel.Value, map[string]*kernel.Value) bool
	types   map[string]*kernel.Type
)

func (a author) typ() *kernel.Type {
	if a.Rand.IntN(4) == 0 {
		return a.light
	}
	return a.Type(2)
}

type writtenPattern struct {
	text    string
	binds   types
	matches matches
}

// patterns returns patterns that cover t, each of which matches something new.
func (a author) patterns(t *kernel.Type, depth int, refutable bool, used map[string]bool) []writtenPattern {
	wrap := func(format string, sides []kernel.Side, payload *kernel.Type) (all []writtenPattern) {
		for _, p := range a.patterns(payload, depth-1, true, used) {
			all = append(all, writtenPattern{fmt.Sprintf(format, p.text), p.binds, func(v *kernel.Value, to map[string]*kernel.Value) bool {
				for _, side := range sides {
					if v.Side() != side {
						return false
					}
					v = v.Payload()
				}
				return p.matches(v, to)
			}})
		}
		return all
	}
	var all []writtenPattern
	switch split := depth > 0 && a.Rand.IntN(4) > 0; {
	case split && t.Kind() == kernel.ProductType:
		rights := a.patterns(t.Right(), depth-1, refutable, used)
		for _, p := range a.patterns(t.Left(), depth-1, refutable, used) {
			for _, q := range rights {
				binds := maps.Clone(p.binds)
				maps.Copy(binds, q.binds)
				all = append(all, writtenPattern{"(" + p.text + ", " + q.text + ")", binds, func(v *kernel.Value, to map[string]*kernel.Value) bool {
					return p.matches(v.First(), to) && q.matches(v.Second(), to)
				}})
			}
		}
	case split && refutable && t == a.light:
		all = slices.Concat(wrap("Green(%s)", way(1, 3), t.Right().Left()), wrap("Red(%s)", way(0, 3), t.Left()), wrap("Both(%s)", way(2, 3), t.Right().Right()))
	case split && refutable && t.Kind() == kernel.SumType:
		all = append(wrap("inl %s", way(0, 2), t.Left()), wrap("inr %s", way(1, 2), t.Right())...)
	}
	if all != nil {
		return all
	}
	name := fmt.Sprint("x", a.Rand.IntN(12))
	if used[name] || a.Rand.IntN(6) == 0 {
		return []writtenPattern{{"_", types{}, func(*kernel.Value, map[string]*kernel.Value) bool { return true }}}
	}
	used[name] = true
	return []writtenPattern{{name, types{name: t}, func(v *kernel.Value, to map[string]*kernel.Value) bool { to[name] = v; return true }}}
}

// arms writes the arms of a case on a t. The last may be a catch-all. The reading tells which arm matches.
func (a author) arms(t *kernel.Type, refutable bool, scope types, body func(types) (string, meaning)) (patterns, bodies []string, _ func(*kernel.Value, reading) (int, func() *kernel.Value)) {
	all := a.patterns(t, 3, refutable, map[string]bool{})
	if len(all) > 2 {
		all = append(all[:1+a.Rand.IntN(min(len(all)-1, 3))], a.patterns(t, 0, false, map[string]bool{})...)
	}
	var meanings []meaning
	for _, p := range all {
		inner := maps.Clone(scope)
		maps.Copy(inner, p.binds)
		text, m := body(inner)
		patterns, bodies, meanings = append(patterns, p.text), append(bodies, text), append(meanings, m)
	}
	return patterns, bodies, func(v *kernel.Value, r reading) (int, func() *kernel.Value) {
		for i, p := range all {
			if inner := maps.Clone(r.values); p.matches(v, inner) {
				return i, func() *kernel.Value { return meanings[i](reading{inner, r.call, r.port}) }
			}
		}
		panic("no arm matches")
	}
}

func armsText(patterns, bodies []string) string {
	for i := range bodies {
		bodies[i] = patterns[i] + " => " + bodies[i]
	}
	return "{ " + strings.Join(bodies, "\n| ") + " }"
}

// binding writes a let or a case, around the given bodies.
func (a author) binding(scope types, depth int, isCase bool, body func(types) (string, meaning)) (string, meaning) {
	t := a.typ()
	if f := a.Funcs[a.Rand.IntN(len(a.Funcs))]; a.Rand.IntN(2) == 0 {
		t = f.Cod()
	}
	subject, value := a.value(t, scope, depth)
	patterns, bodies, match := a.arms(t, isCase, scope, body)
	text := "{ let " + patterns[0] + " = " + subject + "; " + bodies[0] + " }"
	if isCase {
		text = "case " + subject + " " + armsText(patterns, bodies)
	}
	return text, func(r reading) *kernel.Value {
		_, rest := match(value(r), r)
		return rest()
	}
}

func (a author) value(t *kernel.Type, scope types, depth int) (string, meaning) {
	if n := a.Rand.IntN(5); depth > 0 && n < 3 {
		return a.binding(scope, depth-1, n == 0, func(inner types) (string, meaning) { return a.value(t, inner, depth-1) })
	}
	for _, f := range a.Funcs {
		if f.Cod().Equal(t) && depth > 0 && a.Rand.IntN(2) == 0 {
			return a.call(f, scope, depth-1)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(scope)) {
		if scope[name].Equal(t) && a.Rand.IntN(3) > 0 {
			return name, func(r reading) *kernel.Value { return r.values[name] }
		}
	}
	switch t.Kind() {
	case kernel.ProductType:
		x, first := a.value(t.Left(), scope, depth-1)
		y, second := a.value(t.Right(), scope, depth-1)
		return "(" + x + ", " + y + ")", func(r reading) *kernel.Value { return kernel.Tuple(first(r), second(r)) }
	case kernel.SumType:
		side := kernel.Side(a.Rand.IntN(2))
		x, payload := a.value(t.Operand(side), scope, depth-1)
		return [2]string{"inl(", "inr("}[side] + x + ")", func(r reading) *kernel.Value { return kernel.Tag(side, payload(r)) }
	case kernel.OpaqueType:
		return a.call(a.Funcs[slices.IndexFunc(a.Funcs, func(f *kernel.Func) bool { return f.Cod().Equal(t) && f.Dom().Kind() == kernel.UnitType })], scope, 0)
	}
	return "()", func(reading) *kernel.Value { return kernel.Star() }
}

func (a author) call(f *kernel.Func, scope types, depth int) (string, meaning) {
	x, argument := a.value(f.Dom(), scope, depth)
	return f.Symbol().Name() + "(" + x + ")", func(r reading) *kernel.Value { return kerneltest.Must(r.call(f, argument(r))) }
}

var boolean = kernel.Sum(kernel.Unit(), kernel.Unit())

func (a author) commands(state *kernel.Type, scope types, depth int) (string, meaning) {
	rest := func(inner types) (string, meaning) { return a.commands(state, inner, depth-1) }
	t := a.typ()
	switch n := a.Rand.IntN(5); {
	case depth == 0:
		x, next := a.value(state, scope, 2)
		return "next " + x, next
	case n == 0:
		return a.binding(scope, 1, false, rest)
	case n == 1:
		patterns, bodies, match := a.arms(t, false, scope, rest)
		return fmt.Sprintf("input (%s : %s); %s", patterns[0], a.print.Type(t), bodies[0]), func(r reading) *kernel.Value {
			_, rest := match(r.port(nil, t), r)
			return rest()
		}
	case n == 2:
		x, sent := a.value(t, scope, 2)
		text, after := rest(scope)
		return fmt.Sprintf("output (%s : %s); %s", x, a.print.Type(t), text), func(r reading) *kernel.Value { r.port(sent(r), t); return after(r) }
	case n == 3:
		x, subject := a.value(t, scope, 1)
		if patterns, bodies, match := a.arms(t, true, scope, rest); len(bodies) > 1 {
			return "select " + x + " " + armsText(patterns, bodies), func(r reading) *kernel.Value {
				i, rest := match(subject(r), r)
				for _, side := range way(i, len(bodies)) {
					r.port(kernel.Tag(side, kernel.Star()), boolean)
				}
				return rest()
			}
		}
	}
	x, left := rest(scope)
	y, right := rest(scope)
	return "offer { " + x + " | " + y + " }", func(r reading) *kernel.Value { return [2]meaning{left, right}[r.port(nil, boolean).Side()](r) }
}

func TestTheTranslationAgreesWithADirectReading(t *testing.T) {
	calls := 0
	for seed := range uint64(300) {
		w := kerneltest.NewWorld(seed)
		env := define(t, adopt(w), "type Light = Red | Green(A) | Both(B, A + 1)")
		a := author{w, env.Printer(), env.meaning("Light").Type}
		dom, cod := a.typ(), a.typ()
		body, function := a.value(cod, types{"x0": dom}, 4)
		commands, cycle := a.commands(dom, types{"x0": dom}, 3)
		text := fmt.Sprintf("def f : %s → %s = fn x0 => %s\nsystem S = machine (x0 : %[1]s) { %[4]s }", a.print.Type(dom), a.print.Type(cod), body, commands)
		env = define(t, env, text)
		for try := range uint64(6) {
			x := w.Value(dom, 3)
			var logs, ports [2][]string
			readings := [2]reading{}
			for i := range readings {
				inputs := kerneltest.NewWorld(try)
				readings[i] = reading{map[string]*kernel.Value{"x0": x}, kerneltest.Record(kerneltest.Interpretation(try, 3), &logs[i]), func(sent *kernel.Value, t *kernel.Type) *kernel.Value {
					if sent == nil {
						sent = inputs.Value(t, 3)
					}
					ports[i] = append(ports[i], sent.Key())
					return sent
				}}
			}
			want := []string{function(readings[0]).Key(), cycle(readings[0]).Key()}
			got := []string{
				kerneltest.Must(env.meaning("f").Func.Apply(x, readings[1].call)).Key(),
				kerneltest.Must(env.meaning("S").System.Cycle(x, readings[1].call, func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
					return readings[1].port(sent, port.Carries()), nil
				})).Key(),
			}
			calls += len(logs[0])
			if !slices.Equal(got, want) || !slices.Equal(logs[0], logs[1]) || !slices.Equal(ports[0], ports[1]) {
				t.Fatalf("seed %d:\n%s\nwant %q %q\ngot  %q %q", seed, text, want, logs[0], got, logs[1])
			}
		}
	}
	if calls < 10_000 {
		t.Errorf("only %d calls were compared", calls)
	}
}

func TestACaseNamesTheFirstVariantThatItLacks(t *testing.T) {
	arms := []string{"A(_)", "B(_)", "C", "D(_)"}
	for present := 1; present < 1<<len(arms)-1; present++ {
		var written, missing []string
		for i, arm := range arms {
			if present>>i&1 == 1 {
				written = append(written, arm+" => ()")
			} else {
				missing = append(missing, arm)
			}
		}
		text := "type T = A(1) | B(1) | C | D(1)\ndef f = fn x => case x { " + strings.Join(written, " | ") + " }"
		if _, _, err := Prelude().DeclareAll(t.Context(), NewSource("", text)); err == nil || !strings.HasSuffix(err.Error(), "nothing here matches "+missing[0]) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
