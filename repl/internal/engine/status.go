package engine

// Status is the exit status of a run.
type Status int

// The statuses of the command line.
const (
	OK        Status = 0
	False     Status = 1 // an assertion is false
	Failed    Status = 2 // there is an error in the input
	Undecided Status = 3 // an assertion was not decided, or work was cut short
)

func (s Status) severity() int { return [...]int{OK: 0, Undecided: 1, False: 2, Failed: 3}[s] }
