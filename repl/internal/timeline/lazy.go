package timeline

import (
	"sync"

	"sysrepl/repl/internal/engine"
)

// Lazy is a timeline that is worked out only if someone looks at it, as the JSON of a result does. The zero value has none.
type Lazy struct{ get func() *Timeline }

// Later returns the timeline that build will give, which may be nil.
func Later(build func() *Timeline) Lazy { return Lazy{sync.OnceValue(build)} }

// IsZero reports whether there is no timeline, so that JSON can leave it out.
func (l Lazy) IsZero() bool { return l.get == nil || l.get() == nil }

// MarshalJSON writes the timeline. The field that holds it must have the option omitzero.
func (l Lazy) MarshalJSON() ([]byte, error) { return []byte(engine.Encode(l.get())), nil }
