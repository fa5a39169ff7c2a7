package tutor

import (
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
	"sysrepl/tutorials"
)

const lessonExtension = ".md"

// Listing is a lesson, with the names under which it is asked for.
type Listing struct {
	*lesson.Lesson
	Key    string // in the record of progress: a name, or the path of a lecturer's file
	File   string // the path in a clone of a lesson that is inside the program
	number int    // 0 for a lecturer's file
}

// Catalogue returns the lessons that are inside the program, in order.
func Catalogue() (all []Listing) {
	paths, _ := fs.Glob(tutorials.Lessons(), "*"+lessonExtension)
	for i, path := range paths {
		text, _ := fs.ReadFile(tutorials.Lessons(), path)
		l, err := lesson.Parse(&lang.Source{Name: fmt.Sprintf("<lesson %d>", i+1), Path: "tutorials/" + path, Text: string(text)})
		if err != nil {
			panic(fmt.Sprintf("the embedded lesson %s is broken: %v", path, err))
		}
		all = append(all, Listing{l, strings.TrimLeft(strings.TrimSuffix(path, lessonExtension), "0123456789-"), "tutorials/" + path, i + 1})
	}
	return all
}

// lessonWords returns what can follow :tutorial, but for numbers and paths.
func lessonWords() []string {
	words := []string{"next", "stop"}
	for _, l := range Catalogue() {
		words = append(words, l.Key)
	}
	return words
}

// findLesson returns the lesson with a number or a name, or the one in a file.
func findLesson(c *engine.Call, name string) (Listing, error) {
	all := Catalogue()
	if i := slices.IndexFunc(all, func(l Listing) bool { return l.Key == name || strconv.Itoa(l.number) == strings.TrimPrefix(name, "0") }); i >= 0 {
		return all[i], nil
	}
	for _, path := range []string{engine.Beside(c.Statement.Span.Source, name), name, name + lessonExtension} {
		if files.Exists(path) {
			return readLesson(c, path)
		}
	}
	err := c.Statement.Span.Errorf("there is no lesson, and no file, called %s", name)
	if near := lang.Nearest(name, lessonWords()); near != "" {
		return Listing{}, err.Notef("did you mean %s?", near)
	}
	return Listing{}, err.Notef(":tutorial lists the lessons, which go from 1 to %d", len(all))
}

func readLesson(c *engine.Call, path string) (Listing, error) {
	src, err := c.Session.ReadFile(c.Ctx, path, c.Statement.Span)
	if err != nil {
		return Listing{}, err
	}
	l, err := lesson.Parse(src.Whole())
	if err != nil {
		return Listing{}, err
	}
	return Listing{Lesson: l, Key: src.Path}, nil
}

// nextLesson returns the lesson that :tutorial next opens.
func nextLesson(c *engine.Call) (Listing, error) {
	all, last := Catalogue(), recordOf(c.Session).Last()
	at := slices.IndexFunc(all, func(l Listing) bool { return l.Key == last })
	if at < 0 && files.Exists(last) {
		if l, err := readLesson(c, last); err != nil || recordOf(c.Session).Done(last) < l.Tasks() {
			return l, err
		}
	}
	for i := range all {
		if l := all[(max(at, 0)+i)%len(all)]; recordOf(c.Session).Done(l.Key) < l.Tasks() {
			return l, nil
		}
	}
	return Listing{}, c.Statement.Span.Errorf("every lesson is done").Notef(":tutorial 1 begins one again")
}

type catalogueResult struct {
	Lessons []lessonView `json:"lessons"`
	begun   bool
}

type lessonView struct {
	Number int    `json:"number"`
	Name   string `json:"name"`
	Title  string `json:"title"`
	Tasks  int    `json:"tasks"`
	Done   int    `json:"done"`
}

func listLessons(c *engine.Call) catalogueResult {
	r := catalogueResult{begun: recordOf(c.Session).Last() != ""}
	for _, l := range Catalogue() {
		r.Lessons = append(r.Lessons, lessonView{l.number, l.Key, l.Title, l.Tasks(), min(recordOf(c.Session).Done(l.Key), l.Tasks())})
	}
	return r
}

func (r catalogueResult) Show(p *view.Page) {
	t := view.NewTable("", "lesson", "tasks")
	for _, l := range r.Lessons {
		switch number := fmt.Sprintf("%2d", l.Number); l.Done {
		case 0:
			t.Add(number, l.Title, strconv.Itoa(l.Tasks))
		case l.Tasks:
			t.AddStyled(view.Good, number, l.Title, "all done")
		default:
			t.Add(number, l.Title, fmt.Sprintf("%d of %d done", l.Done, l.Tasks))
		}
	}
	p.Table(t)
	if r.begun {
		p.Hint(":tutorial N opens a lesson, and :tutorial next goes on where you were.")
	} else {
		p.Hint(":tutorial 1 begins the first. A lecturer's own lesson is :tutorial FILE.")
	}
}

// completeLesson returns the lessons and the files that begin with an operand.
func completeLesson(operand string) []string {
	return append(engine.Starting(operand, lessonWords()), files.Complete(operand, lessonExtension)...)
}
