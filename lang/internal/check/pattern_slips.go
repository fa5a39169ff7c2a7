package check

import (
	"slices"
	"strconv"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/suggest"
)

// spot is a part of the value that is matched, written as the way that leads to it.
type spot string

// visit calls f for p and for each pattern within it.
func (p *pattern) visit(at spot, f func(*pattern, spot)) {
	f(p, at)
	for _, choice := range p.choices {
		choice.pattern.visit(at, f)
	}
	switch len(p.parts) {
	case 1:
		p.parts[0].visit(at+spot(strconv.Itoa(int(p.side))), f)
	case 2:
		p.parts[0].visit(at+"(", f)
		p.parts[1].visit(at+")", f)
	}
}

// warnOfSlips warns of each variable in the arms that was probably meant as a
// variant. Such a variable matches everything, so no error would show the slip.
func (c *checker) warnOfSlips(arms []*arm) {
	if len(arms) == 1 && !slices.ContainsFunc(arms[0].bound, func(v *variable) bool { return env.IsCapitalized(v.name) }) {
		return
	}
	named := map[spot][]*env.Entry{}
	for _, a := range arms {
		a.pattern.visit("", func(p *pattern, at spot) {
			if p.variant != nil {
				named[at] = append(named[at], p.variant)
			}
		})
	}
	seen := map[*variable]bool{} // alternatives share their variables
	for _, a := range arms {
		a.pattern.visit("", func(p *pattern, at spot) {
			if p.binds != nil && !seen[p.binds] && !c.header.Contains(p.binds.at) {
				seen[p.binds] = true
				c.warnOfSlip(p.binds, named[at])
			}
		})
	}
}

// warnOfSlip warns if v has a capital, or is nearly a variant that the other arms leave out where they name their own.
func (c *checker) warnOfSlip(v *variable, others []*env.Entry) {
	near := suggest.Nearest(v.name, leftOut(others))
	if near == "" && !env.IsCapitalized(v.name) {
		return
	}
	if near == "" {
		near = suggest.Nearest(v.name, c.variantNames())
	}
	warning := v.at.Errorf("%s is a new variable here, and matches anything", v.name)
	inLibrary := c.pointToLibrary(warning, v.name)
	if near != "" && near != v.name {
		warning.Suggest(v.at, near)
	} else if !inLibrary {
		warning.Notef("it looks like a variant; if a variable is meant, begin its name with a small letter")
	}
	warn(c.ctx, warning)
}

// leftOut returns the other variants of the same type that hold nothing.
func leftOut(variants []*env.Entry) (names []string) {
	if len(variants) == 0 {
		return nil
	}
	for _, en := range variants[0].Variant.Family {
		if en.Variant.Bare && !slices.Contains(variants, en) {
			names = append(names, en.Name)
		}
	}
	return names
}

// variantNames returns the variants that can be named.
func (c *checker) variantNames() []string {
	return slices.DeleteFunc(c.candidates(env.FuncSort), func(name string) bool {
		en := c.env.Lookup(name)
		return en == nil || en.Variant == nil
	})
}
