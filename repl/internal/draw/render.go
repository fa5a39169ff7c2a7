package draw

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// ErrNoGraphviz says that the dot program is not installed.
var ErrNoGraphviz = errors.New("no dot program was found")

// MostPixels bounds each side of a picture that is made of pixels.
const MostPixels = 8000

const pixelsPerInch = 144

// Format is a kind of picture, named by the extension of its files, without the dot.
type Format string

// IsRendered reports whether Graphviz is asked for this format.
func (f Format) IsRendered() bool {
	return f.hasPixels() || slices.Contains([]Format{"svg", "svgz", "pdf", "ps", "eps"}, f)
}

func (f Format) hasPixels() bool {
	return slices.Contains([]Format{"png", "jpg", "jpeg", "gif", "webp"}, f)
}

// Render returns a picture of a graph. If that has to be shrunk, it first tells
// shrinking the fraction of its natural size that it gets.
func Render(ctx context.Context, dot string, format Format, shrinking func(scale float64)) ([]byte, error) {
	if !format.hasPixels() {
		return graphviz(ctx, dot, "-T"+string(format))
	}
	placed, err := graphviz(ctx, dot, "-Tdot")
	if err != nil {
		return nil, err
	}
	if side := longerSide(string(placed)); side > MostPixels {
		shrinking(MostPixels / side)
	}
	// The engine nop2 keeps the places that the first run has worked out.
	return graphviz(ctx, string(placed), "-Knop2", "-T"+string(format),
		fmt.Sprint("-Gdpi=", pixelsPerInch), fmt.Sprint("-Gsize=", MostPixels/pixelsPerInch))
}

// longerSide returns the natural size in pixels of a graph that dot has laid out, or 0 if it does not tell.
func longerSide(placed string) float64 {
	const pointsPerInch = 72
	var left, bottom, right, top float64
	_, box, _ := strings.Cut(placed, `bb="`)
	if _, err := fmt.Sscanf(box, "%g,%g,%g,%g", &left, &bottom, &right, &top); err != nil {
		return 0
	}
	return max(right-left, top-bottom) / pointsPerInch * pixelsPerInch
}

// graphviz runs dot. When ctx ends, it stops dot and all that dot has started, and returns at once.
func graphviz(ctx context.Context, input string, args ...string) ([]byte, error) {
	program, err := exec.LookPath("dot")
	if err != nil {
		return nil, ErrNoGraphviz
	}
	var output, complaint bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &output, &complaint
	if err := startGroup(cmd); err != nil {
		return nil, fmt.Errorf("dot failed: %w", err)
	}
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	select {
	case <-ctx.Done():
		killGroup(cmd)
		return nil, ctx.Err()
	case err := <-done:
		if err != nil {
			return nil, fmt.Errorf("dot failed: %w %.300s", err, strings.TrimSpace(complaint.String()))
		}
		if output.Len() == 0 {
			return nil, errors.New("dot gave no picture")
		}
		return output.Bytes(), nil
	}
}
