package similarity

import (
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

// witness is a counterexample as JSON. An atom has the number that is in its
// name, so two atoms of a type are equal exactly if their numbers are.
type witness struct {
	Start rawValue `json:"start"`
	Call  struct {
		Function string   `json:"function"`
		Argument rawValue `json:"argument"`
	} `json:"call"`
	Extra    bool                     `json:"extra,omitempty"`
	Carriers map[string]int           `json:"carriers,omitempty"`
	Tables   map[string][][2]rawValue `json:"tables"`
}

func newWitness(printer lang.Printer, found *verify.Counterexample, values *lang.Values) *witness {
	w := &witness{Start: jsonValue(found.Start, values), Tables: map[string][][2]rawValue{}}
	w.Call.Function, w.Call.Argument = printer.Name(found.Missing.Func.Symbol()), jsonValue(found.Missing.Arg, values)
	w.Extra, w.Carriers = found.Extra, map[string]int{}
	for _, carrier := range found.Carriers {
		w.Carriers[printer.Name(carrier.Type)] = carrier.Size
	}
	var listed kernel.Memo
	for _, call := range slices.Concat(found.LawTable, found.Table) {
		if listed.Result(call.Func, call.Arg) != nil {
			continue
		}
		listed.Record(call.Func, call.Arg, call.Result)
		name := printer.Name(call.Func.Symbol())
		w.Tables[name] = append(w.Tables[name], [2]rawValue{jsonValue(call.Arg, values), jsonValue(call.Result, values)})
	}
	return w
}

type rawValue string

func (v rawValue) MarshalJSON() ([]byte, error) { return []byte(v), nil }

func jsonValue(v *kernel.Value, values *lang.Values) rawValue {
	w := valueWriter{values: values}
	w.value(v)
	return rawValue(w.text.String())
}

// valueWriter writes a value as JSON.
type valueWriter struct {
	text   strings.Builder
	values *lang.Values
}

func (w *valueWriter) value(v *kernel.Value) {
	switch v.Kind() {
	case kernel.UnitValue:
		w.text.WriteString("null")
	case kernel.AtomValue:
		w.text.WriteString(strconv.Itoa(w.values.Number(v)))
	case kernel.NumberValue:
		w.text.WriteString(strconv.Itoa(v.Number()))
	case kernel.PairValue:
		w.pair(v.First(), v.Second())
	case kernel.TaggedValue:
		w.text.WriteString([2]string{`{"inl":`, `{"inr":`}[v.Side()])
		w.value(v.Payload())
		w.text.WriteString("}")
	case kernel.MapValue:
		w.text.WriteString(`{"map":[`)
		for i, cell := range v.Cells() {
			if i > 0 {
				w.text.WriteString(",")
			}
			w.pair(cell.Key, cell.Value)
		}
		w.text.WriteString(`],"else":`)
		w.value(v.Otherwise())
		w.text.WriteString("}")
	}
}

func (w *valueWriter) pair(first, second *kernel.Value) {
	w.text.WriteString("[")
	w.value(first)
	w.text.WriteString(",")
	w.value(second)
	w.text.WriteString("]")
}
