package kernel

// Memo remembers a result for each call, so that the opaque functions are pure
// however their results are chosen. Two calls are the same if they have the same
// function and equal arguments. The zero Memo is empty and ready to use.
type Memo struct{ results map[callKey]*Value }

type callKey struct {
	function *Symbol
	argument string
}

func keyOf(f *Func, arg *Value) callKey { return callKey{f.symbol, arg.Key()} }

// Result returns the result of f(arg), or nil if it has none yet.
func (m *Memo) Result(f *Func, arg *Value) *Value { return m.results[keyOf(f, arg)] }

// Record gives f(arg) a result.
func (m *Memo) Record(f *Func, arg, result *Value) { m.set(keyOf(f, arg), result) }

func (m *Memo) set(key callKey, result *Value) {
	if m.results == nil {
		m.results = map[callKey]*Value{}
	}
	m.results[key] = result
}

// Oracle returns an oracle that answers from m. For a call that has no result
// yet it asks choose, and records the answer.
func (m *Memo) Oracle(choose Oracle) Oracle {
	return func(f *Func, arg *Value) (*Value, error) {
		key := keyOf(f, arg)
		if result := m.results[key]; result != nil {
			return result, nil
		}
		result, err := choose(f, arg)
		if err != nil {
			return nil, err
		}
		m.set(key, result)
		return result, nil
	}
}
