package session

import (
	"context"
	"fmt"

	"pulltab/compiler/tree"
	"pulltab/explain"
	"pulltab/parser/source"
)

// FailureOf runs an action again, without effects, and says where it fails. Package explain is not a supported interface.
func FailureOf(ctx context.Context, explanation *explain.Goal, mostSteps int64) (failure Diagnostic, found bool) {
	_ = Guard(func() error { // the action's own failure is what counts
		var d source.Diagnostic
		if d, found = explanation.Failure(ctx, mostSteps); found {
			failure = exportDiagnostic(d)
		}
		return nil
	})
	return failure, found
}

// An Origin is the choice from which a branch stems. The zero Origin is one that is not known.
type Origin struct{ span source.Span }

// Origin returns the choice from which the running branch stems. It is for a watcher of an action that has finished.
func (s *Search) Origin() (origin Origin, known bool) {
	span := s.origin()
	return Origin{span}, span.File != nil
}

// Leftover says that the goal's action has finished and that another branch runs on, and names the rule to blame.
func (g *Goal) Leftover(origin Origin) Diagnostic {
	const finished = "the action has finished, but "
	d := source.Diagnostic{
		Span: origin.span, Message: finished + "another branch of the search runs on",
		Hints: []string{"It is searched to its end, as it might act too. Ctrl-C stops it."},
	}
	if origin.span.File != nil {
		d.Message = finished + "another alternative of this choice runs on"
	}
	if b := g.compiled.FunctionAt(origin.span); b != nil && origin.span.File != nil {
		for i, later := range b.Rules {
			for _, earlier := range b.Rules[:i] {
				if overlaps([]*tree.Rule{earlier}, []*tree.Rule{later}) {
					line, _ := earlier.Span.Position()
					d.Span, d.Message = later.Span, fmt.Sprintf(finished+"this rule of `%s` runs on: it overlaps the one on line %d", b.Var.Name, line)
					d.Hints = []string{"Every rule that matches applies, not only the first. Give it a guard that leaves the other's calls out."}
					return exportDiagnostic(d)
				}
			}
		}
	}
	return exportDiagnostic(d)
}
