package info

// Place is a stretch of a file, in bytes of its text as the reader has it: without a
// byte-order mark, and with \n for each line break.
type Place struct {
	File       string // its path, or else its name
	Start, End int
}

// Touches reports whether an offset is inside p, or at one of its ends.
func (p Place) Touches(offset int) bool { return p.Start <= offset && offset <= p.End }

// Contains reports whether q lies within p.
func (p Place) Contains(q Place) bool {
	return p.File == q.File && p.Start <= q.Start && q.End <= p.End
}
