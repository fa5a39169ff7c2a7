package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"sysrepl/cmd/internal/licences"
)

const (
	webFolder    = "repl/web"
	wasmPackage  = "./repl/web/wasm"
	pagesPackage = "./repl/web/pages"

	deepRecursion = "sysrepl/...=-d=maymorestack=main.unwindIfDeep" // repl/web/wasm/unwind.go explains it
)

type options struct {
	lessons, files []string // the paths of a lecturer's own
	version        string
}

// build writes the whole site into an empty folder, whose path is absolute.
func build(out string, chosen options) error {
	if _, err := os.Stat(filepath.Join(webFolder, "package.json")); err != nil {
		return errors.New("run this in the root of a clone of sysrepl")
	}
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("npm is not installed, and building the site needs it: it comes with Node.js 20 or later")
	}
	if err := writePages(out, chosen); err != nil {
		return err
	}
	if err := installPackages(); err != nil {
		return err
	}
	packages, err := output(npm("run", "--silent", "build", "--", out))
	if err != nil {
		return err
	}
	goRoot, err := output(exec.Command("go", "env", "GOROOT"))
	if err != nil {
		return err
	}
	if err := writeProgram(out, goRoot, chosen.version); err != nil {
		return err
	}
	return writeLicences(out, goRoot, packages)
}

// writePages writes the lessons, the examples and the manual. That is a program of its own, since it
// reads lessons with the shell's internal packages.
func writePages(out string, chosen options) error {
	args := []string{"run", pagesPackage, "--out", filepath.Join(out, "course")}
	for _, path := range chosen.lessons {
		args = append(args, "--lesson", path)
	}
	for _, path := range chosen.files {
		args = append(args, "--file", path)
	}
	_, err := output(exec.Command("go", args...))
	return err
}

// installPackages runs npm ci, unless the packages of the lock file are there.
func installPackages() error {
	lock, err := os.ReadFile(filepath.Join(webFolder, "package-lock.json"))
	if err != nil {
		return err
	}
	stamp, wanted := filepath.Join(webFolder, "node_modules", ".installed"), fmt.Appendf(nil, "%x\n", sha256.Sum256(lock))
	if installed, _ := os.ReadFile(stamp); bytes.Equal(installed, wanted) {
		return nil
	}
	if npm("ls").Run() != nil || isStale(stamp) {
		fmt.Println("Installing the page's libraries with npm ci.")
		if _, err := output(npm("ci", "--include=dev", "--no-audit", "--no-fund")); err != nil {
			return err
		}
	}
	return os.WriteFile(stamp, wanted, 0o666)
}

// isStale reports whether the packages were installed for an earlier lock file, which left its stamp.
func isStale(stamp string) bool {
	_, err := os.Stat(stamp)
	return err == nil
}

// writeProgram writes the shell, and Go's script that starts it. The shell is compressed here since a host may not do that.
func writeProgram(out, goRoot, version string) error {
	plain := filepath.Join(out, "sysrepl.wasm")
	linking := "-s -w"
	if version != "" {
		linking += " -X main.version=" + version
	}
	if _, err := output(goForBrowser("build", "-trimpath", "-buildvcs=false", "-gcflags", deepRecursion, "-ldflags", linking, "-o", plain)); err != nil {
		return err
	}
	program, err := os.ReadFile(plain)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, writeErr := packer.Write(program)
	closeErr := packer.Close()
	starter, readErr := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	return errors.Join(writeErr, closeErr, readErr,
		os.Remove(plain),
		os.WriteFile(plain+".gz", packed.Bytes(), 0o666),
		os.WriteFile(filepath.Join(out, "wasm_exec.js"), starter, 0o666),
	)
}

// writeLicences writes the licences of Go, of the modules in the shell, and of the npm packages in the bundles.
func writeLicences(out, goRoot, packages string) error {
	modules, err := output(goForBrowser("list", "-deps", "-f", licences.ModuleFormat))
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(goRoot, "LICENSE")); errors.Is(err, fs.ErrNotExist) {
		goRoot = filepath.Join(goRoot, "src", "vendor", "golang.org", "x", "text") // Debian's Go has its licence only here
	}
	text, err := licences.OfModules(strings.Join([]string{"Go " + goRoot, modules, packages}, "\n"))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, "LIBRARIES.txt"), text, 0o666)
}

func npm(args ...string) *exec.Cmd {
	cmd := exec.Command("npm", args...)
	cmd.Dir = webFolder
	return cmd
}

func goForBrowser(args ...string) *exec.Cmd {
	cmd := exec.Command("go", append(args, wasmPackage)...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	return cmd
}

// output runs a command and returns what it prints. Its complaints go to the user.
func output(cmd *exec.Cmd) (string, error) {
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed, so nothing was changed", strings.Join(cmd.Args[:2], " "))
	}
	return strings.TrimSpace(string(text)), nil
}
