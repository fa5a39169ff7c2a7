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

// Scale returns the fraction of its natural size at which Render draws a graph.
func Scale(ctx context.Context, dot string, format Format) (float64, error) {
	if !format.hasPixels() {
		return 1, nil
	}
	layout, err := graphviz(ctx, dot, "-Tplain")
	if err != nil {
		return 0, err
	}
	var zoom, width, height float64 // in inches; they stay 0 if this dot does not tell
	_, _ = fmt.Sscanf(string(layout), "graph %g %g %g", &zoom, &width, &height)
	return MostPixels / max(MostPixels, width*pixelsPerInch, height*pixelsPerInch), nil
}

// Render returns a picture of a graph.
func Render(ctx context.Context, dot string, format Format) ([]byte, error) {
	args := []string{"-T" + string(format)}
	if format.hasPixels() {
		args = append(args, fmt.Sprint("-Gdpi=", pixelsPerInch), fmt.Sprint("-Gsize=", MostPixels/pixelsPerInch))
	}
	picture, err := graphviz(ctx, dot, args...)
	if err == nil && len(picture) == 0 {
		err = errors.New("dot gave no picture")
	}
	return picture, err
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
		return output.Bytes(), nil
	}
}
