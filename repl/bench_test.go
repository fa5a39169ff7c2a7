package repl

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
)

func BenchmarkDeclarations(b *testing.B) {
	names, example := regexp.MustCompile(`\b(MSG|WRLD|send|recv|Link|S|P|C)\b`), readText("../tutorials/examples/echo.sysr")
	var file strings.Builder
	for i := range 1000 {
		file.WriteString(names.ReplaceAllString(example, fmt.Sprintf("${1}%d", i)))
	}
	b.SetBytes(int64(file.Len()))
	for b.Loop() {
		New(Options{Stdout: io.Discard, Stderr: io.Discard}).Read(context.Background(), "copies", strings.NewReader(file.String()))
	}
}
