package session

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// setting is one thing that :set can change.
type setting struct {
	name, summary string
	words         []string // that Tab offers
	get           func() string
	set           func(string) error
}

func allSettings(s *engine.Settings) []setting {
	return []setting{
		switchSetting("ascii", "print the ASCII spelling", &s.ASCII),
		switchSetting("color", "print in colour", &s.Color),
		numberSetting("rows", "where long output is cut at the prompt", "all", 1, &s.Rows),
		numberSetting("width", "the columns that output fits", "auto", 20, &s.Width),
		numberSetting("budget", "the positions that a search may explore", "", 1, &s.Budget),
		{
			name: "timeout", summary: "the time for each statement, such as 30s", words: []string{"off"},
			get: func() string {
				if s.Timeout == 0 {
					return "off"
				}
				return s.Timeout.String()
			},
			set: func(text string) error {
				d, err := time.ParseDuration(strings.Replace(text, "off", "0", 1))
				if err != nil || d < 0 {
					return errors.New("off, or a time such as 30s or 2m")
				}
				s.Timeout = d
				return nil
			},
		},
	}
}

func switchSetting(name, summary string, value *bool) setting {
	return setting{
		name: name, summary: summary, words: []string{"on", "off"},
		get: func() string {
			if *value {
				return "on"
			}
			return "off"
		},
		set: func(text string) error {
			switch text {
			case "on", "true", "yes", "always":
				*value = true
			case "off", "false", "no", "never":
				*value = false
			default:
				return errors.New("on or off")
			}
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
			n, err := engine.ParseNumber(lang.Span{}, name, text, least, most)
			if err != nil && (text != zero || zero == "") {
				return fmt.Errorf("%s", strings.TrimPrefix(fmt.Sprintf("%s, or a number from %d to %d", zero, least, most), ", or "))
			}
			*value = n
			return nil
		},
	}
}

func setCommand() *engine.Command {
	var names []string
	for _, s := range allSettings(new(engine.Settings)) {
		names = append(names, s.name+": "+s.summary+".")
	}
	return &engine.Command{
		Name: "set", Usage: "[NAME VALUE]", Takes: engine.PlainText, Words: settingWords, Run: set,
		Summary: "show or change the settings",
		Detail:  strings.Join(names, " "),
		Fields:  "settings, an object",
	}
}

type settingsResult struct {
	Settings map[string]string `json:"settings"`
	shown    []setting
}

func (r settingsResult) Show(p *view.Page) {
	t := &view.Table{}
	for _, s := range r.shown {
		t.Add(s.name, r.Settings[s.name], s.summary)
	}
	p.Table(t)
}

func set(c *engine.Call) (engine.Result, error) {
	r := settingsResult{Settings: map[string]string{}, shown: allSettings(&c.Settings)}
	if words := strings.Fields(strings.ReplaceAll(c.Statement.Text.Text(), "=", " ")); len(words) > 0 {
		var names []string
		for _, s := range r.shown {
			names = append(names, s.name)
		}
		i := slices.Index(names, strings.Replace(words[0], "colour", "color", 1))
		if i < 0 {
			return nil, c.Statement.Text.Errorf("there is no setting %s", words[0]).Notef("the settings are %s", strings.Join(names, ", "))
		}
		r.shown = r.shown[i : i+1]
		if len(words) > 1 {
			if err := r.shown[0].set(strings.Join(words[1:], " ")); err != nil {
				return nil, c.Statement.Text.Errorf("%s must be %v", names[i], err)
			}
			if names[i] == "color" {
				c.Options.ColorErrors = c.Settings.Color
			}
		}
	}
	for _, s := range r.shown {
		r.Settings[s.name] = s.get()
	}
	return r, nil
}

// settingWords returns the names of the settings or, after a name, its values.
func settingWords(s *engine.Session, before string) (words []string) {
	for _, setting := range allSettings(&s.Settings) {
		if before == "" {
			words = append(words, setting.name)
		} else if strings.TrimSpace(before) == setting.name {
			return setting.words
		}
	}
	return words
}
