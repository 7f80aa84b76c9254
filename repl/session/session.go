// Package session runs Curry programs from Go. It is a supported interface: the
// prompt and the command line are written with it.
//
// A [Session] holds one loaded program. [Session.Eval] evaluates an expression, a goal,
// in the scope of that program, and gives its answers one at a time:
//
//	s, err := session.New(session.Options{FS: files})
//	...
//	_, err = s.Load("Perm.curry")
//	...
//	for answer, err := range s.Eval(ctx, "permute [1, 2, 3]") {
//		...
//	}
//
// Nothing is computed for an answer until it is asked for, so a goal may have infinitely
// many. [Session.Start] returns the same answers as a [Search], which can be paused and
// resumed. An [Answer] prints as it would at the prompt, and its [Value] can be taken apart.
//
// A program sees nothing of the outside but what [IO] gives it, and stays within [Limits].
// Whatever goes wrong with a program or a goal is an error of one of this package's types,
// after which the session can be used again.
//
// Sessions share nothing, so any number can run side by side. One session, with its
// searches, is for one goroutine at a time.
package session

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"pulltab/compiler"
	"pulltab/fair/host"
	"pulltab/parser/source"
)

// InputName stands for the file, in a Diagnostic about a goal or about what was given to Define.
const InputName = "<input>"

// A Session is a loaded program, and the options under which goals run against it.
type Session struct {
	options   Options
	loader    *compiler.Loader
	workspace *compiler.Workspace // nil until it is needed, as most sessions load a file first
	target    string              // what Load was last asked for, even if it failed
	dir       string              // where the target's path starts
	added     []string            // what Add has loaded since then
	large     *largeGoal          // the latest for this program, or nil
}

// New returns a session in which only the Prelude is loaded.
func New(options Options) (*Session, error) {
	s := &Session{loader: compiler.NewLoader()}
	if err := s.Configure(options); err != nil {
		return nil, err
	}
	return s, nil
}

// Options returns the options in force, with the defaults filled in.
func (s *Session) Options() Options { return s.options }

// Configure replaces the options. They apply from the next load or goal.
// A change of semantics or plurality compiles the program anew.
// After an error nothing has changed.
func (s *Session) Configure(options Options) (err error) {
	defer catchPanic(&err)
	if options, err = options.complete(); err != nil {
		return err
	}
	// One buffer serves all goals, so that what one has read ahead is left for the next.
	options.IO.Stdin = host.NewInput(options.IO.Stdin)
	if s.workspace != nil && options.semantics() != s.options.semantics() {
		if _, err := s.adopt(s.workspace.Under(options.semantics())); err != nil {
			return err
		}
	}
	if s.workspace != nil {
		s.workspace = s.workspace.Searching(options.Dir, options.Path)
	}
	s.options = options
	return nil
}

// Under returns a session with the same program and options, but for its semantics.
// The two are for one goroutine at a time.
func (s *Session) Under(semantics Semantics) (*Session, error) {
	other := *s
	other.added = slices.Clip(other.added)
	options := s.options
	options.Semantics = semantics
	if err := other.Configure(options); err != nil {
		return nil, err
	}
	return &other, nil
}

// Load replaces the program by a file or a module, with all that it imports, and returns
// the warnings. The target "" is the Prelude alone. After an error, usually a
// [*CompileError], the program that was loaded before is still there.
func (s *Session) Load(target string) (warnings []Diagnostic, err error) {
	s.target, s.dir, s.added = target, s.options.Dir, nil
	return s.Reload()
}

// Reload reads again what Load was last asked for, and what Add has loaded since.
// It forgets what was given to Define.
func (s *Session) Reload() (warnings []Diagnostic, err error) {
	defer catchPanic(&err)
	options := s.options.forCompiler()
	if s.target != "" {
		options.Dir = s.dir
	}
	workspace, diagnostics := s.loader.Load(s.target, options)
	for _, target := range s.added {
		if workspace == nil {
			break
		}
		var more source.Diagnostics
		workspace, more = workspace.Add(target)
		diagnostics = append(diagnostics, more...)
	}
	if workspace != nil {
		workspace = workspace.Searching(s.options.Dir, s.options.Path)
	}
	return s.adopt(workspace, diagnostics)
}

// Add brings the exports of another file or module into scope.
func (s *Session) Add(target string) (warnings []Diagnostic, err error) {
	defer catchPanic(&err)
	if err := s.ensureLoaded(); err != nil {
		return nil, err
	}
	warnings, err = s.adopt(s.workspace.Add(target))
	if err == nil && !slices.Contains(s.added, target) {
		s.added = append(s.added, target)
	}
	return warnings, err
}

// Define adds declarations or imports to the program. They hide earlier ones of the same
// names from later goals and definitions.
func (s *Session) Define(declarations string) (warnings []Diagnostic, err error) {
	defer catchPanic(&err)
	file, err := s.input(declarations)
	if err != nil {
		return nil, err
	}
	return s.adopt(s.workspace.Define(file))
}

// Module returns the name of the loaded module.
func (s *Session) Module() string {
	if s.workspace == nil {
		return "Prelude"
	}
	return cmp.Or(s.workspace.Name, "Prelude")
}

// Eval returns the answers of a goal: an expression, which may end in "where x, y free".
// A goal that fails has none. An I/O action is run, and its result is the answer. If there
// is an error it comes last; [Search.Next] lists the kinds.
func (s *Session) Eval(ctx context.Context, goal string) iter.Seq2[Answer, error] {
	return func(yield func(Answer, error) bool) {
		search, err := s.Start(goal)
		if err != nil {
			yield(Answer{}, err)
			return
		}
		defer search.Close()
		for {
			answer, err := search.Next(ctx)
			if errors.Is(err, ErrDone) || !yield(answer, err) || err != nil {
				return
			}
		}
	}
}

// adopt makes the result of a compilation the session's program, unless it failed.
func (s *Session) adopt(workspace *compiler.Workspace, diagnostics source.Diagnostics) ([]Diagnostic, error) {
	if workspace == nil {
		return nil, rejection(diagnostics)
	}
	s.workspace = workspace
	s.large = nil
	return exportDiagnostics(diagnostics), nil
}

func (s *Session) ensureLoaded() error {
	if s.workspace != nil {
		return nil
	}
	_, err := s.adopt(s.loader.Load("", s.options.forCompiler()))
	return err
}

// input prepares for compiling a text that comes from no file.
func (s *Session) input(text string) (*source.File, error) {
	file, diagnostics := source.Decode(InputName, []byte(text))
	if diagnostics.HasErrors() {
		return nil, rejection(diagnostics)
	}
	return file, s.ensureLoaded()
}
