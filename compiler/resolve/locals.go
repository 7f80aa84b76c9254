package resolve

import (
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/syntax"
)

// A definition is what the resolver knows of a variable or function of this module.
type definition struct {
	variable *tree.Var
	used     bool
	shadowed *definition // of a local: the one of the same name outside it

	// Unless it is bound by a pattern of a rule or a statement:
	block    *block
	binding  *tree.Binding
	lastUser *tree.Binding // so that each binding notes its use only once
}

// use notes an occurrence, and that the binding which is being resolved depends on it.
func (d *definition) use() {
	if d.block == nil {
		d.used = true
		return
	}
	user := d.block.current
	if !d.used && user != d.binding {
		d.used, d.block.used = true, append(d.block.used, d)
	}
	if user != nil && user != d.lastUser {
		d.lastUser, user.Uses = user, append(user.Uses, d.binding)
	}
}

func newVar(name *syntax.Name, module string) *tree.Var {
	return &tree.Var{Decl: tree.Decl{Name: name.Text, Module: module, Span: name.Span}, Fixity: tree.DefaultFixity, Arity: -1}
}

// bind brings a local variable into scope.
func (r *resolver) bind(d *definition) {
	name := d.variable.Name
	d.shadowed = r.locals[name]
	r.mentionDeclared(d.variable)
	if !strings.HasPrefix(name, "_") {
		r.warnIfShadowing(d)
	}
	r.locals[name], r.bound = d, append(r.bound, d)
}

// openScope returns a mark for closeScope.
func (r *resolver) openScope() int { return len(r.bound) }

// closeScope ends the scope of the locals that were bound since the mark.
func (r *resolver) closeScope(mark int) {
	for len(r.bound) > mark {
		d := r.bound[len(r.bound)-1]
		r.bound = r.bound[:len(r.bound)-1]
		if d.shadowed != nil {
			r.locals[d.variable.Name] = d.shadowed
		} else {
			delete(r.locals, d.variable.Name)
		}
		r.warnIfUnused(d)
	}
}
