package main

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// texts are the files of a folder, by their paths.
type texts map[string]string

func (files texts) write(dir string) error {
	for name, text := range files {
		file := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o777), os.WriteFile(file, []byte(text), 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// expect checks all that a folder holds, but for its manifest.
func expect(t *testing.T, dir string, want texts) {
	t.Helper()
	got := texts{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || name == manifestName {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(data)
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, not %v", got, want)
	}
}

func TestABuildReplacesOnlyItsOwnFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "site")
	must(t,
		publish(dir, texts{"index.html": "1", "old/gone": "1", "course/gone": "1", "edited": "1"}.write),
		texts{"CNAME": "mine", "course/notes": "mine", "edited": "mine"}.write(dir),
		publish(dir, texts{"index.html": "2"}.write),
	)
	expect(t, dir, texts{"index.html": "2", "CNAME": "mine", "course/notes": "mine", "edited": "mine"})
	if _, err := os.Stat(filepath.Join(dir, "old")); err == nil {
		t.Error("an empty folder of the earlier site is left")
	}
}

func TestAFileInTheWayStopsTheBuild(t *testing.T) {
	for _, name := range []string{"index.html", "main.js", "main.js/notes", "course"} {
		dir := t.TempDir()
		must(t, publish(dir, texts{"a": "1", "index.html": "1"}.write), texts{name: "mine"}.write(dir))
		err := publish(dir, texts{"a": "2", "index.html": "2", "main.js": "2", "course/pages": "2"}.write)
		if err == nil || !strings.Contains(err.Error(), "is in the way") {
			t.Errorf("with %s in the way, the error is %v", name, err)
		}
		want := texts{"a": "1", "index.html": "1"}
		want[name] = "mine"
		expect(t, dir, want)
	}
}

func TestNothingIsWrittenThroughALink(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	if err := os.Symlink(elsewhere, filepath.Join(dir, "course")); err != nil {
		t.Skip(err)
	}
	if publish(dir, texts{"course/pages": "1"}.write) == nil {
		t.Error("the build succeeded")
	}
	expect(t, elsewhere, texts{})
}

func TestAFailedBuildLeavesTheOldSite(t *testing.T) {
	dir, failure := t.TempDir(), errors.New("no")
	must(t, publish(dir, texts{"index.html": "1"}.write))
	err := publish(dir, func(stage string) error { return errors.Join(texts{"index.html": "2"}.write(stage), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("the error is %v", err)
	}
	expect(t, dir, texts{"index.html": "1"})
}

func TestMissingNpmIsExplained(t *testing.T) {
	t.Chdir("../../..")
	t.Setenv("PATH", t.TempDir())
	if err := build(t.TempDir(), options{}); err == nil || !strings.Contains(err.Error(), "npm is not installed") {
		t.Errorf("the error is %v", err)
	}
}
