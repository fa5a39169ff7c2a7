package printer

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// recordType returns the record that t was written as, or nil. What a variant holds has no name of its own.
func (v *Values) recordType(t *kernel.Type) *env.Entry {
	if en := v.print.Env.RecordOf(t.Alias()); en != nil && en.Variant == nil {
		return en
	}
	return nil
}

// fields prints x in parentheses, with the name of each field.
func (v *Values) fields(b *strings.Builder, x *kernel.Value, t *kernel.Type, names []string) {
	b.WriteString("(")
	for ; len(names) > 1 && x.Kind() == kernel.PairValue; x, t, names = x.Second(), t.Right(), names[1:] {
		b.WriteString(names[0] + " = ")
		v.value(b, x.First(), t.Left())
		b.WriteString(", ")
	}
	if len(names) == 1 { // otherwise the verifier does not know the rest
		b.WriteString(names[0] + " = ")
	}
	v.value(b, x, t)
	b.WriteString(")")
}
