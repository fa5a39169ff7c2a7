package export

import (
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

func latex(c *engine.Call) (engine.Result, error) {
	sorts := []lang.Sort{lang.FuncSort, lang.BodySort, lang.SystemSort, lang.ShapeSort, lang.TypeSort}
	if c.Has(deriveOption) || c.Has(typeOption) {
		sorts = sorts[:3]
	}
	t, x, err := c.Term(sorts...)
	if err != nil {
		return nil, err
	}
	p := c.Printer().Braced()
	text := p.Term(t)
	if d, err := c.Env.Find(x.Span); err == nil && !d.Opaque {
		text = p.Definition(d)
	}
	if c.Has(typeOption) {
		text += " : " + p.Typing(t).Type
	}
	text = lang.LaTeX(text)
	if c.Has(deriveOption) {
		judgements, err := p.Derivation(t, false)
		if err == nil {
			text, err = lang.LaTeXProof(judgements)
		}
		if err != nil {
			return nil, err
		}
	}
	text += "\n"
	if c.Has(standaloneOption) {
		text = document(text, c.Has(deriveOption))
	}
	return exportText(c, text, "it writes LaTeX; add --standalone, write a .tex file, and run pdflatex on that")
}

// document wraps mathematics up for pdflatex. What cannot be broken into lines gets a page of its own size.
func document(math string, wide bool) string {
	body := "\\raggedright\\noindent $" + math + "$\n"
	if wide {
		body = "\\setbox0=\\hbox{$" + math + "$}\n\\pdfpagewidth=\\dimexpr\\wd0+1cm\\relax\n\\pdfpageheight=\\dimexpr\\ht0+\\dp0+1cm\\relax\n" +
			"\\hoffset=-0.8in \\voffset=-0.8in\n\\shipout\\box0\n"
	}
	return "\\documentclass{article}\n\\usepackage{amsmath}\n\\pagestyle{empty}\n\\begin{document}\n" + body + "\\end{document}\n"
}
