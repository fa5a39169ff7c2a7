package lang

import "strings"

// Relation tells assertions apart.
type Relation uint8

// The forms of an assertion.
const (
	Similar      Relation = iota // Left ≲ Right
	Dissimilar                   // Left ≴ Right
	HasType                      // Left : Right
	Equals                       // Left = Right
	CallsNothing                 // Left calls nothing
)

// Claim is what an assertion says.
type Claim struct {
	Text        string
	Relation    Relation
	Left, Right *Expr
}

// ParseClaim reads what follows assert.
func ParseClaim(st *Statement) (Claim, error) {
	c := Claim{Text: strings.TrimSpace(st.OneLine()[len(st.Word.Text()):])}
	subject, callsNothing := st.CutWords("calls", "nothing")
	d, err := subject.Declaration()
	if err != nil {
		if _, near := st.CutWords("calls", ""); !near || st.Err() != nil {
			return c, err
		}
	} else if x := d.Heads[0].Bare(); len(d.Heads) == 1 {
		switch typed, equated := d.Annotation != nil, d.Body != nil; {
		case callsNothing && !typed && !equated:
			c.Relation, c.Left = CallsNothing, d.Heads[0]
		case callsNothing:
		case typed && !equated:
			c.Relation, c.Left, c.Right = HasType, d.Heads[0], d.Annotation
		case equated && !typed:
			c.Relation, c.Left, c.Right = Equals, d.Heads[0], d.Body
		case !typed && x.Is("≲"):
			c.Relation, c.Left, c.Right = Similar, x.Args[0], x.Args[1]
		case !typed && x.Is("≴"):
			c.Relation, c.Left, c.Right = Dissimilar, x.Args[0], x.Args[1]
		}
	}
	if c.Left == nil {
		return c, st.Rest().Errorf("an assertion is S ≲ T, S ≴ T, e : TYPE, e = e, or e calls nothing").Notef("in ASCII, ≲ is <~ and ≴ is !<~")
	}
	return c, nil
}
