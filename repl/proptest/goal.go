package proptest

import (
	"fmt"
	"strings"

	"pulltab/compiler/tree"
)

// runner is the library's module that runs the tests of a property.
const runner = "Pulltab.Property"

// A writer writes the goal of one property, as text in the scope of the module under test. That
// may define or hide any name, so all that is not its own is qualified, by an alias.
type writer struct {
	*program
	generators map[string]string // their names, by their types
	bindings   []string          // which define them
	lacking    string            // a type for which there is no generator
}

func newWriter(prog *program) *writer { return &writer{program: prog, generators: map[string]string{}} }

// alias returns the name under which the goal sees a module.
func (w *writer) alias(module string) string {
	if w.aliases[module] == "" {
		w.aliases[module] = fmt.Sprint("Imported_", len(w.aliases))
		w.imports = append(w.imports, "import qualified "+module+" as "+w.aliases[module])
	}
	return w.aliases[module]
}

// call writes a function of a module, applied to arguments.
func (w *writer) call(module, function string, args ...string) string {
	return "(" + strings.Join(append([]string{w.alias(module) + "." + function}, args...), " ") + ")"
}

// goal returns an expression of type IO Round. The arguments of the property are one tuple, so
// that the smallest of all their combinations come first:
//
//	let { values'1 = ... } in checkProp (smallAndLarge (only (,) `with` values'1 `with` values'1))
//	  (\(x, y) -> [show x, show y]) (\(x, y) -> f'pre x y ==> f x y <=> f'spec x y)
func (w *writer) goal(p property) string {
	if p.action {
		return w.call(runner, "checkPropIO", `"`+strings.ReplaceAll(p.name, `\`, `\\`)+`"`, p.claim(w, ""))
	}
	names := numbered("argument'", len(p.params))
	var generators, shown []string
	var args string
	for i, t := range p.params {
		generator, display, value := w.argument(t, names[i])
		if p.polymorphic {
			value = w.annotated(value, t)
		}
		generators, shown, args = append(generators, generator), append(shown, display+" "+names[i]), args+" "+value
	}
	body := p.claim(w, args)
	for _, condition := range p.conditions {
		body = named(condition) + args + " " + w.alias("Test.Prop") + ".==> " + body
	}
	lambda := `(\` + tuple(names) + " -> "
	values := "([()], [])" // most properties have no arguments, and need not wait for generators to be compiled
	if len(generators) > 0 {
		values = w.call(library, "smallAndLarge", w.tuples(generators))
	}
	goal := w.call(runner, "checkProp", values, lambda+"["+strings.Join(shown, ", ")+"])", lambda+body+")")
	return "let {" + strings.Join(w.bindings, "; ") + "} in " + goal
}

// argument returns the generator of an argument, a function that shows what that gives, and the
// value for the property. A function is generated as a table, since that can be shown.
func (w *writer) argument(t tree.Type, name string) (generator, display, value string) {
	params, result := tree.Arrows(t)
	if len(params) == 0 {
		return w.generator(t), w.display(t), name
	}
	key := params[0]
	if len(params) > 1 {
		key = tree.Applied(tree.Tuple(len(params)), params...)
	}
	keys := numbered("key'", len(params))
	return w.call(library, "tables", w.generator(key), w.generator(result)),
		w.call(library, "showTable", w.display(key), w.display(result)),
		`(\` + strings.Join(keys, " ") + " -> " + w.call(library, "call", name, tuple(keys)) + ")"
}

// equivalent claims that two expressions have the same values.
func (w *writer) equivalent(left, right string) string {
	return left + " " + w.alias("Test.Prop") + ".<=> " + right
}

func (w *writer) display(t tree.Type) string {
	if w.isIn("Show", t) {
		return w.call("Prelude", "show")
	}
	return w.call("System.IO.Unsafe", "showAnyTerm")
}

// annotated gives an expression its type, if a goal can name that.
func (w *writer) annotated(expression string, t tree.Type) string {
	if text, ok := w.typeText(t); ok {
		return "(" + expression + " :: " + text + ")"
	}
	return expression
}

func (w *writer) typeText(t tree.Type) (text string, ok bool) {
	con, args := tree.Split(t)
	switch home := w.homes[con]; {
	case con == tree.Arrow, con == tree.List, con.IsTuple():
		text, ok = con.Name, true
	case home != nil && (home == w.Main || home.Exports.Types[con.Name] == con):
		text, ok = w.qualified(home, con.Name), true
	}
	for _, arg := range args {
		part, known := w.typeText(arg)
		text, ok = text+" "+part, ok && known
	}
	return "(" + text + ")", ok
}

func (w *writer) qualified(home *tree.Module, name string) string {
	if home == w.Main {
		return name
	}
	return w.alias(home.Name) + "." + name
}

func numbered(prefix string, n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprint(prefix, i+1))
	}
	return names
}

func tuple(items []string) string { return "(" + strings.Join(items, ", ") + ")" }
