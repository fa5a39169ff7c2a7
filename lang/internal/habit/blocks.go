package habit

// blockHabits are other ways to write a let, and the commands of a machine.
func blockHabits() []habit {
	return []habit{
		{"a block stands between { and }", beginEnd},
		{"a let is written { let y = …; … }, with a semicolon and in braces", letIn},
		{"a variable never changes, but a later let may reuse its name", func(d *draft, i int) []edit {
			if !d.isForeign(i, "mut") || !d.is(i-1, "let") || !d.isWord(i+1) {
				return nil
			}
			return []edit{d.remove(i)}
		}},
		{"a pattern with a type stands in parentheses, as in (x : T)", func(d *draft, i int) []edit {
			if !d.is(i, ":") || !d.isNamed(i) || !d.is(i-2, "let", "input") || d.is(d.until(i, "=", ";"), "}") {
				return nil
			}
			if d.is(i-2, "input") && !d.judge.IsDeclared(d.token(i+1).Text) && !d.is(i+1, "Fin", "Map", "1", "(") {
				return nil
			}
			return []edit{d.prepend(i-1, "("), d.append(d.until(i, "=", ";")-1, ")")}
		}},
		{"a channel stands before its command, as in in: input x; or out: output x;", channel},
		{"a map is written to with m[k := v], which is a new map", mapWrite},
		{"r(a = x) is the record r with another a, and let gives it a name", fieldWrite},
		{"<= only compares. A register gets its value from next, or from a let, which the lines after it already see", func(d *draft, i int) []edit {
			if !d.is(i, "≤") {
				return nil
			}
			return assignment(d, i)
		}},
		{"a variable or a register gets a new value by let x = …;", assignment},
		{"a ; has to end the command before this one", missingSemicolon},
	}
}

// beginsCommand reports whether a token is the first of a command in a block.
func (d *draft) beginsCommand(i int) bool {
	return d.isNamed(i) && d.inBlock(i) && d.is(i-1, "{", ";", "=>", "|", "then", "else")
}

func beginEnd(d *draft, i int) []edit {
	if !d.isForeign(i, "begin") || !d.isNamed(i) {
		return nil
	}
	end := d.until(i+1, "begin", "end")
	if !d.is(end, "end") {
		return nil
	}
	return []edit{d.change(i, "{"), d.change(end, "}")}
}

// letIn mends let y = a in b, and a let that is in no block.
func letIn(d *draft, i int) []edit {
	if !d.is(i, "let") || !d.isNamed(i) {
		return nil
	}
	if end := d.until(i, "in", ";"); d.isForeign(end, "in") && d.endsOperand(end-1) && !d.is(end+1, ":") {
		return []edit{d.attach(end, end+1, ";")}
	}
	if d.is(i-1, "=>") && d.is(d.since(i-1, "fn", "|", "=>"), "fn") {
		return []edit{d.prepend(i, "{ "), d.append(d.until(i, ",")-1, " }")}
	}
	return nil
}

// channel mends input in: x, in.input x, in?x and out!x.
func channel(d *draft, i int) []edit {
	if !d.beginsCommand(i) || !d.isWord(i) {
		return nil
	}
	switch next := d.token(i + 1); {
	case d.is(i, "input", "output") && next.IsWord && d.is(i+2, ":"):
		return []edit{d.replace(i, i+3, next.Text+": "+d.tokens[i].Text)}
	case d.isControl(i):
		return nil
	case d.is(i+1, "∘") && d.is(i+2, "input", "output", "offer", "select"):
		return []edit{d.attach(i+1, i+2, ":"+d.spaceAfter(i+1))}
	case d.is(i+1, "input", "output", "offer", "select") && d.isForeign(i, d.tokens[i].Text):
		return []edit{d.append(i, ":")}
	case d.is(i+1, "!"):
		return []edit{d.attach(i+1, i+2, ": output"+d.spaceAfter(i+1))}
	case next.IsWord && next.Span.Text()[0] == '?' && d.is(i+2, ";") && d.spaceAfter(i) != "":
		return []edit{d.change(i+1, ": input "+next.Text)}
	}
	return nil
}

// mapWrite mends m[k] := v, m[k] = v, m[k = v], m[k -> v] and m{k := v}.
func mapWrite(d *draft, i int) []edit {
	if !d.isNamed(i) || !d.is(i, "=", ":=", "→", "=>", ":") {
		return nil
	}
	if open := d.opener[i]; d.is(i, ":=") && d.is(open, "{") && i == open+2 && d.endsOperand(open-1) && !d.namesType(open-1) && d.until(i, ";") == d.closer[open] && d.closer[open] <= d.last() {
		return []edit{d.attach(open, open+1, "["), d.change(d.closer[open], "]")}
	}
	if d.is(i, ":") && d.namesType(i+1) {
		return nil
	}
	if open := d.opener[i]; d.is(open, "[") && d.endsOperand(open-1) && !d.is(i, ":=") && d.is(d.since(i, "fn", ":="), "[") {
		return []edit{d.attach(i, i+1, " :="+d.spaceAfter(i))}
	}
	if !d.is(i-1, "]") || !d.is(i, "=", ":=") || d.is(0, "law") && d.is(i, "=") {
		return nil
	}
	name, end := d.opener[i-1]-1, d.until(i, ";", "|", ",", "else")
	if !d.isWord(name) || end == i+1 {
		return nil
	}
	edits := []edit{d.replace(i-1, end, " := "+d.written(i+1, end)+"]")}
	if d.beginsCommand(name) && d.is(end, ";") {
		return append([]edit{d.prepend(name, "let "+d.tokens[name].Text+" = ")}, edits...)
	}
	return edits
}

// fieldWrite mends r.a = x;
func fieldWrite(d *draft, i int) []edit {
	if !d.beginsCommand(i) || !d.isWord(i) || !d.is(i+1, "∘") || !d.is(i+3, "=", ":=") || !d.is(d.until(i, ";", "|"), ";") {
		return nil
	}
	record := d.written(i, i+1)
	return []edit{d.replace(i, i+4, "let "+record+" = "+record+"("+d.written(i+2, i+3)+" ="), d.append(d.until(i, ";")-1, ")")}
}

// assignment mends x = a; x := a; x <= a; x <- a; and x += a;
func assignment(d *draft, i int) []edit {
	if !d.is(i, "=", ":=", "≤", "<", "+", "-") {
		return nil
	}
	name := d.since(i, ";", "=>", "|", "then", "else") + 1
	if d.after(name) != i || !d.beginsCommand(name) || d.isControl(name) || !d.is(d.until(i, ";", "|"), ";") {
		return nil
	}
	let := d.prepend(name, "let ")
	switch {
	case d.is(i, "=", ":=", "≤"):
		return []edit{let, d.change(i, "=")}
	case d.isPair(i, "<", "-"):
		return []edit{let, d.replace(i, i+2, "=")}
	case d.isPair(i, "+", "="), d.isPair(i, "-", "="):
		return []edit{let, d.replace(i, i+2, "= "+d.written(name, i+1))}
	}
	return nil
}

func missingSemicolon(d *draft, i int) []edit {
	isCommand := d.isForeign(i, "let", "input", "output", "next", "offer", "select") && !d.is(i-1, ":") || d.isWord(i) && d.is(i+1, ":") && d.isControl(i+2)
	if !d.isNamed(i) || !d.inBlock(i) || !d.endsOperand(i-1) {
		return nil
	}
	beginsLine := d.isWord(i) && d.startsLine(i) && !d.is(i, "then", "else") && d.is(d.since(i, "let", "input", "output", ";", "|"), "let", "input", "output")
	if !isCommand && !beginsLine {
		return nil
	}
	return []edit{d.append(i-1, ";")}
}
