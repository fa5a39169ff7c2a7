//go:build !js

package draw

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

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
