package main

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	table "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A node is a part of a page. Pages are trees and not HTML, so that the browser never reads anyone's text as markup.
type node struct {
	Kind     kind   `json:"kind,omitempty"`
	Text     string `json:"text,omitempty"`
	Children []node `json:"children,omitempty"`
	Level    int    `json:"level,omitempty"`  // of a heading
	Anchor   string `json:"anchor,omitempty"` // of a heading
	Start    int    `json:"start,omitempty"`  // of a numbered list
	Line     int    `json:"line,omitempty"`   // of a transcript's opening fence
	Link     *link  `json:"link,omitempty"`
	Picture  string `json:"picture,omitempty"` // its name in the site
}

// kind tells nodes apart. Those that are just an element with children have its name.
type kind string

const (
	plainText  kind = ""
	heading    kind = "heading"
	code       kind = "sysr"
	transcript kind = "console"
	verbatim   kind = "verbatim"
	hyperlink  kind = "link"
	picture    kind = "picture"
	paragraph  kind = "p"
	quotation  kind = "blockquote"
	bullets    kind = "ul"
	numbers    kind = "ol"
	item       kind = "li"
	emphasis   kind = "em"
	strong     kind = "strong"
	codeSpan   kind = "code"
	lineBreak  kind = "br"
	rule       kind = "hr"
	grid       kind = "table"
	row        kind = "tr"
	headCell   kind = "th"
	cell       kind = "td"
)

// converter turns the Markdown of one file into nodes.
type converter struct {
	course  *course
	path    string         // of the file
	anchors map[string]int // how many headings so far would have each anchor
	err     error

	source []byte // the part of the file that is being converted
	before int    // how many lines come before that
}

func (c *course) converter(path string) *converter {
	return &converter{course: c, path: path, anchors: map[string]int{}}
}

// convert converts a part of the file, which comes after a number of its lines.
func (c *converter) convert(markdown string, before int) []node {
	c.source, c.before = []byte(markdown), before
	return c.children(goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(c.source)))
}

func (c *converter) children(parent ast.Node) []node {
	nodes := []node{}
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		for _, n := range c.nodes(child) {
			if last := len(nodes) - 1; last >= 0 && n.Kind == plainText && nodes[last].Kind == plainText {
				nodes[last].Text += n.Text
			} else {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

func (c *converter) nodes(from ast.Node) []node {
	switch n := from.(type) {
	case *ast.Text:
		return c.text(n)
	case *ast.String:
		return []node{{Text: string(n.Value)}}
	case *ast.CodeSpan:
		return []node{{Kind: codeSpan, Children: []node{{Text: strings.ReplaceAll(textOf(c.children(n)), "\n", " ")}}}}
	case *ast.Heading:
		words := c.children(n)
		return []node{{Kind: heading, Level: n.Level, Anchor: c.anchor(textOf(words)), Children: words}}
	case *ast.FencedCodeBlock:
		return []node{c.fenced(n)}
	case *ast.CodeBlock:
		return []node{{Kind: verbatim, Text: c.lines(n)}}
	case *ast.HTMLBlock:
		written := c.lines(n)
		if n.HasClosure() {
			written += "\n" + string(n.ClosureLine.Value(c.source))
		}
		if n.HTMLBlockType == ast.HTMLBlockType2 { // a comment
			return nil
		}
		return []node{{Kind: paragraph, Children: []node{{Text: written}}}}
	case *ast.RawHTML:
		if written := string(n.Segments.Value(c.source)); !strings.HasPrefix(written, "<!--") {
			return []node{{Text: written}}
		}
		return nil
	case *ast.Link:
		return c.link(unescape(n.Destination), c.children(n))
	case *ast.AutoLink:
		return c.link(string(n.URL(c.source)), []node{{Text: string(n.Label(c.source))}})
	case *ast.Image:
		return c.picture(unescape(n.Destination), textOf(c.children(n)))
	case *ast.List:
		if n.IsOrdered() {
			return []node{{Kind: numbers, Start: n.Start, Children: c.children(n)}}
		}
	}
	if k := containerKind(from); k != plainText {
		return []node{{Kind: k, Children: c.children(from)}}
	}
	return c.children(from)
}

// containerKind returns the kind of a node that has nothing but children, or plainText if those can stand alone.
func containerKind(from ast.Node) kind {
	switch n := from.(type) {
	case *ast.Paragraph:
		return paragraph
	case *ast.Blockquote:
		return quotation
	case *ast.List:
		return bullets
	case *ast.ListItem:
		return item
	case *ast.ThematicBreak:
		return rule
	case *ast.Emphasis:
		if n.Level > 1 {
			return strong
		}
		return emphasis
	case *table.Table:
		return grid
	case *table.TableHeader, *table.TableRow:
		return row
	case *table.TableCell:
		if n.Parent().Kind() == table.KindTableHeader {
			return headCell
		}
		return cell
	}
	return plainText
}

func (c *converter) text(n *ast.Text) []node {
	if n.IsRaw() {
		return []node{{Text: string(n.Value(c.source))}}
	}
	words := node{Text: unescape(n.Value(c.source))}
	switch {
	case n.HardLineBreak():
		return []node{words, {Kind: lineBreak}}
	case n.SoftLineBreak():
		words.Text += " "
	}
	return []node{words}
}

func unescape(written []byte) string {
	return html.UnescapeString(string(util.UnescapePunctuations(written)))
}

func (c *converter) lines(n ast.Node) string {
	return strings.TrimRight(string(n.Lines().Value(c.source)), "\n")
}

func (c *converter) fenced(n *ast.FencedCodeBlock) node {
	switch kind(n.Language(c.source)) {
	case code:
		return node{Kind: code, Text: c.lines(n)}
	case transcript:
		return node{Kind: transcript, Text: c.lines(n), Line: c.before + 1 + bytes.Count(c.source[:n.Info.Segment.Start], []byte("\n"))}
	default:
		return node{Kind: verbatim, Text: c.lines(n)}
	}
}

// anchor returns the name by which links reach a heading. It is the one that GitHub gives, which the manual uses.
func (c *converter) anchor(title string) string {
	name := strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, title)
	earlier := c.anchors[name]
	c.anchors[name]++
	if earlier > 0 {
		return fmt.Sprintf("%s-%d", name, earlier)
	}
	return name
}

func (c *converter) fail(err error) { c.err = errors.Join(c.err, fmt.Errorf("%s: %w", c.path, err)) }

// textOf returns the words of some nodes.
func textOf(nodes []node) string {
	var words strings.Builder
	for _, n := range nodes {
		words.WriteString(n.Text + textOf(n.Children))
	}
	return words.String()
}
