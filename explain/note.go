package explain

import (
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/emit"
	"pulltab/fair/bytecode"
)

// A form says what in the source a function of the prepared program stands for.
type form uint8

const (
	plumbingForm    form = iota // the compiler's or the machine's own: dictionaries, selectors, primitives
	ruleForm                    // a function with rules
	lambdaForm                  // its name is its text
	overlapForm                 // some of a function's rules, which overlap with others
	freeForm                    // the rest of a rule, once its free variables are made: they are its arguments
	ifForm                      // condition, then, else
	guardForm                   // condition, result
	caseForm                    // subject
	performForm                 // the goal's action
	choiceForm                  // left, right; the last hidden argument is a variable that identifies it
	failForm                    // no arguments
	applyForm                   // function, arguments
	methodForm                  // a method's arguments
	libraryCallForm             // the arguments of a call from the user's code to the library
	actionForm                  // those of a call that is an action, and then the world
	callForm                    // the arguments of a call from the user's code to the user's code
)

// A note tells how to show a function.
type note struct {
	form form
	name string
	free []*core.Var // of freeForm

	// The function that it was written in, whose parameters are its first ones too.
	// For a function that was written as such, that is itself.
	owner *core.Func
}

// notes are by the names of functions.
type notes map[string]note

func (n notes) of(f *bytecode.Function) note {
	if known, ok := n[f.Name]; ok {
		return known
	}
	if strings.HasPrefix(f.Name, "apply ") {
		return note{form: applyForm}
	}
	return note{name: f.Display}
}

// noteOn describes a function of the program as it was linked.
func noteOn(f *core.Func) note {
	n := note{form: ruleForm, name: f.Display, owner: f}
	prim, isExternal := f.Body.(*core.Prim)
	switch {
	case isExternal && prim.Name == f.Display:
		n.form, n.name = plumbingForm, emit.OperationName(prim.Name)
	case f.Role == core.Lambda:
		n.form, n.name = lambdaForm, lambdaText(f)
	case f.Role == core.Generated && strings.HasSuffix(f.Display, "'generator"):
		n.name = "comprehension"
	case f.Role == core.Dictionary, f.Role == core.Selector, isField(f):
		n.form = plumbingForm
	case f.Role == core.Generated && !strings.Contains(f.Display, "'"): // such as a constructor as a function
		n.form = plumbingForm
	}
	return n
}

// isField reports whether a function is the field of a dictionary that stands for a method.
func isField(f *core.Func) bool { return strings.HasSuffix(f.Name, "#field") }

// lambdaText returns a lambda, a section or the rest of a do block as it was written, in brackets.
func lambdaText(f *core.Func) string {
	const longest = 40
	text := textAt(f.Span)
	switch {
	case strings.HasSuffix(f.Display, "'plural"):
		return "‹" + clip(text, longest) + "›"
	case strings.HasSuffix(f.Display, "'argument"): // under run-time choice, to be evaluated at each use
		text = "argument"
		if call, ok := f.Body.(*core.Call); ok && call.Span.File != nil {
			text = textAt(call.Span)
		} else if choice, ok := f.Body.(*core.Choice); ok {
			text = textAt(choice.Span)
		}
		return "‹" + clip(text, longest) + "›"
	case text == "" || strings.HasSuffix(f.Display, "'do"):
		text = `\` + f.Params[len(f.Params)-1].Name + " -> …"
	case strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")"):
		text = text[1 : len(text)-1]
	}
	return "(" + clip(text, longest) + ")"
}
