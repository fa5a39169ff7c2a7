package repl

import (
	"flag"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sysrepl/lang"
)

var slipRounds = flag.Int("slips", 5, "how many times to make a slip in each statement of the transcripts and examples")

var mayWriteElsewhere = regexp.MustCompile(`(:sa|--o).*[/~]`)

var tokenPattern = regexp.MustCompile(`\s*(--\w+|[:?']?[\pL\pN_]+|=>|->|<[~@*+]>?|\S)`)

// slip returns a statement with a token or a part dropped, repeated, moved, or taken from elsewhere.
func slip(random *rand.Rand, statement string, others []string) string {
	tokens, foreign := tokenPattern.FindAllString(statement, -1), tokenPattern.FindAllString(others[random.IntN(len(others))], -1)
	i, j := random.IntN(len(tokens)), random.IntN(len(tokens))
	end := i + 1 // of the bracket or arm that begins at i
	for depth, arm := 0, strings.ContainsAny(tokens[i], "|;,"); end < len(tokens); end++ {
		if strings.ContainsAny(tokens[end-1], "([{⟨⌈") {
			depth++
		} else if strings.ContainsAny(tokens[end-1], ")]}⟩⌉") {
			depth--
		}
		if depth <= 0 && (!arm || strings.ContainsAny(tokens[end], "|;,)]}⟩⌉")) {
			break
		}
	}
	part := [][]string{nil, nil, slices.Repeat(tokens[i:end], 2), {tokens[j]}, {" ?slip"}, {" ()"}, {" _"}, {foreign[random.IntN(len(foreign))]}}
	return strings.Join(slices.Concat(tokens[:i], part[random.IntN(len(part))], tokens[end:]), "")
}

// Unlike the fuzzers' bytes, these edits mostly get past the parser. What is accepted is then used and saved.
func TestSlipsInValidStatementsDoNoHarm(t *testing.T) {
	var scripts [][]string
	for _, pattern := range []string{"testdata/*.txt", "../tutorials/examples/*.sysr", "../stdlib/*.sysr"} {
		for _, path := range must(filepath.Glob(pattern)) {
			scripts = append(scripts, New(Options{}).OneLine(readText(path)))
		}
	}
	inScratchFolder(t)
	uses := []string{":show", ":show --core", ":derive", ":latex", ":eps", ":ext", ":dot --blocks", ":verilog", ":run", ":complement", ":variants"}
	for round := range uint64(*slipRounds) {
		random := rand.New(rand.NewPCG(round, 0))
		for _, script := range scripts {
			s := newShell(Options{})
			s.engine.Settings.Budget = 2000
			for _, statement := range script {
				before := s.engine.State
				if text := slip(random, statement, script); !mayWriteElsewhere.MatchString(text) {
					s.withstands(t, text)
					for st := range lang.NewSource("", text).Statements(s.engine.Commands) {
						if names := st.Declared(); len(names) > 0 && s.engine.Env != before.Env {
							s.withstands(t, ":goals\n"+uses[random.IntN(len(uses))]+" "+names[0].Text)
						}
					}
				}
				if s.engine.Env != before.Env {
					if _, _, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource("saved", s.engine.Env.Source())); err != nil {
						t.Fatalf("%v in\n%s", err, s.engine.Env.Source())
					}
				}
				s.engine.Quit = false
				if random.IntN(2) == 0 {
					s.engine.State = before
				}
				s.withstands(t, statement)
			}
		}
	}
}
