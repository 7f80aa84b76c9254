// Package proptest checks the properties of a module, for "pulltab test". It is not a
// supported interface.
//
// It finds the properties by their types and names (property.go), and writes a goal for each
// (goal.go), in which the types of the arguments have become generators (generator.go). The
// library's modules Pulltab.Generator and Pulltab.Property do the work of that goal, which
// is run for a few rounds (rounds.go).
package proptest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"pulltab/repl/session"
)

// A Tally counts properties, over any number of modules.
type Tally struct{ Passed, Failed int }

func (t Tally) String() string { return fmt.Sprintf("%d passed, %d failed", t.Passed, t.Failed) }

// Check tests each property of the module that s has loaded, on up to so many cases, or
// for 0 on DefaultCases, and reports on it to out. Whatever goes wrong inside a property,
// a limit included, fails that property alone. It adds imports to s.
func (t *Tally) Check(ctx context.Context, s *session.Session, cases int, out io.Writer) error {
	return t.CheckSuite(ctx, s, cases, "", out)
}

// CheckSuite is Check with the options of a package's test suite. Unless cases is 0, it overrides their number.
func (t *Tally) CheckSuite(ctx context.Context, s *session.Session, cases int, suiteOptions string, out io.Writer) error {
	program := newProgram(s.Program(), parseOptions(suiteOptions, cases))
	properties := program.properties()
	for _, p := range properties {
		v, err := program.check(ctx, s, p)
		if err != nil {
			return err
		}
		switch v.status {
		case passed:
			t.Passed++
		case failed:
			t.Failed++
		}
		if _, err := io.WriteString(out, v.report(p)); err != nil {
			return err
		}
	}
	if len(properties) > 0 {
		return nil
	}
	_, err := fmt.Fprintf(out, "%s has no property: no function's result is a `Prop` or a `PropIO`\n", s.Module())
	return err
}

// A verdict is what came of one property.
type verdict struct {
	status  status
	summary string
	details []string
}

// A status starts the line about a property.
type status string

const (
	passed  status = "ok"
	failed  status = "FAIL"
	skipped status = "skip"
)

func failure(reason string) verdict {
	return verdict{status: failed, details: strings.Split(reason, "\n")}
}

func (v verdict) report(p property) string {
	line := fmt.Sprintf("%-6s%s", v.status, p.name)
	if v.status == failed {
		line += fmt.Sprintf(" at %s", p.place)
	}
	if v.summary != "" {
		line += " (" + v.summary + ")"
	}
	return strings.Join(append([]string{line}, v.details...), "\n      ") + "\n"
}

func (prog *program) check(ctx context.Context, s *session.Session, p property) (verdict, error) {
	if p.unfit != "" {
		return verdict{status: skipped, summary: p.unfit}, nil
	}
	w := newWriter(prog)
	text := w.goal(p)
	if w.lacking != "" {
		return verdict{status: skipped, summary: "there is no test data of the type " + w.lacking}, nil
	}
	var goal *session.Goal
	var err error
	if len(prog.imports) > 0 {
		_, err = s.Define(strings.Join(prog.imports, "\n"))
		prog.imports = nil
	}
	if err == nil {
		goal, err = s.Compile(text)
	}
	if rejected, ok := errors.AsType[*session.CompileError](err); ok {
		return failure("cannot write a test for it: " + rejected.Errors[0].Message), nil
	}
	var v verdict
	if err == nil {
		v, err = (&trial{session: s, goal: goal, action: p.action, options: prog.options}).verdict(ctx, p)
	}
	if err == nil || ctx.Err() != nil || is[*session.InternalError](err) {
		return v, err
	}
	return failure(err.Error()), nil
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
