package circuit

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// writeHead writes a module up to its logic. The ports are declared after the widths that they need.
func writeHead(b *strings.Builder, id string, e *encoder, signals []signal) {
	var list []string
	for _, s := range signals {
		list = append(list, s.name)
	}
	fmt.Fprintf(b, "module %s (%s);\n", id, strings.Join(list, ", "))
	writeWidths(b, e)
	for _, s := range signals {
		direction := "output"
		if s.incoming {
			direction = "input "
		}
		fmt.Fprintf(b, "  %s wire %s%s;", direction, s.width.bits(), s.name)
		if s.comment != "" {
			b.WriteString(" // " + comment(s.comment))
		}
		b.WriteString("\n")
	}
}

func writeWidths(b *strings.Builder, e *encoder) {
	for _, p := range e.used {
		fmt.Fprintf(b, "  parameter %s = %d;\n", p, defaultWidth)
	}
	for _, maximum := range e.maxima {
		fmt.Fprintf(b, "  localparam %s;\n", maximum)
	}
}

// kindNote follows the signature of a function in the head comment.
func kindNote(role kernel.Role) string {
	return [...]string{
		kernel.Required: "",
		kernel.Pure:     "  (pure: only its result matters)",
		kernel.Effect:   "  (effect: it acts whenever call is 1)",
		kernel.Fair:     "  (fair: called for ever, it gives each variant again and again)",
	}[role]
}

// writeAssumptions says what proofs about the system take for granted of its modules.
func (m *module) writeAssumptions(b *strings.Builder) {
	isFair := slices.ContainsFunc(m.funcs, func(f *kernel.Func) bool { return f.Role() == kernel.Fair })
	if len(m.Laws) > 0 {
		b.WriteString("//\n// The modules have to obey these laws:\n")
	}
	for _, law := range m.Laws {
		fmt.Fprintf(b, "//   law %s\n", comment(law))
	}
	if isFair || len(m.Laws) > 0 {
		b.WriteString("//\n// Nothing here checks laws or fairness, and stand-ins obey neither.\n")
	}
}

func (m *module) writeFile(b *strings.Builder) {
	b.WriteString("// Written by sysrepl. A product is {first, second}. A sum is {tag, padding, value},\n// with tag 0 for the left side.\n")
	for i, t := range m.layout.memories {
		if i == 0 {
			b.WriteString("//\n// Maps of these types are memories, and take no bits of param or state:\n")
		}
		fmt.Fprintf(b, "//   memory %s\n", comment(m.Type(t)))
	}
	for i, f := range m.funcs {
		if i == 0 {
			b.WriteString("//\n// Each opaque function is a combinational module with the input call, which is 1\n" +
				"// when the call is really made, the input arg and the output result:\n")
		}
		fmt.Fprintf(b, "//   module %s : %s -> %s%s\n", m.functions[f.Symbol()], comment(m.Type(f.Dom())), comment(m.Type(f.Cod())), kindNote(f.Role()))
	}
	m.writeAssumptions(b)
	if m.whyFlat != "" {
		fmt.Fprintf(b, "//\n// This network is one module, because %s.\n", comment(m.whyFlat))
	}
	b.WriteString("\n/* verilator lint_off DECLFILENAME */\n")
	writeHead(b, m.id, m.encoder, m.signals)
	b.WriteString(m.body.String() + "endmodule\n")
	for _, part := range m.parts {
		fmt.Fprintf(b, "\n// The part %s of %s.\n", part.instance, m.id)
		writeHead(b, part.id, part.encoder, part.signals)
		b.WriteString(part.body.String() + "endmodule\n")
	}
	if m.StandIns || m.TestBench {
		for _, f := range m.funcs {
			m.writeStandIn(b, f)
		}
	}
	if m.TestBench {
		m.writeTestBench(b)
	}
}
