package repl

import (
	"path/filepath"
	"slices"
	"strings"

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
	Text  string `json:"text"`
	File  string `json:"file,omitempty"`
	hint  string
	quiet bool // the file is the standard output, where a message would spoil it
}

func (r exportResult) show(p *view.Page) {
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
func (c *call) outPath() string {
	given, _ := c.given(outOption)
	return files.Expand(given.Value)
}

// outFormat returns the extension of the file of --out, in lower case and without the dot.
func (c *call) outFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(c.outPath()), "."))
}

// exportText exports text as it stands. Advice says what to do in place of naming a file that is not for text.
func (c *call) exportText(text, advice string) (exportResult, error) {
	if format := c.outFormat(); slices.Contains(strings.Fields(foreignFormats), format) {
		return exportResult{}, c.st.Span.Errorf(":%s cannot write a .%s file", c.command.name, format).Notef("%s", advice)
	}
	return c.export(text, []byte(text))
}

// export returns text, and writes content to the file of --out, if there is one.
func (c *call) export(text string, content []byte) (exportResult, error) {
	r := exportResult{Text: text, File: c.outPath()}
	if r.File == "" {
		return r, nil
	}
	for _, path := range []string{r.File, files.Target(r.File)} {
		if strings.EqualFold(filepath.Ext(path), extension) {
			return r, c.st.Span.Errorf("%s would be a source file, and :%s writes something else", path, c.command.name)
		}
	}
	r.quiet = files.IsStdout(r.File)
	if r.quiet && c.options.JSON {
		return r, nil // the output stays JSON, which has the text
	}
	return r, c.writeFile(r.File, content)
}

// writeFile writes a file or a stream that the user has named.
func (c *call) writeFile(path string, data []byte) error {
	if files.IsStream(path) { // it may be where the session prints
		c.flush()
		c.progress.Clear()
	}
	err := files.Send(c.ctx, path, data)
	switch {
	case err == nil:
		return nil
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	}
	return c.st.Span.Errorf("cannot write %s: %s", path, files.Reason(err))
}
