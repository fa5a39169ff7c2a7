//go:build !js

package turn

import "context"

// Taking returns ctx.
func Taking(ctx context.Context) context.Context { return ctx }
