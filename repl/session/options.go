package session

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"pulltab/compiler"
	"pulltab/compiler/lower"
	"pulltab/compiler/optimize"
	"pulltab/fair"
	"pulltab/fair/host"
)

// Options configure a session. The zero value loads modules from the current folder,
// searches fairly, and denies programs all I/O.
type Options struct {
	FS       fs.FS    // where modules are read from; nil for the system's files
	Dir      string   // where relative paths start; "" for the current folder
	Path     []string // where imports are looked for, after the loaded file's own root
	Silenced []string // the names of warnings to leave out, or "all"

	// Buffers are read in place of the modules at these absolute paths, as an editor's unsaved texts are.
	Buffers map[string]string

	// Packages adds to Path the folders of the package that the loaded file, or else Dir, is in, and
	// those of its dependencies. They are in its own .cpm, or in that of Home. It has no effect with FS.
	Packages bool
	Home     string

	Strategy  Strategy
	Semantics Semantics
	Plural    Plurality
	Limits    Limits
	IO        IO
	Debug     Debug
}

// Limits apply to each goal. One that reaches a limit ends with a [*LimitError].
type Limits struct {
	Memory  int64         // in bytes; 0 for [DefaultMemory]
	Timeout time.Duration // of evaluation, over all answers; 0 for none
}

// IO is what programs see of the outside. What is denied is an I/O error when it is tried.
type IO struct {
	Stdin          io.Reader // nil is empty
	Stdout, Stderr io.Writer // nil discards
	Program        string    // for getProgName
	Args           []string  // for getArgs
	Env            []string  // as "NAME=value"
	Files          bool      // allows the system's files and folders, whatever Options.FS is
	Processes      bool      // allows running commands, and sockets
}

// Debug is for work on pulltab itself. Its names and output may change at any time.
type Debug struct {
	Print   []string  // which of [Stages] write their results to Out
	Out     io.Writer // needed with Print
	Skip    []string  // which of [Passes] are left out
	Collect bool      // collect garbage at every safe point, and keep turns short
	Eager   bool      // translate every function to machine code at once
}

// A Strategy is the order in which the branches of a search get their turns.
type Strategy string

// The strategies.
const (
	Fair               Strategy = "fair" // finds every value, whatever diverges beside it; the default
	DepthFirst         Strategy = "dfs"  // from left to right
	BreadthFirst       Strategy = "bfs"  // fewest choices first
	IterativeDeepening Strategy = "ids"  // gives each value once, in the memory of DepthFirst
	Parallel           Strategy = "par"  // fair, on all cores
)

// Strategies returns all strategies.
func Strategies() []Strategy {
	return []Strategy{Fair, DepthFirst, BreadthFirst, IterativeDeepening, Parallel}
}

// A Semantics says what an argument with several values stands for, in the functions of
// the loaded modules. The library always has call-time choice.
type Semantics string

// The semantics.
const (
	CallTime Semantics = "call-time" // one value, the same at each use; the default
	RunTime  Semantics = "run-time"  // an expression, evaluated anew at each use
	Plural   Semantics = "plural"    // the set of its values, even where it is matched
)

// AllSemantics returns the semantics, from the one with the fewest values to that with the most.
func AllSemantics() []Semantics { return []Semantics{CallTime, RunTime, Plural} }

// A Plurality says how the variables of a plural argument's pattern may be combined,
// whether the argument is plural by its signature or by the [Plural] semantics.
type Plurality string

// The pluralities.
const (
	Alpha Plurality = "alpha" // freely; the default
	Beta  Plurality = "beta"  // only as some value of the argument combines them
)

// Pluralities returns all pluralities.
func Pluralities() []Plurality { return []Plurality{Alpha, Beta} }

func (o Options) semantics() lower.Semantics {
	semantics, _ := lower.ParseSemantics(string(o.Semantics))
	if o.Plural == Beta {
		semantics |= lower.Beta
	}
	return semantics
}

// The stages that come after the front end, and the name for all passes of the optimiser.
const (
	linkedStage    = "linked"
	optimizedStage = "optimized"
	codeStage      = "code"
	nativeStage    = "native"
	allPasses      = "all"
)

// Stages returns the names that [Debug.Print] may hold.
func Stages() []string {
	return slices.Concat(compiler.Stages(), []string{linkedStage}, optimize.Passes(), []string{optimizedStage, codeStage, nativeStage})
}

// Passes returns the names that [Debug.Skip] may hold: "all" for the optimiser, its passes, and "native" for machine code.
func Passes() []string {
	return slices.Concat([]string{allPasses}, optimize.Passes(), []string{nativeStage})
}

// complete fills in the defaults, and checks the rest.
func (o Options) complete() (Options, error) {
	o.Strategy, o.Semantics = cmp.Or(o.Strategy, Fair), cmp.Or(o.Semantics, CallTime)
	o.Plural = cmp.Or(o.Plural, Alpha)
	if o.Limits.Memory == 0 {
		o.Limits.Memory = DefaultMemory()
	}
	if o.Debug.Out == nil {
		o.Debug.Out = io.Discard
	}
	if o.Limits.Memory < 0 || o.Limits.Timeout < 0 {
		return o, &OptionError{"a limit cannot be negative"}
	}
	return o, cmp.Or(
		among("strategy", Strategies(), o.Strategy),
		among("semantics", AllSemantics(), o.Semantics),
		among("plural semantics", Pluralities(), o.Plural),
		among("stage", Stages(), o.Debug.Print...),
		among("pass", Passes(), o.Debug.Skip...),
	)
}

func among[Name ~string](what string, known []Name, given ...Name) error {
	for _, name := range given {
		if slices.Contains(known, name) {
			continue
		}
		names := make([]string, len(known))
		for i, k := range known {
			names[i] = string(k)
		}
		return &OptionError{fmt.Sprintf("there is no %s `%s`: choose from %s", what, name, strings.Join(names, ", "))}
	}
	return nil
}

func (o Options) forCompiler() compiler.Options {
	return compiler.Options{
		FS: o.FS, Dir: o.Dir, Path: o.Path, Buffers: o.Buffers, Semantics: o.semantics(),
		Silenced: setOf(o.Silenced), Print: setOf(o.Debug.Print), Out: o.Debug.Out,
		Packages: o.Packages, Home: o.Home,
	}
}

func setOf(names []string) map[string]bool {
	set := map[string]bool{}
	for _, name := range names {
		set[name] = true
	}
	return set
}

// forEngine returns the engine's name for a strategy that has been checked.
func (s Strategy) forEngine() fair.Strategy {
	strategy, _ := fair.ParseStrategy(string(s))
	return strategy
}

// newWorld returns all that a goal may see outside itself.
func (o Options) newWorld() *host.World {
	return host.NewWorld(host.Config{
		Stdin: o.IO.Stdin, Stdout: o.IO.Stdout, Stderr: o.IO.Stderr, Program: o.IO.Program,
		Args: o.IO.Args, Env: o.IO.Env, Dir: o.Dir, Files: o.IO.Files, Processes: o.IO.Processes,
	})
}
