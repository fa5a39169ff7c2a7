// Package journal keeps what a session needs to get its environment back after its process has ended.
//
// Writing the environment out, as :save does, would lose which file each name and law came from, so that loading
// that file again would no longer take them away. A journal lists the typed statements that led to the environment
// instead. Each has the text of the files that it read, and the outcome of each command that is not to be run twice.
package journal

import (
	"encoding/json"
	"slices"
	"strings"
	"weak"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/synthesis"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/tutor"
)

const version = 1

// header is what a snapshot has beside its entries: all that :undo does not take back.
type header struct {
	Version   int               `json:"version"`
	Settings  engine.Settings   `json:"settings"`
	Asked     []string          `json:"asked,omitempty"`
	LastSaved string            `json:"lastSaved,omitempty"`
	OwnFiles  map[string]string `json:"ownFiles,omitempty"`
}

// entry is a typed statement that changed the environment, or the place in a lesson.
type entry struct {
	Text     string            `json:"text"`
	Files    map[string]string `json:"files,omitempty"`    // the texts that it read, by their identities
	Outcomes []outcome         `json:"outcomes,omitempty"` // of its commands that are not repeated, in order
	Loads    []string          `json:"loads,omitempty"`    // the files of :load or :reload
	Tasks    int               `json:"tasks,omitempty"`    // how many of the open lesson were done after it

	// Lasting says that it may have changed more than what its files declare, so that loading them again does not supersede it.
	Lasting bool `json:"lasting,omitempty"`
}

// outcome is what a command did to the state.
type outcome struct {
	Changed    bool   `json:"changed,omitempty"` // so :undo would take it back
	Controller string `json:"controller,omitempty"`
}

// link is an entry, and those before it. Nil is the empty list.
type link struct {
	entry
	encoded string
	earlier *link
}

func (l *link) then(e entry) *link { return &link{e, engine.Encode(e), l} }

// mark identifies a state, and does not keep its environment in memory.
type mark struct {
	env   weak.Pointer[lang.Env]
	guide engine.Guide
}

func markOf(s engine.State) mark { return mark{weak.Make(s.Env), s.Guide} }

// Journal follows the statements of a session. Its Begin and End are to be called as those of an [engine.Watcher].
type Journal struct {
	session *engine.Session
	latest  *link
	ways    map[mark]*link // what led to each state, to which :undo, :reset or the end of a lesson may return
	before  []engine.State // the states before the statements that are being run, outermost first
	pending entry          // of the outermost
}

// New returns the journal of a new session, which from then on reads its files through it.
func New(s *engine.Session) *Journal {
	j := &Journal{session: s, ways: map[mark]*link{markOf(s.State): nil}}
	s.Policy.Files = recordedFiles{j}
	return j
}

// Running reports whether a statement has begun and not ended.
func (j *Journal) Running() bool { return len(j.before) > 0 }

// Begin notes that a statement is about to run.
func (j *Journal) Begin(c *engine.Call) {
	if !j.Running() {
		j.pending = entry{Text: c.Statement.Span.Text(), Files: map[string]string{}}
	}
	j.before = append(j.before, c.State)
}

// End notes what came of a statement.
func (j *Journal) End(c *engine.Call) {
	before := j.before[len(j.before)-1]
	j.before = j.before[:len(j.before)-1]
	if c.Command != nil {
		j.noteCommand(c, before)
	}
	if j.Running() {
		return
	}
	now := markOf(c.State)
	if way, known := j.ways[now]; known {
		j.latest = way
		return
	}
	j.pending.Tasks, _ = tutor.Position(j.session)
	if j.supersedesLatest() {
		j.latest = j.latest.earlier
	}
	j.latest = j.latest.then(j.pending)
	j.ways[now] = j.latest
}

func (j *Journal) noteCommand(c *engine.Call, before engine.State) {
	switch name := c.Command.Name; {
	case !isRepeated(c.Command):
		o := outcome{Changed: !c.Same(before)}
		if o.Changed && c.Session.Last != nil && c.Session.Last.Statement == c.Statement {
			o.Controller = synthesis.Declared(c.Session.Last.Result)
		}
		j.pending.Outcomes = append(j.pending.Outcomes, o)
	case name == "tutorial" && !j.Running(): // where it opens depends on the progress at the time
		j.pending.Text = ":tutorial --restart " + tutor.OpenLesson(j.session)
	case name != "load" && name != "reload":
		j.pending.Lasting = true
	case !j.Running():
		j.pending.Loads = c.Session.Asked
		j.pending.Lasting = j.pending.Lasting || c.Guide != nil
	}
}

// supersedesLatest reports whether the pending entry loads the same files as the one just before it.
// Without this, the journal would have each version of a file that is being edited.
func (j *Journal) supersedesLatest() bool {
	return j.latest != nil && !j.latest.Lasting && !j.pending.Lasting &&
		len(j.pending.Loads) > 0 && slices.Equal(j.latest.Loads, j.pending.Loads)
}

// snapshot is the JSON that [Journal.Snapshot] writes.
type snapshot struct {
	Header  header  `json:"header"`
	Entries []entry `json:"entries"`
}

// Snapshot returns the journal as text, for [Journal.Restore].
func (j *Journal) Snapshot() string {
	var entries []string
	for l := j.latest; l != nil; l = l.earlier {
		entries = append(entries, l.encoded)
	}
	slices.Reverse(entries)
	s := j.session
	h := header{version, s.Settings, s.Asked, s.LastSaved, s.OwnFiles}
	return `{"header":` + engine.Encode(h) + `,"entries":[` + strings.Join(entries, ",") + "]}"
}

func parse(text string) (s snapshot, ok bool) {
	err := json.Unmarshal([]byte(text), &s)
	return s, err == nil && s.Header.Version == version
}
