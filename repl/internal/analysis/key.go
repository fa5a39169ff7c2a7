package analysis

import (
	"crypto/sha256"
	"strings"

	"sysrepl/lang"
)

// Key is a digest of an assertion and of all that may bear on it. Assertions with one key have one verdict.
type Key [sha256.Size]byte

// keys computes the keys of assertions from the statements that are run before them, in all files.
//
// A def or a system bears only on what mentions its name. Any other statement is taken to bear on all that
// follows: a law, a type with its fields, an import. A command, such as :undo, may also depend on all before it.
type keys struct {
	everything  Key            // of all statements but assertions
	common      Key            // of those that bear on all that follows
	definitions map[string]Key // of each def and system, by its name
	source      *lang.Source   // of the latest statement
}

func newKeys() *keys { return &keys{definitions: map[string]Key{}} }

func digest(text string, keys ...Key) Key {
	data := make([]byte, 0, 1+len(text)+len(keys)*sha256.Size)
	for _, key := range keys {
		data = append(data, key[:]...)
	}
	return sha256.Sum256(append(data, text...))
}

// add takes account of a statement that is about to be run.
func (k *keys) add(st *lang.Statement) {
	if src := st.Span.Source; src != k.source { // each file has its own scope and rules
		k.source = src
		k.common = digest(src.Path, k.common, k.everything)
		if !src.Strict {
			k.common = digest("transcript", k.common)
		}
	}
	if st.Keyword == lang.Assertion {
		return
	}
	key := k.of(st)
	k.everything = digest("", k.everything, key)
	if name, ok := definedBy(st); ok {
		k.definitions[name] = key
	} else if st.Keyword == lang.Command || st.Keyword == lang.Import {
		k.common = k.everything
	} else {
		k.common = key
	}
}

// of returns the key of a statement. A definition mentions its own name, and so depends on any earlier one of that name.
func (k *keys) of(st *lang.Statement) Key {
	parts := []Key{k.common}
	for word := range strings.FieldsFuncSeq(st.Key(), func(r rune) bool { return !lang.IsNameRune(r) }) {
		if key, ok := k.definitions[word]; ok {
			parts = append(parts, key)
		}
	}
	return digest(st.Span.Text(), parts...)
}

// definedBy returns the name of a def or a system, if nothing can use it without spelling that name.
func definedBy(st *lang.Statement) (name string, ok bool) {
	names := st.Declared()
	if word := st.Word.Text(); word != "def" && word != "system" || len(names) != 1 {
		return "", false
	}
	name = names[0].Text
	isWord := !strings.ContainsFunc(name, func(r rune) bool { return !lang.IsNameRune(r) })
	return name, isWord && lang.IsName(name) && !lang.Prelude().Has(name)
}
