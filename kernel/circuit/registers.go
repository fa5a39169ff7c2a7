package circuit

import "sysrepl/kernel/internal/netlist"

// stored is a register that has bits, with its slots in the loop state.
type stored struct {
	register
	from, to int
}

func (m *module) declareRegisters() (regs []stored) {
	end := 0
	for _, r := range registers(m.n.System, "") {
		start := end
		end += len(m.layout.slots(r.typ))
		if len(m.width(r.typ)) > 0 {
			regs = append(regs, stored{r, start, end})
		}
	}
	for i, r := range regs {
		regs[i].name = m.ids.fresh(signalName(r.name))
		if i == 0 {
			m.section("The loop state.")
		}
		m.line("reg %s%s; // holds %s", m.width(r.typ).bits(), regs[i].name, comment(m.Type(r.typ)))
	}
	for _, r := range regs {
		m.unpack(r.name, r.typ, m.n.State[r.from:r.to])
	}
	return regs
}

func (m *module) writeRegisters(regs []stored) {
	m.body.WriteString("\n")
	m.line("always @(posedge clk) begin")
	m.line("  if (rst) begin")
	m.store(regs, m.n.Start)
	m.line("  end else begin")
	m.store(regs, m.n.Next)
	m.line("  end")
	m.line("end")
	var all []string
	for _, r := range regs {
		all = append(all, r.name)
	}
	m.line("assign state = %s;", concatenate(all))
}

// store assigns the slots of a loop state to the registers.
func (m *module) store(regs []stored, wires []netlist.Wire) {
	for _, r := range regs {
		value, _ := m.packed(r.typ, wires[r.from:])
		m.line("    %s <= %s;", r.name, value)
	}
}
