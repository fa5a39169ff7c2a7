module sysrepl

go 1.26.0

// Some npm packages hold Go code.
ignore node_modules

require (
	github.com/agnivade/levenshtein v1.2.1
	github.com/benbjohnson/immutable v0.4.3
	github.com/chzyer/readline v1.5.1
	github.com/creack/pty v1.1.24
	github.com/crillab/gophersat v1.4.0
	github.com/fatih/color v1.19.0
	github.com/rivo/uniseg v0.4.7
	github.com/sourcegraph/jsonrpc2 v0.2.5
	github.com/spf13/pflag v1.1.0
	github.com/yuin/goldmark v1.8.8
	golang.org/x/sys v0.51.0
	golang.org/x/term v0.48.0
	golang.org/x/text v0.44.0
)

require (
	github.com/mattn/go-colorable v0.1.14 // indirect
	github.com/mattn/go-isatty v0.0.20 // indirect
	golang.org/x/exp v0.0.0-20220518171630-0b5c67f07fdf // indirect
)
