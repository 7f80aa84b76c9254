package editor

import (
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"pulltab/repl/session"
)

const manifest = `{"name": "p", "version": "1.0.0", "author": "", "synopsis": "", "dependencies": {}}`

const shapes = `module Shapes ( Shape (Circle, Box, side), area, (<+>), Sized (..) ) where

infixl 6 <+>

data Shape = Circle Float | Box { side :: Float }

class Sized a where
  size :: a -> Float

instance Sized Shape where
  size s = area s

--- How much it covers.
area :: Shape -> Float
area (Circle radius) = 3 * radius * radius
area box@(Box _) = let w = side box in w * w

(<+>) :: Shape -> Shape -> Float
a <+> b = area a + area b
`

const user = `import qualified Shapes as S
import Shapes ( area, Shape (..), (<+>) )

total :: [Shape] -> Float
total shapes = foldr (+) 0 (map S.area shapes) + (Circle 1 <+> Box { side = 2 })

unit :: Float
unit = area (Circle 1)
`

func startPackage(t *testing.T) *client {
	t.Parallel()
	return start(t, "package.json", manifest, "src/Shapes.curry", shapes, "src/User.curry", user)
}

func same[T any](t *testing.T, got, want T) {
	if t.Helper(); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestDiagnosticsFollowUnsavedTextAcrossModules(t *testing.T) {
	c := startPackage(t)
	c.write("src/Shapes.curry", strings.ReplaceAll(shapes, "Circle", "Disc"))
	same(t, c.diagnostics("src/Shapes.curry"), nil)
	same(t, c.diagnostics("src/User.curry"), []string{"Circle: `Circle` is not defined", "Circle: `Circle` is not defined"})
	c.write("src/Shapes.curry", shapes)
	same(t, c.diagnostics("src/User.curry"), nil)

	c.write("src/Shapes.curry", shapes+"oops = (")
	c.write("src/User.curry", user)
	same(t, c.diagnostics("src/User.curry")[0], "Shapes: `Shapes` cannot be loaded, so this file is not checked")
}

func TestChangesInTwoPackagesReachBoth(t *testing.T) {
	const faulty = "b :: Int\nb = nope\n"
	c := start(t, "p/package.json", manifest, "p/src/B.curry", faulty, "q/package.json", manifest, "q/src/B.curry", faulty)
	c.write("p/src/A.curry", shapes[strings.Index(shapes, "infixl"):])
	c.write("q/src/A.curry", "")
	var news publication
	reported := map[string]bool{}
	c.await("textDocument/publishDiagnostics", &news, func() bool {
		reported[news.URI] = len(news.Diagnostics) > 0
		return reported[c.uri("p/src/B.curry")] && reported[c.uri("q/src/B.curry")]
	})
}

func TestPositions(t *testing.T) {
	c := start(t)
	c.write("a b/Wide.curry", "{-# OPTIONS_FRONTEND -Wnone #-}\r\nf :: Int -> (String, Int)\r\nf x =\t(\"𝔸😀é\", x + yy)\r\n")
	same(t, c.diagnostics("a b/Wide.curry"), []string{"yy: `yy` is not defined"})
	same(t, c.hover("a b/Wide.curry", `", ‸x +`)[:1], "x")
	c.write("Prose.lcurry", "Prose: 😀 é.\n\n> f :: Int\n> f = zz\n")
	same(t, c.diagnostics("Prose.lcurry"), []string{"zz: `zz` is not defined"})
}

func (c *client) hover(name, piece string) string {
	c.Helper()
	var h hover
	c.check(c.ask("hover", name, piece, nil, &h))
	return strings.Join(strings.Fields(h.Contents.Value), " ")
}

func TestHoverIsMarkdownOnlyIfTheEditorShowsThat(t *testing.T) {
	c := start(t, "A.curry", "one :: Int\none = 1\n")
	same(t, c.hover("A.curry", "‸one ="), "one :: Int")
	formats := object{"textDocument": object{"hover": object{"contentFormat": []string{"markdown", "plaintext"}}}}
	c.check(c.conn.Call(c.Context(), "initialize", object{"capabilities": formats}, nil))
	same(t, c.hover("A.curry", "‸one ="), "```curry one :: Int ```")
}

func (c *client) completions(name, piece string) (labels []string) {
	c.Helper()
	var all []completion
	c.check(c.ask("completion", name, piece, nil, &all))
	for _, each := range all {
		labels = append(labels, each.Label)
	}
	return labels
}

func TestHoverAndCompletionWhateverIsWrong(t *testing.T) {
	c := startPackage(t)
	for _, fault := range []string{"", "bad = nothing", "bad = 1 && 'x'", "bad :: Int\nbad = (1 +", "import Absent"} {
		text := shapes + "\n" + fault
		if strings.HasPrefix(fault, "import") {
			text = strings.Replace(shapes, "infixl", fault+"\ninfixl", 1)
		}
		c.write("src/Shapes.curry", text)
		same(t, c.hover("src/Shapes.curry", "= ‸area s"), "area :: Shape -> Float How much it covers.")
		same(t, c.hover("src/Shapes.curry", "3 * rad‸ius"), "radius :: Float")
		same(t, c.hover("src/Shapes.curry", "in w‸ *"), "w :: Float")
		same(t, c.hover("src/Shapes.curry", "instance ‸Sized"), "class Sized a where size :: a -> Float")
		same(t, c.completions("src/Shapes.curry", "3 * ra‸dius"), []string{"radius"})
		if t.Failed() {
			t.Fatalf("with %q", fault)
		}
	}
	c.write("src/Shapes.curry", shapes+"data T = T Missing")
	same(t, c.hover("src/Shapes.curry", "= ‸area s"), "area :: Shape -> Float How much it covers.")
	c.write("src/Shapes.curry", shapes+"\nhalf :: Shape -> Float\nhalf aShape = (area aS")
	same(t, c.hover("src/Shapes.curry", "(ar‸ea aS"), "area :: Shape -> Float How much it covers.")
	same(t, c.completions("src/Shapes.curry", "(area aS‸"), []string{"aShape"})
	c.write("src/Shapes.curry", shapes)
	same(t, c.completions("src/User.curry", "S.a‸rea"), []string{"S.area"})
	same(t, c.completions("src/User.curry", "import Sh‸apes"), []string{"Shapes"})
}

// No request may fail on a program that is cut off anywhere.
func TestEveryPrefix(t *testing.T) {
	c := startPackage(t)
	for n := 1; n < len(shapes); n += 3 {
		c.write("src/Shapes.curry", shapes[:n])
		for _, method := range []string{"hover", "completion", "definition", "references", "documentSymbol", "codeAction"} {
			if err := c.ask(method, "src/Shapes.curry", shapes[:n]+"‸", nil, nil); err != nil {
				t.Fatalf("%s after %q: %v", method, shapes[:n], err)
			}
		}
	}
}

func TestDefinition(t *testing.T) {
	c := startPackage(t)
	for piece, want := range map[string]string{
		"S.ar‸ea": "Shapes.curry: area (Circle", "1 <‸+>": "Shapes.curry: <+> b =", "area sh‸apes": "User.curry: shapes =",
		"{ si‸de": "Shapes.curry: side ::", "import Sh‸apes": "Shapes.curry: module", "fol‸dr": "Prelude.curry: foldr ",
	} {
		var l location
		c.check(c.ask("definition", "src/User.curry", piece, nil, &l))
		uri, err := url.Parse(l.URI)
		c.check(err)
		text, err := os.ReadFile(new(server).pathOf(l.URI))
		c.check(err)
		if got := path.Base(uri.Path) + ": " + string(text[offsetIn(string(text), l.Range.Start):]); !strings.HasPrefix(got, want) {
			t.Errorf("%s leads to %.40q, not to %q", piece, got, want)
		}
	}
}

func TestReferences(t *testing.T) {
	c := startPackage(t)
	var all []location
	c.check(c.ask("references", "src/User.curry", "= ‸area (", object{"context": object{"includeDeclaration": true}}, &all))
	same(t, len(all), strings.Count(shapes+user, "area"))
}

func TestRename(t *testing.T) {
	for _, r := range [][3]string{
		{"= ‸area s", "area", "extent"}, {"a <‸+> b", "<+>", "+++"}, {"(‸Circle r", "Circle", "Disc"}, {"{ ‸side", "side", "edge"},
		{"  ‸size s", "size", "bulk"}, {"* ‸radius", "radius", "r"},
	} {
		t.Run(r[1], func(t *testing.T) {
			c := startPackage(t)
			var edit workspaceEdit
			c.check(c.ask("rename", "src/Shapes.curry", r[0], object{"newName": r[2]}, &edit))
			c.apply(edit.Changes)
			same(t, c.texts["src/Shapes.curry"]+c.texts["src/User.curry"], strings.ReplaceAll(shapes+user, r[1], r[2]))
		})
	}
	c := startPackage(t)
	c.write("Default.curry", "f :: Int -> Int\nf 0 = 1\nf'default _ = 2\nf'pre :: Int -> Bool\nf'pre n = n >= 0\n")
	var edit workspaceEdit
	c.check(c.ask("rename", "Default.curry", "‸f 0", object{"newName": "go"}, &edit))
	c.apply(edit.Changes)
	same(t, c.texts["Default.curry"], "go :: Int -> Int\ngo 0 = 1\ngo'default _ = 2\ngo'pre :: Int -> Bool\ngo'pre n = n >= 0\n")
	for _, r := range [][3]string{
		{"let ‸w", "box", "would be"}, {"(Circle ‸radius)", "two words", "not a name"}, {"= ‸area s", "unit", "would be"},
		{"= ‸area s", "where", "an error"}, {"3 ‸* radius", "**", "the library"}, {"a <+> ‸b", "a", "would be"},
	} {
		if err := c.ask("rename", "src/Shapes.curry", r[0], object{"newName": r[1]}, nil); err == nil || !strings.Contains(err.Error(), r[2]) {
			t.Errorf("%q: got %v", r, err)
		}
	}
}

func TestOutline(t *testing.T) {
	c := startPackage(t)
	var symbols []symbol
	var names []string
	c.check(c.ask("documentSymbol", "src/Shapes.curry", "‸", nil, &symbols))
	for _, s := range symbols {
		names = append(names, s.Name)
		for _, child := range s.Children {
			names = append(names, "."+child.Name)
		}
	}
	same(t, strings.Join(names, " "), "Shape .Circle .Box Sized .size instance Sized Shape area <+>")
}

func TestActions(t *testing.T) {
	t.Parallel()
	for _, a := range []struct{ before, title, after string }{
		{"f = ‸lenght []", "Replace", "f = length []"},
		{"--- Doc.\r\nf = ‸nub [1]\r\n", "Add import Data.List", "import Data.List\r\n\r\n--- Doc.\r\nf = nub [1]\r\n"},
		{"f | ‸x =:= 1 = x", "Add where", "f | x =:= 1 = x\n where x free"},
		{"f | ‸x =:= y = x\n where y = 1", "Add x free", "f | x =:= y = x\n where x free\n       y = 1"},
		{"data T = T\nf = ‸T == T", "Derive", "data T = T deriving Eq\nf = T == T"},
		{"data T = T deriving Show\nf = ‸T == T", "Derive", "data T = T deriving (Show, Eq)\nf = T == T"},
		{"data T = T deriving (Show)\nf = ‸T == T", "Derive", "data T = T deriving (Show, Eq)\nf = T == T"},
		{"--- Doc.\n‸x +++ y = x + y", "Add the signature", "--- Doc.\n(+++) :: Num a => a -> a -> a\nx +++ y = x + y"},
		{"-- ‸>>> 1 ? 2\n-- = 7\n-- Mine.", "Evaluate", "-- >>> 1 ? 2\n-- = 1\n-- = 2\n-- Mine."},
		{"n = 1 ? n + 1\n-- ‸>>> n", "Evaluate", "n = 1 ? n + 1\n-- >>> n\n-- = 1\n-- = 2\n-- = 3\n-- = 4\n-- = 5\n-- ! and more values"},
		{"-- ‸>>> head []", "Evaluate", "-- >>> head []\n-- ! no value"},
		{"-- ‸>>> getLine", "Evaluate", "-- >>> getLine\n-- ! an I/O action is not run here"},
		{"-- ‸>>> length [1 ..]", "Evaluate", "-- >>> length [1 ..]\n-- ! the time limit of 2s was reached"},
		{"-- ‸>>> 2 ^ (2 ^ 25)", "Evaluate", "-- >>> 2 ^ (2 ^ 25)\n-- ! the time limit of 2s was reached"},
		{`-- ‸>>> error "a\r\ESC"`, "Evaluate", `-- >>> error "a\r\ESC"` + "\n" + `-- ! <input>:1:1: a\r\ESC`},
	} {
		c := start(t)
		c.write("A.curry", strings.Replace(a.before, "‸", "", 1))
		c.act("A.curry", a.before, a.title)
		same(t, c.texts["A.curry"], a.after)
	}
}

func TestExampleHasNoFiles(t *testing.T) {
	c := start(t)
	target := c.dir + "/made"
	c.write("A.curry", fmt.Sprintf("import System.IO.Unsafe\n-- >>> unsafePerformIO (writeFile %q [])", target))
	c.act("A.curry", "‸>>>", "Evaluate")
	if _, err := os.Stat(target); err == nil || !strings.Contains(c.texts["A.curry"], "\n-- ! ") {
		t.Error(c.texts["A.curry"])
	}
}

// largePackage has 10,000 lines in a chain of modules.
func largePackage(t testing.TB, modules int) *client {
	files := []string{"package.json", manifest}
	for m := range modules {
		var text strings.Builder
		if m > 0 {
			fmt.Fprintf(&text, "import M%d\n", m-1)
		}
		for i := range 10000 / modules / 10 {
			text.WriteString(strings.ReplaceAll(`data T# = A# Int | B# [T#] deriving (Eq, Show)

f# :: T# -> Int -> Int
f# (A# n)  k | n > k     = n - k
             | otherwise = k
f# (B# ts) k = foldr (+) 0 [f# t (k + 1) | t <- ts, t /= A# k]

g# :: [Int] -> String
g# xs = let ys = map A# xs in show (B# ys) ++ show (f# (B# ys) 0)

`, "#", fmt.Sprintf("%d_%d", m, i)))
		}
		files = append(files, fmt.Sprintf("src/M%d.curry", m), text.String())
	}
	return start(t, files...)
}

func (c *client) editAndWait(name, text string, n int) {
	c.write(name, text+fmt.Sprintf("extra :: Int\nextra = %d%s", n, []string{"", " +", " + y"}[n%3]))
	var news publication
	c.await("textDocument/publishDiagnostics", &news, func() bool { return news.URI == c.uri(name) && news.Version == c.version })
	if (len(news.Diagnostics) == 0) != (n%3 == 0) {
		c.Fatal(news)
	}
}

// BenchmarkChange times a change up to its diagnostics, and reports how much the heap has grown after the first.
func BenchmarkChange(b *testing.B) {
	for _, modules := range []int{20, 5} {
		b.Run(fmt.Sprint(10000/modules, " lines a module"), func(b *testing.B) {
			c, name := largePackage(b, modules), fmt.Sprintf("src/M%d.curry", modules/2)
			text := c.texts[name]
			live := func() float64 {
				c.editAndWait(name, text, 0)
				c.check(c.ask("references", name, "‸extra", nil, nil)) // it checks all the modules
				time.Sleep(2 * time.Second)                            // for the other modules, whose garbage would count
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				return float64(stats.HeapAlloc) / 1e6
			}
			before := live()
			for n := 1; b.Loop(); n++ {
				c.editAndWait(name, text, n)
			}
			b.ReportMetric(live()-before, "MB-grown")
		})
	}
}

func TestUnchangedModulesAreKept(t *testing.T) {
	c := startPackage(t)
	buffers, file := map[string]string{}, filepath.Join(c.dir, "src", "User.curry")
	s, err := session.New(session.Options{Buffers: buffers})
	c.check(err)
	analyser := s.Analyser()
	first, _ := analyser.Analyse(file)
	buffers[file] = user + "\n"
	second, _ := analyser.Analyse(file)
	if first == second || !slices.Equal(first.Module.Imports, second.Module.Imports) {
		t.Error("User must be checked again, and Shapes must not")
	}
	buffers[filepath.Join(c.dir, "src", "Shapes.curry")] = shapes + "\n"
	asked := 0
	if _, _, finished := analyser.AnalyseWhile(file, func() bool { asked++; return asked < 2 }); finished {
		t.Error("it must give up after Shapes")
	} else if third, _ := analyser.Analyse(file); third.IsFaulty() {
		t.Error("giving up must leave no trace")
	}
}
