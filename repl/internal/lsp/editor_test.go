package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"sysrepl/repl"
	"sysrepl/repl/internal/lsp/protocol"
)

// incoming is any message from the server.
type incoming struct {
	ID             *int
	Method         string
	Params, Result json.RawMessage
	Error          *struct {
		Code    int
		Message string
	}
}

// editor drives a server over a pair of pipes.
type editor struct {
	testing.TB
	folder  string
	to      *io.PipeWriter
	from    chan incoming
	ended   chan error
	counter int // for ids and versions
}

// connect starts a server in an empty folder.
func connect(t testing.TB) *editor {
	in, to := io.Pipe()
	from, out := io.Pipe()
	e := &editor{TB: t, folder: t.TempDir(), to: to, from: make(chan incoming, 1000), ended: make(chan error, 1)}
	go func() {
		e.ended <- repl.ServeEditor(t.Context(), in, out, "test")
		_ = out.Close()
	}()
	go e.listen(bufio.NewReader(from))
	t.Cleanup(func() { _ = to.Close() })
	return e
}

// start returns an editor whose server is initialized.
func start(t testing.TB) *editor {
	e := connect(t)
	ask[protocol.InitializeResult](e, "initialize", protocol.InitializeParams{RootURI: protocol.FileURI(e.folder)})
	return e
}

func (e *editor) listen(from *bufio.Reader) {
	defer close(e.from)
	for {
		header, err := textproto.NewReader(from).ReadMIMEHeader()
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		_, _ = io.ReadFull(from, body)
		var m incoming
		if err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		e.from <- m
	}
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) send(raw string) {
	e.Helper()
	if _, err := io.WriteString(e.to, raw); err != nil {
		e.Fatal(err)
	}
}

func encode[T any](value T) string {
	data, _ := json.Marshal(value)
	return string(data)
}

func decode[T any](e *editor, data json.RawMessage) (value T) {
	e.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		e.Fatalf("%v in %s", err, data)
	}
	return value
}

// await returns the first message that is wanted.
func (e *editor) await(wanted func(incoming) bool) incoming {
	e.Helper()
	var last incoming
	for giveUp := time.After(time.Minute); ; {
		select {
		case m, ok := <-e.from:
			if !ok {
				e.Fatal("the server has ended")
			}
			if wanted(m) {
				return m
			}
			last = m
		case <-giveUp:
			e.Fatalf("the awaited message did not come; the last was %s %s", last.Method, last.Params)
		}
	}
}

func (e *editor) response() incoming {
	e.Helper()
	return e.await(func(m incoming) bool { return m.Method == "" })
}

func tell[Params any](e *editor, method string, params Params) {
	e.send(frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, encode(params))))
}

func try[Params any](e *editor, method string, params Params) incoming {
	e.Helper()
	e.counter++
	e.send(frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, e.counter, method, encode(params))))
	return e.response()
}

func ask[Result, Params any](e *editor, method string, params Params) Result {
	e.Helper()
	m := try(e, method, params)
	if m.Error != nil {
		e.Fatalf("%s: %s", method, m.Error.Message)
	}
	return decode[Result](e, m.Result)
}

func (e *editor) uri(name string) protocol.URI {
	return protocol.FileURI(filepath.Join(e.folder, name))
}

func (e *editor) write(name, text string) {
	e.Helper()
	if err := os.WriteFile(filepath.Join(e.folder, name), []byte(text), 0o600); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) open(uri protocol.URI, text string) {
	e.counter++
	tell(e, "textDocument/didOpen", protocol.DocumentParams{TextDocument: protocol.Document{URI: uri, Version: int32(e.counter), Text: text}})
}

// edit replaces a range or, if that is nil, the whole text.
func (e *editor) edit(uri protocol.URI, at *protocol.Range, text string) {
	e.counter++
	tell(e, "textDocument/didChange", protocol.DidChangeParams{
		TextDocument:   protocol.Document{URI: uri, Version: int32(e.counter)},
		ContentChanges: []protocol.ContentChange{{Range: at, Text: text}},
	})
}

// diagnostics returns the next ones of a document.
func (e *editor) diagnostics(uri protocol.URI) []protocol.Diagnostic {
	e.Helper()
	var p protocol.PublishDiagnosticsParams
	e.await(func(m incoming) bool {
		if m.Method == "textDocument/publishDiagnostics" {
			p = decode[protocol.PublishDiagnosticsParams](e, m.Params)
		}
		return p.URI == uri
	})
	return p.Diagnostics
}

// expect checks the next diagnostics of a document. Each is wanted as the start of "line:from-to message".
func (e *editor) expect(uri protocol.URI, want ...string) []protocol.Diagnostic {
	e.Helper()
	all := e.diagnostics(uri)
	ok := len(all) == len(want)
	var got []string
	for i, d := range all {
		got = append(got, fmt.Sprintf("%d:%d-%d %s", d.Range.Start.Line, d.Range.Start.Character, d.Range.End.Character, d.Message))
		ok = ok && strings.HasPrefix(got[i], want[i])
	}
	if !ok {
		e.Fatalf("got %q, want %q", got, want)
	}
	return all
}

// labels returns those of the code lenses, joined by commas.
func (e *editor) labels(uri protocol.URI) string {
	e.Helper()
	var labels []string
	for _, lens := range ask[[]protocol.CodeLens](e, "textDocument/codeLens", whole(uri)) {
		labels = append(labels, lens.Command.Title)
	}
	return strings.Join(labels, ", ")
}

// expectVerdicts waits until every assertion is decided, and checks the labels.
func (e *editor) expectVerdicts(uri protocol.URI, want string) {
	e.Helper()
	got := e.labels(uri)
	for ; strings.Contains(got, "deciding"); got = e.labels(uri) {
		e.diagnostics(uri)
	}
	if got != want {
		e.Fatalf("the verdicts are %q, want %q", got, want)
	}
}

func whole(uri protocol.URI) protocol.DocumentParams {
	return protocol.DocumentParams{TextDocument: protocol.Document{URI: uri}}
}

func at(uri protocol.URI, line, character uint32) protocol.PositionParams {
	return protocol.PositionParams{TextDocument: protocol.Document{URI: uri}, Position: &protocol.Position{Line: line, Character: character}}
}

func span(line, from, to uint32) *protocol.Range {
	return &protocol.Range{Start: protocol.Position{Line: line, Character: from}, End: protocol.Position{Line: line, Character: to}}
}
