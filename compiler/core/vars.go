package core

// NewVars returns so many variables of one name.
func NewVars(n int, name string) []*Var {
	vars := make([]*Var, n)
	for i := range vars {
		vars[i] = &Var{Name: name}
	}
	return vars
}

// AsExprs returns variables as expressions.
func AsExprs(vars []*Var) []Expr {
	exprs := make([]Expr, len(vars))
	for i, v := range vars {
		exprs[i] = v
	}
	return exprs
}

// EachBound calls visit for the variables that e itself binds.
func EachBound(e Expr, visit func(*Var)) {
	each := func(vars []*Var) {
		for _, v := range vars {
			visit(v)
		}
	}
	switch e := e.(type) {
	case *Let:
		for _, b := range e.Bindings {
			visit(b.Var)
		}
	case *Free:
		each(e.Vars)
	case *Join:
		each(e.Params)
	case *Case:
		if e.Binder != nil {
			visit(e.Binder)
		}
		for _, b := range e.Branches {
			each(b.Fields)
		}
	}
}
