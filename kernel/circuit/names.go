package circuit

import (
	"fmt"
	"strings"
)

// names hands out identifiers that are legal and distinct.
type names struct {
	taken           map[string]bool
	modules, widths map[string]bool // Verilog keeps these two kinds of name apart
	tries           map[string]int
}

func newNames() *names {
	n := &names{map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]int{}}
	for _, word := range strings.Fields(reserved + " " + ownNames) {
		n.taken[word] = true
	}
	return n
}

// sibling returns the names for another module of the same file.
func (n *names) sibling() *names {
	other := newNames()
	other.modules, other.widths = n.modules, n.widths
	return other
}

// legal spells out the characters that an identifier cannot hold. Two names may
// come out alike, so it serves only inside a module.
func legal(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case b.Len() >= longestName:
		case r == '_' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' && b.Len() > 0:
			b.WriteRune(r)
		case r == '\'':
			b.WriteString("_prime")
		case b.Len() == 0:
			fmt.Fprintf(&b, "u%04x", r)
		default:
			fmt.Fprintf(&b, "_u%04x", r)
		}
	}
	return b.String()
}

// fresh returns an identifier for use inside a module, which is as like the name
// as it can be, and is never that of a width parameter.
func (n *names) fresh(name string) string {
	stem := legal(name)
	id := stem
	for n.taken[id] || strings.HasSuffix(id, widthSuffix) {
		n.tries[stem]++
		id = fmt.Sprintf("%s_%d", stem, n.tries[stem]+1)
	}
	n.taken[id] = true
	return id
}

// claim takes the spelling of a name. Only if the file already has that for
// something else does it add a number, in a way that spells no other name.
func (n *names) claim(kind map[string]bool, spelling string) string {
	id := spelling
	for i := 2; kind[id]; i++ {
		id = fmt.Sprintf("_%s_%d", strings.TrimPrefix(spelling, "_"), i)
	}
	kind[id], n.taken[id] = true, true
	return id
}

// reserved has the keywords of Verilog and of SystemVerilog, which many tools
// take a file to be, and those of C++, into which Verilator translates.
const reserved = `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default defparam design
disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable endtask event for force
forever fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input instance integer join large liblist
library localparam macromodule medium module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran
rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task time tran tranif0
tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor

accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit break byte chandle checker class clocking
const constraint context continue cover covergroup coverpoint cross dist do endchecker endclass endclocking endgroup endinterface
endpackage endprogram endproperty endsequence enum eventually expect export extends extern final first_match foreach forkjoin global
iff ignore_bins illegal_bins implements implies import inside int interconnect interface intersect join_any join_none let local logic
longint matches modport nettype new nexttime null package packed priority program property protected pure rand randc randcase
randsequence ref reject_on restrict return s_always s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve
static string strong struct super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique
unique0 until until_with untyped var virtual void wait_order weak wildcard with within bool wreal wone mailbox process semaphore std

alignas alignof asm auto catch char concept constexpr decltype delete double explicit false float friend goto inline long mutable
namespace noexcept nullptr operator private public register requires short sizeof switch template throw true try typeid typename using
volatile`
