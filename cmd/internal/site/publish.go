package main

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// manifestName is the file in which a site lists what was written, so that the next build touches nothing else.
const manifestName = ".sysrepl-site.json"

// A manifest has the checksum of each file of a site, by its path there.
type manifest map[string]string

// publish has write fill an empty folder, and then moves those files to dir, in place of an earlier site.
// Nothing moves unless write succeeds and no file of anyone else's is in the way.
func publish(dir string, write func(stage string) error) (err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	old, err := readManifest(dir)
	if err != nil {
		return err
	}
	stage, err := os.MkdirTemp("", "sysrepl-site")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	if err := write(stage); err != nil {
		return err
	}
	fresh, err := survey(stage)
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(fresh)) {
		if other := obstacle(dir, name, old[name], fresh[name]); other != "" {
			return fmt.Errorf("%s is in the way, and is not as a build left it: move it, or choose another folder", other)
		}
	}
	if err := install(stage, dir, fresh); err != nil {
		return err
	}
	return removeOutdated(dir, old, fresh)
}

func readManifest(dir string) (manifest, error) {
	file, m := filepath.Join(dir, manifestName), manifest{}
	data, err := os.ReadFile(file)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return m, nil
	case err != nil:
		return nil, err
	case json.Unmarshal(data, &m) != nil:
		return nil, fmt.Errorf("%s is damaged: choose another folder", file)
	}
	maps.DeleteFunc(m, func(name, _ string) bool { return !filepath.IsLocal(name) })
	return m, nil
}

// survey returns the manifest of a folder.
func survey(dir string) (manifest, error) {
	m := manifest{}
	return m, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			m[name], err = checksum(filepath.Join(dir, name))
		}
		return err
	})
}

func checksum(file string) (string, error) {
	data, err := os.ReadFile(file)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}

// obstacle returns what would be lost by writing or removing the file name in dir, or "". The file
// may be missing or have one of the checksums, and the way to it has only real folders.
func obstacle(dir, name string, checksums ...string) string {
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		if info, err := os.Lstat(filepath.Join(dir, folder)); err == nil && !info.IsDir() {
			return filepath.Join(dir, folder)
		}
	}
	file := filepath.Join(dir, name)
	info, err := os.Lstat(file)
	if errors.Is(err, fs.ErrNotExist) {
		return ""
	}
	if err == nil && info.Mode().IsRegular() {
		if sum, err := checksum(file); err == nil && slices.Contains(checksums, sum) {
			return ""
		}
	}
	return file
}

// install copies the site to the disk of dir, which may be full, and only then renames its files into place.
func install(stage, dir string, fresh manifest) (err error) {
	names := slices.Sorted(maps.Keys(fresh))
	for _, name := range names {
		if err := os.MkdirAll(filepath.Join(dir, path.Dir(name)), 0o777); err != nil {
			return err
		}
	}
	near, err := os.MkdirTemp(dir, ".building")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(near)) }()
	listing, _ := json.MarshalIndent(fresh, "", "  ") // strings cannot fail
	if err := errors.Join(os.CopyFS(near, os.DirFS(stage)), os.WriteFile(filepath.Join(near, manifestName), listing, 0o666)); err != nil {
		return err
	}
	for _, name := range append(names, manifestName) {
		if err := os.Rename(filepath.Join(near, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// removeOutdated removes the files that only the earlier site had, unless someone has changed them since.
func removeOutdated(dir string, old, fresh manifest) error {
	for name, sum := range old {
		if fresh[name] != "" || obstacle(dir, name, sum) != "" {
			continue
		}
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
			_ = os.Remove(filepath.Join(dir, folder)) // this fails, as it should, unless the folder is empty
		}
	}
	return nil
}
