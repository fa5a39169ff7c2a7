//go:build !linux && !darwin

package files

import (
	"context"
	"io/fs"
	"os"
)

func isReplaceable(string, fs.FileInfo) bool { return true }

func copyOwner(*os.File, fs.FileInfo) error { return nil }

func openStream(_ context.Context, path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
}
