package terminal

import "strings"

// feed is readline's standard input. It hands over one key a read, so readline
// never holds input beyond the line it is editing.
//
// Readline has no key bindings, but it calls a listener after every key, and Tab
// does nothing else. So an action of ours travels as a Tab, and the listener
// finds in actions what that Tab stands for.
type feed struct {
	keyboard keyboard
	actions  chan key
	unread   string
	closed   bool // the terminal can no longer be read
}

// Read never fails: on an error readline would submit the half-typed line, and
// then hang. A closed terminal reads as Ctrl-C instead.
func (f *feed) Read(p []byte) (int, error) {
	if f.unread == "" {
		f.unread = f.nextCode()
	}
	n := copy(p, f.unread)
	f.unread = f.unread[n:]
	return n, nil
}

func (f *feed) nextCode() string {
	next, err := f.keyboard.next()
	if err != nil {
		f.closed = true
		return ctrlC
	}
	if next.action == actNone {
		return next.code
	}
	f.actions <- next
	if strings.Contains(next.pasted, "\n") {
		return "\t\r"
	}
	return "\t"
}
