// Site builds the folder that runs sysrepl in a browser. docs/browser.md describes it. From the root of a clone:
//
//	go run ./cmd/internal/site DIR [--lesson FILE]... [--file PATH]... [--serve [--port N]]
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"
)

func main() {
	flags := pflag.NewFlagSet("site", pflag.ContinueOnError)
	flags.SortFlags = false
	var chosen options
	flags.StringArrayVar(&chosen.lessons, "lesson", nil, "add the lesson in `FILE`; give it once for each")
	flags.StringArrayVar(&chosen.files, "file", nil, "add the file at `PATH`, or those in that folder; give it once for each")
	flags.StringVar(&chosen.version, "version", "", "the `NAME` of a release, which the prompt shows")
	serving := flags.Bool("serve", false, "then serve the site, to this computer only")
	port := flags.Uint16("port", 8000, "serve on port `N`; 0 takes one that is free")
	flags.Usage = func() {
		fmt.Fprint(os.Stderr, "usage: go run ./cmd/internal/site DIR [OPTION...]\n\n", flags.FlagUsages())
	}
	switch err := flags.Parse(os.Args[1:]); {
	case errors.Is(err, pflag.ErrHelp):
		return
	case err != nil:
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(2)
	case flags.NArg() != 1 || flags.Arg(0) == "":
		flags.Usage()
		os.Exit(2)
	}
	dir := flags.Arg(0)
	err := publish(dir, func(stage string) error { return build(stage, chosen) })
	if err == nil {
		fmt.Printf("The site is in %s.\n", dir)
	}
	if err == nil && *serving {
		err = serve(dir, *port)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}
