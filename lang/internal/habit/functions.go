package habit

import "strings"

// functionHabits are other ways to write a function.
func functionHabits() []habit {
	return []habit{
		{"a function is written fn x => … or fn (x, y) => …", lambda},
		{"a function of a value is defined as in def h = fn x => …", valueParameters},
		{"there is no return: the last value is the result", func(d *draft, i int) []edit {
			if !d.isForeign(i, "return") || !d.isNamed(i) || !d.beginsOperand(i+1) {
				return nil
			}
			return []edit{d.remove(i)}
		}},
	}
}

// lambda mends \x -> …, λx. …, lambda x: …, fun x -> …, |x| …, fn x y => …, fn(x) { … } and x => ….
func lambda(d *draft, i int) []edit {
	if i > 0 && !d.is(i-1, "=", "(", ",", "∘", "⌈", "{", "⟨", "[", ":type") {
		return nil
	}
	text := d.token(i).Text
	switch {
	case d.is(i, "fn") && d.is(i+1, "(") && d.is(d.after(i+1), "{"):
		return []edit{d.replace(i, d.after(i+1), "fn "+d.pattern(i+1, d.after(i+1))+" =>")}
	case d.is(i, "fn") && d.is(d.after(i+1), "=>"):
		return nil
	case d.is(i, `\`) || d.isForeign(i, "fn", "λ", "lambda", "fun", "function"):
		return d.header(i, d.until(i+1, "→", "=>", "∘", ":", "="))
	case d.is(i, "|") && d.is(0, "def") && !d.isNamed(i):
		return d.header(i, d.until(i+1, "|"))
	case strings.HasPrefix(text, "λ") && d.isForeign(i, text) && d.is(i+1, "∘", "→", "=>"):
		return []edit{d.replace(i, i+2, "fn "+strings.TrimPrefix(text, "λ")+" =>"+d.spaceAfter(i+1))}
	case d.is(i-1, "=") && d.is(0, "def") && !d.isNamed(i) && d.beginsOperand(i) && d.is(d.after(i), "=>"):
		return []edit{d.prepend(i, "fn ")}
	}
	return nil
}

// header puts fn … => in place of a word, the parameters after it, and the arrow after those.
func (d *draft) header(word, arrow int) []edit {
	if arrow == word+1 || arrow >= d.last() || d.tokens[arrow].Nesting < 0 {
		return nil
	}
	return []edit{d.replace(word, arrow+1, "fn "+d.pattern(word+1, arrow)+" =>"+d.spaceAfter(arrow))}
}

// spaceAfter returns the space that a token lacks after it.
func (d *draft) spaceAfter(i int) string {
	if d.token(i).Span.End == d.token(i+1).Span.Start {
		return " "
	}
	return ""
}

// pattern returns some parameters as one pattern.
func (d *draft) pattern(from, to int) string {
	if d.is(from, "(") && to == from+3 {
		return d.written(from+1, from+2)
	}
	text, count := d.listed(from, to)
	if count > 1 {
		return "(" + text + ")"
	}
	return text
}

// valueParameters mends def h x = …, def h(x) = f(x), def h(x): … and def h(x) { … }.
func valueParameters(d *draft, i int) []edit {
	if i != 2 || !d.is(0, "def") || !d.isWord(1) || !d.beginsOperand(i) {
		return nil
	}
	end := d.until(i, "=", "{", ":", "→")
	body := d.until(end, "=", "{")
	if d.is(end, ":") && !d.is(body, "=") {
		body = end
	}
	if body >= d.last() || d.is(body+1, "fn") || d.parses() && !d.usesAsValue(i+1, body) {
		return nil
	}
	header := " = fn " + d.pattern(i, end) + " =>"
	if d.is(body, "{") {
		return []edit{d.attach(i, body, header)}
	}
	return []edit{d.attach(i, body+1, header)}
}

// usesAsValue reports whether a parameter has a type, or is an argument or a whole body, as that of a template seldom is.
func (d *draft) usesAsValue(parameter, body int) bool {
	for i := body + 1; i < len(d.tokens); i++ {
		if d.is(i, d.tokens[parameter].Text) && (d.is(d.opener[i], "(") || !d.is(i-1, "∘")) {
			return true
		}
	}
	return d.is(parameter+1, ":")
}
