package terminal

import (
	"math"
	"os"

	"golang.org/x/sys/windows"
)

// errLocked is the error of tryLock when another process has the lock.
const errLocked = windows.ERROR_LOCK_VIOLATION

// tryLock locks a byte far past the end, since Windows lets nobody else read what is locked.
func tryLock(f *os.File) error {
	const how = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return windows.LockFileEx(windows.Handle(f.Fd()), how, 0, 1, 0, &windows.Overlapped{OffsetHigh: math.MaxInt32})
}
