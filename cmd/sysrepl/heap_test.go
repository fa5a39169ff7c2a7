package main

import "testing"

func TestOnlyASmallHeapMayMoreThanDouble(t *testing.T) {
	for live, want := range map[uint64]int{0: 800, 4 << 20: 800, 16 << 20: 200, 32 << 20: 100, 500 << 20: 100} {
		if got := growthPercent(live); got != want {
			t.Errorf("%d bytes may grow by %d%%, not %d%%", live, got, want)
		}
	}
}
