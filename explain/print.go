package explain

import (
	"slices"
	"strings"
	"unicode"

	"pulltab/compiler/tree"
	"pulltab/graph"
)

// How many characters are shown of a task's expression, and of a part of it within a sentence.
const (
	longestExpression = 400
	longestPart       = 72
)

// The precedences beyond those of operators.
const (
	loosest     = 0
	application = 10
	atom        = 11
)

// A printer writes terms as source text.
type printer struct {
	*reader
	named   map[graph.Ref]bool
	mention []*term // the named nodes that have been written by name
	open    map[*term]bool
	out     strings.Builder
	room    int // in bytes: a shared value may be far longer as text than as a graph
}

func (r *reader) newPrinter(named map[graph.Ref]bool, room int) *printer {
	return &printer{reader: r, named: named, open: map[*term]bool{}, room: 4 * room}
}

// expression writes a state as an answer is written, with its shared nodes after "where".
func (r *reader) expression(s *state) string {
	p := r.newPrinter(s.named, longestExpression)
	for i, b := range s.bindings {
		p.write(separator(i, "{", ", "), b.name, "=")
		p.term(b.value, loosest)
	}
	if len(s.bindings) > 0 {
		p.write("} ")
	}
	p.term(s.root, loosest)
	for i := 0; i < len(p.mention); i++ {
		p.write(separator(i, "  where ", "; "), r.sharedName(p.mention[i].id), " = ")
		p.node(p.mention[i], loosest)
	}
	return clip(p.out.String(), longestExpression)
}

// part writes a node, and the named nodes below it by their names. The state may be nil.
func (r *reader) part(t *term, within *state) string {
	p := r.newPrinter(nil, longestPart)
	if within != nil {
		p.named = within.named
	}
	p.node(t, loosest)
	return clip(p.out.String(), longestPart)
}

func separator(i int, first, others string) string {
	if i == 0 {
		return first
	}
	return others
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

func (p *printer) term(t *term, context int) {
	if !p.named[t.id] {
		p.node(t, context)
		return
	}
	if !slices.Contains(p.mention, t) {
		p.mention = append(p.mention, t)
	}
	p.write(p.sharedName(t.id))
}

// bracket opens a bracket if a construct binds less tightly than its context, and returns what closes it.
func (p *printer) bracket(precedence, context int) string {
	if precedence >= context {
		return ""
	}
	p.write("(")
	return ")"
}

func (p *printer) node(t *term, context int) {
	if p.out.Len() > p.room || p.open[t] || t.kind == omittedTerm {
		p.write("…")
		return
	}
	p.open[t] = true
	defer delete(p.open, t)
	switch {
	case t.kind == failureTerm:
		p.write("⊥")
	case t.kind == literalTerm && strings.HasPrefix(t.name, "-"):
		const negation = 6
		closing := p.bracket(negation, context)
		p.write(t.name, closing)
	case t.kind == literalTerm, t.kind == variableTerm:
		p.write(t.name)
	case t.kind == choiceTerm:
		p.choice(t, context)
	case t.isCons():
		p.list(t, context)
	case t.kind == callTerm && p.syntax(t, context):
	default:
		p.call(t, t.args, context)
	}
}

func (p *printer) choice(t *term, context int) {
	closing := p.bracket(loosest, context)
	for i, side := range t.args {
		if p.write(separator(i, "", " "+t.name+" ")); i < len(t.args)-1 || side.kind != choiceTerm {
			p.term(side, application) // more brackets than it needs, so that the choice stands out
		} else {
			p.term(side, loosest)
		}
	}
	p.write(closing)
}

func (p *printer) list(t *term, context int) {
	const cons = 5
	items, rest := []*term{t.args[0]}, t.args[1]
	for ; rest.isCons() && !p.named[rest.id] && len(items) < mostNodes; rest = rest.args[1] {
		items = append(items, rest.args[0])
	}
	if !rest.isNil() {
		closing := p.bracket(cons, context)
		for _, item := range items {
			p.term(item, cons+1)
			p.write(" : ")
		}
		p.term(rest, cons)
		p.write(closing)
		return
	}
	text := &graph.Term{Kind: graph.ListTerm}
	for _, item := range items {
		if item.kind == literalTerm && item.literal.Kind == graph.CharTerm {
			text.Args = append(text.Args, item.literal)
		}
	}
	if len(text.Args) == len(items) {
		p.write(text.String())
	} else {
		p.sequence("[", items, "]")
	}
}

func (p *printer) sequence(opening string, items []*term, closing string) {
	comma := "," // as in an answer
	if len(takeCensus(items...).reaching((*term).isPending)) > 0 {
		comma = ", "
	}
	for i, item := range items {
		p.write(separator(i, opening, comma))
		p.term(item, loosest)
	}
	p.write(closing)
}

// syntax writes a call that Curry has a notation for, and reports whether it is one.
func (p *printer) syntax(t *term, context int) bool {
	template := func(precedence int, pieces ...string) {
		closing := p.bracket(precedence, context)
		for i, arg := range t.args {
			p.write(pieces[i])
			p.term(arg, loosest)
		}
		p.write(pieces[len(t.args)], closing)
	}
	switch n := len(t.args); {
	case t.form == ifForm:
		template(loosest, "if ", " then ", " else ", "")
	case t.form == caseForm:
		template(loosest, "case ", " of …")
	case t.form == performForm:
		p.term(t.args[0], context)
	case t.form == applyForm:
		p.apply(t.args[0], t.args[1:], context)
	case n == 1 && (t.name == "fromInt" || t.name == "fromFloat") && t.args[0].kind == literalTerm && t.form == methodForm:
		p.term(t.args[0], context)
	case n == 1 && t.name == "enumFrom":
		template(atom, "[", " ..]")
	case n == 2 && t.name == "enumFromTo":
		template(atom, "[", " .. ", "]")
	default:
		return false
	}
	return true
}

func (p *printer) apply(function *term, args []*term, context int) {
	switch {
	case len(args) == 0:
		p.term(function, context)
	case function.kind == functionTerm && !p.named[function.id]:
		p.call(function, slices.Concat(function.args, args), context)
	default:
		closing := p.bracket(application, context)
		p.term(function, application)
		p.arguments(args)
		p.write(closing)
	}
}

func (p *printer) arguments(args []*term) {
	for _, arg := range args {
		p.write(" ")
		p.term(arg, atom)
	}
}

// call writes the symbol of t with these arguments.
func (p *printer) call(t *term, args []*term, context int) {
	name, operator := t.name, isOperator(t.name)
	switch {
	case strings.HasPrefix(name, "(,") && len(args) == len(name)-1:
		p.sequence("(", args, ")")
		return
	case len(args) == 2 && (operator || p.Fixity(name) != tree.DefaultFixity):
		p.infix(name, args[0], args[1], context)
		return
	case operator && len(args) == 1:
		p.write("(")
		p.term(args[0], p.Fixity(name).Precedence+1)
		p.write(" ", name, ")")
		return
	case operator:
		name = "(" + name + ")"
	}
	closing := ""
	if len(args) > 0 {
		closing = p.bracket(application, context)
	}
	p.write(name)
	p.arguments(args)
	p.write(closing)
}

func (p *printer) infix(name string, left, right *term, context int) {
	fixity := p.Fixity(strings.TrimRight(name, "₀₁₂₃₄₅₆₇₈₉"))
	side := func(assoc tree.Assoc) int {
		if fixity.Assoc == assoc {
			return fixity.Precedence
		}
		return fixity.Precedence + 1
	}
	if !isOperator(name) {
		name = "`" + name + "`"
	}
	closing := p.bracket(fixity.Precedence, context)
	p.term(left, side(tree.Left))
	p.write(" ", name, " ")
	p.term(right, side(tree.Right))
	p.write(closing)
}

func isOperator(name string) bool {
	return !strings.ContainsFunc(name, unicode.IsLetter) && !strings.ContainsAny(name, "_([")
}
