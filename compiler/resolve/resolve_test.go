package resolve

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pulltab/compiler/tree"
	"pulltab/parser"
	"pulltab/parser/source"
	"pulltab/parser/source/sourcetest"
	"pulltab/prelude"
)

// A library resolves modules of the library, and of testdata/imported, on demand.
type library map[string]*tree.Module

func (l library) load(name string) *tree.Module {
	if l[name] == nil {
		text, inLibrary := prelude.Source(name)
		if !inLibrary {
			var err error
			if text, err = os.ReadFile("testdata/imported/" + name + ".curry"); err != nil {
				return nil
			}
		}
		file, _ := source.Decode(name, text)
		parsed, _ := parser.ParseModule(file)
		l[name], _, _ = Module(parsed, l.env(name, inLibrary))
	}
	return l[name]
}

func (l library) env(name string, inLibrary bool) Env {
	env := Env{Name: name, Library: inLibrary, Import: l.load, Exporters: func(name string) []string {
		if l.load("Data.Maybe").Exports.Values[name] != nil {
			return []string{"Data.Maybe"}
		}
		return nil
	}}
	if name != "Prelude" {
		env.Prelude = l.load("Prelude")
	}
	return env
}

// scope resolves a text that must have no errors.
func (l library) scope(t *testing.T, name, text string, outer *Scope) *Scope {
	t.Helper()
	parsed, diagnostics := parser.ParseModule(&source.File{Text: text})
	env := l.env(name, false)
	env.Outer = outer
	_, scope, more := Module(parsed, env)
	if diagnostics = append(diagnostics, more...); diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	return scope
}

func goal(t *testing.T, text string, scope *Scope) *tree.Goal {
	t.Helper()
	parsed, diagnostics := parser.ParseGoal(&source.File{Text: text})
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	g, diagnostics := Goal(parsed, scope)
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	return g
}

func TestDiagnostics(t *testing.T) {
	l := library{}
	for _, file := range sourcetest.Files(t, "testdata/*.curry") {
		parsed, diagnostics := parser.ParseModule(file)
		if diagnostics == nil {
			_, _, diagnostics = Module(parsed, l.env("Test", false))
		}
		sourcetest.CheckMarks(t, file, parsed.Filter(diagnostics))
	}
}

// show prints applications in prefix form, with the modules of names that are not the Prelude's.
func show(e tree.Expr) string {
	switch e := e.(type) {
	case *tree.Use:
		return strings.TrimPrefix(strings.TrimPrefix(e.Var.Qualified(), "Prelude"), ".")
	case *tree.ConUse:
		return e.Con.Name
	case *tree.Literal:
		return e.Int.String()
	case *tree.Let:
		return show(e.Body)
	case *tree.RightSection:
		return fmt.Sprintf("(%s _ %s)", show(e.Op), show(e.Operand))
	case *tree.Apply:
		parts := []string{show(e.Fun)}
		for _, arg := range e.Args {
			parts = append(parts, show(arg))
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprintf("%T", e)
}

func TestMeanings(t *testing.T) {
	l := library{}
	first := l.scope(t, "First", "import qualified Data.List as L\nid = 1\nf = 2\ng = 3\nnub = 4", nil)
	second := l.scope(t, "Second", "import Data.List ( nub )\nf = 5", first)
	for text, want := range map[string]string{
		"1 - 2 - 3 * 4":      "(- (- 1 2) (* 3 4))",
		"1 : 2 : [] ++ []":   "(: 1 (: 2 (++ [] [])))",
		"- 1 * 2 + 3 == - 4": "(== (+ (negate (* 1 2)) 3) (negate 4))",
		"(1 * 2 +)":          "(+ (* 1 2))",
		"(`div` 2 ^ 3)":      "(div _ (^ 2 3))",
		"let { infixr 8 +; a + _ = a } in 1 * 2 + 3 + 4": "(* 1 (+ 2 (+ 3 4)))",
		"[1, 2 .. 3]":                     "(enumFromThenTo 1 2 3)",
		"(id, Prelude.id, f, First.f, g)": "((,,,,) First.id id Second.f First.f First.g)",
		"nub L.sort":                      "(Data.List.nub Data.List.sort)",
	} {
		if got := show(goal(t, text, second).Expr); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
	if names := second.Names(); !slices.Contains(names, "L.sort") || !slices.Contains(names, "g") || slices.Contains(names, "sort") {
		t.Error("the names in scope must have L.sort and g, but not sort")
	}
	if len(second.Values("Prelude..")) != 1 || len(second.Values("L.sort")) != 1 || len(second.Types("Maybe")) != 1 {
		t.Error("a name in scope is not found")
	}
}

func TestFreeVariablesOfGoal(t *testing.T) {
	g := goal(t, "(z, y, a, z) where { x, y, z, w free; a = x }", library{}.scope(t, "Empty", "", nil))
	var names []string
	for _, v := range g.Free {
		names = append(names, v.Name)
	}
	if got := strings.Join(names, " "); got != "z y x w" {
		t.Errorf("the free variables are %s", got)
	}
}

func TestBindings(t *testing.T) {
	m := library{}.scope(t, "M", `
(f <.> g) x = f (g x)
x : _ +++ _ = x
same x x = even' x where { (a, b) = (c, c); c = a + b }
even' n = odd' (n <.> n) + odd' n
odd' n = even' n
odd''default _ = same`, nil).Module()
	var got []string
	for _, b := range slices.Concat(m.Bindings, m.Bindings[2].Rules[0].Where) {
		line := fmt.Sprintf("%s/%d", b.Defines[0].Name, len(b.Rules[0].Patterns))
		for _, used := range b.Uses {
			line += " " + used.Defines[0].Name
		}
		got = append(got, line)
	}
	if want := []string{"<.>/3", "+++/2", "same/2 even'", "even'/1 odd' <.>", "odd'/1 even' same", "a/0 c", "c/0 a"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if patterns := m.Bindings[2].Rules[0].Patterns; patterns[0].(*tree.VarPattern).Var != patterns[1].(*tree.VarPattern).Var {
		t.Error("a repeated variable is two variables")
	}
}

// Whatever parses is resolved or refused, at places in the file.
func FuzzResolve(f *testing.F) {
	for _, file := range sourcetest.Files(f, "testdata/*.curry") {
		for paragraph := range strings.SplitSeq(file.Text, "\n\n") {
			f.Add(paragraph)
		}
	}
	l := library{}
	env := l.env("Fuzz", false)
	env.Import = func(name string) *tree.Module { return l[name] }
	l.load("Again")
	f.Fuzz(func(t *testing.T, text string) {
		file, _ := source.Decode("Fuzz.curry", []byte(text))
		parsed, diagnostics := parser.ParseModule(file)
		if diagnostics.HasErrors() {
			return
		}
		_, _, diagnostics = Module(parsed, env)
		for _, d := range diagnostics {
			if d.Span.File != file || d.Span.End < d.Span.Start {
				t.Errorf("%q has no proper place", d.Message)
			}
		}
	})
}
