package verify_test

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// A memory program is a loop over two values x and y, two keys k and l, a key j
// of inner maps, and two maps m and n. It is text, so that a failure can be run as a file.

const variables = "(pc, x, y, k, l, j, m, n)"

// keyType is a type of keys. Its declarations say how to make one from another, and how to order two.
type keyType struct {
	declarations string
	finite       bool
}

// cellType is a type of cells. Its declarations say how a value is put into one, and taken out.
type cellType struct {
	declarations string
	comparable   bool
}

func keyTypes() []keyType {
	const opaqueOrder = "opaque before : Key × Key → 1 + 1\n"
	return []keyType{
		{"type Key = K\nopaque other : K → K\n" + opaqueOrder, false},
		{"type Key = A\nopaque other : A → A\n" + opaqueOrder, false},
		{"type Key = K × Fin(2)\ndef other = fn (a, i) => (a, i + 1)\ndef before = fn ((a, _), (b, _)) => a == b\n", false},
		{"type Key = K + 1\ndef other = fn _ => inr ()\ndef before = fn (a, _) => a == inr ()\n", false},
		{"type Key = Fin(2)\ndef other = fn i => i + 1\ndef before = fn (a, b) => a < b\n", true},
		{"type Key = Fin(3)\ndef other = fn i => i - 1\ndef before = fn (a, b) => a + b < 2\n", true},
		{"type Key = (1 + 1) + 1\ndef other = [[κ₁ ∘ κ₂, κ₂], κ₁ ∘ κ₁]\ndef before = fn (a, _) => a == inr ()\n", true},
	}
}

func cellTypes() []cellType {
	const noInner = "type Inner = 1\ndef turn = fn (j, _) => j\n"
	const plain = noInner + "type Cell = A\ndef cell = fn x => x\ndef put = fn (_, _, x) => x\ndef get = fn (c, _, _) => c\n"
	const nested = "type Cell = Map(Inner, A)\ndef cell = @fill\ndef put = fn (c, j, x) => c[j := x]\ndef get = fn (c, j, _) => c[j]\n"
	return []cellType{
		{plain, true},
		{plain, true},
		{noInner + "type Cell = A + 1\nopaque q : A → Cell\ndef cell = fn _ => inr ()\ndef put = fn (_, _, x) => q(x)\n" +
			"def get = fn (c, _, x) => case c { inl a => a | inr _ => x }\n", true},
		{"type Inner = Fin(2)\ndef turn = fn (j, _) => j + 1\n" + nested, true},
		{"type Inner = K\nopaque inner : PC → K\ndef turn = fn (_, pc) => inner(pc)\n" + nested, false},
	}
}

// line is a statement or a test, with other ways to write it.
type line struct {
	text      string
	same      []string // these keep the meaning
	wrong     []string // these need not
	isTest    bool
	then, not []line
}

type memoryProgrammer struct {
	*rand.Rand
	keys  keyType
	cells cellType
}

func choice[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func newMemoryProgrammer(seed uint64) memoryProgrammer {
	r := rand.New(rand.NewPCG(seed, 12))
	return memoryProgrammer{r, choice(r, keyTypes()...), choice(r, cellTypes()...)}
}

// usesWhole reports whether the maps may be compared, or passed to a function.
func (p memoryProgrammer) usesWhole() bool { return p.keys.finite && p.cells.comparable }

// assignment is a line that gives one pattern a value, with the other values that an edit may give it.
func assignment(pattern, value string, same, wrong []string) line {
	all := func(values []string) (texts []string) {
		for _, v := range values {
			texts = append(texts, "let "+pattern+" = "+v+";")
		}
		return texts
	}
	return line{text: all([]string{value})[0], same: all(same), wrong: all(wrong)}
}

// statements are written with the capitals X, Y, K and L, which stand for the values and keys in either order.
func (p memoryProgrammer) statements() []line {
	type texts = []string
	const a, b = "put(m[K], j, X)", "put(m[L], j, Y)"
	all := []line{
		assignment("X", "f(Y)", texts{"if X == Y then f(X) else f(Y)"}, texts{"f(X)"}),
		assignment("X", "h(X, Y)", nil, texts{"h(Y, X)"}),
		assignment("K", "key(pc)", nil, texts{"L"}),
		assignment("K", "L", texts{"if K != L then L else K"}, texts{"K"}),
		assignment("K", "other(L)", nil, texts{"other(K)"}),
		assignment("j", "turn(j, pc)", nil, texts{"j"}),
		assignment("X", "get(m[K], j, Y)", texts{"get(m[L := m[L]][K], j, Y)", "get(if K == L then m[L] else m[K], j, Y)"}, texts{"get(m[L], j, Y)"}),
		assignment("X", "get(n[K], j, Y)", texts{"get(@fill(n[K])[L], j, Y)"}, texts{"get(m[K], j, Y)"}),
		assignment("m", "m[K := "+a+"]", texts{"m[K := m[L]][K := " + a + "]"}, texts{"m", "m[L := " + a + "]"}),
		// A write and then a read, which may be forwarded.
		assignment("(m, Y)", "(m[K := "+a+"], get(m[K := "+a+"][L], j, Y))",
			texts{"(m[K := " + a + "], get(if K == L then " + a + " else m[L], j, Y))"},
			texts{"(m[K := " + a + "], get(m[L], j, Y))", "(m[K := " + a + "], get(" + a + ", j, Y))"}),
		// Two writes, which may change places.
		assignment("m", "m[K := "+a+"][L := "+b+"]",
			texts{"if K == L then m[L := π₂(" + a + ", " + b + ")] else m[L := " + b + "][K := " + a + "]"},
			texts{"m[L := " + b + "][K := " + a + "]"}),
		// A dead write.
		assignment("m", "m[K := m[L]][K := "+a+"]", texts{"m[K := " + a + "]"}, texts{"m[K := m[L]]"}),
		assignment("m", "m[K := m[L]][L := m[K]]", texts{"m[L := m[K]][K := m[L]]"}, texts{"m[K := m[L]]"}),
		choice(p.Rand,
			assignment("m", "@fill(cell(X))", texts{"@fill(cell(X))[K := cell(X)]"}, texts{"m[K := cell(X)]"}),
			assignment("n", "m", texts{"m[K := m[K]]"}, texts{"n[K := m[K]]"}),
			assignment("(m, n)", "(n, m)", nil, texts{"(n, n)"})),
	}
	if p.usesWhole() {
		all = append(all, assignment("X", "digest(m)", texts{"digest(m[K := m[K]])"}, texts{"digest(m[K := m[L]])"}))
	}
	return all
}

func (p memoryProgrammer) tests() []line {
	all := []line{
		{text: "K == L", same: []string{"L == K", "(K, X) == (L, X)"}, wrong: []string{"K != L", "K == K"}},
		{text: "X != Y", same: []string{"σκ(Y == X)"}, wrong: []string{"K != L"}},
		{text: "p(X)", wrong: []string{"p(Y)"}},
		{text: "before(K, L)", wrong: []string{"before(L, K)"}},
		{text: "get(m[K], j, X) == Y", wrong: []string{"get(m[L], j, X) == Y"}},
	}
	if p.usesWhole() {
		all = append(all,
			line{text: "m == n", same: []string{"n == m[K := m[K]]"}, wrong: []string{"m[K] == n[K]"}},
			line{text: "m[K := m[L]] == m", same: []string{"m[K] == m[L]"}, wrong: []string{"K == L"}})
	}
	return all
}

func (p memoryProgrammer) line(depth int) line {
	l := choice(p.Rand, p.statements()...)
	if depth > 0 && p.IntN(4) == 0 {
		l = choice(p.Rand, p.tests()...)
		l.isTest, l.then, l.not = true, p.block(1+p.IntN(2), depth-1), p.block(p.IntN(2), depth-1)
	}
	names := strings.NewReplacer(slices.Concat(
		choice(p.Rand, []string{"X", "x", "Y", "y"}, []string{"X", "y", "Y", "x"}),
		choice(p.Rand, []string{"K", "k", "L", "l"}, []string{"K", "l", "L", "k"}))...)
	l.text = names.Replace(l.text)
	for _, texts := range [][]string{l.same, l.wrong} {
		for i, text := range texts {
			texts[i] = names.Replace(text)
		}
	}
	return l
}

func (p memoryProgrammer) block(length, depth int) (block []line) {
	for range length {
		block = append(block, p.line(depth))
	}
	return block
}

// rewrite returns a block with the same meaning.
func (p memoryProgrammer) rewrite(block []line) []line {
	block = slices.Clone(block)
	for i, l := range block {
		if len(l.same) > 0 && p.IntN(3) > 0 {
			block[i].text = choice(p.Rand, l.same...)
		}
		block[i].then, block[i].not = p.rewrite(l.then), p.rewrite(l.not)
	}
	return block
}

// slip returns a block, which is not empty, with one edit that may change its meaning.
func (p memoryProgrammer) slip(block []line) []line {
	block = slices.Clone(block)
	i, j := p.IntN(len(block)), p.IntN(len(block))
	switch n := p.IntN(6); {
	case n == 0 && i != j:
		block[i], block[j] = block[j], block[i]
	case n == 1:
		return slices.Insert(block, i, p.line(0))
	case n <= 3 && block[i].isTest:
		block[i].then = p.slip(block[i].then)
	default:
		block[i].text = choice(p.Rand, block[i].wrong...)
	}
	return block
}

func blockText(block []line, indent string) string {
	var text strings.Builder
	for _, l := range block {
		if !l.isTest {
			text.WriteString(indent + l.text + "\n")
			continue
		}
		arm := func(block []line) string {
			return "\n" + blockText(block, indent+"  ") + indent + "  " + variables
		}
		text.WriteString(indent + "let " + variables + " = case " + l.text + " { inl _ =>" + arm(l.then) + " | inr _ =>" + arm(l.not) + " };\n")
	}
	return text.String()
}

// timing is how a cycle makes its first read and its last write.
type timing struct{ read, write string }

const (
	firstRead = "let x = get(m[k], j, x);"
	landWrite = "let m = case late { inl (at, c) => m[at := c] | inr _ => m };"
	holdWrite = "let late = inl (l, put(m[l], j, y));"
)

func atOnce() timing    { return timing{firstRead, "let m = m[l := put(m[l], j, y)];"} }
func delayed() timing   { return timing{landWrite + " " + firstRead, holdWrite} }
func staleRead() timing { return timing{firstRead + " " + landWrite, holdWrite} }
func forwarded() timing {
	return timing{"let x = get(case late { inl (at, c) => if at == k then c else m[k] | inr _ => m[k] }, j, x); " + landWrite, holdWrite}
}

func systemText(name, fetch string, block []line, t timing) string {
	return "system " + name + " = machine state : State, late = inr () {\n  let " + variables + " = state;\n  " + fetch + "\n  " + t.read + "\n" +
		blockText(block, "  ") + "  " + t.write + "\n  let _ = show(x, y);\n  next (" + variables + ", late)\n}\n"
}

// file returns the declarations of Spec and Impl, and whether the two are sure to make the same calls.
func (p memoryProgrammer) file() (text string, same bool) {
	text = "type PC, A, K\n" + p.keys.declarations + p.cells.declarations + `type Memory = Map(Key, Cell)
type State = PC × A × A × Key × Key × Inner × Memory × Memory
opaque fetch : PC → PC × Key × Key × A
opaque key : PC → Key
opaque f : A → A
opaque h : A × A → A
opaque p : A → 1 + 1
opaque show : A × A → 1
`
	if p.usesWhole() {
		text += "opaque digest : Memory → A\n"
	}
	fetch := choice(p.Rand, "let (pc, k, l, y) = fetch(pc);", "let (pc, k, l, _) = fetch(pc);", "let (pc, k, _, y) = fetch(pc);", "let (pc, _, l, y) = fetch(pc);")
	original := p.block(1+p.IntN(3), 1)
	edited, editedTiming := p.rewrite(original), choice(p.Rand, atOnce(), atOnce(), delayed(), forwarded())
	switch p.IntN(8) {
	case 0:
		editedTiming = staleRead()
	case 1, 2, 3:
		edited = p.slip(edited)
	default:
		same = true
	}
	names := choice(p.Rand, [2]string{"Spec", "Impl"}, [2]string{"Spec", "Impl"}, [2]string{"Impl", "Spec"})
	return text + systemText(names[0], fetch, original, atOnce()) + systemText(names[1], fetch, edited, editedTiming), same
}
