package draw

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"syscall/js"
)

// graphviz asks the page for a picture. Its Graphviz makes only SVG.
func graphviz(ctx context.Context, input string, args ...string) ([]byte, error) {
	host := js.Global().Get("sysreplHost")
	if host.IsUndefined() {
		return nil, ErrNoGraphviz
	}
	if !slices.Equal(args, []string{"-Tsvg"}) {
		return nil, errors.New("in a browser, a picture can only be a .svg file; write that, or a .dot file for Graphviz to convert")
	}
	drawn := make(chan js.Value, 1)
	var receive js.Func
	receive = js.FuncOf(func(_ js.Value, args []js.Value) any {
		drawn <- args[0]
		receive.Release()
		return nil
	})
	host.Call("draw", input, receive)
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case drawing := <-drawn:
		if svg := drawing.Get("svg"); !svg.IsUndefined() {
			return []byte(svg.String()), nil
		}
		return nil, fmt.Errorf("no picture was drawn: %s; a .dot file needs no Graphviz", drawing.Get("error").String())
	}
}
