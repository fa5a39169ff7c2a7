package main

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/tutor"
	"sysrepl/repl/internal/view"
)

// lessonsFolder is where the page keeps a lecturer's lessons, out of the visitor's sight.
const lessonsFolder = "/lessons"

type lessonPage struct {
	Name   string            `json:"name"`
	Title  string            `json:"title"`
	Number int               `json:"number,omitempty"` // of a lesson that is inside the program
	Path   string            `json:"path,omitempty"`   // of a lecturer's lesson, among its files
	Files  map[string]string `json:"files,omitempty"`  // that lesson and all that it imports
	Tasks  []task            `json:"tasks"`
	Ending []node            `json:"ending"`

	file string
}

// task is a step of a lesson, without its Check.
type task struct {
	Explanation []node `json:"explanation"`
	Question    []node `json:"question"`
	Hint        []node `json:"hint"`
	Solution    []node `json:"solution"`
}

// listLessons returns the pages of a lecturer's lessons and then of the program's, still without their text.
func (c *course) listLessons(root string, own []string) (pages []lessonPage, err error) {
	for _, given := range own {
		file, err := filepath.Abs(given)
		if err != nil {
			return nil, err
		}
		page := lessonPage{Name: "course/" + stem(file), file: file}
		if slices.ContainsFunc(pages, func(other lessonPage) bool { return other.Name == page.Name }) {
			return nil, fmt.Errorf("two lessons are called %s: each needs a file name of its own", stem(file))
		}
		pages = append(pages, page)
	}
	for i, l := range tutor.Catalogue() {
		pages = append(pages, lessonPage{Name: l.Key, Number: i + 1, file: filepath.Join(root, l.File)})
	}
	for _, page := range pages {
		c.links[page.file] = link{To: toLesson, Name: page.Name}
	}
	return pages, nil
}

func (c *course) addLessons(pages []lessonPage) error {
	for _, page := range pages {
		text, err := readText(page.file)
		if err != nil {
			return err
		}
		l, fault := lesson.Parse(&lang.Source{Name: page.file, Path: page.file, Text: text})
		if fault != nil {
			return placed(fault)
		}
		if err := page.fill(l, strings.Split(text, "\n"), c.converter(page.file)); err != nil {
			return err
		}
		if page.Number == 0 {
			if err := page.pack(l, text); err != nil {
				return err
			}
		}
		c.Lessons = append(c.Lessons, page)
	}
	return nil
}

// fill converts a lesson, cut where the tutor cuts it.
func (page *lessonPage) fill(l *lesson.Lesson, lines []string, c *converter) error {
	between := func(first, end int) []node {
		nodes := c.convert(strings.Join(lines[first:end], "\n"), first)
		return slices.DeleteFunc(nodes, func(n node) bool { return n.Kind == heading && n.Level == 1 && first == 0 })
	}
	whole := func(blocks []lesson.Block) []node {
		if blocks == nil {
			return []node{}
		}
		return between(blocks[0].Lines.First, blocks[len(blocks)-1].Lines.End)
	}
	page.Title, page.Tasks = strings.ReplaceAll(l.Title, "`", ""), []task{}
	for _, step := range l.Steps[:l.Tasks()] {
		asked := step.Lines.End
		if _, question := step.Split(); question != nil {
			asked = question[0].Lines.First
		}
		page.Tasks = append(page.Tasks, task{
			Explanation: between(step.Lines.First, asked),
			Question:    between(asked, step.Lines.End),
			Hint:        whole(step.Hint),
			Solution:    whole(step.Solution),
		})
	}
	last := l.Steps[l.Tasks()]
	page.Ending = between(last.Lines.First, last.Lines.End)
	return c.err
}

// pack gives a lecturer's lesson its files. They keep their places relative to each other, in a folder for that lesson.
func (page *lessonPage) pack(l *lesson.Lesson, text string) error {
	texts := map[string]string{page.file: text}
	for _, step := range l.Steps {
		for _, block := range lesson.Runnable(slices.Concat(step.Blocks, step.Solution, step.Check)) {
			if err := readImports(block.Source(), texts); err != nil {
				return err
			}
		}
	}
	top := filepath.Dir(page.file)
	for file := range texts {
		for below(top, file) == "" && top != filepath.Dir(top) {
			top = filepath.Dir(top)
		}
	}
	folder := path.Join(lessonsFolder, stem(page.file))
	page.Path, page.Files = path.Join(folder, below(top, page.file)), map[string]string{}
	for file, text := range texts {
		page.Files[path.Join(folder, below(top, file))] = text
	}
	return nil
}

// placed returns an error as the shell shows it, with its line.
func placed(err *lang.Error) error {
	p := &view.Page{Settings: view.Settings{Width: 100}}
	p.Error(err)
	return fmt.Errorf("%s", strings.TrimRight(p.String(), "\n"))
}
