//go:build js && wasm

// Command wasm is the program that the page runs in its workers: a session or, given the
// argument "language", the language server. src/shell/worker has its host and its files.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"syscall/js"

	"sysrepl/repl"
)

// version is set by the linker.
var version = "devel"

// headroom is by how many bytes the heap may always grow between two collections, which here hold up the work.
const headroom = 32 << 20

func main() {
	ballast := make([]byte, headroom) // the heap may double, and this counts as a part of it
	defer runtime.KeepAlive(ballast)

	host := js.Global().Get("sysreplHost")
	if !slices.Contains(os.Args[1:], "language") {
		repl.ServePage(context.Background(), listen(host), poster{host}, version)
		return
	}
	if err := repl.ServeEditor(context.Background(), framed(listen(host)), unframer{poster{host}}, version); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// listen returns the messages of the host, in order. The host never has to wait for them to be taken.
func listen(host js.Value) <-chan string {
	messages := make(chan string)
	delivered := make(chan struct{}) // closed once the latest message has been taken
	close(delivered)
	host.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		message, earlier, this := args[0].String(), delivered, make(chan struct{})
		delivered = this
		go func() {
			<-earlier
			messages <- message
			close(this)
		}()
		return nil
	}))
	return messages
}

// poster gives the host each write as one message.
type poster struct{ host js.Value }

func (p poster) Write(message []byte) (int, error) {
	p.host.Call("post", string(message))
	return len(message), nil
}

// framed returns messages as a stream, with the headers of the Language Server Protocol.
func framed(messages <-chan string) io.Reader {
	r, w := io.Pipe()
	go func() {
		for message := range messages {
			_, _ = fmt.Fprintf(w, "Content-Length: %d\r\n\r\n%s", len(message), message)
		}
	}()
	return r
}

// unframer drops those headers. The server writes each message at once.
type unframer struct{ out io.Writer }

func (u unframer) Write(frame []byte) (int, error) {
	_, body, _ := bytes.Cut(frame, []byte("\r\n\r\n"))
	_, err := u.out.Write(body)
	return len(frame), err
}
