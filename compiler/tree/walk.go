package tree

// A Walker visits each binding and expression of some code, before those inside it. It does
// not look into patterns. Either function may be nil.
type Walker struct {
	Binding func(*Binding)
	Expr    func(Expr)
}

// Module walks the functions and methods of a module that has its code.
func (w Walker) Module(m *Module) {
	var methods []*Method
	for _, class := range m.Classes {
		methods = append(methods, class.Defaults...)
	}
	for _, instance := range m.Instances {
		methods = append(methods, instance.Methods...)
	}
	for _, method := range methods {
		if method != nil {
			w.bindings(method.Binding)
		}
	}
	w.bindings(m.Bindings...)
}

func (w Walker) bindings(bindings ...*Binding) {
	for _, b := range bindings {
		if w.Binding != nil {
			w.Binding(b)
		}
		w.Rules(b.Rules...)
		if b.Default != nil {
			w.Rules(b.Default)
		}
	}
}

// Rules walks the right-hand sides of rules.
func (w Walker) Rules(rules ...*Rule) {
	for _, rule := range rules {
		w.bindings(rule.Where...)
		for _, guarded := range rule.Bodies {
			w.Exprs(guarded.Guard, guarded.Body)
		}
	}
}

func (w Walker) statements(statements []*Statement) {
	for _, s := range statements {
		w.bindings(s.Bindings...)
		w.Exprs(s.Expr)
	}
}

// Exprs walks expressions, and passes over nil.
func (w Walker) Exprs(exprs ...Expr) {
	for _, e := range exprs {
		if e != nil && w.Expr != nil {
			w.Expr(e)
		}
		w.inside(e)
	}
}

func (w Walker) inside(e Expr) {
	switch e := e.(type) {
	case *Apply:
		w.Exprs(e.Fun)
		w.Exprs(e.Args...)
	case *RightSection:
		w.Exprs(e.Op, e.Operand)
	case *ListOf:
		w.Exprs(e.Items...)
	case *Lambda:
		w.Rules(e.Rule)
	case *Let:
		w.bindings(e.Bindings...)
		w.Exprs(e.Body)
	case *If:
		w.Exprs(e.Cond, e.Then, e.Else)
	case *Case:
		w.Exprs(e.Scrutinee)
		w.Rules(e.Rules...)
	case *Do:
		w.statements(e.Statements)
		w.Exprs(e.Last)
	case *Comprehension:
		w.statements(e.Statements)
		w.Exprs(e.Item)
	case *Typed:
		w.Exprs(e.Expr)
	case *Record:
		w.Exprs(e.Fields...)
	case *Update:
		w.Exprs(e.Record)
		w.Exprs(e.Values...)
	}
}
