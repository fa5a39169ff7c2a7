package repl

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"
)

// endsAfter is a context that is cancelled once it has been polled a number of times.
type endsAfter struct {
	context.Context
	polls atomic.Int64
}

func (c *endsAfter) Err() error {
	if c.polls.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// A move that is interrupted does without its laws, which must not show as a verdict.
func TestAnInterruptAmongLawsGivesNoWrongVerdict(t *testing.T) {
	s := newShell(Options{})
	design, _, _ := strings.Cut(readText("testdata/designs/laws/filter.sysr"), "\nassert ")
	s.submit(design)
	for claim, verdicts := range map[string][2]string{
		"Transposed(id)": {"holds", "fails"},
		"Transposed(fn (c0, c1, c2) => (c0, c2, c1))": {"fails", "holds"},
	} {
		right, wrong := verdicts[0], verdicts[1]
		for polls := int64(1); ; polls += 1 + polls/4 {
			ctx := &endsAfter{Context: t.Context()}
			ctx.polls.Store(polls)
			s.out.Reset()
			s.Submit(ctx, ":verify Spec ≲ "+claim)
			out := s.out.String()
			if strings.HasPrefix(out, right) {
				break
			}
			if strings.HasPrefix(out, wrong) || !strings.Contains(out, "interrupted") {
				t.Fatalf("%s, after %d polls: %s", claim, polls, out)
			}
		}
	}
}
