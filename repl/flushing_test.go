package repl

import (
	"fmt"
	"strings"
)

// Designs as problems for an SMT solver, by the method of Burch and Dill: a step and then a flush
// must come to the same as a flush and then a step of the specification. Unsat is a proof.
// The flush is written by hand here, whereas :verify is told nothing.

// smtScript is a problem in SMT-LIB, in the making.
type smtScript struct{ lines []string }

func newSMTScript(header string) *smtScript { return &smtScript{[]string{header}} }

// declare returns a new constant, which may have any value.
func (s *smtScript) declare(sort string) string {
	name := fmt.Sprintf("v%d", len(s.lines))
	s.lines = append(s.lines, sexp("declare-const", name, sort))
	return name
}

// define returns a new constant that equals a term.
func (s *smtScript) define(sort, term string) string {
	name := s.declare(sort)
	s.lines[len(s.lines)-1] += sexp("assert", sexp("=", name, term))
	return name
}

// refute returns the script, which asks for a case in which the claim is false.
func (s *smtScript) refute(claim string) string {
	return strings.Join(s.lines, "\n") + "\n" + sexp("assert", sexp("not", claim)) + "\n(check-sat)\n"
}

func sexp(parts ...string) string { return "(" + strings.Join(parts, " ") + ")" }

func ite(condition, then, otherwise string) string { return sexp("ite", condition, then, otherwise) }

type smtStage struct{ valid, item string }

type smtPipeline struct {
	source, sink string
	stages       []smtStage
}

// step is one cycle, which leaves the given source and lets an item enter.
func (p smtPipeline) step(s *smtScript, source, enters string) smtPipeline {
	last := p.stages[len(p.stages)-1]
	next := smtPipeline{source: source, sink: s.define("K", ite(last.valid, sexp("put", p.sink, last.item), p.sink))}
	moving := smtStage{enters, sexp("get", p.source)}
	for i, stage := range p.stages {
		if moving.valid != "false" {
			moving.item = s.define("D", sexp(fmt.Sprint("f", i), moving.item))
		}
		next.stages = append(next.stages, moving)
		moving = stage
	}
	return next
}

func (p smtPipeline) flush(s *smtScript) smtPipeline {
	for range p.stages {
		p = p.step(s, p.source, "false")
	}
	return p
}

// flushedStages is the counterpart of stages. HasItem gives the condition under which a source has an item.
func flushedStages(n int, hasItem func(source string) string) string {
	s := newSMTScript("(declare-sort S 0)(declare-sort K 0)(declare-sort D 0)(declare-fun nxt (S) S)(declare-fun some (S) Bool)" +
		"(declare-fun get (S) D)(declare-fun put (K D) K)" + each(0, n-1, "(declare-fun f# (D) D)", ""))
	start := smtPipeline{source: s.declare("S"), sink: s.declare("K")}
	item := sexp("get", start.source)
	for i := range n {
		start.stages = append(start.stages, smtStage{s.declare("Bool"), s.declare("D")})
		item = sexp(fmt.Sprint("f", i), item)
	}
	before := start.flush(s)
	after := start.step(s, sexp("nxt", start.source), hasItem(start.source)).flush(s)
	return s.refute(sexp("and",
		sexp("=", after.source, sexp("nxt", before.source)),
		sexp("=", after.sink, ite(hasItem(before.source), sexp("put", before.sink, item), before.sink))))
}

func flushedPipeline(n int) string { return flushedStages(n, func(string) string { return "true" }) }

func flushedBubbles(n int) string {
	return flushedStages(n, func(source string) string { return sexp("some", source) })
}

// smtProcessor is the state of the pipeline in risc5.sysr. An instruction is known by its address.
type smtProcessor struct {
	pc, rf, mem string
	ifid        struct{ valid, at string }
	idex        struct{ kind, at, a, b string }
	exmem       struct{ kind, target, a, b string }
	memwb       struct{ valid, target, value string }
}

type smtRegister struct {
	sort string
	term *string
}

func (p *smtProcessor) registers() []smtRegister {
	return []smtRegister{
		{"P", &p.pc}, {"RF", &p.rf}, {"M", &p.mem},
		{"Bool", &p.ifid.valid}, {"P", &p.ifid.at},
		{"Kind", &p.idex.kind}, {"P", &p.idex.at}, {"W", &p.idex.a}, {"W", &p.idex.b},
		{"Kind", &p.exmem.kind}, {"R", &p.exmem.target}, {"W", &p.exmem.a}, {"W", &p.exmem.b},
		{"Bool", &p.memwb.valid}, {"R", &p.memwb.target}, {"W", &p.memwb.value},
	}
}

// smtForwarding returns the value of a register for the execute stage, given what was read from it.
type smtForwarding func(p smtProcessor, register, read string) string

// onePath is a bug: it forwards nothing from the last stage.
func onePath(p smtProcessor, register, read string) string {
	return ite(sexp("and", sexp("=", p.exmem.kind, "Alu"), sexp("=", register, p.exmem.target)), p.exmem.a, read)
}

func bothPaths(p smtProcessor, register, read string) string {
	return onePath(p, register, ite(sexp("and", p.memwb.valid, sexp("=", register, p.memwb.target)), p.memwb.value, read))
}

// step is one cycle, which fetches an instruction only if fetching is true.
func (p smtProcessor) step(s *smtScript, forward smtForwarding, fetching string) (next smtProcessor) {
	ifid, idex, exmem, memwb := p.ifid, p.idex, p.exmem, p.memwb
	rf := s.define("RF", ite(memwb.valid, sexp("store", p.rf, memwb.target, memwb.value), p.rf))
	a := s.define("W", forward(p, sexp("s1", idex.at), idex.a))
	b := s.define("W", forward(p, sexp("s2", idex.at), idex.b))
	jump := s.define("Bool", sexp("and", sexp("=", idex.kind, "Beq"), sexp("cmp", a, b)))
	s1, s2, target := sexp("s1", ifid.at), sexp("s2", ifid.at), sexp("rd", idex.at)
	stall := s.define("Bool", sexp("and", ifid.valid, sexp("=", idex.kind, "Load"), sexp("or", sexp("=", s1, target), sexp("=", s2, target))))

	next.pc = ite(jump, sexp("to", idex.at), ite(sexp("and", fetching, sexp("not", stall)), sexp("inc", p.pc), p.pc))
	next.rf = rf
	next.mem = ite(sexp("=", exmem.kind, "Store"), sexp("st", p.mem, exmem.a, exmem.b), p.mem)
	next.ifid.valid = sexp("and", sexp("not", jump), sexp("or", stall, fetching))
	next.ifid.at = ite(stall, ifid.at, p.pc)
	next.idex.kind = ite(sexp("and", ifid.valid, sexp("not", jump), sexp("not", stall)), sexp("kind", ifid.at), "Nop")
	next.idex.at, next.idex.a, next.idex.b = ifid.at, sexp("select", rf, s1), sexp("select", rf, s2)
	next.exmem.kind, next.exmem.target = idex.kind, target
	next.exmem.a, next.exmem.b = ite(sexp("=", idex.kind, "Alu"), sexp("alu", idex.at, a, b), a), b
	next.memwb.valid, next.memwb.target = sexp("or", sexp("=", exmem.kind, "Alu"), sexp("=", exmem.kind, "Load")), exmem.target
	next.memwb.value = ite(sexp("=", exmem.kind, "Load"), sexp("ld", p.mem, exmem.a), exmem.a)
	for _, r := range next.registers() {
		*r.term = s.define(r.sort, *r.term)
	}
	return next
}

func (p smtProcessor) flush(s *smtScript, forward smtForwarding) smtProcessor {
	for range 5 {
		p = p.step(s, forward, "false")
	}
	return p
}

// execute is the specification: one whole instruction, on the state that a programmer sees.
func (p smtProcessor) execute() smtProcessor {
	is := func(kind string) string { return sexp("=", sexp("kind", p.pc), kind) }
	write := func(value string) string { return sexp("store", p.rf, sexp("rd", p.pc), value) }
	a, b := sexp("select", p.rf, sexp("s1", p.pc)), sexp("select", p.rf, sexp("s2", p.pc))
	return smtProcessor{
		pc:  ite(sexp("and", is("Beq"), sexp("cmp", a, b)), sexp("to", p.pc), sexp("inc", p.pc)),
		rf:  ite(is("Alu"), write(sexp("alu", p.pc, a, b)), ite(is("Load"), write(sexp("ld", p.mem, a)), p.rf)),
		mem: ite(is("Store"), sexp("st", p.mem, a, b), p.mem),
	}
}

func (p smtProcessor) looksLike(q smtProcessor) string {
	return sexp("and", sexp("=", p.pc, q.pc), sexp("=", p.rf, q.rf), sexp("=", p.mem, q.mem))
}

// flushedProcessor claims that a cycle executes one instruction or none.
func flushedProcessor(forward smtForwarding) string {
	s := newSMTScript("(declare-sort P 0)(declare-sort W 0)(declare-sort R 0)(declare-sort M 0)(define-sort RF () (Array R W))" +
		"(declare-datatypes ((Kind 0)) (((Alu) (Load) (Store) (Beq) (Nop))))(declare-fun inc (P) P)(declare-fun kind (P) Kind)" +
		"(declare-fun s1 (P) R)(declare-fun s2 (P) R)(declare-fun rd (P) R)(declare-fun to (P) P)(declare-fun alu (P W W) W)" +
		"(declare-fun ld (M W) W)(declare-fun st (M W W) M)(declare-fun cmp (W W) Bool)")
	var start smtProcessor
	for _, r := range start.registers() {
		*r.term = s.declare(r.sort)
	}
	before := start.flush(s, forward)
	after := start.step(s, forward, "true").flush(s, forward)
	return s.refute(sexp("or", after.looksLike(before), after.looksLike(before.execute())))
}
