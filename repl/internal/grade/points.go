package grade

import (
	"regexp"
	"strconv"
	"strings"
)

// points counts millionths of a point, so that 0.1 and 0.2 add up to 0.3.
type points int64

const (
	decimals        = 6
	onePoint points = 1_000_000
)

var plainNumber = regexp.MustCompile(`^(\d{0,6})(?:\.(\d{1,6}))?$`)

// parsePoints reads a number such as 3 or 2.5.
func parsePoints(text string) (_ points, ok bool) {
	parts := plainNumber.FindStringSubmatch(text)
	if parts == nil || text == "" {
		return 0, false
	}
	n, err := strconv.ParseInt(parts[1]+parts[2]+strings.Repeat("0", decimals-len(parts[2])), 10, 64)
	return points(n), err == nil
}

func (p points) String() string {
	return strconv.FormatFloat(float64(p)/float64(onePoint), 'f', -1, 64)
}

// MarshalJSON writes p as a number of whole points.
func (p points) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }

// inWords returns "1 point" or "2.5 points".
func (p points) inWords() string {
	if p == onePoint {
		return "1 point"
	}
	return p.String() + " points"
}
