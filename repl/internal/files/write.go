package files

import (
	"cmp"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// errIrreplaceable says that a new file cannot take the place of an old one unnoticed.
var errIrreplaceable = errors.New("it cannot be replaced")

// Write gives the regular file at path new contents, and keeps its links, owner
// and mode. Where it can, it does so in one step, by renaming a new file.
func Write(path string, data []byte) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(Target(path), data, nil)
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	// A rename asks only for the folder's permission, so ask for the file's too.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	path = Target(path)
	if isReplaceable(path, info) {
		if err := replace(path, data, info); !errors.Is(err, errIrreplaceable) {
			return err
		}
	}
	return overwrite(path, data, info.Size())
}

// replace writes a new file beside path, and renames it. Old describes the file that is there, or is nil.
func replace(path string, data []byte, old fs.FileInfo) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // nobody else may open it before it has the old file's owner and mode
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".sysrepl-" + strconv.FormatUint(rand.Uint64(), 36)
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if old != nil && errors.Is(err, fs.ErrPermission) {
		return errIrreplaceable
	}
	if err != nil {
		return err
	}
	err = fill(f, data, old)
	if closing := f.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(temporary, path)
		if err != nil && old != nil {
			err = errIrreplaceable // as when the file is mounted by itself
		}
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

// fill gives a new file its data, and the owner and mode of the old one, if there is one.
func fill(f *os.File, data []byte, old fs.FileInfo) error {
	if _, err := f.Write(data); err != nil {
		return err
	}
	if old != nil && (copyOwner(f, old) != nil || f.Chmod(old.Mode()) != nil) {
		return errIrreplaceable
	}
	return f.Sync()
}

// overwrite writes into the file itself, which has size bytes. What makes it
// longer is written first, so that a full disk leaves the old contents whole.
func overwrite(path string, data []byte, size int64) (err error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, f.Close()) }()
	shared := min(size, int64(len(data)))
	if _, err := f.WriteAt(data[shared:], shared); err != nil {
		_ = f.Truncate(size)
		return err
	}
	if _, err := f.WriteAt(data[:shared], 0); err != nil {
		return err
	}
	return cmp.Or(f.Truncate(int64(len(data))), f.Sync())
}
