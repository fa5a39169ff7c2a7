package lsp

import (
	"context"
	"maps"
	"sync"
	"time"

	"sysrepl/repl/internal/analysis"
)

const (
	// typingPause is how long the text has to rest before assertions are decided.
	typingPause = 100 * time.Millisecond
	// spareVerdicts is how many verdicts a document keeps beyond those it shows, for an edit that is taken back.
	spareVerdicts = 200
)

// job decides the assertions of one document in the background. There is at most one at a time.
type job struct {
	document *document
	basis    *analysis.Result // the check that it follows up; only compared, since it is the server's
	ctx      context.Context
	cancel   context.CancelFunc
	found    func(analysis.Key, analysis.Verdict)

	mu       sync.Mutex
	wanted   map[analysis.Key]bool
	current  analysis.Key // of the assertion that is being decided, or zero
	outdated bool         // it is to end after that assertion
}

// Begin reports whether an assertion is wanted.
func (j *job) Begin(key analysis.Key) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if !j.wanted[key] {
		return false
	}
	delete(j.wanted, key)
	j.current = key
	return true
}

// End reports a verdict, unless the search was cut short.
func (j *job) End(key analysis.Key, verdict analysis.Verdict) {
	j.mu.Lock()
	j.current = analysis.Key{}
	outdated, complete := j.outdated, j.ctx.Err() == nil
	j.mu.Unlock()
	if complete {
		j.found(key, verdict)
	}
	if outdated {
		j.cancel()
	}
}

// outdate ends the job: at once, or after the present assertion if that is still wanted.
func (j *job) outdate(wanted map[analysis.Key]bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.outdated = true
	if !wanted[j.current] {
		j.cancel()
	}
}

// undecided returns the keys of the assertions that await a verdict.
func (d *document) undecided() map[analysis.Key]bool {
	keys := map[analysis.Key]bool{}
	for _, a := range d.result.Assertions {
		if _, decided := d.verdicts[a.Key]; !decided && (!a.Blocked || d.result.Provisional) {
			keys[a.Key] = true
		}
	}
	return keys
}

func (d *document) forgetOldVerdicts() {
	if len(d.verdicts) <= len(d.result.Assertions)+spareVerdicts {
		return
	}
	shown := map[analysis.Key]bool{}
	for _, a := range d.result.Assertions {
		shown[a.Key] = true
	}
	maps.DeleteFunc(d.verdicts, func(key analysis.Key, _ analysis.Verdict) bool { return !shown[key] })
}

// reviewJob cancels the work that is no longer wanted.
func (s *server) reviewJob() {
	switch j := s.job; {
	case j == nil:
	case !s.isOpen(j.document):
		j.outdate(nil)
	case j.document.result != j.basis:
		j.outdate(j.document.undecided())
	}
}

func (s *server) isOpen(d *document) bool { return s.documents[d.uri] == d }

// startJob starts on the first document that needs a search, unless a job is running.
func (s *server) startJob() {
	for _, d := range s.inOrder() {
		if s.job == nil && d.result != nil && !d.changed && !d.searched && (d.result.Provisional || len(d.undecided()) > 0) {
			s.job = s.newJob(d)
			go s.runJob(s.job, s.inputOf(d))
		}
	}
}

func (s *server) newJob(d *document) *job {
	j := &job{document: d, basis: d.result, wanted: d.undecided()}
	j.ctx, j.cancel = context.WithCancel(s.ctx)
	j.found = func(key analysis.Key, verdict analysis.Verdict) {
		s.report(func() {
			d.verdicts[key] = verdict
			s.showNews(d)
		})
	}
	return j
}

// runJob is the goroutine of a job. It touches the server only through reports.
func (s *server) runJob(j *job, in analysis.Input) {
	var result *analysis.Result
	fault := safely(func() { result, _ = analysis.Decide(j.ctx, in, j) })
	j.cancel()
	s.report(func() { s.endJob(j, result, fault) })
}

func (s *server) report(work func()) {
	select {
	case s.reports <- work:
	case <-s.ctx.Done():
	}
}

// endJob takes the result of a job, which is nil if it was cut short, and arranges for the next.
func (s *server) endJob(j *job, result *analysis.Result, fault error) {
	s.job = nil
	s.pause.Reset(typingPause)
	if fault != nil {
		s.log(fault.Error())
	}
	d := j.document
	if d.result != j.basis {
		return
	}
	d.searched = true
	if result != nil && !maps.Equal(result.Texts, d.result.Texts) { // an import has changed on the disk
		d.changed = true
	} else if result != nil && d.result.Provisional {
		d.result = result
		s.showNews(d)
	}
}

// showNews tells the editor what a job has found, unless a check is about to.
func (s *server) showNews(d *document) {
	if s.isOpen(d) && !d.changed {
		s.publish(d)
		s.refreshVerdicts()
	}
}
