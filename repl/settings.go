package repl

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

const defaultRows = 40

type settings struct {
	ascii, color bool
	rows, width  int // 0 for all, and for the width of the terminal
	budget       int
	timeout      time.Duration
}

// setting is one thing that :set can change.
type setting struct {
	name, summary string
	words         []string // that Tab offers
	get           func() string
	set           func(string) error
}

func (s *settings) all() []setting {
	return []setting{
		switchSetting("ascii", "print the ASCII spelling", &s.ascii),
		switchSetting("color", "print in colour", &s.color),
		numberSetting("rows", "where long output is cut at the prompt", "all", 1, &s.rows),
		numberSetting("width", "the columns that output fits", "auto", 20, &s.width),
		numberSetting("budget", "the positions that a search may explore", "", 1, &s.budget),
		{
			name: "timeout", summary: "the time for each statement, such as 30s", words: []string{"off"},
			get: func() string {
				if s.timeout == 0 {
					return "off"
				}
				return s.timeout.String()
			},
			set: func(text string) error {
				d, err := time.ParseDuration(strings.Replace(text, "off", "0", 1))
				if err != nil || d < 0 {
					return errors.New("off, or a time such as 30s or 2m")
				}
				s.timeout = d
				return nil
			},
		},
	}
}

func switchSetting(name, summary string, value *bool) setting {
	return setting{
		name: name, summary: summary, words: []string{"on", "off"},
		get: func() string { return map[bool]string{true: "on", false: "off"}[*value] },
		set: func(text string) error {
			i := slices.Index([]string{"on", "off", "true", "false", "yes", "no", "always", "never"}, text)
			if i < 0 {
				return errors.New("on or off")
			}
			*value = i%2 == 0
			return nil
		},
	}
}

// numberSetting returns a setting in which a word, if there is one, stands for 0.
func numberSetting(name, summary, zero string, least int, value *int) setting {
	const most = 1_000_000_000
	return setting{
		name: name, summary: summary, words: strings.Fields(zero),
		get: func() string {
			if *value == 0 {
				return zero
			}
			return strconv.Itoa(*value)
		},
		set: func(text string) error {
			n, err := parseNumber(lang.Span{}, name, text, least, most)
			if err != nil && (text != zero || zero == "") {
				return fmt.Errorf("%s", strings.TrimPrefix(fmt.Sprintf("%s, or a number from %d to %d", zero, least, most), ", or "))
			}
			*value = n
			return nil
		},
	}
}

func setCommand() *command {
	var names []string
	for _, s := range new(settings).all() {
		names = append(names, s.name+": "+s.summary+".")
	}
	return &command{
		name: "set", usage: "[NAME VALUE]", takes: aSetting, run: (*call).set,
		summary: "show or change the settings",
		detail:  strings.Join(names, " "),
		fields:  "settings, an object",
	}
}

type settingsResult struct {
	Settings map[string]string `json:"settings"`
	shown    []setting
}

func (r settingsResult) show(p *view.Page) {
	t := &view.Table{}
	for _, s := range r.shown {
		t.Add(s.name, r.Settings[s.name], s.summary)
	}
	p.Table(t)
}

func (c *call) set() (result, error) {
	r := settingsResult{Settings: map[string]string{}, shown: c.settings.all()}
	if words := strings.Fields(strings.ReplaceAll(c.st.Text.Text(), "=", " ")); len(words) > 0 {
		var names []string
		for _, s := range r.shown {
			names = append(names, s.name)
		}
		i := slices.Index(names, strings.Replace(words[0], "colour", "color", 1))
		if i < 0 {
			return nil, c.st.Text.Errorf("there is no setting %s", words[0]).Notef("the settings are %s", strings.Join(names, ", "))
		}
		r.shown = r.shown[i : i+1]
		if len(words) > 1 {
			if err := r.shown[0].set(strings.Join(words[1:], " ")); err != nil {
				return nil, c.st.Text.Errorf("%s must be %v", names[i], err)
			}
			c.options.ColorErrors = c.options.ColorErrors && names[i] != "color" || names[i] == "color" && c.settings.color
		}
	}
	for _, s := range r.shown {
		r.Settings[s.name] = s.get()
	}
	return r, nil
}
