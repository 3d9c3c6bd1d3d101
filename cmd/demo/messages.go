package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
)

const (
	noticeSeconds  = 5
	mostNotices    = 6
	longestMessage = 800 // characters in the window; standard error has them all
)

// messages is what the window says. A notice goes away by itself. An error stays until what failed has been done.
type messages struct {
	notices []notice
	errors  []failure
	// noticeText and errorText are those lists as they are drawn.
	noticeText, errorText string
}

type notice struct {
	text        string
	secondsLeft float64
}

// failure is the last error of one action, such as loading.
type failure struct{ action, text string }

// notify says something on standard error, and for a while in the window.
func (d *demo) notify(format string, args ...any) {
	d.say(format, args...)
	d.messages.post(fmt.Sprintf(format, args...))
}

// noteOutcome takes the result of an action. An error is said, and stays in the window until the action succeeds.
func (d *demo) noteOutcome(action string, err error) {
	m := &d.messages
	m.errors = slices.DeleteFunc(m.errors, func(f failure) bool { return f.action == action })
	if err != nil {
		d.say("%v", err)
		m.errors = append(m.errors, failure{action, forWindow(err.Error())})
	}
	m.compose()
}

// announce reports the writing of a file.
func (d *demo) announce(action, path string, err error) {
	d.noteOutcome(action, err)
	if err == nil {
		d.notify("saved %s", path)
	}
}

// forWindow keeps a message's lines, such as a compiler's, apart.
func forWindow(text string) string {
	lines := strings.Split(canvas.Head(text, longestMessage), "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, "\n")
}

func (m *messages) post(text string) {
	m.notices = append(m.notices, notice{forWindow(text), noticeSeconds})
	m.notices = m.notices[max(len(m.notices)-mostNotices, 0):]
	m.compose()
}

func (m *messages) age(seconds float64) {
	for i := range m.notices {
		m.notices[i].secondsLeft -= seconds
	}
	if len(m.notices) > 0 && m.notices[0].secondsLeft <= 0 {
		m.notices = slices.DeleteFunc(m.notices, func(n notice) bool { return n.secondsLeft <= 0 })
		m.compose()
	}
}

func (m *messages) compose() {
	var notices, errors []string
	for _, n := range m.notices {
		notices = append(notices, n.text)
	}
	for _, f := range m.errors {
		errors = append(errors, f.text)
	}
	m.noticeText, m.errorText = strings.Join(notices, "\n"), strings.Join(errors, "\n")
}
