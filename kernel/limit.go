package kernel

import "fmt"

// Sizes count the nodes of a tree, with every definition written out.
const (
	maxTypeSize  = 100_000
	maxTermSize  = 2_000_000
	maxTypeSteps = 20_000_000
)

// LimitError refuses work that is too large to finish.
type LimitError struct {
	Name string // what was counted, such as "nodes in a type"
	Max  int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("past the limit of %d %s", e.Max, e.Name)
}

func checkTermSize(size int) error {
	if size > maxTermSize {
		return &LimitError{"nodes in a term", maxTermSize}
	}
	return nil
}

// Counts stop growing at huge, so that sums and products of them cannot overflow.
const huge = 1 << 29

func cappedSum(a, b int) int { return min(a+b, huge) }

func cappedProduct(a, b int) int { return int(min(int64(a)*int64(b), huge)) }
