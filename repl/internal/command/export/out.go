package export

import (
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/repl/internal/draw"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// foreignFormats are the extensions of pictures, documents, archives and the
// like. A program that opens such a file does not expect text of ours.
const foreignFormats = `ai apng avif bmp cgm cur dib djvu dng emf eps exr fig gd gd2 gif heic heif icns ico j2k jfif jp2 jpe jpeg jpg jxl
pam pbm pcx pct pgm pic pict png pnm ppm ps ps2 psd qoi raw sgi svg svgz tga tif tiff vml vmlz wbmp webp wmf xbm xcf xpm
doc docx dvi epub htm html odg odp ods odt pdf ppt pptx rtf vdx vsd vsdx xls xlsx xps
7z bz2 gz jar rar tar tgz xz zip zst
avi mkv mov mp3 mp4 ogg wav webm
bin bit class db dll dylib exe fst iso o so sqlite vcd wasm`

// exportResult is text for another program.
type exportResult struct {
	Text    string       `json:"text"`
	File    string       `json:"file,omitempty"`
	Module  string       `json:"module,omitempty"`  // the top module of Verilog
	Subject draw.Subject `json:"subject,omitempty"` // of a graph
	hint    string
	quiet   bool // the file is the standard output, where a message would spoil it
}

func (r exportResult) Show(p *view.Page) {
	switch {
	case r.quiet:
	case r.File == "":
		p.Listing(r.Text)
	default:
		p.Text("Wrote %s.", r.File)
		if r.hint != "" {
			p.Hint("%s", r.hint)
		}
	}
}

// outPath returns the file of --out, or "".
func outPath(c *engine.Call) string {
	given, _ := c.Given(outOption)
	return files.Expand(given.Value)
}

// outFormat returns the extension of the file of --out, in lower case and without the dot.
func outFormat(c *engine.Call) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(outPath(c)), "."))
}

// exportText exports text as it stands. Advice says what to do in place of naming a file that is not for text.
func exportText(c *engine.Call, text, advice string) (exportResult, error) {
	if format := outFormat(c); slices.Contains(strings.Fields(foreignFormats), format) {
		return exportResult{}, c.Statement.Span.Errorf(":%s cannot write a .%s file", c.Command.Name, format).Notef("%s", advice)
	}
	return writeOut(c, text, []byte(text))
}

// writeOut returns text, and writes content to the file of --out, if there is one.
func writeOut(c *engine.Call, text string, content []byte) (exportResult, error) {
	r := exportResult{Text: text, File: outPath(c)}
	if r.File == "" {
		return r, nil
	}
	for _, path := range []string{r.File, files.Target(r.File)} {
		if strings.EqualFold(filepath.Ext(path), engine.Extension) {
			return r, c.Statement.Span.Errorf("%s would be a source file, and :%s writes something else", path, c.Command.Name)
		}
	}
	r.quiet = files.IsStdout(r.File)
	if r.quiet && c.Options.JSON {
		return r, nil // the output stays JSON, which has the text
	}
	return r, c.WriteFile(r.File, content)
}
