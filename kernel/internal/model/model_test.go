package model_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/model"
	"sysrepl/lang"
)

func declare(t *testing.T, text string) []*kernel.Law {
	t.Helper()
	const signature = "type D\npure f : D → D\npure h : D × D → D\npure c : 1 → D\npure p : D → 1 + 1\n"
	env, _, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource("laws", signature+text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return env.Laws()
}

func upTo(amount int) func(int) bool {
	return func(work int) bool {
		amount -= work
		return amount > 0
	}
}

func randomTerm(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"(x : D)", "(y : D)", "c()"}[r.IntN(3)]
	}
	a, b := randomTerm(r, r.IntN(depth)), randomTerm(r, r.IntN(depth))
	return []string{"f(" + a + ")", "h(" + a + ", " + b + ")", "(if p(" + a + ") then " + b + " else c())"}[r.IntN(3)]
}

// Each model that the solver finds passes the check, and none has been refuted.
func TestModelsAndRefutationsAgree(t *testing.T) {
	models, refutations := 0, 0
	for seed := range uint64(100) {
		r, text := rand.New(rand.NewPCG(seed, 0)), ""
		for range 1 + r.IntN(3) {
			a, b := randomTerm(r, 1+r.IntN(2)), randomTerm(r, r.IntN(2))
			if r.IntN(4) == 0 {
				a, b = "("+a+" == "+b+")", "inr ()"
			}
			text += fmt.Sprintf("law %s = %s\n", a, b)
		}
		laws := declare(t, text)
		finder := model.NewFinder(laws, upTo(20_000))
		for range 5 {
			finder.Grow()
		}
		for _, space := range finder.Spaces() {
			models++
			if err := space.Models[0].Check(t.Context(), laws); err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			if model.Refutes(laws, space.Sizes, upTo(3000)) {
				t.Fatalf("there is a model of size %v, which is refuted\n%s", space.Sizes, text)
			}
		}
		if model.Refutes(laws, finite.Sizes{finder.Types[0]: 2}, upTo(3000)) {
			refutations++
		}
	}
	if models < 30 || refutations < 10 {
		t.Errorf("only %d models and %d refutations", models, refutations)
	}
}

func TestCheckRejectsADamagedModel(t *testing.T) {
	laws := declare(t, "law f(x) = x\n")
	finder := model.NewFinder(laws, upTo(1000))
	finder.Grow()
	good, typ := finder.Spaces()[0].Models[0], finder.Types[0]
	withLast := func(atom int) *finite.Model {
		rows := slices.Clone(good.Rows)
		rows[1].Result = kernel.Atom(typ, atom)
		return finite.NewModel(good.Sizes, rows)
	}
	for name, m := range map[string]*finite.Model{
		"a broken law":     withLast(0),
		"an outside value": withLast(2),
		"a missing row":    finite.NewModel(good.Sizes, good.Rows[:1]),
		"a larger type":    finite.NewModel(finite.Sizes{typ: 3}, good.Rows),
		"an empty type":    finite.NewModel(finite.Sizes{}, nil),
	} {
		if m.Check(t.Context(), laws) == nil {
			t.Errorf("the check accepts %s", name)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if good.Check(t.Context(), laws) != nil || good.Check(ended, laws) == nil {
		t.Error("a good model has to pass, unless the check is interrupted")
	}
}
