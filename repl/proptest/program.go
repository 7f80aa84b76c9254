package proptest

import (
	"slices"

	"pulltab/compiler"
	"pulltab/compiler/tree"
)

// A program is the module under test, with what its properties need to know of types.
type program struct {
	*compiler.Workspace
	options   options
	homes     map[*tree.TypeCon]*tree.Module // of the types that a goal can import
	instances map[instanceKey]*tree.Instance
	aliases   map[string]string // under which goals see modules
	imports   []string          // for those aliases that the session does not have yet
}

type instanceKey struct {
	class *tree.Class
	con   *tree.TypeCon
}

func newProgram(w *compiler.Workspace, options options) *program {
	prog := &program{
		Workspace: w, options: options,
		homes: map[*tree.TypeCon]*tree.Module{}, instances: map[instanceKey]*tree.Instance{}, aliases: map[string]string{},
	}
	if w == nil {
		return prog
	}
	modules := w.Modules()
	for _, m := range modules {
		for _, instance := range m.Instances {
			if con, _ := tree.Split(instance.Head.Args[0]); con != nil {
				prog.instances[instanceKey{instance.Head.Class, con}] = instance
			}
		}
		if m.Library && slices.ContainsFunc(modules, func(other *tree.Module) bool { return other.Name == m.Name && !other.Library }) {
			continue
		}
		for _, t := range m.Types {
			prog.homes[t] = m
		}
	}
	return prog
}

func (prog *program) preludeType(name string) *tree.TypeCon {
	t, _ := prog.Main.Prelude.Own.Types[name].(*tree.TypeCon)
	return t
}

// isIn reports whether a type without variables is in one of the Prelude's classes.
func (prog *program) isIn(class string, t tree.Type) bool {
	return prog.satisfies(prog.Main.Prelude.Own.Types[class].(*tree.Class), t)
}

func (prog *program) satisfies(class *tree.Class, t tree.Type) bool {
	con, args := tree.Split(t)
	instance := prog.instances[instanceKey{class, con}]
	if instance == nil {
		// The instances for tuples are made when they are needed.
		return con != nil && con.IsTuple() && class.Module == "Prelude" && slices.Contains([]string{"Data", "Show"}, class.Name) &&
			!slices.ContainsFunc(args, func(arg tree.Type) bool { return !prog.satisfies(class, arg) })
	}
	_, params := tree.Split(instance.Head.Args[0])
	return !slices.ContainsFunc(instance.Context, func(c tree.Constraint) bool {
		i := slices.Index(params, tree.Solved(c.Args[0]))
		return i >= 0 && i < len(args) && !prog.satisfies(c.Class, args[i])
	})
}

// instantiate gives each type variable the first of a few types that is in all its classes. It
// returns nil if none is, or if a variable stands for a type constructor, as a monad's does.
func (prog *program) instantiate(scheme *tree.Scheme) tree.Type {
	var candidates []tree.Type
	for _, name := range []string{prog.options.firstType, "Int", "Float", "Ordering", "Bool", "Char"} {
		if t := prog.preludeType(name); t != nil && len(t.Params) == 0 {
			candidates = append(candidates, tree.Applied(t))
		}
	}
	chosen := make([]tree.Type, len(scheme.Vars))
	for i, v := range scheme.Vars {
		first := slices.IndexFunc(candidates, func(candidate tree.Type) bool {
			return !slices.ContainsFunc(scheme.Context, func(c tree.Constraint) bool {
				return len(c.Args) == 1 && tree.Solved(c.Args[0]) == v && !prog.satisfies(c.Class, candidate)
			})
		})
		if first < 0 || isApplied(v, scheme.Type) {
			return nil
		}
		chosen[i] = candidates[first]
	}
	return tree.Substitute(scheme.Type, scheme.Vars, chosen)
}

func isApplied(v *tree.TypeVar, in tree.Type) bool {
	app, ok := tree.Expand(in).(*tree.TypeApp)
	return ok && (tree.Solved(app.Fun) == v || isApplied(v, app.Fun) || isApplied(v, app.Arg))
}
