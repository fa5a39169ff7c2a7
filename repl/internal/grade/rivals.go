package grade

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// Files are rivals if they define one name differently. They are a student's drafts, or the work of several students.

// declaration is a name that one of the student's files declares.
type declaration struct {
	name string
	at   lang.Span
	key  string // the same for statements that differ only in layout
}

func (g *grader) noteDeclared(st *lang.Statement) {
	if g.folder == "" || strings.HasPrefix(st.Span.Source.Path, engine.LibraryPrefix) {
		return
	}
	for _, name := range st.Declared() {
		g.declared = append(g.declared, declaration{name.Text, name.Span, st.Key()})
	}
}

// settleRivals reports each name that two files define differently, unless one of them imports the other
// and so means to replace it. Of the files that were run, the last of those nearest the top has its way.
func (g *grader) settleRivals(run []*lang.Source) {
	rivals := g.findRivals()
	if len(rivals) == 0 {
		return
	}
	slices.SortStableFunc(run, func(a, b *lang.Source) int { return cmp.Compare(depth(b.Name), depth(a.Name)) })
	for _, src := range run {
		g.Env = g.Env.Import(src.Path)
	}
	for _, pair := range rivals {
		first, second := pair[0], pair[1]
		line, _ := first.at.Position()
		g.Report(second.at.Errorf("two files define %s: this one, and %s:%d", second.name, first.at.Source.Name, line).
			Notef("only one can be marked: that of the file nearest the top of the folder, and among those the last by name").
			Notef("remove the other; or, if the files belong to two students, name each on the command line"))
	}
}

// findRivals returns one pair of declarations for each name that has rivals.
func (g *grader) findRivals() (pairs [][2]declaration) {
	latest := map[string][]declaration{} // of each name, one for each file
	reported := map[string]bool{}
	for _, d := range g.declared {
		isGiven := g.given.Env.Has(d.name) && g.given.Env.Agrees(g.Env, d.name)
		if isGiven || reported[d.name] {
			continue
		}
		file := d.at.Source.Path
		others := slices.DeleteFunc(latest[d.name], func(other declaration) bool { return other.at.Source.Path == file })
		i := slices.IndexFunc(others, func(other declaration) bool {
			return other.key != d.key && !g.Imports.Reaches(file, other.at.Source.Path) && !g.Imports.Reaches(other.at.Source.Path, file)
		})
		if i >= 0 {
			reported[d.name] = true
			pairs = append(pairs, [2]declaration{others[i], d})
		}
		latest[d.name] = append(others, d)
	}
	return pairs
}

// checkOneStudent returns an error if the folder looks like a whole class, in which one student's answer would earn the mark.
func (g *grader) checkOneStudent(ctx context.Context) *lang.Error {
	if len(g.work) < 2 {
		return nil
	}
	answers := g.findAnswers(ctx)
	for _, name := range slices.Sorted(maps.Keys(answers)) {
		if owners := classIn(answers[name]); owners != nil {
			return engine.FileStart(g.student).Errorf("%s looks like a whole class, so it was not graded: %s is defined in each of %s", g.student, name, wording.Brief(owners, 5, ", ")).
				Notef("name each student's file or folder, as in %s/*", strings.TrimRight(g.student, "/")).
				Notef("if this is one student's work, leave only the version that is to be marked")
		}
	}
	return nil
}

// findAnswers returns, for each name that the checks ask of a student, the keys of its definitions by their files.
func (g *grader) findAnswers(ctx context.Context) map[string]map[string]string {
	asked := map[string]bool{}
	for _, st := range g.checks {
		for _, name := range engine.NamesIn(st.Span) {
			asked[name] = !g.given.Env.Has(name) || g.isOpen(name)
		}
	}
	answers := map[string]map[string]string{}
	for _, path := range g.work {
		src, err := g.ReadFile(ctx, path, engine.FileStart(path))
		if err != nil {
			continue // it is reported when the file is run
		}
		for st := range src.Statements(g.Commands) {
			for _, name := range st.Declared() {
				if !asked[name.Text] {
					continue
				}
				if answers[name.Text] == nil {
					answers[name.Text] = map[string]string{}
				}
				answers[name.Text][path] = st.Key()
			}
		}
	}
	return answers
}

// isOpen reports whether a given name has a hole, and so is the student's to define.
func (g *grader) isOpen(name string) bool {
	d, err := g.given.Env.Find(lang.Span{Source: lang.NewSource("", name), End: len(name)})
	return err == nil && d.HasHole()
}

// classIn returns the files or folders that seem to be one student's each, given the definitions of a name by their
// files. That takes two folders with no such file beside them, or else three entries that are not all the same.
func classIn(definitions map[string]string) (owners []string) {
	allFolders := true
	for _, path := range belowSharedFolder(slices.Sorted(maps.Keys(definitions))) {
		owner, _, isFolder := strings.Cut(path, "/")
		allFolders = allFolders && isFolder
		owners = append(owners, owner)
	}
	owners = slices.Compact(owners)
	differ := len(slices.Compact(slices.Sorted(maps.Values(definitions)))) > 1
	if len(owners) >= 2 && allFolders || len(owners) >= 3 && differ {
		return owners
	}
	return nil
}
