package lsp_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lsp/protocol"
)

// basics takes two lines.
const basics = "type A\nopaque f, g : A → A\n"

func TestMalformedMessagesGetErrors(t *testing.T) {
	e := connect(t)
	if m := try(e, "textDocument/hover", at("untitled:1", 0, 0)); m.Error == nil || m.Error.Code != protocol.CodeNotInitialized {
		t.Errorf("before initialize: %+v", m)
	}
	ask[protocol.InitializeResult](e, "initialize", protocol.InitializeParams{})
	e.open("untitled:1", basics)
	for raw, code := range map[string]int{
		frame(`{"id":`):                                     -32700,
		frame(""):                                           -32700,
		"Content-Length: many\r\n\r\n{}":                    -32700,
		"Content-Length: 999999999999\n\n{}":                -32700,
		"nonsense\r\n\r\n":                                  -32700,
		"Content-Length: 3\r\n\r\n{\"id\":1}":               -32700,
		frame(`null`):                                       -32600,
		frame(`[{"id":1,"method":"shutdown"}]`):             -32600,
		frame(`{"id":1}`):                                   -32600,
		frame(`{"id":1,"method":7}`):                        -32600,
		frame(`{"id":{},"method":"shutdown"}`):              -32600,
		frame(`{"id":1,"method":"initialize","params":{}}`): -32600,
		frame(`{"id":1,"method":"dance"}`):                  -32601,
		frame(`{"id":1,"method":"textDocument/hover"}`):     -32602,
		frame(`{"id":1,"method":"textDocument/hover","params":{"position":{"line":-1}}}`):                   -32602,
		frame(`{"id":1,"method":"textDocument/codeLens","params":{"textDocument":{"uri":"file:///shut"}}}`): -32602,
	} {
		e.send(raw)
		if m := e.response(); m.Error == nil || m.Error.Code != code {
			t.Errorf("%q: got %+v, want the code %d", raw, m.Error, code)
		}
		ask[[]protocol.CodeLens](e, "textDocument/codeLens", whole("untitled:1"))
	}
}

func TestOnlyAShutdownEndsWell(t *testing.T) {
	for _, shutdown := range []bool{true, false} {
		for _, exit := range []bool{true, false} {
			e := start(t)
			if shutdown {
				ask[json.RawMessage](e, "shutdown", json.RawMessage(nil))
				if try(e, "shutdown", json.RawMessage(nil)).Error == nil {
					t.Error("a request after shutdown was answered")
				}
			}
			if exit {
				tell(e, "exit", json.RawMessage(nil))
			} else {
				_ = e.to.Close()
			}
			if err := <-e.ended; (err == nil) != shutdown {
				t.Errorf("shutdown %v, exit %v: %v", shutdown, exit, err)
			}
		}
	}
}

func TestABrokenDefinitionLeavesTheRest(t *testing.T) {
	e := start(t)
	e.open("untitled:1", basics+"def h = ff\ndef k = h\nassert k = f\n:type k\ndef m = gg\nassert f = f\n")
	e.expect("untitled:1", "2:8-10 ff is not defined", "6:8-10 gg is not defined")
	e.expectVerdicts("untitled:1", "not checked, ✓ ok")
	e.edit("untitled:1", span(2, 8, 9), "")
	e.expect("untitled:1", "6:8-10 gg is not defined")
	e.expectVerdicts("untitled:1", "✓ ok, ✓ ok")
}

func TestPositionsAreInUTF16(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		e := start(t)
		uri := e.uri("a b é#.sysr")
		e.open(uri, strings.ReplaceAll("\ufefftype A -- 😀\u2028opaque f : A → A\ndef 𠀀 = f ∘ ff\n", "\n", ending))
		e.expect(uri, "1:13-15 ff is not defined")
		e.edit(uri, span(1, 13, 15), "f ∘ no")
		e.expect(uri, "1:17-19 no is not defined")
		e.edit(uri, nil, "\ufeffdef h = no")
		e.expect(uri, "0:9-11 no is not defined")
		e.edit(uri, nil, "sysrepl> type A\nsome output\nsysrepl> def h = no\n")
		e.expect(uri, "2:17-19 no is not defined")
	}
}

func TestImportsAreReadFromUnsavedText(t *testing.T) {
	e := start(t)
	main, part := e.uri("main.sysr"), e.uri("part.sysr")
	e.open(main, "import \"part\"\ndef h = f\n")
	e.expect(main, "0:7-13 cannot read")
	e.open(part, basics)
	e.expect(main)
	e.edit(part, nil, "type A\ndef bad = no\n")
	problems := e.expect(main, "0:0-13 part.sysr:2: no is not defined", "1:8-9 f is not defined")
	if related := problems[0].RelatedInformation; len(related) != 1 || related[0].Location != (protocol.Location{URI: part, Range: *span(1, 10, 12)}) {
		t.Errorf("the cause is %+v", related)
	}
	e.write("part.sysr", basics)
	tell(e, "textDocument/didClose", whole(part))
	e.expect(main)
	e.write("part.sysr", "import \"main\"\n"+basics)
	tell(e, "workspace/didChangeWatchedFiles", struct{}{})
	e.expect(main, "0:0-13 part.sysr:1: these files load each other in a cycle")
}

func TestOpeningWritesNothing(t *testing.T) {
	e := start(t)
	t.Chdir(e.folder)
	commands := ":save a.sysr\n:sa --force b.sysr\n:dot S --out c.svg\n:verilog S --out d.v\n:latex S --out e.tex\n:run S --vcd f.vcd\n:trace --vcd g.vcd\n:verify S ≲ machine w { next w } --vcd h.vcd\n:tutorial 1\n"
	e.write("part.sysr", "import \"examples/echo\"\n"+commands)
	e.open(e.uri("main.sysr"), "import \"part\"\n:load part\n"+commands+"assert id = id\n")
	e.expect(e.uri("main.sysr"))
	e.expectVerdicts(e.uri("main.sysr"), "✓ ok")
	if entries, _ := os.ReadDir(e.folder); len(entries) != 1 {
		t.Errorf("the folder has %v", entries)
	}
}

func TestCommandsThatDeclare(t *testing.T) {
	e := start(t)
	e.write("part.sysr", basics)
	e.open("untitled:1", ":load part\ndef h = ?x\n:fill ?x = f\ndef k = f\n:undo\ndef k = g\nassert h = f\nassert k = f\n:verify No, No\n")
	e.expect("untitled:1", "8:8-10 No is not defined")
	e.expectVerdicts("untitled:1", "✓ ok, ✗ false")
}

func TestVerdictsFollowEdits(t *testing.T) {
	e := start(t)
	const uri, text = "untitled:1", basics + "def h = f\ndef k = h\ndef other = f\nassert k = f\n"
	e.open(uri, text)
	e.expectVerdicts(uri, "✓ ok")
	e.edit(uri, nil, "-- moved\n"+strings.Replace(text, "other = f", "other = g", 1))
	if got := e.labels(uri); got != "✓ ok" {
		t.Errorf("after an edit that does not bear on it, the assertion is %q", got)
	}
	wrong := strings.Replace(text, "h = f", "h = g", 1)
	e.edit(uri, nil, wrong)
	e.expect(uri)
	e.expect(uri, "5:0-12 false: On a0,\nk gives")
	if h := ask[protocol.Hover](e, "textDocument/hover", at(uri, 5, 2)); !strings.Contains(h.Contents.Value, "after g(a0)") {
		t.Errorf("the hover is %q", h.Contents.Value)
	}
	hints := ask[[]protocol.InlayHint](e, "textDocument/inlayHint", protocol.RangeParams{TextDocument: whole(uri).TextDocument, Range: *span(5, 0, 99)})
	if len(hints) != 1 || hints[0].Label != "✗ false" || hints[0].Position != span(5, 12, 12).End {
		t.Errorf("the hints are %+v", hints)
	}
	pure := strings.Replace(wrong, "opaque", "pure", 1)
	e.edit(uri, nil, pure)
	e.expectVerdicts(uri, "✗ false")
	e.edit(uri, nil, strings.Replace(pure, "assert", "law f(x) = g(x)\nassert", 1))
	e.expectVerdicts(uri, "✓ ok")
}

func TestVerdictsFollowImports(t *testing.T) {
	e := start(t)
	e.open(e.uri("part.sysr"), basics+"def h = f\n")
	e.open(e.uri("main.sysr"), "import \"part\"\nassert h = f\n")
	e.expectVerdicts(e.uri("main.sysr"), "✓ ok")
	e.edit(e.uri("part.sysr"), span(2, 8, 9), "g")
	e.expectVerdicts(e.uri("main.sysr"), "✗ false")
}

func TestASynthesizedControllerIsDeclared(t *testing.T) {
	e := start(t)
	e.open("untitled:1", "import \"examples/echo\"\n:synth S, P --as K\nsystem Closed = P ⊛ K\nassert S ≲ Closed\n")
	e.expect("untitled:1")
	e.expectVerdicts("untitled:1", "✓ ok")
}

func TestTheExamplesHaveNoErrors(t *testing.T) {
	e := start(t)
	for _, module := range engine.Modules() {
		uri := protocol.URI("untitled:" + module)
		e.open(uri, engine.Module(module).Text)
		e.expect(uri)
		tell(e, "textDocument/didClose", whole(uri))
	}
}
