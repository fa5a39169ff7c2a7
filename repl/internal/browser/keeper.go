package browser

import (
	"time"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/journal"
)

// A long paste of declarations is not slowed by sending a large snapshot after each.
const (
	largeSnapshot = 32 << 10
	largePause    = 200 * time.Millisecond
)

// keeper is the watcher of the page's session. Beside the results, it sends a snapshot
// whenever that has changed, so that the page has it if the next statement ends the worker.
type keeper struct {
	results
	journal *journal.Journal
	sent    string
	sentAt  time.Time
}

func (k *keeper) Begin(c *engine.Call) {
	mayBeSlow := c.Statement.Keyword == lang.Command || c.Statement.Keyword == lang.Assertion
	if mayBeSlow && !k.journal.Running() {
		k.sendSnapshot()
	}
	k.results.Begin(c)
	k.journal.Begin(c)
}

func (k *keeper) End(c *engine.Call) {
	k.results.End(c)
	k.journal.End(c)
	if !k.journal.Running() && (len(k.sent) < largeSnapshot || time.Since(k.sentAt) > largePause) {
		k.sendSnapshot()
	}
}

func (k *keeper) sendSnapshot() {
	if snapshot := k.journal.Snapshot(); snapshot != k.sent {
		k.send(event{Kind: snapshotEvent, Text: snapshot})
		k.sent, k.sentAt = snapshot, time.Now()
	}
}
