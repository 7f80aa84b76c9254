package tree

import "slices"

// Solved returns what t stands for: t itself, unless it is a solved Unknown.
func Solved(t Type) Type {
	end := t
	for u, ok := end.(*Unknown); ok && u.Is != nil; u, ok = end.(*Unknown) {
		end = u.Is
	}
	return end
}

// Found returns the dictionary that d stands for, which is no DictHole in a checked module.
func Found(d Dict) Dict {
	for hole, ok := d.(*DictHole); ok && hole.Is != nil; hole, ok = d.(*DictHole) {
		d = hole.Is
	}
	return d
}

// Spine splits a type into a head, which is no application, and its arguments.
// It leaves synonyms as they are.
func Spine(t Type) (head Type, args []Type) {
	head = Solved(t)
	for app, ok := head.(*TypeApp); ok; app, ok = head.(*TypeApp) {
		args = append(args, app.Arg)
		head = Solved(app.Fun)
	}
	slices.Reverse(args)
	return head, args
}

// Head returns the head of Spine(t), and how many arguments it has.
func Head(t Type) (head Type, args int) {
	head = Solved(t)
	for app, ok := head.(*TypeApp); ok; app, ok = head.(*TypeApp) {
		args++
		head = Solved(app.Fun)
	}
	return head, args
}

// Expand replaces synonyms at the head of t until there is none, and follows solved Unknowns.
func Expand(t Type) Type {
	for {
		head, n := Head(t)
		named, ok := head.(*Named)
		if !ok || named.Con.Synonym == nil || n < len(named.Con.Params) {
			return Solved(t)
		}
		_, args := Spine(t)
		t = Substitute(named.Con.Synonym, named.Con.Params, args)
		for _, arg := range args[len(named.Con.Params):] {
			t = &TypeApp{t, arg}
		}
	}
}

// Split returns the type constructor of t and its arguments, looking through
// synonyms. The constructor is nil if t is a variable, or a variable applied.
func Split(t Type) (con *TypeCon, args []Type) {
	head, args := Spine(Expand(t))
	if named, ok := head.(*Named); ok {
		con = named.Con
	}
	return con, args
}

// SplitArrow takes a function type apart, looking through synonyms.
func SplitArrow(t Type) (from, to Type, ok bool) {
	if outer, ok := Expand(t).(*TypeApp); ok {
		if inner, ok := Expand(outer.Fun).(*TypeApp); ok {
			if named, ok := Expand(inner.Fun).(*Named); ok && named.Con == Arrow {
				return inner.Arg, outer.Arg, true
			}
		}
	}
	return nil, nil, false
}

// Arrows returns the types of all of a function's arguments and of its result.
// It looks through synonyms for arrows, but returns the parts as they were written.
func Arrows(t Type) (params []Type, result Type) {
	for {
		from, to, ok := SplitArrow(t)
		if !ok {
			return params, t
		}
		params, t = append(params, from), to
	}
}

// Substitute returns t with types[i] in the place of vars[i]. It shares the parts that do not change.
func Substitute(t Type, vars []*TypeVar, types []Type) Type {
	if len(vars) == 0 {
		return t
	}
	switch s := Solved(t).(type) {
	case *TypeVar:
		if i := slices.Index(vars, s); i >= 0 {
			return types[i]
		}
	case *TypeApp:
		fun, arg := Substitute(s.Fun, vars, types), Substitute(s.Arg, vars, types)
		if fun != s.Fun || arg != s.Arg {
			return &TypeApp{fun, arg}
		}
	}
	return t
}

// Self returns the type applied to its own parameters.
func (t *TypeCon) Self() Type { return Applied(t, t.paramTypes()...) }

// CanFail reports whether some value of the pattern's type does not match it.
func CanFail(p Pattern) bool {
	switch p := p.(type) {
	case *VarPattern, *Wildcard, *LazyPattern:
		return false
	case *AsPattern:
		return CanFail(p.Pattern)
	case *ConPattern:
		return len(p.Con.Type.Constructors) > 1 || slices.ContainsFunc(p.Args, CanFail)
	}
	return true
}
