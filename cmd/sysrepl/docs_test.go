package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write what the program prints into the docs")

func pages(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range []string{"../../README.md", "../../docs/*.md", "../../tutorials/*.md"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts[path] = string(text)
		}
	}
	return texts
}

// A shell-session block has lines "$ cd FOLDER" and "$ sysrepl ARG...", each followed by its output and its exit status.
func TestCommandLinesInTheDocs(t *testing.T) {
	block, replayed := regexp.MustCompile("(?s)```shell-session\n.*?```"), 0
	for path, text := range pages(t) {
		dir := "../.."
		got := block.ReplaceAllStringFunc(text, func(block string) string {
			var b strings.Builder
			for line := range strings.Lines(block) {
				if folder, ok := strings.CutPrefix(line, "$ cd "); ok {
					dir = filepath.Join(dir, strings.TrimSpace(folder))
					b.WriteString(line)
				} else if args, ok := strings.CutPrefix(line, "$ sysrepl "); ok {
					cmd := exec.Command(program(), strings.Fields(args)...)
					cmd.Dir = dir
					out, _ := cmd.CombinedOutput()
					fmt.Fprintf(&b, "%s%s$ echo $?\n%d\n", line, out, cmd.ProcessState.ExitCode())
					replayed++
				}
			}
			return "```shell-session\n" + b.String() + "```"
		})
		if got != text && (!*update || os.WriteFile(path, []byte(got), 0o600) != nil) {
			t.Errorf("%s is out of date; go test ./cmd/sysrepl -update rewrites it", path)
		}
	}
	if replayed == 0 {
		t.Error("the docs have no command line")
	}
}

func TestTheReadmesCommandRuns(t *testing.T) {
	command := regexp.MustCompile(`go run \./cmd/sysrepl([^#\n]*)`).FindStringSubmatch(pages(t)["../../README.md"])
	t.Chdir("../..")
	invocation{args: strings.Fields(command[1]), stdin: ":sim S <~ P <@> C", stdout: "yes: "}.check(t)
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	link, punctuation := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`), regexp.MustCompile(`[^\w\n #-]`)
	for path, text := range pages(t) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(path), found[1])
			if found[1] == "" {
				target = path
			}
			_, err := os.Stat(target)
			page, _ := os.ReadFile(target)
			anchors := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(string(page)), ""), " ", "-")
			if err != nil || found[2] != "" && !strings.Contains(anchors, "#-"+found[2]+"\n") {
				t.Errorf("%s: %s leads nowhere", path, found[0])
			}
		}
	}
}
