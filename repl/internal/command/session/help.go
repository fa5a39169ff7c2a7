package session

import (
	"maps"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

func helpCommand() *engine.Command {
	return &engine.Command{
		Name: "help", Short: "h", Usage: "[TOPIC]", Aliases: []string{"doc", "?"}, NeedsNoColon: true, Takes: engine.PlainText, Words: helpWords, Prints: engine.AnyStatements, Run: help,
		Summary: "this list, or more on one topic",
		Detail:  "A topic is a command, a keyword such as machine, a symbol such as μ or <*>, a name that you have declared, or one of: " + strings.Join(topics(), ", ") + ".",
		Fields:  "text",
	}
}

func helpWords(s *engine.Session, _ string) []string {
	return slices.Concat(s.Commands.Names(), topics(), slices.Sorted(maps.Keys(wordMeanings())))
}

func topics() []string { return []string{"language", "notation", "networks", "symbols", "library"} }

func help(c *engine.Call) (engine.Result, error) {
	p := c.TextPage()
	topic := c.Statement.Text.Text()
	found := c.Session.Commands.Matching(strings.TrimPrefix(topic, ":"))
	d, undefined := c.Env.Find(c.Statement.Text)
	switch meaning := symbolMeanings()[lang.Canonical(topic)]; {
	case topic == "":
		overview(c.Session.Commands, p)
	case topic == "language":
		p.Code(languageHelp)
	case topic == "notation":
		p.Code(notationHelp)
	case topic == "networks", topic == "network" && undefined != nil:
		p.Code(networksHelp)
	case topic == "library":
		libraryHelp(p)
	case engine.Module(topic) != nil:
		p.Code(engine.Module(topic).Text)
	case topic == "symbols":
		symbolsHelp(p)
	case topic == "<" || topic == ">":
		p.Text("%s: %s; between two numbers, it compares them.", lang.Canonical(topic), meaning)
	case meaning != "":
		p.Text("%s: %s.", lang.Canonical(topic), meaning)
	case undefined == nil && c.Session.Commands.Named(topic) == nil:
		definition(c, d).Show(p)
	case wordMeanings()[topic] != "" && c.Session.Commands.Named(topic) != nil:
		commandHelp(found[0], p)
		p.Blank()
		p.Text("Without the colon, %s.", wordMeanings()[topic])
	case wordMeanings()[topic] != "":
		p.Text("%s: %s.", topic, wordMeanings()[topic])
	case len(found) == 1:
		commandHelp(found[0], p)
	default:
		err := c.Statement.Text.Errorf("there is no help on %s", c.Statement.Text.Brief())
		if near := lang.Nearest(strings.TrimPrefix(topic, ":"), helpWords(c.Session, "")); near != "" {
			return nil, err.Notef("did you mean %s?", near)
		}
		return nil, err.Notef(":help alone lists the topics")
	}
	return engine.TextResult{Text: p.String()}, nil
}

func overview(t engine.Table, p *view.Page) {
	table := &view.Table{}
	for _, g := range t.Groups {
		table.Rule(g.Title)
		for _, c := range g.Commands {
			table.Add(c.Synopsis(), c.Summary)
		}
	}
	p.Table(table)
	p.Blank()
	p.Text(`More: :help COMMAND, :help %s. Tab completes, and \mu then Tab gives μ.`, strings.Join(topics(), ", :help "))
}

func commandHelp(c *engine.Command, p *view.Page) {
	p.Styled(view.Bold, "%s", c.Synopsis())
	p.Text("  %s", c.Description())
	t := &view.Table{Indent: 2}
	for _, o := range c.Options {
		t.Add(o.Synopsis(), o.Summary)
	}
	p.Table(t)
}

const languageHelp = `type MSG, WRLD                     -- opaque types
type Maybe(T) = T + 1              -- an alias
opaque send : WRLD × MSG → WRLD    -- an opaque function
pure join : MSG × MSG → MSG        -- also effect and fair: see :help pure
law join(x, y) = join(y, x)        -- for all x and y, from here on
def dup = ⟨id, id⟩                 -- a function; its type is inferred
def twice(f) = f ∘ f               -- a combinator
type File = Map(Fin(8), MSG)       -- a map, from the numbers 0 to 7
shape Link = Id^MSG × Id_(MSG + 1) -- ^ is an input, _ an output
system S = ⌈init⌉(μ(⌈f⌉ ∘ ω))      -- or: system S : Link = …
system L = P ⊛ C                   -- a plant and its controller
system N = network { A, B, C }     -- see :help networks
assert S ≲ L                       -- or ≴
assert C solves S, P               -- C fits P, calls nothing, and S ≲ P ⊛ C
assert C : ~Link                   -- also e = e, and C calls nothing
import "parts/link.sysr"           -- relative to the importing file
`

const notationHelp = `type Instr = Add(N) | Jump(PC) | Halt  -- a sum with named variants
type Slot = (pc: PC, instr: Instr)     -- a record: Slot(pc = a, instr = i)
def move = fn s => s(pc = inc(s.pc))   -- s with another pc; s.pc selects
def jumps = fn (Slot(instr = i)) =>    -- a pattern may leave fields out
  case i { Jump(_) => inl () | Add(_) | Halt => inr () }  -- alternatives
def echo = fn w => {                   -- a function with named variables
  let (w, got) = recv(w);
  case got { inl m => send(w, m) | inr _ => w }
}
def put = fn (file, i, m) =>           -- also != < <= > >= and -
  if i == 0 then file                  -- only one arm makes its calls
  else file[i := m][i + 1 := file[i]]  -- writes, and a read
system P = machine w {                 -- w starts as the initial parameter
  offer {                              -- ⊗: the other side chooses
    input m; next send(w, m)           -- α, then ω
  | let (w, got) = recv(w); output got; next w  -- β, then ω
  }
}
system C = machine held = inr () {     -- held starts as inr ()
  select held {                        -- ⊕: this side chooses
    inl m => output m; next inr ()
  | inr _ => input got; next got
  }
}
`

const networksHelp = `system Wire(f) = machine {             -- each port is on a channel
  in: input x; out: output f(x); next  -- also before offer and select
}
system First = Wire(f)[out = middle]   -- with a channel renamed
system Plant = P[link]                 -- all of P's ports on one channel
system Both = network {                -- side by side, on one clock
  First, Wire(g)[in = middle]          -- middle joins them, and is hidden
}                                      -- in and out are channels of Both
system Chain(A, B) = network {         -- a parameter can be a system
  A[out = middle], B[in = middle]
}
`

func symbolMeanings() map[string]string {
	return map[string]string{
		"×": "a product of types; f × g works on both halves of a pair; in a shape, the other side chooses",
		"+": "a sum of types; f + g works on either side of a sum; a + b adds numbers; in a shape, this side chooses",
		"∘": "g ∘ f applies f and then g; a loop function runs from left to right",
		"→": "the type of a function", "⟨": "⟨f, g⟩ applies g, then f, to one value and pairs the results", "⟩": "closes ⟨",
		"[": "[f, g] applies f to the left side of a sum, or g to the right; m[k] reads a map; S[a = b] renames a channel",
		"⌈": "⌈f⌉ lifts a function into a system", "⌉": "closes ⌈",
		"^": "F^T inputs a T and goes on as F", "_": "F_T outputs a T and goes on as F", "~": "the complement of a shape",
		"⊗": "goes on with the side that the other system chooses", "⊕": "chooses a side by the sum that it holds",
		"⊛": "connects two systems of complementary shapes; for more, see :help networks", "◁": "[F ◁ F]^T is a system of shape F with initial parameter T",
		"≲": "the right system makes every call that the left one makes", "≴": "the negation of ≲",
		"∥": "adds parallel state to a fragment, in :elab",
		"μ": "repeats a loop function in every cycle", "ω": "ends the cycle, and stores what it holds for the next",
		"α": "pairs what it holds with an input", "β": "outputs the second half of a pair, and keeps the first",
		"id": "the identity function", "Id": "the shape without ports", "θ": "discards its value, giving the element of 1",
		"π₁": "the first half of a pair", "π₂": "the second half of a pair",
		"κ₁": "into the left side of a sum", "κ₂": "into the right side of a sum",
		"δ₁": "T × (U + V) → T × U + T × V", "δ₂": "(U + V) × T → U × T + V × T",
		"σπ": "swaps the halves of a pair", "σκ": "swaps the sides of a sum",
		"==": "whether two values are the same, with true on the left of 1 + 1", "≠": "whether two values differ",
		"≤": "compares two numbers, as do <, > and ≥", "≥": "compares two numbers, as do <, > and ≤",
		"-": "subtracts numbers, and wraps around", ":=": "m[k := v] is the map that has v at k, and is otherwise m",
		"@equal": "'a × 'a → 1 + 1, which is a == b", "@less": "Fin('n) × Fin('n) → 1 + 1, which is a < b",
		"@read": "Map('k, 'v) × 'k → 'v, which is m[k]", "@write": "Map('k, 'v) × 'k × 'v → Map('k, 'v), which is m[k := v]",
		"@fill": "'v → Map('k, 'v), the map that has one value at every key",
		"@add":  "Fin('n) × Fin('n) → Fin('n), which is a + b", "@subtract": "Fin('n) × Fin('n) → Fin('n), which is a - b",
		"|":  "separates the variants of a type, the arms of a case, select or offer, and the alternatives of a pattern",
		"=>": "stands between a pattern and what it leads to, in fn, case and select",
		"=":  "gives a name its meaning; two values are compared with ==", ":": "gives the type of what stands before it",
		";": "ends a let, an input or an output, inside { }",
		"@": "begins a built-in function: @equal, @read, @write, @fill, @add, @subtract, @less, or a numeral such as @3",
	}
}

func symbolsHelp(p *view.Page) {
	p.ASCII = false
	t, meanings := view.NewTable("paper", "ASCII", "before Tab", "meaning"), symbolMeanings()
	for _, s := range lang.Spellings() {
		if s.Escape != "" {
			t.Add(s.Paper, s.ASCII, `\`+s.Escape, meanings[s.Paper])
		}
	}
	p.Table(t)
}

func libraryHelp(p *view.Page) {
	t := &view.Table{}
	for _, name := range engine.Modules() {
		first, _, _ := strings.Cut(engine.Module(name).Text, "\n")
		t.Add(name, strings.TrimPrefix(first, "-- "))
	}
	p.Table(t)
	p.Hint(`import "std/option" loads a module, and :help std/option shows it.`)
}
