package protocol

import (
	"net/url"
	"runtime"
	"strings"
)

// URI names a document.
type URI string

// Path returns the path of a file: URI, and whether it is one.
func (u URI) Path() (string, bool) { return u.path(runtime.GOOS == "windows") }

// FileURI returns the URI of an absolute path.
func FileURI(path string) URI { return fileURI(path, runtime.GOOS == "windows") }

func (u URI) path(windows bool) (string, bool) {
	scheme, rest, _ := strings.Cut(string(u), ":")
	if !strings.EqualFold(scheme, "file") || !strings.HasPrefix(rest, "/") {
		return "", false
	}
	if unescaped, err := url.PathUnescape(rest); err == nil { // some editors leave a % as it is
		rest = unescaped
	}
	host, path := "", rest
	if after, ok := strings.CutPrefix(rest, "//"); ok {
		host, path, _ = strings.Cut(after, "/")
		path = "/" + path
	}
	isLocal := host == "" || host == "localhost"
	switch {
	case !windows:
		return path, isLocal
	case hasDrive(host):
		path = host + path
	case !isLocal:
		path = "//" + host + path
	case hasDrive(path[1:]):
		path = path[1:]
	}
	if hasDrive(path) {
		path = strings.ToUpper(path[:1]) + path[1:]
	}
	return strings.ReplaceAll(path, "/", `\`), true
}

func hasDrive(path string) bool { return len(path) >= 2 && path[1] == ':' }

func fileURI(path string, windows bool) URI {
	u := url.URL{Scheme: "file", Path: path}
	if windows {
		path = strings.ReplaceAll(path, `\`, "/")
		u.Path = "/" + path
		if share, ok := strings.CutPrefix(path, "//"); ok {
			u.Host, u.Path, _ = strings.Cut(share, "/")
		}
	}
	return URI(u.String())
}
