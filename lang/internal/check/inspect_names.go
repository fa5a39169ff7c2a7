package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// describer turns the notes about a statement into an [info.Info].
type describer struct {
	*info.Info
	*scope    // that took the notes
	statement *syntax.Statement
	end       int           // of what was checked as it is written
	made      []env.Binding // if the statement has no error

	declared *env.Env         // with what was made, once that is needed
	found    map[int]info.Use // by where it starts
	locals   map[syntax.Span]*info.Symbol
}

func (d *describer) place(at syntax.Span) info.Place {
	src := at.Source
	file := cmp.Or(src.Path, src.Name)
	if src.Path == "" && src.Name == preludeName {
		file = "std/" + preludeName
	}
	if own := d.statement.Span.Source; src.Path == own.Path && src.Name == own.Name { // it may be a mended copy
		src = own
	}
	d.Texts[file] = src.Text
	return info.Place{File: file, Start: at.Start, End: at.End}
}

// use records what the name at a span means, unless that is known already.
func (d *describer) use(at syntax.Span, symbol *info.Symbol) {
	if _, known := d.found[at.Start]; !known && at.End <= d.end {
		d.found[at.Start] = info.Use{At: d.place(at), Symbol: symbol}
	}
}

func (d *describer) describe() {
	d.found = map[int]info.Use{}
	d.describeDefinitions()
	for _, n := range d.notes.variables {
		d.use(n.at, d.local(n.variable, n.checker))
	}
	d.joinFamilies()
	for _, x := range d.notes.parameters {
		d.use(x.Span, d.parameter(x.Text))
	}
	for _, n := range d.notes.fields {
		d.use(n.at, d.field(n.record, n.index))
	}
	for _, n := range d.notes.names {
		d.use(n.at, d.global(n.entry))
	}
	if d.Failed {
		d.guess()
	}
	for _, start := range slices.Sorted(maps.Keys(d.found)) {
		d.Uses = append(d.Uses, d.found[start])
	}
	d.describeExpressions()
}

// describeDefinitions records the names that the statement declares, each before its fields.
func (d *describer) describeDefinitions() {
	define := func(at syntax.Span, symbol *info.Symbol) {
		d.Defined = append(d.Defined, symbol)
		d.found[at.Start] = info.Use{At: symbol.At, Symbol: symbol}
	}
	for _, b := range d.made {
		if b.Variant == nil {
			b.Doc = d.statement.Doc
		}
		define(b.At, d.entry(b.Entry, d.place(b.At)))
		if b.Record != nil && !b.Record.Inherited {
			for i, field := range b.Record.Written {
				define(field.Args[0].Span, d.field(b.Entry, i))
			}
		}
	}
	if d.made != nil {
		return
	}
	kinds := map[syntax.Keyword]info.Kind{syntax.TypeKeyword: info.Type, syntax.ShapeKeyword: info.Shape, syntax.SystemKeyword: info.System}
	for _, name := range d.statement.Declared() {
		if d.params[name.Text] != nil { // as in def f × g
			continue
		}
		symbol := d.entry(&env.Entry{Name: name.Text, Broken: true, Doc: d.statement.Doc}, d.place(name.Span))
		if kind, ok := kinds[d.statement.Keyword]; ok {
			symbol.Kind = kind
		}
		define(name.Span, symbol)
	}
}

// joinFamilies ties variables together that one written name stands for. The name of a
// register is also read by a bare next, and by the start if it has no initial value.
func (d *describer) joinFamilies() {
	for _, n := range d.notes.variables {
		written, ok := d.found[n.at.Start]
		if !ok {
			continue
		}
		kept, dropped := written.Symbol.Family, d.local(n.variable, n.checker).Family
		if kept == dropped {
			continue
		}
		if dropped.Start < kept.Start {
			kept, dropped = dropped, kept
		}
		for _, symbol := range d.locals {
			if symbol.Family == dropped {
				symbol.Family = kept
			}
		}
	}
}

// guess gives a meaning to the names that the checker did not reach, by their spelling alone.
func (d *describer) guess() {
	for _, word := range syntax.Words(d.statement) {
		if _, known := d.found[word.Span.Start]; known {
			continue
		}
		if symbol := d.likelyMeaning(word); symbol != nil {
			d.found[word.Span.Start] = info.Use{At: d.place(word.Span), Symbol: symbol, Guessed: true}
		}
	}
}

func (d *describer) likelyMeaning(word *syntax.Expr) *info.Symbol {
	for _, symbol := range d.localsAt(min(word.Span.Start, d.end)) {
		if symbol.Name == word.Text {
			return symbol
		}
	}
	if en := d.env.Lookup(word.Text); en != nil {
		return d.global(en)
	}
	if owners := d.env.RecordsWith(word.Text); len(owners) == 1 {
		return d.field(owners[0], slices.Index(owners[0].Record.Fields, word.Text))
	}
	return nil
}

// localsAt returns the variables and parameters in scope at an offset, innermost first.
func (d *describer) localsAt(offset int) (symbols []*info.Symbol) {
	add := func(symbol *info.Symbol) {
		if !slices.ContainsFunc(symbols, func(s *info.Symbol) bool { return s.Name == symbol.Name }) {
			symbols = append(symbols, symbol)
		}
	}
	for _, n := range d.notes.values {
		if n.isScope && n.x.Span.Start <= offset+1 && offset <= n.x.Span.End {
			for vs := n.vs; vs != nil; vs = vs.outer {
				add(d.local(vs.variable, n.checker))
			}
			for _, v := range n.checker.free {
				add(d.local(v, n.checker))
			}
			break
		}
	}
	for _, x := range d.notes.parameters {
		add(d.parameter(x.Text))
	}
	return symbols
}

// offer lists what can be named at the cursor.
func (d *describer) offer(cursor int) {
	for _, n := range d.notes.selections {
		if n.at.Start != cursor {
			continue
		}
		records := []*env.Entry{n.record}
		if n.record == nil {
			records = d.env.Records()
		}
		for _, record := range records {
			for i := range record.Record.Fields {
				d.Offers.Fields = append(d.Offers.Fields, d.field(record, i))
			}
		}
		return
	}
	d.Offers.Locals = slices.DeleteFunc(d.localsAt(cursor), func(s *info.Symbol) bool { return s.At.Start >= cursor })
	for _, name := range d.env.Names() {
		if en := d.env.Lookup(name); en != nil {
			d.Offers.Globals = append(d.Offers.Globals, d.global(en))
		} else {
			d.Offers.Globals = append(d.Offers.Globals, d.builtin(name))
		}
	}
}

func (d *describer) builtin(name string) *info.Symbol {
	return &info.Symbol{Name: name, Kind: kindOf(d.sortOfName(name)), Describe: func() string {
		if f, ok := env.PrimitiveOf(name); ok {
			return name + " : " + d.typing(env.Term{Sort: env.FuncSort, Func: f})
		}
		return name
	}}
}

func (d *describer) global(en *env.Entry) *info.Symbol {
	if at, ok := d.env.PlaceOf(en); ok {
		return d.entry(en, d.place(at))
	}
	return d.entry(en, info.Place{})
}

func (d *describer) entry(en *env.Entry, at info.Place) *info.Symbol {
	kind := kindOf(en.Term.Sort)
	if en.Variant != nil {
		kind = info.Variant
	}
	return &info.Symbol{Name: en.Name, Kind: kind, At: at, Family: at, Doc: en.Doc, Describe: func() string { return d.summary(en) }}
}

func kindOf(sort env.Sort) info.Kind {
	switch sort {
	case env.TypeSort:
		return info.Type
	case env.ShapeSort:
		return info.Shape
	case env.SystemSort:
		return info.System
	}
	return info.Function
}

func (d *describer) field(record *env.Entry, index int) *info.Symbol {
	written := record.Record.Written[index]
	at := d.place(written.Args[0].Span)
	return &info.Symbol{Name: written.Args[0].Text, Kind: info.Field, At: at, Family: at, Describe: func() string {
		return record.Name + "." + written.Args[0].Text + " : " + strings.Join(strings.Fields(written.Args[1].Span.Text()), " ")
	}}
}

func (d *describer) parameter(name string) *info.Symbol {
	first := slices.IndexFunc(d.notes.parameters, func(x *syntax.Expr) bool { return x.Text == name })
	at := d.place(d.notes.parameters[first].Span)
	return &info.Symbol{Name: name, Kind: info.Parameter, At: at, Family: at, Describe: func() string { return d.parameterSummary(name) }}
}

func (d *describer) local(v *variable, c *checker) *info.Symbol {
	if symbol := d.locals[v.at]; symbol != nil {
		return symbol
	}
	at := d.place(v.at)
	symbol := &info.Symbol{Name: v.name, Kind: info.Local, At: at, Family: at, Describe: func() string { return v.name + " : " + c.inferred(v.typ) }}
	if c.header.Contains(v.at) {
		symbol.Kind = info.Register
	}
	if d.locals == nil {
		d.locals = map[syntax.Span]*info.Symbol{}
	}
	d.locals[v.at] = symbol
	return symbol
}
