package lang

import (
	"slices"

	"sysrepl/kernel"
)

// mention is a variant that a pattern names, with the type that it matches there.
type mention struct {
	variant *entry
	typ     kernel.Unknown
}

// warnOfSlips warns of each variable in the arms that was probably meant as a
// variant. Such a variable matches everything, so no error would show the slip.
func (c *checker) warnOfSlips(arms []*arm) {
	var mentions []mention
	for _, a := range arms {
		mentions = append(mentions, a.mentions...)
	}
	for _, a := range arms {
		for _, v := range a.bound {
			capitalized := isCapitalized(v.name)
			if c.header.Contains(v.at) || !capitalized && !a.inCase {
				continue
			}
			near := Nearest(v.name, c.unmentioned(v, mentions))
			if near == "" && !capitalized {
				continue
			}
			if near == "" {
				near = Nearest(v.name, c.variantNames())
			}
			warning := v.at.Errorf("%s is not a variant, so it is a new variable and matches anything", v.name)
			if near != "" {
				warning.Notef("did you mean %s?", near)
			} else {
				warning.Notef("if a variable is meant, begin its name with a small letter")
			}
			warn(c.ctx, warning)
		}
	}
}

// unmentioned returns the variants of v's type that hold nothing, and that no arm names.
func (c *checker) unmentioned(v *variable, mentions []mention) (names []string) {
	t, err := c.solver.Resolve(v.typ)
	if err != nil || t.Kind() != kernel.SumType {
		return nil
	}
	family := c.env.variantsOf(t)
	for i := 0; family == nil && i < len(mentions); i++ {
		if other, err := c.solver.Resolve(mentions[i].typ); err == nil && other.Equal(t) {
			family = mentions[i].variant.variant.family
		}
	}
	for _, en := range family {
		if en.variant.bare && !slices.ContainsFunc(mentions, func(m mention) bool { return m.variant == en }) {
			names = append(names, en.name)
		}
	}
	return names
}

// variantNames returns the variants that can be named.
func (c *checker) variantNames() []string {
	return slices.DeleteFunc(c.candidates(FuncSort), func(name string) bool {
		en := c.env.lookup(name)
		return en == nil || en.variant == nil
	})
}
