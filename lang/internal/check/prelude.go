package check

import (
	"context"
	"fmt"
	"io/fs"
	"sync"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
	"sysrepl/stdlib"
)

const preludeName = "prelude"

// Prelude returns the environment that every session starts with.
func Prelude() *env.Env { return prelude() }

var prelude = sync.OnceValue(func() *env.Env {
	e := env.Empty()
	text, err := fs.ReadFile(stdlib.Files(), "prelude.sysr")
	if err == nil {
		e, _, err = DeclareAll(context.Background(), e, syntax.NewSource(preludeName, string(text)))
	}
	if err != nil {
		panic(fmt.Sprintf("the embedded prelude is broken: %v", err))
	}
	return e.AsPrelude()
})
