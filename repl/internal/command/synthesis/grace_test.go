package synthesis

import (
	"context"
	"testing"
	"time"

	"sysrepl/repl/internal/engine"
)

func TestGraceOutlastsItsContextButEnds(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	later, cancel := withGrace(ctx)
	defer cancel()
	start := time.Now()
	stop()
	<-later.Done()
	if time.Since(start) < engine.Grace {
		t.Error("it ended early")
	}
}
