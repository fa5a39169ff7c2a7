package automaton

import "container/heap"

// queue gives out its items by lowest priority, and then in order of arrival.
type queue[T any] struct {
	items   itemHeap[T]
	arrived int
}

func (q *queue[T]) push(priority int, value T) {
	q.arrived++
	heap.Push(&q.items, item[T]{priority, q.arrived, value})
}

func (q *queue[T]) pop() (value T, ok bool) {
	if len(q.items) == 0 {
		return value, false
	}
	return heap.Pop(&q.items).(item[T]).value, true
}

type item[T any] struct {
	priority, arrival int
	value             T
}

type itemHeap[T any] []item[T]

func (h itemHeap[T]) Len() int      { return len(h) }
func (h itemHeap[T]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *itemHeap[T]) Push(x any)   { *h = append(*h, x.(item[T])) }

func (h itemHeap[T]) Less(i, j int) bool {
	if h[i].priority != h[j].priority {
		return h[i].priority < h[j].priority
	}
	return h[i].arrival < h[j].arrival
}

func (h *itemHeap[T]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
