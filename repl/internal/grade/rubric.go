package grade

import (
	"context"
	"maps"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
)

// rubric lists the assertions that each student has to meet, in order.
type rubric []*item

// item is an assertion, with what its comment says of it.
type item struct {
	at    place
	claim string
	file  string
	line  int
	worth points
	label string
	needs []*item // earlier ones, without which it earns nothing
}

// place identifies a statement, even if its file has been read more than once.
type place struct {
	file   string
	offset int
}

func placeOf(at lang.Span) place { return place{at.Source.Path, at.Start} }

// rubricReader reads a rubric from the comments of the checks, and reports the lecturer's slips.
type rubricReader struct {
	session *engine.Session
	seen    map[string]bool // the files that have been read, by their identities
	items   rubric
}

// readRubric reads the statements of src that run after a student's work, and the files that they import.
// It also returns the identities of all those files.
func readRubric(ctx context.Context, s *engine.Session, src *lang.Source, checks []*lang.Statement) (rubric, []string) {
	r := &rubricReader{session: s, seen: map[string]bool{src.Path: true}}
	r.read(ctx, src, checks)
	return r.items, slices.Sorted(maps.Keys(r.seen))
}

func (r *rubricReader) read(ctx context.Context, src *lang.Source, statements []*lang.Statement) {
	unused := commentsOf(src)
	for _, st := range statements {
		if isAssertion(st) {
			r.add(st, unused.takeAbove(st))
		} else if imported := r.importedBy(ctx, st); imported != nil {
			r.read(ctx, imported, slices.Collect(imported.Statements(r.session.Commands)))
		}
	}
	for _, c := range unused.inOrder() {
		if c.isForRubric() {
			r.session.Warn(c.Errorf("this comment has no effect on the marks").Notef("put it on a line of its own directly above an assertion, with no empty line between"))
		}
	}
}

// importedBy returns the file that st imports or loads for the first time, or nil. If that cannot be read, running st will say so.
func (r *rubricReader) importedBy(ctx context.Context, st *lang.Statement) *lang.Source {
	s, name := r.session, ""
	switch {
	case st.Keyword == lang.Import:
		name, _, _ = st.Path()
	case st.Keyword == lang.Command && s.Commands.IsSame(st, s.Commands.Named("load")):
		name = st.Text.Text()
	default:
		return nil
	}
	path := engine.Beside(st.Span.Source, files.Expand(strings.ReplaceAll(name, `\`, "/")))
	if !s.Exists(path) && !s.Exists(path+engine.Extension) {
		return nil
	}
	src, err := s.ReadFile(ctx, path, st.Span)
	if err != nil || r.seen[src.Path] || st.Keyword == lang.Import && s.Imports.Has(src.Path) {
		return nil
	}
	r.seen[src.Path] = true
	return src
}

// add adds the item for an assertion.
func (r *rubricReader) add(st *lang.Statement, comments []comment) {
	claim, _ := lang.ParseClaim(st) // its text is there even if it has an error
	it := &item{at: placeOf(st.Span), claim: claim.Text, file: st.Span.Source.Name, worth: onePoint}
	it.line, _ = st.Span.Position()
	r.readWorth(it, comments)
	for _, c := range comments {
		if label, ok := c.after("label"); ok {
			r.readLabel(it, c, label)
		}
	}
	for _, c := range comments {
		if labels, ok := c.after("needs"); ok {
			r.readNeeds(it, c, labels)
		} else if c.isNearDependency() {
			r.session.Warn(c.Errorf("this comment has no effect on the marks").Notef("a line of its own such as -- needs: fits names an assertion that has the line -- label: fits"))
		}
	}
	r.items = append(r.items, it)
}

// readWorth takes the points from the first line that begins with some.
func (r *rubricReader) readWorth(it *item, comments []comment) {
	first := slices.IndexFunc(comments, func(c comment) bool { return c.number() != "" })
	if first < 0 {
		if i := slices.IndexFunc(comments, comment.mentionsPoints); i >= 0 {
			r.session.Warn(comments[i].Errorf("this comment does not begin with points, so the assertion has 1 point").Notef("write them as in -- 3 points, or -- 2.5 points: why"))
		}
		return
	}
	worth, ok := parsePoints(comments[first].number())
	if !ok {
		r.session.Report(comments[first].Errorf("%s is not a number of points", comments[first].number()).
			Notef("write it as in 3 or 2.5, with no sign and at most %d digits on each side of the full stop", decimals))
	}
	it.worth = worth
	for _, c := range comments[first+1:] {
		if c.number() != "" {
			r.session.Warn(c.Errorf("the assertion has %s already, from an earlier line", worth.inWords()))
		}
	}
}

func (r *rubricReader) readLabel(it *item, c comment, label string) {
	switch other := r.labelled(label); {
	case label == "" || strings.Contains(label, ","):
		r.session.Report(c.Errorf("a label is one name without a comma, as in -- label: fits"))
	case it.label != "":
		r.session.Report(c.Errorf("this assertion has the label %s already", it.label))
	case other != nil:
		r.session.Report(c.Errorf("the label %s is taken, by the assertion at %s:%d", label, other.file, other.line))
	default:
		it.label = label
	}
}

func (r *rubricReader) readNeeds(it *item, c comment, labels string) {
	for label := range strings.SplitSeq(labels, ",") {
		label = strings.TrimSpace(label)
		switch needed := r.labelled(label); {
		case label == "":
			r.session.Report(c.Errorf("needs takes labels with commas between them, as in -- needs: fits, honest"))
		case label == it.label:
			r.session.Report(c.Errorf("an assertion cannot need itself"))
		case needed == nil:
			r.session.Report(r.unknownLabel(c, label))
		default:
			it.needs = append(it.needs, needed)
		}
	}
}

func (r *rubricReader) labelled(label string) *item {
	if i := slices.IndexFunc(r.items, func(it *item) bool { return it.label == label }); i >= 0 {
		return r.items[i]
	}
	return nil
}

func (r *rubricReader) unknownLabel(c comment, label string) *lang.Error {
	var labels []string
	for _, it := range r.items {
		if it.label != "" {
			labels = append(labels, it.label)
		}
	}
	err := c.Errorf("no earlier assertion has the label %s", label)
	if near := lang.Nearest(label, labels); near != "" {
		return err.Notef("did you mean %s?", near)
	}
	return err.Notef("the assertion that is needed has to come first, with the line -- label: %s above it", label)
}
