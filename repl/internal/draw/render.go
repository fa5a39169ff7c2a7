package draw

import (
	"context"
	"errors"
	"fmt"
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
