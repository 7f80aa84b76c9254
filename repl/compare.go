package repl

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"pulltab/parser/source"
	"pulltab/repl/session"
)

// The limits of each column of :compare.
const (
	compareValues = 20
	compareTime   = 2 * time.Second
)

// A reading is what one column of :compare runs under.
type reading struct {
	name      string
	semantics session.Semantics
	plural    session.Plurality
}

// readings lists the columns. In the first two, an argument marked Plural keeps the plurality that is set.
func readings(set session.Plurality) []reading {
	return []reading{
		{"call-time", session.CallTime, set},
		{"run-time", session.RunTime, set},
		{"plural-beta", session.Plural, session.Beta},
		{"plural-alpha", session.Plural, session.Alpha},
	}
}

// A valueSet is one column of :compare.
type valueSet struct {
	values map[string]bool
	ending string // why the search was cut short, if it was
}

// commandCompare gives each value a row, so that the gaps show where the semantics differ.
func (c *Console) commandCompare(ctx context.Context, goal string) error {
	var sets []valueSet
	var names []string
	union := map[string]bool{}
	for _, r := range readings(c.session.Options().Plural) {
		set, err := c.valuesUnder(ctx, r, goal)
		if err != nil {
			return err
		}
		sets, names = append(sets, set), append(names, r.name)
		maps.Copy(union, set.values)
	}

	rows := [][]string{names}
	addRow := func(cell func(valueSet) string) {
		row := make([]string, len(sets))
		for i, set := range sets {
			row[i] = cell(set)
		}
		rows = append(rows, row)
	}
	for _, value := range slices.Sorted(maps.Keys(union)) {
		addRow(func(set valueSet) string {
			if set.values[value] {
				return c.readable(value)
			}
			return ""
		})
	}
	addRow(valueSet.summary)
	return c.printTable(rows)
}

func (c *Console) valuesUnder(ctx context.Context, r reading, goal string) (valueSet, error) {
	set := valueSet{values: map[string]bool{}}
	options := c.session.Options()
	other, err := c.session.Under(options.Semantics)
	if err != nil {
		return set, err
	}
	options.Semantics, options.Plural = r.semantics, r.plural
	if err := other.Configure(options); err != nil {
		return set, err
	}
	search, err := other.Start(goal)
	if err != nil {
		return set, err
	}
	defer search.Close()
	if search.IsAction() {
		return set, &UsageError{Message: ":compare shows values, and this is an I/O action"}
	}
	ctx, cancel := context.WithTimeout(ctx, compareTime)
	defer cancel()
	for {
		answer, err := search.Next(ctx)
		fault, raised := errors.AsType[*session.RuntimeError](err)
		switch _, internal := errors.AsType[*session.InternalError](err); {
		case internal || errors.Is(err, context.Canceled):
			return set, err
		case errors.Is(err, context.DeadlineExceeded):
			set.ending = fmt.Sprintf(" in %v", compareTime)
		case errors.Is(err, session.ErrDone):
		case raised:
			set.ending = ", then " + source.Visible(fault.Message)
		case err != nil:
			set.ending = ", then " + err.Error()
		case len(set.values) == compareValues && !set.values[answer.String()]:
			set.ending = ", and more"
		default:
			set.values[answer.String()] = true
			continue
		}
		return set, nil
	}
}

func (set valueSet) summary() string {
	switch n := len(set.values); n {
	case 0:
		return "no value" + set.ending
	case 1:
		return "1 value" + set.ending
	default:
		return fmt.Sprintf("%d values%s", n, set.ending)
	}
}
