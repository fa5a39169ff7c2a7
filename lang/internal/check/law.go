package check

import (
	"errors"
	"slices"
	"unicode"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

const lawExample = "as in law add(x, y) = add(y, x)"

// declareLaw checks law LEFT = RIGHT.
func (s *scope) declareLaw(st *syntax.Statement, d *syntax.Declaration) (*env.Entry, error) {
	if err := checkLawForm(st, d); err != nil {
		return nil, err
	}
	left, right := d.Heads[0], d.Body
	whole := tupleOf(st.Rest(), []*syntax.Expr{left, right})
	law, err := firstReading(s, whole, func() (*env.Law, error) {
		c := &checker{scope: s, open: true, inLaw: true}
		return c.law(env.NameOfLaw(st), whole)
	})
	if err != nil {
		return nil, err
	}
	return &env.Entry{Law: law, Key: st.Key(), Uses: entriesOf(s.uses), Text: env.Quote(st.Span, s.uses), Doc: st.Doc}, nil
}

func checkLawForm(st *syntax.Statement, d *syntax.Declaration) error {
	switch left := d.Heads[0]; {
	case len(d.Heads) > 1:
		return d.Heads[1].Span.Errorf("a law has one value on each side").Notef("a tuple is written in parentheses")
	case d.Annotation != nil:
		return d.Annotation.Span.Errorf("a law has no name, and no type of its own").Notef("a value in it can have a type, as in (x : D)")
	case d.Body == nil && left.Is("=="):
		return left.Mark.Errorf("the sides of a law are joined by =, and not by ==")
	case d.Body == nil:
		return st.End().Errorf("expected = and a right side, %s", lawExample)
	}
	return nil
}

// law checks the two sides, which are the parts of whole.
func (c *checker) law(name string, whole *syntax.Expr) (*env.Law, error) {
	var terms [2]*named.Term
	var types [2]kernel.Unknown
	for i, x := range whole.Args {
		var err error
		types[i] = c.solver.Fresh()
		terms[i], err = c.value(x, types[i], nil)
		if err != nil {
			return nil, err
		}
	}
	err := c.solver.Unify(types[0], types[1])
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return nil, c.types(whole.Args[1].Span.Errorf("the two sides of this law have different types"), mismatch)
	} else if err != nil {
		return nil, c.explain(whole, err)
	}
	var sides [2]*kernel.Func
	onlyLeft, onlyRight := c.unread(terms[1]), c.unread(terms[0])
	p, from := c.freeTuple()
	for i, x := range whole.Args {
		sides[i], err = c.translate(x, p, terms[i], from, types[i])
		if err != nil {
			return nil, err
		}
		if sides[i].HasHole() {
			return nil, Unfinished(x)
		}
	}
	if err := c.checkGround(whole.Args[0], sides[0].Cod()); err != nil {
		return nil, err
	}
	checked, err := kernel.NewLaw(name, sides[0], sides[1])
	if err != nil {
		return nil, c.explain(whole, err, whole.Args...)
	}
	c.warnOfVariables(whole.Args[0], whole.Args[1], onlyLeft, onlyRight)
	return &env.Law{Checked: checked, Variables: c.freeNames()}, nil
}

// checkGround returns an error if the type of a variable, or of the sides, is not fully known.
func (c *checker) checkGround(left *syntax.Expr, ofSides *kernel.Type) error {
	const advice = "a law is about one type; write it in an annotation: (%s : …)"
	for _, v := range c.free {
		t, err := c.solver.Resolve(v.typ)
		if err != nil {
			return c.explain(left, err)
		}
		if !t.IsGround() {
			return v.at.Errorf("the type of %s is not fixed: it is %s", v.name, c.print.Type(t)).Notef(advice, v.name)
		}
	}
	if !ofSides.IsGround() {
		return left.Span.Errorf("the type of the sides is not fixed: it is %s", c.print.Type(ofSides)).Notef(advice, left.Span.Brief())
	}
	return nil
}

// isLawVariable reports whether a name that stands alone in a law, and is not bound there, is a variable.
// A file means the same whoever imports it, and checks whoever the student is, so their names do not count.
func (c *checker) isLawVariable(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	if !unicode.IsLetter(first) || env.IsCapitalized(name) || slices.Contains([]string{"inl", "inr"}, name) {
		return false
	}
	en := c.env.Lookup(name)
	return c.env.IsForeign(name) || c.sortOfName(name) != env.FuncSort && (en == nil || !en.Broken)
}
