package syntax

import "slices"

// Problem is what follows assert in the form C solves S, P.
type Problem struct{ Controller, Spec, Plant *Expr }

// Problem parses an assertion of the form C solves S, P. It returns nil if st is not meant as
// one. Since solves is no reserved word, each place where it stands between operands is tried.
func (st *Statement) Problem() (p *Problem, err error) {
	if st.err != nil {
		return nil, st.err
	}
	tokens, depth := markKeywords(st.tokens, false), 0
	for i, t := range tokens {
		depth += t.nesting()
		if depth != 0 || i == 0 || t.kind != tName || t.text != "solves" || tokens[i-1].kind == tOperator {
			continue
		}
		if p, err = st.problemAt(tokens, i); err == nil {
			return p, nil
		}
	}
	if err != nil && st.hasAnotherForm() {
		return nil, nil
	}
	return nil, err
}

// problemAt parses the operands on both sides of tokens[i].
func (st *Statement) problemAt(tokens []token, i int) (*Problem, error) {
	controller, err := st.expression(tokens[:i])
	if err != nil {
		return nil, err
	}
	if rest := tokens[i+1:]; len(rest) > 0 {
		d, err := st.declaration(rest)
		if err == nil && len(d.Heads) == 2 && d.Annotation == nil && d.Body == nil {
			return &Problem{controller, d.Heads[0], d.Heads[1]}, nil
		}
		if err != nil && slices.ContainsFunc(rest[:len(rest)-1], func(t token) bool { return t.text == "," }) {
			return nil, err
		}
	}
	return nil, st.span(tokens[i]).Errorf("solves takes a specification, a comma and a plant, as in assert C solves S, P")
}

// hasAnotherForm reports whether st reads as an assertion in which solves is only a name.
func (st *Statement) hasAnotherForm() bool {
	subject, callsNothing := st.CutWords("calls", "nothing")
	d, err := subject.Declaration()
	if err != nil || len(d.Heads) != 1 {
		return false
	}
	x := d.Heads[0].Bare()
	return callsNothing || d.Annotation != nil || d.Body != nil || x.Is("≲") || x.Is("≴")
}
