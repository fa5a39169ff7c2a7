package wording

import "sysrepl/kernel"

// Kind returns the word that declares a function with a role.
func Kind(role kernel.Role) string {
	return [...]string{kernel.Required: "opaque", kernel.Pure: "pure", kernel.Effect: "effect", kernel.Fair: "fair"}[role]
}

// Mark points at the call that a counterexample is about.
func Mark(extra bool) string {
	if extra {
		return "← extra"
	}
	return "← missed"
}

// Laws returns each law as it is stated.
func Laws(laws []*kernel.Law) (stated []string) {
	for _, law := range laws {
		stated = append(stated, "law "+law.Name())
	}
	return stated
}

// PaperNote is the hint for a result of the paper's procedure, with the kinds and laws that it has left aside.
func PaperNote(ignored []string) string {
	return "As in the paper, all calls count alike and no law is used. So this ignores: " + Brief(ignored, 6, "; ") + "."
}

// LawlessNote is the hint for outcomes that were chosen with no regard to some laws.
func LawlessNote(ignored []string) string {
	return "Outcomes are chosen freely here, and need not obey: " + Brief(ignored, 3, "; ") + "."
}
