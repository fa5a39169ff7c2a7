package lang

import "strings"

// Claim is what an assertion says.
type Claim struct {
	Text        string
	Left, Right *Expr
	Negated     bool
}

// ParseClaim reads what follows assert.
func ParseClaim(st *Statement) (Claim, error) {
	d, err := st.Declaration()
	if err != nil {
		return Claim{}, err
	}
	x := d.Heads[0].Bare()
	if len(d.Heads) > 1 || d.Body != nil || d.Annotation != nil || !x.Is("≲") && !x.Is("≴") {
		return Claim{}, st.Rest().Errorf("an assertion is S ≲ T or S ≴ T").Notef("in ASCII, S <~ T or S !<~ T")
	}
	return Claim{Text: strings.TrimSpace(st.OneLine()[len(st.Word.Text()):]), Left: x.Args[0], Right: x.Args[1], Negated: x.Is("≴")}, nil
}
