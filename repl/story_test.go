package repl

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// verifyIn returns what the shell prints for a comparison of systems in a file of testdata/stories.
func verifyIn(options Options, file, comparison string) string {
	s := newShell(options)
	s.submit(":load testdata/stories/" + file + ".sysr")
	return s.submit(":verify " + comparison)
}

func TestAStorySaysWhereEachSideGotItsValue(t *testing.T) {
	for _, c := range []struct{ file, impl, want string }{
		{"risc5", "OnePath", `Spec passes w\d, read from rf\[r1\] in cycle 3 after the write in cycle 1\. ` +
			`OnePath passes w\d, the initial value of rf\[r1\], read in cycle 4, by way of idex\. OnePath writes w\d to rf\[r1\] only later, in cycle 5\.`},
		{"risc5", "OldestWins", `r1 \(exmem\) == r1 \(idex\) .*r1 \(memwb\) == r1 \(idex\) .* after the write in cycle 2\. ` +
			`OldestWins passes w\d, the result of .* by way of exmem, then memwb\.`},
		{"risc5", "HalfStall", `Load\(r1\).* r1 \(idex\) ≠ r\d \(ifid\) .* HalfStall passes w\d, the initial value of rf\[r1\], read in cycle 3`},
		{"cache", "LosesDirtyLine", `mem\[a1\] := w0 .* a1 \(line\) ≠ a2 .* LosesDirtyLine never writes w0 to mem\[a1\]\.`},
		{"target-buffer", "ChecksOnlyBranches", `p1 ≠ p2 \(pc\) .* Spec passes p1, the result of inc\(p0\) .* passes p2, the result of guess\(p0\)`},
		{"ring", "Skips", `Spec passes d\d, the initial value of ring\[\d\], read in cycle 2\. Skips passes d\d, the initial value of ring\[\d\]`},
		{"ring", "Stuck", `\d \(at\) ≥ 0 .* Stuck makes no call in its place\.`},
	} {
		text := verifyIn(Options{}, c.file, "Spec ≲ "+c.impl)
		if !regexp.MustCompile(c.want).MatchString(strings.Join(strings.Fields(text), " ")) {
			t.Errorf("no %s in:\n%s", c.want, text)
		}
		lines := strings.Split(text, "\n")
		for _, line := range lines {
			if utf8.RuneCountInString(line) > 80 || len(lines) > 45 {
				t.Fatalf("does not fit a page:\n%s", text)
			}
		}
	}
}

// jsonWitness is a witness as a script reads it, with no help from the kernel. A value is kept as its text.
type jsonWitness struct {
	Start json.RawMessage
	Call  struct {
		Function string
		Argument json.RawMessage
	}
	Tables map[string][][2]json.RawMessage
}

type jsonMap struct {
	Map  [][2]json.RawMessage
	Else json.RawMessage
}

// script runs a hand-written copy of a system on a witness.
type script struct {
	jsonWitness
	t      *testing.T
	called map[string]bool
}

func (s *script) call(function, argument string) string {
	s.called[function+argument] = true
	for _, row := range s.Tables[function] {
		if string(row[0]) == argument {
			return string(row[1])
		}
	}
	s.t.Fatalf("no row for %s at %s", function, argument)
	return ""
}

func decode[T any](text string) (value T) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(err)
	}
	return value
}

func halves(pair string) (first, second string) {
	both := decode[[2]json.RawMessage](pair)
	return string(both[0]), string(both[1])
}

// ring runs a system of ring.sysr, whose index goes up by a stride, until it must have repeated.
func (s *script) ring(stride int) {
	const size, cycles = 4, 500
	world, rest := halves(string(s.Start))
	index, initial := halves(rest)
	listed := decode[jsonMap](initial)
	ring := [size]string{}
	for i := range ring {
		ring[i] = string(listed.Else)
	}
	for _, cell := range listed.Map {
		ring[decode[int](string(cell[0]))] = string(cell[1])
	}
	for at, cycle := decode[int](index), 0; cycle < cycles; at, cycle = (at+stride)%size, cycle+1 {
		world, ring[at] = halves(s.call("swap", fmt.Sprintf("[%s,%s]", world, ring[at])))
	}
}

// processor runs a system of late.sysr, whose writes may come a cycle late, until it must have repeated.
func (s *script) processor(late bool) {
	const cycles = 500
	pc, initial := halves(string(s.Start))
	listed := decode[jsonMap](initial)
	rf := map[string]string{}
	for _, cell := range listed.Map {
		rf[string(cell[0])] = string(cell[1])
	}
	var pendingTo, pending string
	for range cycles {
		op, registers := halves(s.call("fetch", pc))
		to, from := halves(registers)
		operand, ok := rf[from]
		if !ok {
			operand = string(listed.Else)
		}
		result := s.call("alu", fmt.Sprintf("[%s,%s]", op, operand))
		if late {
			to, result, pendingTo, pending = pendingTo, pending, to, result
		}
		rf[to], pc = result, s.call("inc", pc)
	}
}

func TestAScriptCanReplayAWitnessWithMapsAndNumbers(t *testing.T) {
	for _, c := range []struct {
		file, name string
		spec, impl func(*script)
	}{
		{"ring", "Skips", func(s *script) { s.ring(1) }, func(s *script) { s.ring(2) }},
		{"late", "Late", func(s *script) { s.processor(false) }, func(s *script) { s.processor(true) }},
	} {
		w := decode[struct{ Witness jsonWitness }](verifyIn(Options{JSON: true}, c.file, "Spec ≲ "+c.name)).Witness
		makesCall := func(system func(*script)) bool {
			s := &script{w, t, map[string]bool{}}
			system(s)
			return s.called[w.Call.Function+string(w.Call.Argument)]
		}
		if !makesCall(c.spec) || makesCall(c.impl) {
			t.Errorf("the witness against %s does not replay: %s", c.name, must(json.Marshal(w)))
		}
	}
}
