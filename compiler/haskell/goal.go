package haskell

import (
	"fmt"
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/parser/source"
)

// addGoal returns the name of the goal's function.
func (d *declarations) addGoal(number int, g Goal) (string, *source.Diagnostic) {
	name := goalModule
	if number > 0 {
		name += fmt.Sprint(number + 1)
	}
	renamed := func(old string) string {
		if rest, own := strings.CutPrefix(old, goalModule); own {
			return name + rest
		}
		return old
	}
	for _, f := range g.Funcs {
		own := *f
		own.Name, own.Body = renamed(f.Name), core.Rewrite(f.Body, func(e core.Expr) core.Expr {
			switch e := e.(type) {
			case *core.Call:
				e.Func = renamed(e.Func)
			case *core.Partial:
				e.Func = renamed(e.Func)
			}
			return e
		})
		d.add(&own, goalModule)
	}
	f, t := d.funcs[name], d.typ(g.Tree.Type.Type)
	if isAction(g.Tree) {
		t = t.arg
		unwrapAction(f.Body)
	}
	if len(g.Tree.Free) > 0 {
		parts := []*typ{t}
		for _, v := range g.Tree.Free {
			parts = append(parts, d.typ(v.Scheme.Type))
		}
		t = d.dataType(tree.Tuple(len(parts))).of(parts...)
	}
	if what := unprintable(t, map[*dataType]bool{}); what != "" {
		return "", &source.Diagnostic{Span: f.Span, Message: "a translated program cannot print " + what + ", and the value of this goal may hold one"}
	}
	// The variables of a goal's type may stand for anything.
	f.goal, f.typ = g.Tree, instance(t, map[*typ]*typ{})
	return name, nil
}

func isAction(g *tree.Goal) bool {
	con, _ := tree.Split(g.Type.Type)
	return con != nil && con.Qualified() == "Prelude.IO"
}

// unwrapAction mends the code that runs a goal, which applies the action as if IO were no type of its own.
func unwrapAction(body core.Expr) {
	if free, ok := body.(*core.Free); ok {
		body = free.Body.(*core.Con).Args[0]
	}
	run := body.(*core.Case)
	world := run.Scrutinee.(*core.Apply)
	run.Scrutinee = &core.Call{Func: "Prelude.runIO", Args: []core.Expr{world.Fun, world.Args[0]}}
}

// unprintable names a part of a type that pulltab shows by other means than its constructors.
func unprintable(t *typ, seen map[*dataType]bool) string {
	head, parts := t.spine()
	if con := head.con; con != nil && !seen[con] {
		seen[con] = true
		switch con.module + "." + con.name {
		case "Prelude.(->)":
			return "a function"
		case "Data.Map.Map":
			return "a map or a set"
		}
		for _, c := range con.constructors {
			parts = append(parts, c.fields...)
		}
	}
	for _, part := range parts {
		if what := unprintable(part, seen); what != "" {
			return what
		}
	}
	return ""
}
