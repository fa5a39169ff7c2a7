package session

// wordMeanings explains the words that mean something unless the user has declared them.
func wordMeanings() map[string]string {
	const conditional = "if c then a else b is a if c is true, and otherwise b; only that arm makes its calls"
	const callsNothing = "assert C calls nothing passes if no opaque function is written in C, or in a definition that it uses"
	return map[string]string{
		"Map": "Map(K, V) has a V at every key of type K; m[k] reads, m[k := v] writes, and @fill(v) is constant",
		"Fin": "Fin(8) is the numbers 0 to 7, with numerals, <, and + and - that wrap around",
		"opaque": "opaque f : A → B declares an unknown function; in S ≲ T, T has to make every call of f that S makes. " +
			"The other kinds are pure, effect and fair",
		"pure":   "pure f : A → B declares an unknown function whose calls need not be matched in S ≲ T. The other kinds are opaque, effect and fair",
		"effect": "effect f : A → B declares an unknown function; in S ≲ T, both have to make the same set of calls of f",
		"fair": "fair f : A → B declares a pure function; a run that calls f infinitely often counts only if f gives " +
			"each variant of B infinitely often",
		"law": "law add(x, y) = add(y, x) says that two values are equal, for all values of the lower-case names that are not functions. " +
			"From there on, only interpretations that satisfy it count",
		"type":   "type MSG declares an opaque type, type T = A × B an alias, type Op = Add(N) | Halt named variants, and type R = (a: A, b: B) a record",
		"def":    "def h = g ∘ f defines a function, as does def h = fn x => g(f(x)). In def twice(f) = f ∘ f, the parameter is a function and not a value",
		"shape":  "shape Link = Id^MSG × Id_(MSG + 1) names the ports of a cycle. ^ is an input and _ an output; at × the other side chooses, and at + this side does",
		"system": "system S = machine w { next f(w) } defines a system, as do ⌈init⌉(μ(…)), P ⊛ C and network { A, B }",
		"assert": "assert S ≲ T checks a claim, and sets the exit status if it is false. Other claims are S ≴ T, e : TYPE, e = e, C calls nothing, and C solves S, P",
		"calls":  callsNothing, "nothing": callsNothing,
		"solves": "assert C solves S, P passes if C fits the plant P, calls nothing, and S ≲ P ⊛ C",
		"import": `import "parts/link.sysr" runs a file once, and import "std/bool" a module of the library; see :help library`,
		"fn":     "fn (x, y) => f(y, x) is a function with named variables; see :help notation",
		"let":    "{ let y = f(x); g(y, y) } gives a value a name, inside fn or machine. A later let may reuse the name",
		"case":   "case v { inl x => a | inr y => b } is the first arm whose pattern matches v. In a machine its arms have no ports; for that there is select",
		"inl":    "inl a is the left side of a sum, as a value or a pattern; in 1 + 1, inl () is true",
		"inr":    "inr b is the right side of a sum, as a value or a pattern; in 1 + 1, inr () is false",
		"machine": "machine w, n = a { input x; output w; next (x, n) } is a system with the registers w and n, and the block is one cycle. " +
			"n starts as a, and w as the initial parameter. The commands are let, input, output, offer, select, case, if and next; see :help notation",
		"from":   "machine held = inl m from (_, m) { … } names the parts of the initial parameter, which the first values of the registers may use",
		"input":  "input x; takes a value from the other side, in a machine. With in: before it, the port is on the channel in",
		"output": "output v; gives a value to the other side, in a machine. With out: before it, the port is on the channel out",
		"offer":  "offer { input x; next x | output w; next w } lets the other side choose an arm, in a machine",
		"select": "select v { inl x => … | inr y => … } chooses an arm by a value, in a machine, and tells the other side which",
		"next":   "next (a, b) ends the cycle of a machine, with a value for each register. Alone, it takes the variables that have the registers' names",
		"if":     conditional, "then": conditional, "else": conditional,
	}
}
