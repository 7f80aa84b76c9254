package debug

import (
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/graph"
	"pulltab/parser/syntax"
)

const ellipsis = "…"

// A printer turns the values of one line into terms, which package graph writes.
type printer struct {
	*setting
	room      int              // how many parts of each value are shown
	cut       bool             // something was left out
	names     map[*node]string // of the goal's variables; may be nil
	variables map[*node]int
}

func (s *setting) newPrinter(room int) *printer { return &printer{setting: s, room: room} }

// verbatim returns a term that is written as the given text, and needs no brackets.
func verbatim(text string) *graph.Term { return &graph.Term{Kind: graph.VariableTerm, Name: text} }

func quote(text []rune) string {
	t := &graph.Term{Kind: graph.ListTerm, Notation: &graph.Notation{String: true}}
	for _, r := range text {
		t.Args = append(t.Args, literalTerm(char(r)))
	}
	return t.String()
}

func (p *printer) term(v value) *graph.Term {
	room := p.room
	return p.within(v, &room)
}

// typed is term for a value whose type may be known.
func (p *printer) typed(v value, of tree.Type) *graph.Term {
	t := p.term(v)
	if of != nil {
		p.Notate(&t, of)
	}
	return t
}

// asArgument writes a term with the brackets that it needs as one.
func asArgument(t *graph.Term) string { return strings.TrimPrefix(applied("f", t).String(), "f ") }

// applied returns an application, with an operator between its first two arguments.
func applied(name string, args ...*graph.Term) *graph.Term {
	t := &graph.Term{Kind: graph.FunctionTerm, Name: name, Args: args}
	if len(args) < 2 || strings.Trim(name, syntax.OperatorCharacters) != "" {
		return t
	}
	if t.Args, t.Notation = args[:2], (&graph.Notation{Infix: true, Precedence: 9}); len(args) > 2 {
		return applied(asArgument(t), args[2:]...)
	}
	return t
}

// within returns the term of a value, and takes its size from room.
func (p *printer) within(v value, room *int) *graph.Term {
	v = v.resolve()
	if *room--; *room < 0 && v.node != nil && len(v.args) > 0 && !v.isUnknown() {
		p.cut = true
		return verbatim(ellipsis)
	}
	switch v.is() {
	case smallKind, floatKind, charKind:
		return literalTerm(v)
	case bigKind:
		return p.number(v)
	case dataKind:
		return p.data(v, room)
	case partialKind:
		return p.closure(v.function, v.args, room)
	case madeKind:
		maker := v.maker
		return verbatim(asArgument(p.closure(maker.function, maker.arguments(), room))) // no newtype is to be put around it
	case cellKind:
		return verbatim("<IORef>")
	case variableKind:
		return &graph.Term{Kind: graph.VariableTerm, Name: p.names[v.node], Index: number(&p.variables, v.node)}
	case faultKind:
		if text := v.fault.String(); strings.Contains(text, " ") {
			return verbatim("(" + text + ")")
		}
		return verbatim(v.fault.String())
	}
	return &graph.Term{Kind: graph.UnevaluatedTerm}
}

// String returns an expression that has this fault.
func (f *fault) String() string {
	switch f.kind {
	case failure:
		return "failed"
	case exitCall:
		return "exitWith " + f.message
	case errorCall:
		return "error " + quote([]rune(f.message))
	}
	return "ioError " + quote([]rune(f.message))
}

func (p *printer) number(v value) *graph.Term {
	digits := v.big().String()
	if most := 3 * p.room; len(digits) > most {
		p.cut = true
		return verbatim(digits[:most] + ellipsis)
	}
	return literalTerm(v)
}

func (p *printer) data(v value, room *int) *graph.Term {
	if v.con.Is(core.Nil) || v.con.Is(core.Cons) {
		return p.list(v, room)
	} else if v.con.Type.Name == "Data.Map.Map" {
		return p.finiteMap(v, room)
	} else if len(v.args) == 1 && v.args[0].is() == madeKind && v.args[0].bits == wrapped && len(v.con.Type.Constructors) == 1 {
		return p.within(v.args[0], room)
	}
	t := &graph.Term{Kind: graph.ConstructorTerm, Name: v.con.Name, Index: v.con.Index, Args: p.parts(v.args, room)}
	if declared := p.types[v.con.Type.Name]; declared != nil && v.con.Index < len(declared.Constructors) {
		con := declared.Constructors[v.con.Index]
		t.Notation = &graph.Notation{Infix: con.Infix, Precedence: con.Fixity.Precedence}
		for _, label := range con.Labels {
			t.Notation.Labels = append(t.Notation.Labels, label.Name)
		}
	}
	return t
}

// parts shares out room, so that a large first part does not hide the others.
func (p *printer) parts(values []value, room *int) []*graph.Term {
	terms := make([]*graph.Term, len(values))
	for i, v := range values {
		share := *room - *room*min(len(values)-1-i, 1)/3
		left := share
		terms[i] = p.within(v, &left)
		*room -= share - left
	}
	return terms
}

func (p *printer) list(v value, room *int) *graph.Term {
	const charactersInPart, shortText = 3, 3
	t, characters := &graph.Term{Kind: graph.ListTerm}, 0
	for ; v.isData(core.Cons) && (*room > 0 || len(t.Args) == 0); v = v.args[1].resolve() {
		t.Args = append(t.Args, p.within(v.args[0], room))
		if v.args[0].resolve().is() == charKind {
			if characters++; characters%charactersInPart != 0 {
				*room++
			}
		}
	}
	isText := characters == len(t.Args) && characters > shortText
	switch {
	case v.isData(core.Nil):
	case v.isData(core.Cons) && isText:
		return verbatim(p.elide(t.String(), "", true, false))
	case v.isData(core.Cons):
		p.cut, t.Args = true, append(t.Args, verbatim(ellipsis))
	case isText:
		return verbatim("(" + t.String() + " ++ " + p.within(v, room).String() + ")")
	default:
		t.Tail = p.within(v, room)
		for i, item := range t.Args {
			if item.Kind <= graph.FloatTerm && strings.HasPrefix(item.String(), "-") { // 1:-2:_ would read as an operator
				t.Args[i] = verbatim("(" + item.String() + ")")
			}
		}
	}
	return t
}

// finiteMap writes a map or a set of the library's by its entries, with _ for those of a subtree that was not needed.
func (p *printer) finiteMap(v value, room *int) *graph.Term {
	const key, item, smaller, larger = 0, 1, 3, 4 // the fields of a node
	var entries []value
	var visit func(tree value)
	visit = func(tree value) {
		if tree = tree.resolve(); tree.is() != dataKind {
			entries = append(entries, tree)
		} else if len(tree.args) > 0 && len(entries) <= *room {
			visit(tree.args[smaller])
			entry := tree.args[key]
			if !tree.args[item].resolve().isData(core.Unit) {
				entry = tuple(entry, tree.args[item])
			}
			entries = append(entries, entry)
			visit(tree.args[larger])
		}
	}
	visit(v)
	return applied("fromList", p.list(pushAll(entries, nilValue), room))
}
