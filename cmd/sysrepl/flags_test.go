package main

import (
	"strings"
	"testing"
)

func TestAUsageErrorIsJSONIfThatIsAskedFor(t *testing.T) {
	for _, args := range []string{
		"--json --bogus", "--json=true --bogus", "--bogus --json=1", "-x --json=T", "---x --json", "--timeout soon --json=TRUE",
		"--json=false --bogus --json", "--json=maybe", "-eid --json --bogus", "--json --eval", "--bogus --eval=id --json",
	} {
		invocation{args: strings.Fields(args), status: 2, stdout: `{"command":"error"`}.check(t)
	}
	for _, args := range []string{"--json=false --bogus", "--json --bogus --json=0", "--bogus -- --json", "--bogus -ie --json", "--eval --json --bogus"} {
		invocation{args: strings.Fields(args), status: 2, stderr: "--bogus"}.check(t)
	}
}

func TestHelpIsPlain(t *testing.T) {
	f, err := parseFlags(nil)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(f.table()) {
		if strings.ContainsAny(line, "[=") || len(line) > 81 {
			t.Error(line)
		}
	}
	invocation{args: []string{"--help"}, stdout: "  -h, --help  "}.check(t)
}
