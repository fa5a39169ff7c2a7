package proof

// A claim is a list of numbers, packed as varints since a proof can have
// millions of claims. For each thread it has the next operation and then the
// symbol on each live wire. Entries of the table follow, each as its function's
// ID plus 1 and then its slots, up to a 0. What comes after that is no part of it.

// Reader reads the numbers of a claim.
type Reader string

// Int returns the next number.
func (r *Reader) Int() (n int) {
	for shift := 0; ; shift += 7 {
		b := (*r)[0]
		*r = (*r)[1:]
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

// ReadSymbol returns the next symbol, which is in use from then on.
func (s *State) ReadSymbol(r *Reader) Symbol {
	symbol := Symbol(r.Int())
	s.Fresh = max(s.Fresh, symbol+1)
	return symbol
}

// Load makes s the state in which just a claim is known, and returns what follows the claim.
func (s *State) Load(claim string) Reader {
	s.clear()
	r := Reader(claim)
	for i := range s.Threads {
		t := &s.Threads[i]
		t.At = r.Int()
		for _, w := range t.Live(t.At) {
			t.Values[w] = s.ReadSymbol(&r)
		}
	}
	for mark := r.Int(); mark != 0; mark = r.Int() {
		fn := s.Funcs[mark-1]
		s.scratch = s.scratch[:0]
		for range fn.Args {
			s.scratch = append(s.scratch, s.ReadSymbol(&r))
		}
		results := s.Table.Results(s.Table.Add(fn, s.scratch))
		for i := range results {
			results[i] = s.ReadSymbol(&r)
		}
	}
	return r
}

// renaming gives each variable of a claim the symbol that it stands for in a state. None is no meaning yet.
type renaming []Symbol

// bind reports whether a claimed symbol can stand for an actual one, and from then on lets it stand for no other.
func (r renaming) bind(claimed, actual Symbol) bool {
	if !claimed.IsVariable() {
		return claimed == None || claimed == actual
	}
	if r[claimed] == None {
		r[claimed] = actual
	}
	return r[claimed] == actual && actual != None
}

// bearsOut reports whether all that a loaded claim says is known in s, under
// some renaming. The wires fix that renaming, and then the results of each entry.
func (s *State) bearsOut(claim *State, names renaming) bool {
	for i, t := range claim.Threads {
		if t.At != s.Threads[i].At {
			return false
		}
		for _, w := range t.Live(t.At) {
			if !names.bind(t.Values[w], s.Threads[i].Values[w]) {
				return false
			}
		}
	}
	for i := range claim.Table.Entries {
		if !s.hasEntry(claim, &claim.Table.Entries[i], names) {
			return false
		}
	}
	return true
}

func (s *State) hasEntry(claim *State, e *Entry, names renaming) bool {
	s.scratch = s.scratch[:0]
	for _, arg := range claim.Table.Args(e) {
		if arg.IsVariable() {
			arg = names[arg]
		}
		s.scratch = append(s.scratch, arg)
	}
	found := s.Table.Find(e.Fn, s.scratch)
	if found == nil {
		return false
	}
	actual := s.Table.Slots(found)
	for i, claimed := range claim.Table.Slots(e) {
		if !names.bind(claimed, actual[i]) {
			return false
		}
	}
	return true
}
