package protocol

import "testing"

func TestFileURIs(t *testing.T) {
	for _, c := range []struct {
		uri     URI
		windows bool
		path    string // "" if the URI names no file
	}{
		{"file:///a%20b/%C3%A9%23.sysr", false, "/a b/é#.sysr"},
		{"file://localhost/é/100%.sysr", false, "/é/100%.sysr"},
		{"file:/a.sysr", false, "/a.sysr"},
		{"file:///c%3A/My%20Work/a.sysr", true, `C:\My Work\a.sysr`},
		{"file://C:/a.sysr", true, `C:\a.sysr`},
		{"file://server/share/a.sysr", true, `\\server\share\a.sysr`},
		{"untitled:Untitled-1", false, ""},
	} {
		path, ok := c.uri.path(c.windows)
		if path != c.path || ok != (c.path != "") {
			t.Errorf("%s gives %q, %v", c.uri, path, ok)
		}
		if back, _ := fileURI(path, c.windows).path(c.windows); ok && back != path {
			t.Errorf("%q comes back as %q", path, back)
		}
	}
}
