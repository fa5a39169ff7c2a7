package main

import (
	"fmt"
	"net"
	"net/http"
	"time"
)

// serve serves a folder on the loopback address, until the program is stopped.
func serve(dir string, port uint16) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; --port chooses another port", err)
	}
	fmt.Printf("Open http://%s/ in a browser. Ctrl-C stops serving it.\n", listener.Addr())
	files := http.FileServer(http.Dir(dir))
	uncached := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache") // so that a reload shows a new build
		files.ServeHTTP(w, r)
	}
	server := &http.Server{Handler: http.HandlerFunc(uncached), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
