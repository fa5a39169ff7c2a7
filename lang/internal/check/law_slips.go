package check

import (
	"slices"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// Any misspelt name in a law is a variable, and makes the law say far more than was meant.

// warnOfVariables gives at most one warning about the variables of a law.
func (c *checker) warnOfVariables(left, right *syntax.Expr, onlyLeft, onlyRight []*variable) {
	for _, v := range c.free {
		if c.env.IsImportersVariant(v.name) {
			warn(c.ctx, v.at.Errorf("%s is a variable here, although the importer of this file has a variant of that name", v.name).
				Notef("to mean the variant, import the file that declares it"))
			return
		}
		if meant := c.constantLike(v); meant != "" {
			warn(c.ctx, v.at.Errorf("%s is a variable here, so the law is about every value in its place", v.name).Suggest(v.at, meant))
			return
		}
	}
	for _, v := range slices.Concat(onlyLeft, onlyRight) {
		if standsAlone(v, left) || standsAlone(v, right) {
			warn(c.ctx, v.at.Errorf("%s is on one side only, so this law says that all values of its type are equal", v.name))
			return
		}
	}
	if len(onlyLeft) > 0 && len(onlyRight) > 0 {
		a, b := onlyLeft[0], onlyRight[0]
		warn(c.ctx, b.at.Errorf("%s is only on the right and %s only on the left, so this law says that neither matters", b.name, a.name))
	}
}

// unread returns the free variables that t does not read. Their places must not have been paired yet.
func (c *checker) unread(t *named.Term) []*variable {
	return slices.DeleteFunc(slices.Clone(c.free), func(v *variable) bool { return t.Reads(v.place) })
}

// standsAlone reports whether x is the variable v, or a tuple with v as a part.
func standsAlone(v *variable, x *syntax.Expr) bool {
	switch x.Kind {
	case syntax.Parens:
		return slices.ContainsFunc(x.Args, func(part *syntax.Expr) bool { return standsAlone(v, part) })
	case syntax.Annotated:
		return standsAlone(v, x.Args[0])
	}
	return x.Kind == syntax.Name && x.Text == v.name
}

// constantLike returns how to write the constant or variant that v may be a slip for, or "".
func (c *checker) constantLike(v *variable) string {
	const shortest = 3 // a shorter name is near to too many
	t, err := c.solver.Resolve(v.typ)
	if err != nil || utf8.RuneCountInString(v.name) < shortest {
		return ""
	}
	constants := slices.DeleteFunc(c.candidates(env.FuncSort), func(name string) bool { return !isConstantOf(c.env.Lookup(name), t) })
	near := suggest.Nearest(v.name, constants)
	if near == "" || c.env.Lookup(near).Variant != nil {
		return near
	}
	return near + "()"
}

// isConstantOf reports whether en is a function without an argument, whose result can have type t.
func isConstantOf(en *env.Entry, t *kernel.Type) bool {
	if en == nil || en.Term.Func == nil || len(en.Params) > 0 {
		return false
	}
	_, err := kernel.Annotate(en.Term.Func, kernel.Unit(), t)
	return err == nil && (en.Term.Func.Dom().IsGround() || en.Variant != nil && en.Variant.Bare)
}
