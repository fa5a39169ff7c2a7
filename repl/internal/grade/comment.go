package grade

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"sysrepl/lang"
)

// comment is one line of a comment in the checks, without its dashes.
type comment struct{ lang.Span }

var (
	commentText    = regexp.MustCompile(`(?:--|[—–])[-–—]*[\s\p{Z}]*(.*)`)
	leadingPoints  = regexp.MustCompile(`(?i)^([-+−]?[.,]?\d[\d.,/]*)[\s\p{Z}]*points?\b`)
	somePoints     = regexp.MustCompile(`(?i)(\d|\b(one|two|three|four|five|ten))[\s\p{Z}]*(points?|pts?|marks?)\b|^(points?|marks?)\s*[:=]`)
	nearDependency = regexp.MustCompile(`(?i)\b(needs?|requires?|depends( on)?|labels?)\s*:|^(needs|label)\s+\S+$`)
)

// number returns the "3" of a comment that begins "3 points", or "".
func (c comment) number() string {
	if found := leadingPoints.FindStringSubmatch(c.Text()); found != nil {
		return found[1]
	}
	return ""
}

// after returns what follows a word and a colon at the start of c, and whether it begins so.
func (c comment) after(word string) (string, bool) {
	before, rest, found := strings.Cut(c.Text(), ":")
	return strings.TrimSpace(rest), found && strings.EqualFold(strings.TrimSpace(before), word)
}

// mentionsPoints reports whether c may have been meant to give points.
func (c comment) mentionsPoints() bool { return somePoints.MatchString(c.Text()) }

// isNearDependency reports whether c may have been meant as a line of label: or needs:, and is neither.
func (c comment) isNearDependency() bool {
	_, labels := c.after("label")
	_, needs := c.after("needs")
	return !labels && !needs && nearDependency.MatchString(c.Text())
}

// isForRubric reports whether c would count if it stood above an assertion.
func (c comment) isForRubric() bool {
	_, labels := c.after("label")
	_, needs := c.after("needs")
	return labels || needs || c.number() != ""
}

// comments are those of a file, by the numbers of their lines.
type comments map[int]comment

func commentsOf(src *lang.Source) comments {
	all, offset, number := comments{}, 0, 0
	for line := range strings.Lines(src.Text) {
		number++
		if found := commentText.FindStringSubmatchIndex(strings.TrimRight(line, " \t\r\n")); found != nil {
			all[number] = comment{lang.Span{Source: src, Start: offset + found[2], End: offset + found[3]}}
		}
		offset += len(line)
	}
	return all
}

// takeAbove removes and returns the lines of the comment that stands directly above st.
func (all comments) takeAbove(st *lang.Statement) (taken []comment) {
	if st.Doc == "" {
		return nil
	}
	end, _ := st.Span.Position()
	for line := end - 1 - strings.Count(st.Doc, "\n"); line < end; line++ {
		if c, ok := all[line]; ok {
			taken = append(taken, c)
			delete(all, line)
		}
	}
	return taken
}

func (all comments) inOrder() (list []comment) {
	for _, line := range slices.Sorted(maps.Keys(all)) {
		list = append(list, all[line])
	}
	return list
}
