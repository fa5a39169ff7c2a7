package waveform

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"sysrepl/repl/internal/view"
)

// dump is a value change dump (IEEE 1364, section 18) while it is written. A signal may be added at any time.
// Text is a variable of the type string, which is an extension that GTKWave brought in.
type dump struct {
	top     *scope
	signals []*signal
	now     int
	changes bytes.Buffer // after time 0
}

// scope is a group of signals and of further scopes, each in the order in which they came.
type scope struct {
	name     string
	scopes   []*scope
	signals  []*signal
	byScope  map[string]*scope
	bySignal map[string]*signal
	taken    map[string]bool
}

type signal struct {
	name    string
	code    string // by which a change refers to it
	width   int    // 0 for text
	initial value  // until it is first set
	atStart value  // what it was set to at time 0, if anything
	last    value
}

// value is what a change writes before the code of its signal.
type value string

func newDump() *dump { return &dump{top: newScope("sysrepl")} }

func newScope(name string) *scope {
	return &scope{name: name, byScope: map[string]*scope{}, bySignal: map[string]*signal{}, taken: map[string]bool{}}
}

// signal returns the signal with a name in the scope at a path, and adds it if it is new.
func (d *dump) signal(path []string, name string, width int) *signal {
	in := d.top
	for _, inner := range path {
		if in.byScope[inner] == nil {
			in.byScope[inner] = newScope(in.identifier(inner))
			in.scopes = append(in.scopes, in.byScope[inner])
		}
		in = in.byScope[inner]
	}
	if s := in.bySignal[name]; s != nil {
		return s
	}
	s := &signal{name: in.identifier(name), code: "v" + strconv.Itoa(len(d.signals)), width: width, initial: words("-")}
	if width == 1 {
		s.initial = "x"
	} else if width > 1 {
		s.initial = "bx "
	}
	in.bySignal[name] = s
	in.signals = append(in.signals, s)
	d.signals = append(d.signals, s)
	return s
}

// identifier spells a name in letters, digits and underscores of ASCII, unlike any other in the scope.
func (s *scope) identifier(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_':
			b.WriteByte(' ')
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "u%04x", r)
		}
	}
	stem := strings.Join(strings.Fields(b.String()), "_")
	if stem == "" || unicode.IsDigit(rune(stem[0])) {
		stem = "_" + stem
	}
	unique := stem
	for n := 2; s.taken[unique]; n++ {
		unique = stem + "_" + strconv.Itoa(n)
	}
	s.taken[unique] = true
	return unique
}

// bits returns a number as the value of a signal.
func bits(s *signal, n int) value {
	if s.width == 1 {
		return value(strconv.Itoa(n))
	}
	return value("b" + strconv.FormatInt(int64(n), 2) + " ")
}

// words returns a text as a value, which is one word of ASCII: any other byte is escaped in octal.
func words(text string) value {
	var b strings.Builder
	for _, c := range []byte(view.Printable(text)) {
		if c <= ' ' || c > '~' || c == '\\' || c == '$' {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return value("s" + b.String() + " ")
}

// at moves on to a time.
func (d *dump) at(time int) {
	d.now = time
	if time > 0 {
		fmt.Fprintf(&d.changes, "#%d\n", time)
	}
}

// set gives a signal a value from now on.
func (d *dump) set(s *signal, v value) {
	if d.now == 0 {
		s.atStart = v
	} else if v != cmp.Or(s.last, s.initial) {
		fmt.Fprintf(&d.changes, "%s%s\n", v, s.code)
	}
	s.last = v
}

func (d *dump) bytes() []byte {
	var b bytes.Buffer
	b.WriteString("$version sysrepl $end\n$timescale 1ns $end\n")
	d.top.declare(&b)
	b.WriteString("$enddefinitions $end\n#0\n$dumpvars\n")
	for _, s := range d.signals {
		fmt.Fprintf(&b, "%s%s\n", cmp.Or(s.atStart, s.initial), s.code)
	}
	b.WriteString("$end\n")
	b.Write(d.changes.Bytes())
	return b.Bytes()
}

func (s *scope) declare(b *bytes.Buffer) {
	fmt.Fprintf(b, "$scope module %s $end\n", s.name)
	for _, signal := range s.signals {
		if signal.width == 0 {
			fmt.Fprintf(b, "$var string 1 %s %s $end\n", signal.code, signal.name)
		} else {
			fmt.Fprintf(b, "$var wire %d %s %s $end\n", signal.width, signal.code, signal.name)
		}
	}
	for _, inner := range s.scopes {
		inner.declare(b)
	}
	b.WriteString("$upscope $end\n")
}
