// Release builds an archive of sysrepl for each system, and one of the site for browsers, in dist/. From the root of a clone:
//
//	go run ./cmd/internal/release VERSION [OS/ARCH | site]...
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"sysrepl/cmd/internal/licences"
)

// site is the target that runs in a browser.
const site = "site"

func main() {
	if len(os.Args) < 2 || !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(os.Args[1]) {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/internal/release VERSION [OS/ARCH | site]...")
		os.Exit(2)
	}
	targets := os.Args[2:]
	if len(targets) == 0 {
		targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", site}
	}
	if err := release("dist", os.Args[1], targets); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// release writes the archives, and a file of their checksums.
func release(dist, version string, targets []string) error {
	if err := os.MkdirAll(dist, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, data, err := archive(version, target)
		if err == nil {
			err = os.WriteFile(filepath.Join(dist, name), data, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(dist, name))
	}
	return os.WriteFile(filepath.Join(dist, "SHA256SUMS"), sums, 0o666)
}

func archive(version, target string) (name string, data []byte, err error) {
	stage, err := os.MkdirTemp("", "release")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	system, processor, _ := strings.Cut(target, "/")
	name = "sysrepl-" + version + "-" + strings.ReplaceAll(target, "/", "-")
	if target == site {
		err = fillSite(filepath.Join(stage, name), version)
	} else {
		err = fill(filepath.Join(stage, name), version, system, processor)
	}
	if err != nil {
		return "", nil, err
	}
	var out bytes.Buffer
	if system == "windows" || target == site {
		name, err = name+".zip", pack(zip.NewWriter(&out), stage)
	} else {
		squeezed := gzip.NewWriter(&out)
		name, err = name+".tar.gz", errors.Join(pack(tar.NewWriter(squeezed), stage), squeezed.Close())
	}
	return name, out.Bytes(), err
}

type packer interface {
	AddFS(fs.FS) error
	io.Closer
}

func pack(to packer, folder string) error { return errors.Join(to.AddFS(os.DirFS(folder)), to.Close()) }

// fill puts the program, its manual and the licences of its libraries in a folder.
func fill(folder, version, system, processor string) error {
	goTool := func(args ...string) (string, error) {
		cmd := exec.Command("go", append(args, "./cmd/sysrepl")...)
		cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
		out, err := cmd.Output()
		return string(out), err
	}
	if _, err := goTool("build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", folder+"/"); err != nil {
		return err
	}
	modules, err := goTool("list", "-deps", "-f", licences.ModuleFormat)
	if err != nil {
		return err
	}
	libraries, err := licences.OfModules(modules)
	if err != nil {
		return err
	}
	readme, err := os.ReadFile("README.md")
	return errors.Join(err,
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666),
		os.WriteFile(filepath.Join(folder, "LIBRARIES.txt"), libraries, 0o666),
		os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")),
		os.CopyFS(filepath.Join(folder, "tutorials"), os.DirFS("tutorials")),
		os.Remove(filepath.Join(folder, "tutorials", "tutorials.go")),
	)
}

// fillSite puts the site for browsers in a folder.
func fillSite(folder, version string) error {
	cmd := exec.Command("go", "run", "./cmd/internal/site", "--version", version, folder)
	cmd.Stderr = os.Stderr
	return cmd.Run()
}
