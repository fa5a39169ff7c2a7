package view

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// Progress keeps one line of a terminal up to date while work is slow. A nil one shows nothing.
type Progress struct {
	out      io.Writer
	settings Settings
	started  time.Time

	mu             sync.Mutex
	timer          *time.Timer
	status         string
	drawn, stopped bool
}

// StartProgress returns a line that appears only if the work lasts.
func StartProgress(out io.Writer, settings Settings, status string) *Progress {
	p := &Progress{out: out, settings: settings, started: time.Now(), status: status}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(400*time.Millisecond, p.draw)
	return p
}

func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.stopped {
		text := fmt.Sprintf("%s (%.0f s; Ctrl-C stops)", Printable(p.status), time.Since(p.started).Seconds())
		_, _ = io.WriteString(p.out, "\r\x1b[K"+p.settings.Paint(Dim, prefix(text, p.settings.Width-1)))
		p.drawn = true
		p.timer.Reset(200 * time.Millisecond)
	}
}

// Set says what is being done.
func (p *Progress) Set(format string, args ...any) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.status = fmt.Sprintf(format, args...)
	}
}

// Clear takes the line away, so that something else can be printed.
func (p *Progress) Clear() {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.drawn {
			_, _ = io.WriteString(p.out, "\r\x1b[K")
		}
		p.drawn = false
	}
}

// Stop takes the line away for good.
func (p *Progress) Stop() {
	if p != nil {
		p.mu.Lock()
		p.stopped = true
		p.timer.Stop()
		p.mu.Unlock()
		p.Clear()
	}
}
