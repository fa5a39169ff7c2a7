// Package kernel is the mathematics of "A Framework for the High-Level
// Specification and Verification of Synchronous Digital Logic Systems": types,
// shapes, functions, systems, their composition and their evaluation.
//
// Types, terms and values are immutable, and a [Func], [Body] or [System] can be
// built only through a constructor that applies one typing rule. So each is well
// typed, and carries its most general type. The package knows nothing of text.
package kernel
