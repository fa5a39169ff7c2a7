package files

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// descriptor returns N if path is /dev/fd/N, by whatever way it reaches that folder.
func descriptor(path string) (n int, ok bool) {
	n, err := strconv.Atoi(filepath.Base(path))
	return n, err == nil && Identity(Dir(path)) == Identity("/dev/fd")
}

// IsStdout reports whether path is a name for the standard output.
func IsStdout(path string) bool {
	n, ok := descriptor(Target(path))
	return ok && n == 1
}

// IsStream reports whether path has no contents to replace: it is an open
// descriptor such as /dev/stdout, a named pipe, or a device such as /dev/null.
func IsStream(path string) bool {
	if _, ok := descriptor(Target(path)); ok {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0
}

// Send adds data to a stream, or else is Write. It waits for the reader of a pipe until ctx ends.
func Send(ctx context.Context, path string, data []byte) error {
	if !IsStream(path) {
		return Write(path, data)
	}
	f, err := openStream(ctx, Target(path))
	if err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() {
		_, err := f.Write(data)
		done <- err
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
		err = ctx.Err()
	}
	return cmp.Or(err, f.Close())
}
