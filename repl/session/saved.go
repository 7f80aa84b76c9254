package session

import (
	"reflect"
	"unsafe"

	"pulltab/compiler"
	"pulltab/compiler/packages/executable"
	"pulltab/compiler/tree"
	"pulltab/fair"
)

// A savedGoal is what a search needs: the code, and the types by which answers are printed.
type savedGoal struct {
	tree *tree.Goal
	code *fair.Code
}

func goalFormat() executable.Format[savedGoal] {
	return executable.Format[savedGoal]{
		Dynamic: []reflect.Type{
			reflect.TypeFor[*tree.Named](), reflect.TypeFor[*tree.TypeApp](), reflect.TypeFor[*tree.TypeVar](), reflect.TypeFor[*tree.Unknown](),
		},
		Constants: []reflect.Value{reflect.ValueOf(tree.List), reflect.ValueOf(tree.Arrow)},
		// A class would lead to the whole program's tree. The heap of constants is only copied, which needs no pointer into it.
		Omitted: []reflect.Type{reflect.TypeFor[*tree.Class](), reflect.TypeFor[unsafe.Pointer]()},
	}
}

// Save returns the compiled goal as bytes, for [Session.StartSaved] in this very binary.
func (g *Goal) Save() (saved []byte, err error) {
	defer catchPanic(&err)
	if g.code().Err != nil {
		return nil, &LimitError{Fixed: g.code().Err.Error()}
	}
	goal := g.compiled.Tree
	if saved, err = goalFormat().Encode(&savedGoal{&tree.Goal{Free: goal.Free, Type: goal.Type}, g.code()}); err != nil {
		panic(err)
	}
	return saved, nil
}

// StartSaved returns a search for a goal that [Goal.Save] has returned in this very binary. It
// compiles nothing, and the loaded program plays no part. The bytes must not change afterwards.
func (s *Session) StartSaved(saved []byte) (search *Search, err error) {
	defer catchPanic(&err)
	goal := goalFormat().Decode(saved)
	return s.start(&compiler.Goal{Tree: goal.tree}, goal.code), nil
}
