// Package habits knows what people write who come from Haskell, Prolog, older versions of Curry or
// mathematics, and words the hint for each. It is not a supported interface.
//
// Apart from [Warnings], it is asked only about what has turned out to be an error, so a wrong guess costs one line.
package habits

import (
	"cmp"
	"fmt"
	"strings"

	"pulltab/parser/syntax"
)

// Value returns a hint for the name of a function or constructor that is not defined, or "".
func Value(name string) string {
	return cmp.Or(symbol(name), keyword(name), olderCurry(name), haskell(name), prolog(name))
}

// symbol translates the operators of other languages, and of mathematics.
func symbol(name string) string {
	switch name {
	case "!=", "≠", `\=`, `\==`, `=\=`, "=/=":
		return "\"Not equal\" is written `/=`."
	case "<>":
		return "\"Not equal\" is written `/=`, and Haskell's <> is `mappend`, or `++` for lists."
	case "=<", "≤":
		return "\"At most\" is written `<=`."
	case "≥":
		return "\"At least\" is written `>=`."
	case "×", "·":
		return "Multiplication is written `*`."
	case "%":
		return "The remainder is written x `mod` y."
	case "//":
		return "Whole numbers are divided with x `div` y."
	case "!", "¬", `\+`:
		return "Negation is written `not`."
	case "∧":
		return "\"And\" is written `&&`."
	case "∨":
		return "\"Or\" is written `||`."
	case "∘":
		return "Composition is written `.`."
	case ":=":
		return "A definition is written with `=`, and a unification with `=:=`."
	case "+.", "-.", "*.", "/.", "^.", "<.", ">.", "<=.", ">=.":
		return fmt.Sprintf("The usual operators work on Float too: write `%s`.", strings.TrimSuffix(name, "."))
	}
	if strings.HasSuffix(name, "-") && len(name) > 1 && strings.Trim(name, syntax.OperatorCharacters) == "" {
		return "A negative operand needs parentheses, as in `x * (-1)`."
	}
	return ""
}

func keyword(name string) string {
	switch name {
	case "Import", "Let", "Where", "If", "Case", "Module":
		return fmt.Sprintf("Keywords are written in lower case: `%s`.", strings.ToLower(name))
	case "def", "fun", "function", "var", "val":
		return "A definition needs no keyword: `double x = x + x`."
	case "lambda":
		return "A lambda is written `\\x -> x + 1`."
	}
	return ""
}

func olderCurry(name string) string {
	switch name {
	case "findall", "bagof", "setof", "getAllSolutions":
		return "To collect values, import Control.Search.Unsafe and write `allValues e`, or use a set function of Control.Search.SetFunctions."
	case "findfirst", "getOneSolution", "once":
		return "To take one value, import Control.Search.Unsafe and write `oneValue e`, or use selectValue of Control.Search.SetFunctions."
	case "emptyFM", "addToFM", "lookupFM", "listToFM", "fmToList", "delFromFM":
		return "Data.Map has taken the place of FiniteMap, with empty, insert, lookup, delete, fromList and toList."
	}
	present := map[string]string{
		"done": "`return ()`", "mapIO": "`mapM`", "mapIO_": "`mapM_`", "sequenceIO": "`sequence`", "sequenceIO_": "`sequence_`",
		"foldIO": "`foldM`, of Control.Monad", "forIO": "`forM`, of Control.Monad", "forIO_": "`forM_`, of Control.Monad", "liftIO": "`fmap`",
		"i2f": "`fromInt`", "negateFloat": "`negate`", "showError": "`show`", "showTerm": "`show`", "showQTerm": "`show`",
		"readTerm": "`read`", "readQTerm": "`read`", "getEnviron": "`getEnv`, of System.Environment",
		"setEnviron": "`setEnv`, of System.Environment",
	}[name]
	if present == "" {
		return ""
	}
	return fmt.Sprintf("That is its name in older versions of Curry. Today it is %s.", present)
}

func haskell(name string) string {
	if definition := definitions()[name]; definition != "" {
		return "It is Haskell's, and Curry's library lacks it. It can be defined as\n  " + definition
	}
	if name == "undefined" {
		return "In Curry, the expression without a value is `failed`."
	}
	instead := map[string]string{
		"foldl'": "`foldl`, with `$!` where a sum must not pile up", "foldl1'": "`foldl1`", "foldr'": "`foldr`",
		"fromInteger": "`fromInt`", "toInteger": "`toInt`", "toRational": "`toFloat`", "fromRational": "`fromFloat`",
		"traverse": "`mapM`", "traverse_": "`mapM_`", "for_": "`forM_`, of Control.Monad", "foldMap": "`mconcat (map f xs)`",
		"readIO": "`return (read s)`", "errorWithoutStackTrace": "`error`", "printf": "`putStrLn`, with `show` and `++`",
		"genericLength": "`fromInt (length xs)`", "<&>": "`<$>`, with the function first",
	}[name]
	if instead == "" {
		return ""
	}
	return fmt.Sprintf("It is Haskell's. In Curry, use %s.", instead)
}

// definitions holds small functions of Haskell's, each on one line that needs only the Prelude.
func definitions() map[string]string {
	return map[string]string{
		"gcd":       "gcd a b = if b == 0 then abs a else gcd b (a `mod` b)",
		"lcm":       "lcm a b = if a * b == 0 then 0 else abs (a * b) `div` g a b where g x y = if y == 0 then abs x else g y (x `mod` y)",
		"subtract":  "subtract a b = b - a",
		"comparing": "comparing f a b = compare (f a) (f b)",
		"swap":      "swap (a, b) = (b, a)",
		"isNaN":     "isNaN x = x /= x",
		"readLn":    "readLn = fmap read getLine",
		"readMaybe": `readMaybe s = case [x | (x, rest) <- reads s, null (words rest)] of { [x] -> Just x; _ -> Nothing }`,
		"guard":     "guard holds = if holds then pure () else empty",
	}
}

func prolog(name string) string {
	instead := map[string]string{
		"append": "`++`; to run it backwards, write `xs ++ ys =:= [1, 2] where xs, ys free`",
		"write":  "`putStr`, or `print` for any value", "writeln": "`putStrLn`, or `print` for any value", "nl": "`putStrLn \"\"`",
		"between": "`anyOf [low .. high]`", "nth0": "`xs !! n`", "msort": "`sort`, of Data.List",
	}[name]
	if instead == "" {
		return ""
	}
	return fmt.Sprintf("For Prolog's `%s`, use %s.", name, instead)
}

// Type returns a hint for the name of a type or class that is not defined, or "".
func Type(name string) string {
	switch name {
	case "Integer", "Natural", "Word", "Int64", "Long":
		return "Curry's `Int` is unbounded: use that."
	case "Double":
		return "Curry's `Float` has double precision: use that."
	case "Rational":
		return "Curry has no exact fractions: use `Float`, or a pair of `Int`s."
	case "Boolean":
		return "Did you mean `Bool`?"
	case "Text", "Str":
		return "Text has the type `String`."
	case "List":
		return "The type of lists is written `[a]`."
	case "Foldable", "Traversable":
		return fmt.Sprintf("Curry has no class `%s`: foldr, length and mapM work on lists.", name)
	case "Semigroup":
		return "Curry has only the class `Monoid`, with mempty and mappend."
	}
	return ""
}

// Module returns a hint for a module that cannot be found, or "".
func Module(name string) string {
	if present := presentName(name); present != "" {
		return fmt.Sprintf("The library has `%s` in its place.", present)
	}
	switch name {
	case "Float":
		return "The Prelude has what it had: the usual operators work on Float, and i2f is `fromInt`. Leave the import out."
	case "Integer":
		return "The Prelude has abs, even, odd and `^` today. Leave the import out."
	case "Read", "ReadShowTerm", "Text.Read":
		return "The Prelude has read, reads and show. Leave the import out."
	case "Data.Foldable", "Data.Traversable":
		return "Curry has no such class. The Prelude, Data.List and Control.Monad have its functions, for lists."
	case "Data.Ord", "Data.Bool", "Data.Int", "Data.Eq", "Data.Tuple", "Data.String", "Data.Functor":
		return "That is Haskell's. What Curry has of it is in the Prelude."
	}
	return ""
}

// presentName returns the library's module that took the place of one in older versions
// of Curry, or of one of Haskell's, or "".
func presentName(old string) string {
	switch old {
	case "Array", "Char", "Either", "Function", "List", "Maybe", "Time":
		return "Data." + old
	case "CPUTime", "Directory", "FilePath", "IO", "Random":
		return "System." + old
	case "SetFunctions", "SearchTree":
		return "Control.Search." + old
	case "AllSolutions", "Control.AllSolutions", "Findall", "Control.Findall":
		return "Control.Search.AllValues"
	case "FiniteMap", "Data.FiniteMap", "Data.Map.Strict", "Data.Map.Lazy", "Data.IntMap":
		return "Data.Map"
	case "Test.EasyCheck", "Test.QuickCheck":
		return "Test.Prop"
	case "System.Exit":
		return "System.Process"
	case "Sort":
		return "Data.List"
	case "GetOpt":
		return "System.Console.GetOpt"
	case "IOExts":
		return "Data.IORef"
	case "ReadNumeric":
		return "Numeric"
	case "System":
		return "System.Environment"
	case "Unsafe":
		return "System.IO.Unsafe"
	}
	return ""
}
