package habit

import "sysrepl/lang/internal/syntax"

// remarksOn returns the slips that no rewriting mends, because the language has nothing of the kind.
func remarksOn(st *syntax.Statement, d *draft) (slips []slip) {
	for i, t := range d.tokens {
		if lesson := d.remark(i); lesson != "" {
			slips = append(slips, slip{lesson, placeIn(st, t.Span, nil)})
		}
	}
	return slips
}

func (d *draft) remark(i int) string {
	isApplied := d.beginsOperand(i + 1)
	switch {
	case i == 0 && isApplied && d.isForeign(i, "module", "entity", "class"):
		return "a circuit is a system, as in system S = machine w { input x; output w; next x }"
	case isApplied && d.isForeign(i, "reg", "wire", "logic", "assign") || d.isForeign(i, "always", "always_ff", "always_comb", "posedge"):
		return "the registers follow the word machine, its block is one clock cycle, and let names a wire; see :help machine"
	case isApplied && d.isForeign(i, "for", "while"):
		return "there are no loops: a machine repeats its block in every cycle"
	case i > 0 && d.isForeign(i, "where") && d.endsOperand(i-1):
		return "there is no where: define the name first, with def or let"
	case i > 0 && d.isForeign(i, "deriving"):
		return "nothing has to be derived: values are compared with == as they are"
	case d.is(i, "%", "/") && d.isNamed(i) && d.endsOperand(i-1) && isApplied:
		return "numbers have only + and -, which wrap around; declare any other operation with pure"
	case d.isPair(i, "+", "+") && d.isNamed(i):
		return "the number after n is n + 1"
	case d.isPair(i, "∘", "∘") && d.isNumeral(i-1):
		return "the numbers from 0 to 3 are the type Fin(4)"
	case d.is(i, "=>", "→") && d.is(0, "law") && d.opener[i] < 0:
		return "a law is one equation; a condition goes inside it, as in law (if c then a else b) = b"
	case d.is(i, "=") && d.isNamed(i) && d.is(i-2, "(") && !d.endsOperand(i-3) && d.is(d.until(i, ",")+2, "="):
		return "a record is built with the name of its type, as in R(a = x, b = y)"
	case d.is(i, "=") && d.is(d.opener[i]-1, "network") && d.inBlock(i):
		return "a part of a network has no name there; define it first with system"
	case d.is(i, "∘") && d.is(i-1, "(") && d.is(i+2, "(") && d.is(0, "system"):
		return "ports are connected by the names of their channels, as in S[in = a, out = b]"
	case d.is(i, ";") && d.is(d.since(i, "machine", "}"), "machine") && d.is(d.until(i, "{"), "{"):
		return "the registers of a machine are separated by commas"
	case d.is(i, "{") && d.isNamed(i) && d.is(d.since(i, "if", "then", "case", "select", ";"), "if"):
		return "a conditional is written if c then a else b, with both arms"
	case d.isPair(i, "/", "×"):
		return "a comment begins with --, and ends with its line"
	}
	return ""
}
