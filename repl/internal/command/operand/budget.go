package operand

import "sysrepl/repl/internal/engine"

// BudgetOption bounds a search.
var BudgetOption = &engine.Option{Name: "budget", Value: "N", Summary: "the positions that may be explored; a large one counts as several"}

// MaxBudget is the largest budget, and the largest count, that a user can give.
const MaxBudget = 1_000_000_000
