package syntax

// ParseDeclaration returns the first declaration in a text, or nil if it has none.
func ParseDeclaration(text string) *Declaration {
	for st := range NewSource("", text).Statements(nil) {
		if d, err := st.Declaration(); err == nil {
			return d
		}
	}
	return nil
}

// SplitApplication splits f(x), f x, and f ∘ g(x), which is f(g(x)).
func SplitApplication(x *Expr) (head, argument *Expr) {
	if x.Kind == Apply || x.Is(Juxtaposition) || x.Is("∘") {
		return x.Args[0], x.Args[1]
	}
	return x, nil
}
