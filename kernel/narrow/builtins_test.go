package narrow_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/narrow"
)

func TestEqualityIsNotNarrowedToOneValue(t *testing.T) {
	equality := kernel.Primitive(kernel.Equality)
	for name, c := range map[string]struct {
		at   *kernel.Type
		want bool
	}{
		"1":      {kernel.Unit(), false},
		"Fin(1)": {kernel.Fin(kernel.Size(1)), false},
		"Fin(2)": {kernel.Fin(kernel.Size(2)), true},
		"opaque": {kernel.Opaque(kernel.NewSymbol("K")), true},
	} {
		answer := kerneltest.Must(kernel.Annotate(equality, kernel.Product(c.at, c.at), equality.Cod()))
		if _, ok := narrow.Func(equality, answer); ok != c.want {
			t.Errorf("at %s, narrowing gives %v", name, ok)
		}
	}
}
