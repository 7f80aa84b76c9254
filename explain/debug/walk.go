package debug

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// A walk is the dialogue that goes through the replay call by call. It keeps only the numbers of
// the calls that it has shown: each step replays the goal up to the call that it reaches.
type walk struct {
	goal    *goalRun
	value   int   // which of the goal's values is walked
	whole   *call // the goal with that value
	at      sighting
	path    []int64 // the numbers of the calls that led here, with this one's last
	outdent int     // 1 if the goal is a single call, which is not shown again
	view    view
	soFar   string // the effects that were last shown
}

// NewWalk returns a dialogue that shows the calls one at a time, in the order of the replay.
func NewWalk(g *Goal) Dialogue { return &walk{goal: newSetting(g).runGoal()} }

func (w *walk) Help() string {
	return "Enter or i: into the call, o: over it, b: back, v: view more of the values, n: next value of the goal, q: quit"
}

func (w *walk) Oracle() int { return w.goal.bytes }

func (w *walk) Close() {}

func (w *walk) Start(ctx context.Context) (Turn, error) {
	w.goal.ctx = ctx
	turn, err := w.pick(0)
	turn.MidLine = w.goal.midLine
	return turn, err
}

// pick starts on a value of the goal.
func (w *walk) pick(i int) (Turn, error) {
	whole, err := w.goal.value(i)
	switch {
	case errors.Is(err, errNoMore):
		w.whole, err = w.goal.value(w.value)
		return Turn{Note: errNoMore.Error()}, err
	case err != nil:
		return Turn{}, err
	case w.goal.outcomes[i].stop == suspended:
		return Turn{Note: suspendedNote, Done: true}, nil
	}
	w.value, w.whole, w.path, w.outdent = i, whole, nil, 0
	return w.showGoal(), nil
}

func (w *walk) showGoal() Turn {
	w.at, w.view = sighting{}, view{showingGoal(w.whole), usualRoom}
	return w.show()
}

func (w *walk) Reply(ctx context.Context, answer string) (Turn, error) {
	if w.goal.ctx = ctx; strings.TrimSpace(answer) == "" {
		answer = "into"
	}
	switch word := spellOut(answer, "into", "over", "back", "view", "next", "quit"); {
	case word == "into" && w.at.call == nil:
		return w.goTo(0)
	case word == "into":
		return w.goTo(w.at.number() + 1)
	case word == "over" && w.at.call == nil:
		return w.goTo(noLimit)
	case word == "over":
		return w.goTo(w.at.end.calls)
	case word == "back":
		return w.back()
	case word == "view":
		w.view.open()
		return w.show(), nil
	case word == "next":
		return w.pick(w.value + 1)
	case word == "quit":
		return Turn{Done: true}, nil
	}
	return Turn{Note: w.Help()}, nil
}

func (w *walk) back() (Turn, error) {
	if len(w.path) <= 1 {
		w.path = nil
		return w.showGoal(), nil
	}
	previous := w.path[len(w.path)-2]
	w.path = w.path[:len(w.path)-2]
	return w.goTo(previous)
}

// goTo shows the first call from a number on.
func (w *walk) goTo(number int64) (Turn, error) {
	at, err := w.goal.fetch(w.whole.region, number)
	if err != nil {
		return Turn{}, err
	} else if at.call == nil {
		return Turn{Note: "there is no further call; b goes back, q quits"}, nil
	}
	if at.depth == 0 && len(w.path) == 0 && w.isGoal(at.call) {
		w.outdent = 1
		return w.goTo(at.number() + 1)
	}
	var set valueSet
	results := []value{at.result}
	if at.branches() && !isFailure(at.result) {
		if set, err = w.goal.searchValues(at.call, briefly); err != nil {
			return Turn{}, err
		}
		results = resultsOf(set.with(at.result, false))
	}
	w.at, w.path = at, append(w.path, at.number())
	w.view = view{func(p *printer) string {
		return indent(max(at.depth+1-w.outdent, 1)) + p.call(at.call, results, set.more, "")
	}, usualRoom}
	return w.show(), nil
}

// isGoal reports whether a call reads as the goal does.
func (w *walk) isGoal(c *call) bool {
	squeezed := func(line question) string { return strings.ReplaceAll(line(w.goal.newPrinter(usualRoom)), " ", "") }
	return squeezed(showing(c, c.result)) == squeezed(showingGoal(w.whole))
}

func indent(depth int) string {
	const deepest = 12
	if depth > deepest {
		return fmt.Sprintf("%*s ", 2*deepest+1, fmt.Sprint("(depth ", depth, ")"))
	}
	return strings.Repeat("  ", depth)
}

// show returns the line of the call, after the input and output before it if those have changed.
func (w *walk) show() Turn {
	turn := Turn{Line: w.view.show(w.goal.setting)}
	soFar := w.goal.newPrinter(w.view.room).effects(w.at.before, true)
	if soFar != w.soFar && soFar != "" {
		turn.Note = "so far it " + soFar
	} else if soFar != w.soFar {
		turn.Note = "so far it has no input or output"
	}
	w.soFar = soFar
	return turn
}
