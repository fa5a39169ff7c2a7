package habit

// armHabits are other ways to write a case and its arms.
func armHabits() []habit {
	const form = "a choice is written case v { inl x => … | inr y => … }"
	return []habit{
		{form, changing("case", func(d *draft, i int) bool {
			return d.isForeign(i, "match", "switch") && d.isNamed(i) && d.beginsOperand(i+1) && d.is(d.until(i, "{", "with"), "{", "with")
		})},
		{form, caseOf},
		{"an arm is written pattern => …", func(d *draft, i int) []edit {
			if !d.is(i, "case", "when") || !d.is(i-1, "{", ";", "|") || !d.inArms(i) || !d.is(d.until(i, ":", "=>", "→", "{", ";"), ":", "=>", "→") {
				return nil
			}
			return []edit{d.remove(i)}
		}},
		{"an arm is written pattern => …", func(d *draft, i int) []edit {
			isArrow := d.is(i, "→") || d.is(i, ":") && !d.is(i+1, "input", "output", "offer", "select")
			if !isArrow || !d.inArms(i) || !d.is(d.since(i, "|", ",", ";", "=>", "let", "input"), "{", "|", ",", ";") {
				return nil
			}
			return []edit{d.attach(i, i+1, " =>")}
		}},
		{"arms are separated by |", separator},
	}
}

// inArms reports whether a token is directly inside the braces of a case or select.
func (d *draft) inArms(i int) bool {
	if !d.isNamed(i) || !d.inBlock(i) {
		return false
	}
	open := d.opener[i]
	return d.endsOperand(open-1) && d.is(d.since(open, "case", "select", ";", "=>", "|", "if", "machine"), "case", "select")
}

// caseOf mends case v of … and match v with …, with or without braces.
func caseOf(d *draft, i int) []edit {
	if !d.isForeign(i, "of", "with") || !d.isNamed(i) || !d.endsOperand(i-1) || !d.is(d.since(i, "case", "select", ";", "=>"), "case", "select") {
		return nil
	}
	switch {
	case d.is(i+1, "{"):
		return []edit{d.remove(i)}
	case d.is(i+1, "|"):
		return []edit{d.replace(i, i+2, "{"), d.append(d.until(i)-1, " }")}
	}
	return []edit{d.change(i, "{"), d.append(d.until(i)-1, " }")}
}

// separator mends a comma, a semicolon or nothing between two arms.
func separator(d *draft, i int) []edit {
	switch {
	case d.is(i, ",") && d.inBlock(i) && (d.inArms(i) || d.is(d.opener[i]-1, "offer")):
		if d.is(i+1, "}", "|") {
			return []edit{d.attach(i, i+1, "")}
		}
		return []edit{d.attach(i, i+1, " |")}
	case !d.is(i, "=>") || !d.inArms(i):
		return nil
	}
	before := d.since(i, "|", ";", "=>", "fn")
	if d.is(before, ";") {
		return []edit{d.attach(before, before+1, " |")}
	}
	if !d.is(before, "=>") {
		return nil
	}
	start := i - 1 // of the pattern
	if d.is(start, ")") {
		start = d.opener[start]
	}
	if d.is(start-1, "inl", "inr") || d.is(start, "(") && d.isWord(start-1) {
		start--
	}
	if start <= before+1 {
		return nil
	}
	return []edit{d.prepend(start, "| ")}
}
