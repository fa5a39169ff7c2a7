package verify_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

// pair returns the systems Spec and Impl that a text declares.
func pair(tb testing.TB, text string) (spec, impl *kernel.System) {
	env, changes, err := lang.Prelude().DeclareAll(tb.Context(), lang.NewSource("pair", text))
	if err != nil {
		tb.Fatalf("%v\n%s", err, text)
	}
	systems := map[string]*kernel.System{}
	for _, change := range changes {
		systems[change.Name] = env.Describe(change).Term.System
	}
	return systems["Spec"], systems["Impl"]
}

// pipeline has n stages, and a source whose items are of a type, and are made into a D + 1 by a function.
func pipeline(n int, item, wrap string) string {
	var funcs, registers, moved []string
	work := "x"
	for i := 1; i <= n; i++ {
		funcs, registers = append(funcs, fmt.Sprint("f", i)), append(registers, fmt.Sprintf("r%d = inr ()", i))
		moved, work = append(moved, fmt.Sprintf("(f%d + id)(r%d)", i, i-1)), fmt.Sprintf("f%d(%s)", i, work)
	}
	return fmt.Sprintf(`type S, K, D
opaque get : S → S × %s
opaque put : K × D → K
opaque %s : D → D
system Spec = machine s, k { let (s, x) = get(s); next (s, case %s(x) { inl x => put(k, %s) | inr _ => k }) }
system Impl = machine s, k, %s { let (s, x) = get(s); let r0 = %[3]s(x); next (s, case r%[6]d { inl x => put(k, x) | inr _ => k }, %[7]s) }
`, item, strings.Join(funcs, ", "), wrap, work, strings.Join(registers, ", "), n, strings.Join(moved, ", "))
}

// BenchmarkChecking reports the time of the proof checker, as a share of all else that a holds takes.
func BenchmarkChecking(b *testing.B) {
	for _, design := range []struct{ name, text string }{
		{"pipeline-2", pipeline(2, "D", "κ₁")}, {"pipeline-64", pipeline(64, "D", "κ₁")},
		{"bubbles-8", pipeline(8, "(D + 1)", "id")}, {"bubbles-14", pipeline(14, "(D + 1)", "id")},
	} {
		b.Run(design.name, func(b *testing.B) {
			spec, impl := pair(b, design.text)
			var searching, checking time.Duration
			for b.Loop() {
				start := time.Now()
				check := kerneltest.Must(verify.SearchOnly(b.Context(), spec, impl))
				found := time.Now()
				if err := check(); err != nil {
					b.Fatal(err)
				}
				searching, checking = searching+found.Sub(start), checking+time.Since(found)
			}
			b.ReportMetric(float64(checking)/float64(searching), "check/search")
		})
	}
}
