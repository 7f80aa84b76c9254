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
