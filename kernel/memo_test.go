package kernel_test

import (
	"errors"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func TestMemoChoosesOnceForEachCall(t *testing.T) {
	a := kernel.NewSymbol("A")
	f := kerneltest.Must(kernel.NewOpaque("f", kernel.Opaque(a), kernel.Opaque(a)))
	namesake := kerneltest.Must(kernel.NewOpaque("f", kernel.Opaque(a), kernel.Opaque(a)))
	var memo kernel.Memo
	memo.Record(f, kernel.Atom(a, 2), kernel.Atom(a, 7))
	fresh := kernel.Counter(10)
	oracle := memo.Oracle(func(*kernel.Func, *kernel.Value) (*kernel.Value, error) { return fresh(a), nil })
	for i, call := range []struct {
		f         *kernel.Func
		arg, want int
	}{{f, 0, 10}, {f, 1, 11}, {f, 0, 10}, {namesake, 0, 12}, {f, 2, 7}} {
		got := kerneltest.Must(oracle(call.f, kernel.Atom(a, call.arg)))
		if got.Number() != call.want || memo.Result(call.f, kernel.Atom(a, call.arg)) != got {
			t.Errorf("call %d gives atom %d, want %d, and the same from Result", i, got.Number(), call.want)
		}
	}
}

func TestMemoRecordsNothingAfterAnError(t *testing.T) {
	f := kerneltest.Must(kernel.NewOpaque("f", kernel.Unit(), kernel.Unit()))
	refused := errors.New("refused")
	var memo kernel.Memo
	oracle := memo.Oracle(func(*kernel.Func, *kernel.Value) (*kernel.Value, error) { return kernel.Star(), refused })
	if _, err := oracle(f, kernel.Star()); !errors.Is(err, refused) {
		t.Errorf("got the error %v, want %v", err, refused)
	}
	if memo.Result(f, kernel.Star()) != nil {
		t.Error("the call has a result")
	}
}
