package proof

// A claim is a list of numbers, packed as varints since a proof can have
// millions of claims. For each thread it has the next operation and then the
// symbol on each live wire. Entries of the table follow, each as its function's
// ID plus 1 and then its slots, up to a 0; and then the debts in the same
// way, with only their arguments. What comes after that is no part of it.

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

// Symbol returns the next symbol.
// Its lowest bit tells a number from a variable, so that both are short.
func (r *Reader) Symbol() Symbol {
	n := r.Int()
	if n%2 == 1 {
		return Number(n / 2)
	}
	return Symbol(n / 2)
}

// Code returns the number that stands for s in a claim.
func (s Symbol) Code() int {
	if s < None {
		return 2*s.Number() + 1
	}
	return 2 * int(s)
}

// ReadSymbol returns the next symbol, which is in use from then on.
func (s *State) ReadSymbol(r *Reader) Symbol {
	symbol := r.Symbol()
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
		results := s.Table.Results(s.readEntry(&s.Table, s.Funcs[mark-1], &r))
		for i := range results {
			results[i] = s.ReadSymbol(&r)
		}
	}
	for mark := r.Int(); mark != 0; mark = r.Int() {
		s.readEntry(&s.Debts, s.Funcs[mark-1], &r)
		s.indebted = true
	}
	return r
}

// readEntry adds an entry to a table, with the arguments that come next in a claim.
func (s *State) readEntry(t *Table, fn *Function, r *Reader) *Entry {
	s.scratch = s.scratch[:0]
	for range fn.Args {
		s.scratch = append(s.scratch, s.ReadSymbol(r))
	}
	return t.Add(fn, s.scratch)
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

// bearsOut reports whether all that a claim says is known in s, under some
// renaming. The wires fix that renaming, and then the results of each entry.
func (s *State) bearsOut(claim string, names renaming) bool {
	r := Reader(claim)
	for _, t := range s.Threads {
		if r.Int() != t.At {
			return false
		}
		for _, w := range t.Live(t.At) {
			if !names.bind(r.Symbol(), t.Values[w]) {
				return false
			}
		}
	}
	for mark := r.Int(); mark != 0; mark = r.Int() {
		if !s.hasEntry(s.Funcs[mark-1], &r, names) {
			return false
		}
	}
	return s.hasDebts(&r, names)
}

// hasEntry reads the slots of a claimed entry, and reports whether s has it.
func (s *State) hasEntry(fn *Function, r *Reader, names renaming) bool {
	s.scratch = s.scratch[:0]
	for range fn.Args {
		arg := r.Symbol()
		if arg.IsVariable() {
			arg = names[arg]
			if arg == None {
				return false
			}
		}
		s.scratch = append(s.scratch, arg)
	}
	if fn.Fact == Different {
		return s.Differ(s.scratch[0], s.scratch[1])
	}
	if fn.Fact == Compared {
		return names.bind(r.Symbol(), s.knownComparison(s.scratch[0], s.scratch[1]))
	}
	found := s.Table.Find(fn, s.scratch)
	if found == nil {
		return false
	}
	for _, actual := range s.Table.Results(found) {
		claimed := r.Symbol()
		// Writes are compared slot by slot, so there None has to mean an inactive slot.
		if !names.bind(claimed, actual) || claimed == None && actual != None && (fn.Fact == Written || fn.Fact == Filled) {
			return false
		}
	}
	return true
}
