package session

import (
	"strings"

	"pulltab/compiler"
	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/explain"
	"pulltab/fair/host"
)

// Explain compiles a goal for the prompt's explanations. Package explain is not a supported interface.
func (s *Session) Explain(goal string) (explained *explain.Goal, err error) {
	defer catchPanic(&err)
	compiled, err := s.compile(goal)
	if err != nil {
		return nil, err
	}
	return s.explanation(goal, compiled), nil
}

// Explain is [Session.Explain] for a goal that has been compiled.
func (g *Goal) Explain() *explain.Goal { return g.session.explanation(g.text, g.compiled) }

func (s *Session) explanation(text string, goal *compiler.Goal) *explain.Goal {
	workspace, io := s.workspace, s.options.IO
	explained := &explain.Goal{
		Text: text, Program: goal.Program, Action: newAnswerer(goal.Tree).action,
		Strategy: s.options.Strategy.forEngine(), Memory: s.options.Limits.Memory,
		Outside:     host.Config{Program: io.Program, Args: io.Args, Env: io.Env, Dir: s.options.Dir, Files: io.Files},
		MakesAction: func(f *core.Func) bool { return makesAction(workspace, f) },
		Fixity:      func(name string) tree.Fixity { return fixityOf(workspace, name) },
	}
	for _, v := range goal.Tree.Free {
		explained.Free = append(explained.Free, v.Name)
	}
	return explained
}

// makesAction knows the top-level functions by their types, and the methods that a do block over IO is made of.
func makesAction(workspace *compiler.Workspace, f *core.Func) bool {
	if strings.HasPrefix(f.Name, "Prelude.Monad") && strings.Contains(f.Name, "@IO#") {
		return f.Role == core.Written
	}
	for _, m := range workspace.Modules() {
		if v, ok := m.Own.Values[f.Display].(*tree.Var); ok && v.Qualified() == f.Name {
			params, result := tree.Arrows(v.Scheme.Type)
			con, _ := tree.Split(result)
			return con != nil && con.Qualified() == "Prelude.IO" && len(params) == len(f.Params)-f.Hidden
		}
	}
	return false
}

// fixityOf looks for a name in scope, and then in every module: a run shows names that the goal cannot see.
func fixityOf(workspace *compiler.Workspace, name string) tree.Fixity {
	if name == tree.Cons.Name {
		return tree.Cons.Fixity
	}
	values := workspace.Scope.Values(name)
	for _, m := range workspace.Modules() {
		values = append(values[:len(values):len(values)], m.Own.Values[name])
	}
	for _, value := range values {
		switch v := value.(type) {
		case *tree.Var:
			return v.Fixity
		case *tree.Constructor:
			return v.Fixity
		}
	}
	return tree.DefaultFixity
}
