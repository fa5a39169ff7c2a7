package repl

import (
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
	"sysrepl/tutorials"
)

const lessonExtension = ".md"

// listing is a lesson, with the names under which it is asked for.
type listing struct {
	*lesson.Lesson
	key    string // in the record of progress: a name, or the path of a lecturer's file
	number int    // 0 for a lecturer's file
}

// catalogue returns the lessons that are inside the program, in order.
func catalogue() (all []listing) {
	paths, _ := fs.Glob(tutorials.Lessons(), "*"+lessonExtension)
	for i, path := range paths {
		text, _ := fs.ReadFile(tutorials.Lessons(), path)
		l, err := lesson.Parse(&lang.Source{Name: "tutorials/" + path, Path: "tutorials/" + path, Text: string(text)})
		if err != nil {
			panic(fmt.Sprintf("the embedded lesson %s is broken: %v", path, err))
		}
		all = append(all, listing{l, strings.TrimLeft(strings.TrimSuffix(path, lessonExtension), "0123456789-"), i + 1})
	}
	return all
}

// lessonWords returns what can follow :tutorial, but for numbers and paths.
func lessonWords() []string {
	words := []string{"next", "stop"}
	for _, l := range catalogue() {
		words = append(words, l.key)
	}
	return words
}

// findLesson returns the lesson with a number or a name, or the one in a file.
func (c *call) findLesson(name string) (listing, error) {
	all := catalogue()
	if i := slices.IndexFunc(all, func(l listing) bool { return l.key == name || strconv.Itoa(l.number) == strings.TrimPrefix(name, "0") }); i >= 0 {
		return all[i], nil
	}
	for _, path := range []string{beside(c.st.Span.Source, name), name, name + lessonExtension} {
		if files.Exists(path) {
			return c.readLesson(path)
		}
	}
	err := c.st.Span.Errorf("there is no lesson, and no file, called %s", name)
	if near := lang.Nearest(name, lessonWords()); near != "" {
		return listing{}, err.Notef("did you mean %s?", near)
	}
	return listing{}, err.Notef(":tutorial lists the lessons, which go from 1 to %d", len(all))
}

func (c *call) readLesson(path string) (listing, error) {
	src, err := c.readFile(c.ctx, path, c.st.Span)
	if err != nil {
		return listing{}, err
	}
	l, err := lesson.Parse(src.Whole())
	if err != nil {
		return listing{}, err
	}
	return listing{Lesson: l, key: src.Path}, nil
}

// nextLesson returns the lesson that :tutorial next opens.
func (c *call) nextLesson() (listing, error) {
	all, last := catalogue(), c.record.Last()
	at := slices.IndexFunc(all, func(l listing) bool { return l.key == last })
	if at < 0 && files.Exists(last) {
		if l, err := c.readLesson(last); err != nil || c.record.Done(last) < l.Tasks() {
			return l, err
		}
	}
	for i := range all {
		if l := all[(max(at, 0)+i)%len(all)]; c.record.Done(l.key) < l.Tasks() {
			return l, nil
		}
	}
	return listing{}, c.st.Span.Errorf("every lesson is done").Notef(":tutorial 1 begins one again")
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

func (c *call) listLessons() catalogueResult {
	r := catalogueResult{begun: c.record.Last() != ""}
	for _, l := range catalogue() {
		r.Lessons = append(r.Lessons, lessonView{l.number, l.key, l.Title, l.Tasks(), min(c.record.Done(l.key), l.Tasks())})
	}
	return r
}

func (r catalogueResult) show(p *view.Page) {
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
