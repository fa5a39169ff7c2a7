package circuit

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// widthsOf returns the widths that the module of an opaque function needs.
func (m *module) widthsOf(f *kernel.Func) *encoder {
	e := newEncoder(m.Name, m.ids, m.parameter)
	e.width(f.Dom())
	e.width(f.Cod())
	return e
}

// writeStandIn writes a module that gives a checksum of its argument, which is a pure function, as it has to be.
func (m *module) writeStandIn(b *strings.Builder, f *kernel.Func) {
	e, id := m.widthsOf(f), m.functions[f.Symbol()]
	arg, result := e.width(f.Dom()), e.width(f.Cod())
	signals, given := []signal{{"call", true, oneBit, ""}}, "1'b1"
	if len(arg) > 0 {
		signals, given = append(signals, signal{"arg", true, arg, ""}), "{1'b1, arg}"
	}
	if len(result) > 0 {
		signals = append(signals, signal{"result", false, result, ""})
	}
	b.WriteString("\n// A stand-in, to be replaced by the real thing.\n")
	writeHead(b, id, e, signals)
	if len(result) == 0 {
		fmt.Fprintf(b, "  wire unused = &{1'b0, call, %s};\nendmodule\n", given)
		return
	}
	fmt.Fprintf(b, `  function [%[1]s:0] scramble(input [%[2]s:0] bits);
    reg [31:0] crc;
    integer i;
    begin
      crc = 32'h%08[3]x;
      for (i = 0; i < %[2]s + 33; i = i + 1)
        crc = {crc[30:0], 1'b0} ^ ({32{crc[31] ^ bits[i %% (%[2]s + 1)]}} & 32'h04c11db7);
      for (i = 0; i <= %[1]s; i = i + 1) begin
        scramble[i] = crc[31] ^ (crc[17] & crc[5]);
        crc = {crc[30:0], 1'b0} ^ ({32{crc[31]}} & 32'h04c11db7);
      end
    end
  endfunction
  assign result = scramble(%[4]s);
  wire unused = call;
endmodule
`, result.minus(oneBit), arg, crc32.ChecksumIEEE([]byte(id)), given)
}

// writeTestBench writes a module that resets the system, gives it random inputs, prints each cycle and records a waveform.
func (m *module) writeTestBench(b *strings.Builder) {
	id := m.ids.claim(m.ids.modules, m.id+"_bench")
	fmt.Fprintf(b, "\n`ifndef SYNTHESIS\n`ifndef VERILATOR\nmodule %s;\n", id)
	writeWidths(b, m.encoder)
	var pins, drive, show []string
	for _, s := range m.signals {
		kind := "wire"
		if s.incoming {
			kind = "reg "
		}
		fmt.Fprintf(b, "  %s %s%s;\n", kind, s.width.bits(), s.name)
		pins = append(pins, "."+s.name+"("+s.name+")")
		if s.name == "clk" || s.name == "rst" || slices.ContainsFunc(m.loaders, func(l loader) bool { return l.has(s.name) }) {
			continue
		}
		if s.incoming {
			drive = append(drive, randomize(s.name, s.width))
		}
		when := "!rst"
		if s.name == "param" {
			when = "rst"
		}
		show = append(show, fmt.Sprintf(`if (%s) $display("  %s = %%h", %[2]s);`, when, s.name))
	}
	for _, wire := range m.hidden {
		show = append(show, fmt.Sprintf(`if (!rst) $display("  %s = %%h", dut.%[1]s);`, wire))
	}
	show = append(show, m.shownWork("")...)
	for _, part := range m.parts {
		show = append(show, part.shownWork(part.instance+".")...)
	}
	heading := `#5 if (rst) $display("reset"); else $display("cycle %0d", cycle);`
	eachCycle := slices.Concat(drive, []string{heading}, show)
	fmt.Fprintf(b, `  integer cycle;

  %[1]s %[2]sdut (%[3]s);

  initial begin%[7]s
    $dumpfile("%[1]s.vcd");
    $dumpvars(0, %[4]s);
    clk = 0;
    for (cycle = 0; cycle <= %[5]d; cycle = cycle + 1) begin
      rst = cycle == 0;
      %[6]s
      clk = 1;
      #5 clk = 0;
    end
    $finish;
  end
endmodule
`+"`endif\n`endif\n", m.id, passed(m.used), strings.Join(pins, ", "), id, m.Cycles, strings.Join(eachCycle, "\n      "), m.loading())
}

func randomize(name string, w width) string {
	return fmt.Sprintf("repeat ((%s) / 32 + 1) %s = {%[2]s, $random};", w, name)
}

// loading returns the statements that load each map of the parameter with random cells, and print those of a small one.
func (m *module) loading() string {
	const mostShown = 64
	if len(m.loaders) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString("\n    clk = 0;\n    rst = 1;")
	for _, l := range m.loaders {
		fmt.Fprintf(&b, "\n    %s = 0;", l.enable)
	}
	for _, l := range m.loaders {
		fmt.Fprintf(&b, `
    %[1]s = 1;
    for (cycle = 0; cycle < %[4]s; cycle = cycle + 1) begin
      %[2]s = cycle;
      %[5]s
      if (%[4]s <= %[6]d) $display("%[1]s [%%h] := %%h", %[2]s, %[3]s);
      #5 clk = 1;
      #5 clk = 0;
    end
    %[1]s = 0;`, l.enable, l.key, l.value, m.depth(l.typ), randomize(l.value, m.width(l.typ.Right())), mostShown)
	}
	return b.String()
}

// shownWork returns the statements that print the calls of a cycle, and what it writes to the memories. The path leads from dut to m.
func (m *module) shownWork(path string) (show []string) {
	dut := "dut." + path
	for _, site := range m.instances {
		format, values := "  "+path+m.functions[site.f.Symbol()]+"()", ""
		if site.arg != "" {
			format, values = strings.TrimSuffix(format, ")")+"%h)", ", "+dut+site.arg
		}
		if site.results != "" {
			format, values = format+" = %h", values+", "+dut+site.results
		}
		show = append(show, fmt.Sprintf(`if (%s) $display("%s"%s);`, dut+site.call, format, values))
	}
	for _, a := range m.arrays {
		for _, u := range a.updates {
			if u.key == "" {
				show = append(show, fmt.Sprintf(`if (%s) $display("  %s := %%h", %s);`, dut+u.enable, path+a.fill, dut+u.value))
			} else {
				show = append(show, fmt.Sprintf(`if (%s) $display("  %s[%%h] := %%h", %s, %s);`, dut+u.enable, path+a.cells, dut+u.key, dut+u.value))
			}
		}
	}
	return show
}
