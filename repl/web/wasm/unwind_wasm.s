//go:build js

#include "textflag.h"

// The most bytes by which a goroutine's stack may grow between two unwindings.
#define MOST_GROWTH 32768

// The offset of g.stackguard0, and runtime.stackPreempt. See runtime/runtime2.go and runtime/stack.go.
#define STACK_GUARD 16
#define PREEMPT -1314

// stackTop is the highest stack pointer since the last unwinding.
GLOBL ·stackTop(SB), NOPTR, $8

// func unwindIfDeep()
TEXT ·unwindIfDeep(SB), NOSPLIT|NOFRAME, $0-0
	Get SP
	I64ExtendI32U
	Set R0
	MOVD $·stackTop(SB), R2
	MOVD (R2), R1

	// If the stack is above the top, that is the new top.
	Get R0
	Get R1
	I64GtU
	If
		MOVD R0, (R2)
	End

	// If it is far below, the caller is to be preempted, and starts from here with an empty host stack.
	Get R0
	I64Const $MOST_GROWTH
	I64Add
	Get R1
	I64LtU
	If
		MOVD R0, (R2)
		MOVD $PREEMPT, STACK_GUARD(g)
	End
	RET
