package env

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// Record gives names to the parts of a product: those of a type, or of what a variant holds.
// The names of fields are no entries, so that two records may share them.
type Record struct {
	Fields    []string
	Written   []*syntax.Expr // each field as name: T
	Alias     *kernel.Symbol // under which the product is written; nil for a single field
	Make      *kernel.Func   // from the product to the type that the entry belongs to
	Inherited bool           // the entry is another name for a record
}

// RecordOf returns the record or variant that a product was written as, or nil.
func (e *Env) RecordOf(alias *kernel.Alias) *Entry {
	if alias == nil {
		return nil
	}
	matches := func(en *Entry) bool { return en != nil && en.Record != nil && en.Record.Alias == alias.Name }
	if en := e.Live(alias.Name.Name()); matches(en) {
		return en
	}
	for _, en := range e.retired().used {
		if matches(en) {
			return en
		}
	}
	return nil
}

// Records returns the records and variants whose fields can be selected, oldest first.
func (e *Env) Records() (records []*Entry) {
	for it := e.names.Iterator(); !it.Done(); {
		if _, b, _ := it.Next(); b.declaresFields() {
			records = append(records, b.Entry)
		}
	}
	slices.SortFunc(records, byOrder)
	return records
}

func (en *Entry) declaresFields() bool {
	return en.Record != nil && en.Record.Alias != nil && !en.Record.Inherited
}

// RecordsWith returns the records that a field may belong to. A file's own go before its
// importer's, and an author's before a student's.
func (e *Env) RecordsWith(field string) []*Entry {
	all := slices.DeleteFunc(e.Records(), func(en *Entry) bool { return !slices.Contains(en.Record.Fields, field) })
	all = preferring(all, e.Trusts)
	return preferring(all, func(en *Entry) bool {
		b, _ := e.names.Get(en.Name)
		return !e.InFile() || e.owns(b)
	})
}

// Trusts is false only for a student's entry in a statement of an author's.
func (e *Env) Trusts(en *Entry) bool {
	b, _ := e.names.Get(en.Name)
	return !e.author || b.protected && b.Entry == en
}

// preferring returns the preferred entries, or all of them if none is.
func preferring(all []*Entry, preferred func(*Entry) bool) []*Entry {
	if !slices.ContainsFunc(all, preferred) {
		return all
	}
	return slices.DeleteFunc(all, func(en *Entry) bool { return !preferred(en) })
}

// qualified returns the text of a field, with its record before it if it could be taken for another's.
func (e *Env) qualified(p Piece) string {
	rival := func(en *Entry) bool {
		return en != p.Record && en.declaresFields() && slices.Contains(en.Record.Fields, p.Field)
	}
	if e.IsLive(p.Record.Symbol) && !slices.ContainsFunc(e.Records(), rival) && !slices.ContainsFunc(e.retired().used, rival) {
		return p.Text
	}
	return e.NameOf(p.Record.Symbol) + "." + p.Text
}
