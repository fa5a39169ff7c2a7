package operand

import (
	"path/filepath"
	"strings"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/waveform"
)

// VCDOption asks for a run or a counterexample as a waveform.
var VCDOption = &engine.Option{Name: "vcd", Value: "FILE", Summary: "write the cycles as a waveform, for a viewer such as GTKWave"}

// WaveformPath returns the file of --vcd, or "" if the option was not given.
func WaveformPath(c *engine.Call) (string, error) {
	given, ok := c.Given(VCDOption)
	if !ok {
		return "", nil
	}
	path := files.Expand(given.Value)
	if files.IsStdout(path) {
		return "", given.Span.Errorf("the waveform needs a file of its own, since :%s prints its result here", c.Command.Name)
	}
	for _, name := range []string{path, files.Target(path)} {
		if strings.EqualFold(filepath.Ext(name), engine.Extension) {
			return "", given.Span.Errorf("%s would be a source file, and --vcd writes a waveform", name).Notef("end the name in .vcd")
		}
	}
	return path, nil
}

// WriteWaveform writes a run to a file.
func WriteWaveform(c *engine.Call, path string, source timeline.Source) error {
	text, err := waveform.VCD(c.Ctx, source)
	if err != nil {
		return err
	}
	return c.WriteFile(path, text)
}
