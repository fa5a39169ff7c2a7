package circuit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The two ends of a channel meet port by port, however each interleaves its other
// channels. So a signal belongs to a place in the channel's own protocol. A system
// may come to that place on several paths, and its ports there share the signal.

// place is a port of a channel, as both ends know it.
type place struct {
	channel string
	before  string // the sides of the earlier ports on this channel, such as "001"
}

// carriesLike reports whether two ports carry the same, in whichever direction.
func (p Port) carriesLike(q Port) bool { return p.Select == q.Select && p.Type.Equal(q.Type) }

// sharesWith reports whether two ports at one place are one signal.
func (p Port) sharesWith(q Port) bool { return p.Incoming == q.Incoming && p.carriesLike(q) }

// signalKind returns the word that the name of a signal has before its number.
func (p Port) signalKind() string {
	if p.Select {
		return "sel"
	}
	return "data"
}

// nameSignals names each port. Those of a channel are numbered along its protocol, and the others along the shape.
func nameSignals(ports []Port) {
	at := map[place][]int{}
	for i, p := range ports {
		if p.Channel == "" {
			ports[i].Name = fmt.Sprint(p.signalKind(), i)
		} else {
			at[p.place] = append(at[p.place], i)
		}
	}
	count := map[string]int{}
	for _, where := range slices.SortedFunc(maps.Keys(at), comparePlaces) {
		var signals []Port
		for _, i := range at[where] {
			p := &ports[i]
			if same := slices.IndexFunc(signals, p.sharesWith); same >= 0 {
				p.Name = signals[same].Name
				continue
			}
			p.Name = fmt.Sprint(spellChannel(p.Channel), "_", p.signalKind(), count[p.Channel])
			signals = append(signals, *p)
			count[p.Channel]++
		}
	}
}

func comparePlaces(a, b place) int {
	return cmp.Or(cmp.Compare(a.channel, b.channel), cmp.Compare(a.before, b.before))
}

// signalsOf returns one port for each signal, which is used when any of the ports on it is.
func signalsOf(ports []Port) (signals []Port) {
	uses := map[string][]choice{}
	for _, p := range ports {
		if uses[p.Name] == nil {
			signals = append(signals, p)
		}
		uses[p.Name] = withChoice(ports, uses[p.Name], p.under)
	}
	for i, p := range signals {
		var conditions []string
		for _, c := range uses[p.Name] {
			if text := c.describe(ports); !slices.Contains(conditions, text) {
				conditions = append(conditions, text)
			}
		}
		signals[i].When = strings.Join(conditions, " or ")
	}
	return signals
}

// withChoice adds c to the choices before it. The two sides of one choice become the choice around that.
func withChoice(ports []Port, earlier []choice, c choice) []choice {
	for len(earlier) > 0 && c != always && earlier[len(earlier)-1].port == c.port {
		earlier, c = earlier[:len(earlier)-1], ports[c.port].under
	}
	return append(earlier, c)
}
