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
	case d.is(i, "∘") && d.isNamed(i) && d.endsOperand(i-1) && d.is(i+1, "0", "1", "2"):
		return "a tuple is taken apart by a pattern, as in let (a, b) = t;"
	case d.is(i, "%", "/", "×") && !d.is(d.since(i, ":"), ":") && d.isNamed(i) && d.endsOperand(i-1) && d.isMultiplier(i+1):
		return "numbers have only + and -, which wrap around; declare any other operation with pure"
	case d.isPair(i, "/", "×"):
		return "a comment begins with --, and ends with its line"
	}
	return ""
}

// isMultiplier reports whether a token is a numeral, or a name that is not declared and so may be a variable.
func (d *draft) isMultiplier(i int) bool {
	return d.isWord(i) && d.isForeign(i, d.tokens[i].Text) && !d.namesType(i) && !d.is(i, "id", "θ", "π₁", "π₂", "κ₁", "κ₂", "δ₁")
}
