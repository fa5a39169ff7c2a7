package syntax

import "slices"

// joinAlternatives reads the arms of a case or select again. Each has to have a pattern, so what looks
// like an arm of one expression, before an arm with a pattern, is an alternative of that pattern.
func joinAlternatives(block *Expr) {
	var arms []*Expr // last first
	for _, arm := range slices.Backward(block.Args) {
		if len(arms) == 0 || arm.Args[0] != nil || len(arm.Args) > 2 || arms[len(arms)-1].Args[0] == nil {
			arms = append(arms, arm)
			continue
		}
		following := arms[len(arms)-1]
		either := join(Binary, arm.Args[1], following.Args[0])
		either.Text, either.Mark = "|", either.Span
		following.Args[0], following.Span = either, arm.Span.To(following.Span)
	}
	slices.Reverse(arms)
	block.Args = arms
}
