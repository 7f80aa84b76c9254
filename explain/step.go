package explain

import (
	"fmt"
	"strconv"
	"strings"

	"pulltab/parser/source"

	"github.com/fatih/color"
)

// mostQueued is how many of the tasks that wait a step lists.
const mostQueued = 4

const rewritesTo = "  →  "

// A Step is one line of a computation.
type Step struct {
	Number     int
	Rule       string // in figure 1; "free" and "wait" for what the paper leaves out; "" for the start and for an abrupt end
	Text       string
	Remark     string
	Expression string // of the task, after the step
	Output     string // what the program has written since the step before

	Task     Task // the zero Task after the end
	Level    int  // how many encapsulated searches it is in
	Children []Task
	Queue    []Task // the first of those that wait
	Queued   int

	outcome  outcome
	result   string // a task's value, or why it has none
	raisedBy int    // the task whose error ends the search
	changes  bool   // the expression is not what it was
	state    *state
	focus    *term
	reader   *reader
}

// A Task is an entry of the queue.
type Task struct {
	Number      int
	Fingerprint string
	Expression  string // only of Step.Children

	decision string // the last one
}

func (t Task) String() string { return fmt.Sprintf("%d %s", t.Number, t.Fingerprint) }

// An outcome is what a step does to the search tree.
type outcome uint8

const (
	goesOn outcome = iota
	started
	splitUp
	yielded
	failed
	suspended
	finished
	abandoned
)

// IsLast reports whether no step follows.
func (s *Step) IsLast() bool { return s.outcome >= finished }

// A Palette says whether text for a terminal has colours.
type Palette bool

func (p Palette) paint(text string, attributes ...color.Attribute) string {
	return source.Paint(bool(p), text, attributes...)
}

// Format writes a step for a terminal: its rule, the expression if that has changed, and the
// fingerprint and the queue once the search has branched.
func (s *Step) Format(p Palette) string {
	inside := strings.Repeat("│ ", s.Level)
	margin := "\n" + strings.Repeat(" ", len("123 rule ")) + inside
	if s.outcome == started {
		return margin[1:] + p.paint(s.Expression, color.Bold)
	}
	text, atRoot := strings.CutSuffix(s.Text, rewritesTo+s.Expression)
	if atRoot {
		text += rewritesTo + p.paint(s.Expression, color.Bold)
	}
	text = fmt.Sprintf("%3d %s %s%s", s.Number, p.paint(fmt.Sprintf("%-4s", s.Rule), s.tint()), inside, text)
	if s.Remark != "" {
		text += p.paint("  ("+s.Remark+")", color.Faint)
	}
	if s.Output != "" {
		text += margin + "writes " + s.written()
	}
	if s.changes && !atRoot {
		text += margin + p.paint(s.Expression, color.Bold)
	}
	for _, child := range s.Children {
		text += margin + "task " + child.String() + ": " + p.paint(clip(child.Expression, 2*longestPart), color.Bold)
	}
	if s.changes && (s.Queued > 0 || s.Task.Fingerprint != "{}") {
		text += margin + p.paint(s.situation(), color.Faint)
	}
	return text
}

func (s *Step) written() string { return clip(strconv.Quote(s.Output), longestExpression) }

func (s *Step) tint() color.Attribute {
	switch s.outcome {
	case yielded:
		return color.FgGreen
	case failed, suspended:
		return color.FgRed
	case splitUp:
		return color.FgMagenta
	}
	return color.FgCyan
}

// headline is the step without its state.
func (s *Step) headline() string {
	if s.outcome == started {
		return "the goal"
	}
	text := strings.TrimSpace(s.Rule + "  " + s.Text)
	if s.Remark != "" {
		text += "  (" + s.Remark + ")"
	}
	return fmt.Sprintf("step %d: %s", s.Number, text)
}

// situation writes the fingerprint and the queue.
func (s *Step) situation() string {
	if s.Task.Number == 0 {
		return ""
	}
	var queue []string
	for _, task := range s.Queue {
		queue = append(queue, task.String())
	}
	if more := s.Queued - len(s.Queue); more > 0 {
		queue = append(queue, fmt.Sprintf("and %d more", more))
	}
	if len(queue) == 0 {
		queue = []string{"empty"}
	}
	return fmt.Sprintf("task %s   queue: %s", s.Task, strings.Join(queue, ", "))
}
