//go:build linux || darwin

package files

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// isReplaceable reports whether a file has nothing that a new one would lack:
// a second hard link, an access control list or the user's own attributes.
func isReplaceable(path string, info fs.FileInfo) bool {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Nlink > 1 {
		return false
	}
	list := make([]byte, 64<<10)
	size, err := unix.Listxattr(path, list)
	if err != nil {
		return true // the file system has no attributes
	}
	for name := range strings.SplitSeq(string(list[:size]), "\x00") {
		if strings.HasPrefix(name, "user.") || strings.HasPrefix(name, "system.") {
			return false
		}
	}
	return true
}

func copyOwner(to *os.File, from fs.FileInfo) error {
	stat, ok := from.Sys().(*syscall.Stat_t)
	if !ok {
		return nil
	}
	return to.Chown(int(stat.Uid), int(stat.Gid))
}

func openStream(ctx context.Context, path string) (*os.File, error) {
	if n, ok := descriptor(path); ok {
		return duplicate(n, path)
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Mode()&fs.ModeNamedPipe == 0 {
		return os.OpenFile(path, os.O_WRONLY|unix.O_NOCTTY, 0)
	}
	// A plain open of a pipe waits for a reader, and nothing can interrupt it.
	for {
		f, err := os.OpenFile(path, os.O_WRONLY|unix.O_NONBLOCK, 0)
		if err == nil && runtime.GOOS == "darwin" { // where Go cannot wait for room in a named pipe
			_ = unix.SetNonblock(int(f.Fd()), false)
		}
		if !errors.Is(err, unix.ENXIO) {
			return f, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// duplicate returns a file that shares its position with a descriptor that the program was started with.
func duplicate(n int, name string) (*os.File, error) {
	// Go marks all that it opens itself as close-on-exec, and that is not the user's to write to.
	flags, err := unix.FcntlInt(uintptr(n), unix.F_GETFD, 0)
	if err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, errors.New("that descriptor is not open")
	}
	copied, err := unix.FcntlInt(uintptr(n), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), name), nil
}
