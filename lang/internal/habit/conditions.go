package habit

// conditionHabits are other ways to write a conditional and its condition.
func conditionHabits() []habit {
	const form = "a conditional is written if c then a else b"
	return []habit{
		{"a further condition begins with else if", changing("else if", func(d *draft, i int) bool {
			return d.isForeign(i, "elif", "elsif", "elseif") && d.isNamed(i)
		})},
		{form, missingThen},
		{form, questionMark},
		{form, valueFirst},
		{form + ", with no word to end it", func(d *draft, i int) []edit {
			if !d.isForeign(i, "end", "fi", "endif") || !d.endsOperand(i-1) || d.beginsOperand(i+1) || !d.is(d.since(i, "else", ";", "begin"), "else") {
				return nil
			}
			return []edit{d.attach(i, i+1, "")}
		}},
		{"two values are compared with ==", changing("==", func(d *draft, i int) bool {
			if !d.is(i, "=") || !d.isNamed(i) {
				return false
			}
			before := d.since(i, "if", "then", "else", "let", ";", "case", "select")
			return d.is(before, "if", "case", "select") && !d.is(d.since(i, "=>", "}"), "=>", "}") || d.is(before, "if") || d.is(before, "(") && d.is(before-1, "if")
		})},
		{`there is no operator for "or": write an if, or import "std/bool" and write or(a, b)`, or},
		{`there is no operator for "and": write an if, or import "std/bool" and write and(a, b)`, and},
		{`there is no operator for "not": σκ swaps true and false, as does not(a) after import "std/bool"`, not},
	}
}

// missingThen mends if c { a } else …, if c: a else: b, and if (c) a else b.
func missingThen(d *draft, i int) []edit {
	if d.is(i, ":") && d.is(i-1, "else") {
		return []edit{d.attach(i, i+1, "")}
	}
	if !d.isForeign(i, "if") || !d.isNamed(i) {
		return nil
	}
	switch end := d.until(i+1, "then", "else", "{", ":"); {
	case d.is(end, "{") && d.is(d.after(end), "else"):
		return []edit{d.prepend(end, "then ")}
	case d.is(end, ":"):
		return []edit{d.attach(end, end+1, " then")}
	case d.is(end, "else") && d.is(i+1, "(") && d.after(i+1) < end && !d.endsOperand(i-1):
		return []edit{d.append(d.closer[i+1], " then")}
	}
	return nil
}

// valueStart returns the first token of the value that has an operator at i.
func (d *draft) valueStart(i int) int {
	return d.since(i, "=>", "=", ",", ";", "|", "if", "then", "else", "case", "select", "output", "next") + 1
}

// valueEnd returns the token after the value that goes on at i.
func (d *draft) valueEnd(i int) int { return d.until(i, "=", ",", ";", "|", "then", "else", "{", "?") }

// questionMark mends c ? a : b.
func questionMark(d *draft, i int) []edit {
	if !d.is(i, "?") || !d.isNamed(i) || !d.endsOperand(i-1) || !d.is(d.until(i, ":"), ":") {
		return nil
	}
	return []edit{d.prepend(d.valueStart(i), "if "), d.change(i, "then"), d.change(d.until(i, ":"), "else")}
}

// valueFirst mends a if c else b.
func valueFirst(d *draft, i int) []edit {
	if !d.isForeign(i, "if") || !d.isNamed(i) || !d.endsOperand(i-1) || !d.is(d.until(i, "then", "else"), "else") {
		return nil
	}
	start, end := d.valueStart(i), d.until(i, "else")
	return []edit{d.replace(start, end, d.written(i, end)+" then "+d.written(start, i))}
}

func or(d *draft, i int) []edit {
	if !d.is(i, "∥", "or", "∨") {
		return nil
	}
	return d.connective(i, i+1, "or", func(a, b string) string { return "if " + a + " then inl () else " + b })
}

func and(d *draft, i int) []edit {
	next := i + 1
	if d.isPair(i, "&", "&") {
		next++
	} else if !d.is(i, "&", "and", "∧") {
		return nil
	}
	return d.connective(i, next, "and", func(a, b string) string { return "if " + a + " then " + b + " else inr ()" })
}

// connective mends the operator from i up to next: to a call if the library's function is there, and else to a conditional.
func (d *draft) connective(i, next int, function string, conditional func(a, b string) string) []edit {
	if !d.isNamed(i) || !d.endsOperand(i-1) || d.valueEnd(next) == next {
		return nil
	}
	start, end := d.valueStart(i), d.valueEnd(next)
	a, b := d.written(start, i), d.written(next, end)
	if d.judge.IsDeclared(function) {
		return []edit{d.replace(start, end, function+"("+a+", "+b+")")}
	}
	return []edit{d.replace(start, end, "("+conditional(a, b)+")")}
}

// not mends !a and ~a.
func not(d *draft, i int) []edit {
	if !d.is(i, "!", "~", "¬") || !d.isNamed(i) || d.endsOperand(i-1) || !d.beginsOperand(i+1) {
		return nil
	}
	function := "σκ"
	if d.judge.IsDeclared("not") {
		function = "not"
	}
	if d.is(i+1, "(") {
		return []edit{d.change(i, function)}
	}
	end := i + 2
	for d.is(end, "(", "[", "∘") || d.is(end-1, "∘") {
		end = d.after(end)
	}
	return []edit{d.change(i, function+"("), d.append(end-1, ")")}
}
