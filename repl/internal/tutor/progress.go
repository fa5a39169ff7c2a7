package tutor

import (
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lesson"
)

// progressRecord is how far the student has come in each lesson.
type progressRecord struct{ *lesson.Record }

// IsPart lets a session remember the record.
func (*progressRecord) IsPart() {}

// recordOf returns the record of a session, which is opened when it is first needed.
func recordOf(s *engine.Session) *progressRecord {
	record := engine.Get[*progressRecord](s.Memory)
	if record == nil {
		record = &progressRecord{lesson.NewRecord(s.Options.ProgressFile, s.Options.FallbackProgressFile)}
		engine.Put(&s.Memory, record)
	}
	return record
}

// HasBegun reports whether the user has ever opened a lesson.
func HasBegun(s *engine.Session) bool { return recordOf(s).Last() != "" }
