package session

import (
	"slices"

	"pulltab/compiler/tree"
)

// overlaps reports whether some call matches one of each of two lists of rules. Like the warning, it ignores guards.
func overlaps(earlier, later []*tree.Rule) bool {
	return slices.ContainsFunc(earlier, func(a *tree.Rule) bool {
		return slices.ContainsFunc(later, func(b *tree.Rule) bool { return slices.EqualFunc(a.Patterns, b.Patterns, mayBothMatch) })
	})
}

func mayBothMatch(a, b tree.Pattern) bool {
	switch a, b := asked(a), asked(b); a := a.(type) {
	case *tree.ConPattern:
		if b, ok := b.(*tree.ConPattern); ok {
			return a.Con == b.Con && slices.EqualFunc(a.Args, b.Args, mayBothMatch)
		}
	case *tree.Literal:
		if b, ok := b.(*tree.Literal); ok {
			return slices.Equal(a.Text, b.Text) && sameNumber(a, b)
		}
	}
	return true
}

func sameNumber(a, b *tree.Literal) bool {
	if a.Int != nil && b.Int != nil {
		return a.Int.Cmp(b.Int) == 0
	}
	value := func(l *tree.Literal) float64 {
		if l.Int == nil {
			return l.Float
		}
		f, _ := l.Int.Float64()
		return f
	}
	return value(a) == value(b)
}

// asked returns what a pattern asks of a value, with a string as a list.
func asked(p tree.Pattern) tree.Pattern {
	switch p := p.(type) {
	case *tree.AsPattern:
		return asked(p.Pattern)
	case *tree.Literal:
		if p.Kind == tree.StringLiteral && len(p.Text) == 0 {
			return &tree.ConPattern{Con: tree.Nil}
		} else if p.Kind == tree.StringLiteral {
			return &tree.ConPattern{Con: tree.Cons, Args: []tree.Pattern{
				&tree.Literal{Kind: tree.CharLiteral, Text: p.Text[:1]}, &tree.Literal{Kind: tree.StringLiteral, Text: p.Text[1:]},
			}}
		}
	}
	return p
}
