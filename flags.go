package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"pulltab/compiler/packages"
	"pulltab/parser/source"
	"pulltab/repl"
	"pulltab/repl/session"
)

const usage = `pulltab is an interpreter for the functional logic language Curry.

  pulltab [flags] [FILE]             the prompt, with FILE loaded
  pulltab [flags] -e EXPR [FILE]     print every value of EXPR, or run an I/O action
  pulltab run [flags] FILE [ARG...]  the same for main, with ARG for getArgs
  pulltab check [flags] FILE...      report errors and warnings, and run nothing
  pulltab test [flags] FILE...       run the Test.Prop properties
  pulltab build [-o FILE] [PROGRAM]  write an executable that runs main
  pulltab translate -scheme supply|monadic [-e EXPR] -o FOLDER FILE
                                     write a Haskell program for main, or for EXPR
  pulltab init [FOLDER]              start a package
  pulltab install [flags] [NAME...]  get the package's dependencies, and add each NAME to them
  pulltab lsp [flags]                serve an editor, on standard input and output
  pulltab [flags] :COMMAND...        run prompt commands, as in :load M :eval main :quit

In a package, check, test, run and build need no FILE, and run takes its ARG after --.

Flags have one dash or two:
  -strategy NAME   fair (the default), dfs, bfs, ids or par
  -n N             stop after N values
  -semantics NAME  call-time (the default), run-time or plural
  -plural NAME     alpha (the default), or beta: plural arguments do not mix the parts of their values
  -path DIRS       where imports are looked for, before those of CURRYPATH
  -timeout TIME    the most time for a goal, such as 10s
  -memory SIZE     the most memory for a goal, such as 2G; half of what there is by default
  -no-warn NAMES   leave out these warnings, such as overlapping,tabs; or all
  -safe            deny programs files, commands and sockets
  -index URL       for install: the index of packages, in place of the public one; or a folder
  -stats           show steps, choices, failures, time and memory on standard error
  -quiet           no banner or warnings at the prompt
  -version, -help

For work on pulltab itself:
  -print STAGES    show the results of these stages on standard error:
                   %s
  -no-opt PASSES   leave out these passes of the optimiser, or machine code:
                   %s
  -eager           translate every function to machine code at once
  -collect         collect garbage at every safe point
  -cpuprofile FILE write a profile for go tool pprof

Exit status: 0 success; 1 no value, or a failed test; 2 the program or the command line
was rejected; 3 a run-time error; 4 a limit was reached; 130 interrupted.
`

// The ways to call pulltab. The first two have no word on the command line.
const (
	promptVerb    = ""
	evalVerb      = "-e"
	runVerb       = "run"
	checkVerb     = "check"
	testVerb      = "test"
	buildVerb     = "build"
	initVerb      = "init"
	installVerb   = "install"
	translateVerb = "translate"
	lspVerb       = "lsp"
)

func verbs() []string {
	return []string{runVerb, checkVerb, testVerb, buildVerb, initVerb, installVerb, translateVerb, lspVerb}
}

// A call is a command line, taken apart.
type call struct {
	verb       string
	config     repl.Config
	goal       string
	files      []string // or the names of packages
	commands   []string // for the prompt
	index      string
	output     string
	scheme     session.Scheme
	profile    string
	noPackages bool
	answer     string // to -help or -version; nothing else is done
}

func (c *call) file() string {
	if len(c.files) == 0 {
		return ""
	}
	return c.files[0]
}

func parseCall(args []string, config repl.Config) (*call, error) {
	c := &call{config: config}
	c.config.Version, c.config.Debug.Out = version(), config.IO.Stderr
	flags := c.flags()
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return nil, rewordFlagError(err, flags)
		}
		dashes := flags.NArg() < len(args) && args[len(args)-flags.NArg()-1] == "--"
		if args = flags.Args(); len(args) == 0 {
			break
		}
		switch word := args[0]; {
		case c.verb == runVerb && dashes && c.hasExecutable():
			c.config.IO.Args, args = args, nil
		case strings.HasPrefix(word, ":"):
			c.commands, args = joinCommands(args), nil
		case c.verb == promptVerb && len(c.files) == 0 && slices.Contains(verbs(), word):
			c.verb, args = word, args[1:]
		case c.verb == runVerb: // what follows the file is the program's
			c.files, c.config.IO.Args, args = args[:1], args[1:], nil
		default:
			c.files, args = append(c.files, word), args[1:]
		}
	}
	c.config.Path = append(c.config.Path, filepath.SplitList(c.getenv("CURRYPATH"))...)
	c.config.Packages, c.config.Home = !c.noPackages, cmp.Or(c.getenv("HOME"), c.getenv("USERPROFILE"))
	c.config.IO.Program = "pulltab"
	if c.file() != "" {
		c.config.IO.Program = strings.TrimSuffix(filepath.Base(c.file()), filepath.Ext(c.file()))
	}
	return c, c.validate()
}

func (c *call) getenv(name string) string {
	for _, entry := range slices.Backward(c.config.IO.Env) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}

// packageDir returns "" outside a package.
func (c *call) packageDir() string { return packages.Nearest(cmp.Or(c.config.Dir, ".")) }

// hasExecutable tells whether "run -- WORD" gives WORD to a package's program. If not, WORD is a file.
func (c *call) hasExecutable() bool {
	dir := c.packageDir()
	if dir == "" {
		return false
	}
	p, err := packages.Read(dir)
	return err != nil || len(p.Programs()) > 0 // run will report the error
}

func (c *call) validate() error {
	switch withoutWord := c.verb == promptVerb || c.verb == evalVerb; {
	case c.answer != "":
	case c.verb != promptVerb && len(c.commands) > 0:
		return fmt.Errorf("%s cannot go with prompt commands such as %s", c.verb, c.commands[0])
	case withoutWord && len(c.files) > 1:
		if similar := source.Similar(c.files[0], verbs()); len(similar) > 0 {
			return fmt.Errorf("there is no call `%s`; did you mean `%s`?", c.files[0], similar[0])
		}
		return fmt.Errorf("only one file can be loaded, and both %s and %s were given", c.files[0], c.files[1])
	case c.index != "" && c.verb != installVerb:
		return errors.New("-index goes only with install")
	case c.verb == translateVerb:
		return c.validateTranslation()
	case c.scheme != "":
		return errors.New("-scheme goes only with translate")
	case c.output != "" && c.verb != buildVerb:
		return errors.New("-o goes only with build and translate")
	case (c.verb == initVerb || c.verb == buildVerb) && len(c.files) > 1:
		return fmt.Errorf("%s takes one name, and both %s and %s were given", c.verb, c.files[0], c.files[1])
	case c.verb == lspVerb && len(c.files) > 0:
		return errors.New("lsp takes no file: the editor opens them")
	case c.verb == initVerb || c.verb == installVerb || c.verb == lspVerb:
	case !withoutWord && len(c.files) == 0 && c.packageDir() == "":
		return fmt.Errorf("%s needs a file", c.verb)
	}
	return nil
}

func (c *call) validateTranslation() error {
	switch {
	case c.scheme == "":
		return errors.New("translate needs -scheme supply or -scheme monadic")
	case c.output == "":
		return errors.New("translate needs a folder to write to, as in -o out")
	case len(c.files) > 1:
		return fmt.Errorf("translate takes one file, and both %s and %s were given", c.files[0], c.files[1])
	case len(c.files) == 0 && c.goal == "":
		return errors.New("translate needs a file")
	case c.config.Count != 0 || c.config.Strategy != "":
		return errors.New("-n and -strategy go to the translated program, when it is run")
	}
	return nil
}

func (c *call) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("pulltab", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	config := &c.config
	list := func(name string, names *[]string) {
		flags.Func(name, "", func(text string) error {
			*names = append(*names, strings.Split(text, ",")...)
			return nil
		})
	}
	answer := func(name string, text func() string) {
		flags.BoolFunc(name, "", func(string) error {
			c.answer = text()
			return nil
		})
	}
	flags.Func("e", "", func(goal string) error {
		switch c.goal = goal; c.verb {
		case promptVerb:
			c.verb = evalVerb
		case translateVerb:
		default:
			return fmt.Errorf("it cannot go with %s", c.verb)
		}
		return nil
	})
	flags.Func("n", "", func(text string) (err error) {
		if config.Count, err = strconv.Atoi(text); err != nil || config.Count < 1 {
			return errors.New("it must be a number from 1 up")
		}
		return nil
	})
	flags.Func("path", "", func(folders string) error {
		config.Path = append(config.Path, filepath.SplitList(folders)...)
		return nil
	})
	flags.Func("timeout", "", func(text string) (err error) {
		config.Limits.Timeout, err = repl.ParseTimeout(text)
		return err
	})
	flags.Func("memory", "", func(text string) error {
		size, err := session.ParseSize(text)
		config.Limits.Memory = int64(size)
		return err
	})
	flags.StringVar((*string)(&config.Strategy), "strategy", string(config.Strategy), "")
	flags.StringVar((*string)(&config.Semantics), "semantics", string(config.Semantics), "")
	flags.StringVar((*string)(&config.Plural), "plural", string(config.Plural), "")
	flags.BoolFunc("safe", "", func(text string) error {
		safe, err := strconv.ParseBool(text)
		if safe {
			config.IO.Files, config.IO.Processes = false, false
		}
		return err
	})
	flags.BoolVar(&config.Stats, "stats", false, "")
	flags.BoolVar(&config.Quiet, "quiet", false, "")
	flags.BoolVar(&config.Quiet, "q", false, "")
	list("no-warn", &config.Silenced)
	list("print", &config.Debug.Print)
	list("no-opt", &config.Debug.Skip)
	flags.BoolVar(&config.Debug.Eager, "eager", config.Debug.Eager, "")
	flags.BoolVar(&config.Debug.Collect, "collect", config.Debug.Collect, "")
	flags.StringVar(&c.index, "index", "", "")
	flags.StringVar((*string)(&c.scheme), "scheme", "", "")
	flags.StringVar(&c.output, "o", "", "")
	flags.StringVar(&c.profile, "cpuprofile", "", "")
	answer("version", func() string { return "pulltab " + config.Version + "\n" })
	answer("help", help)
	answer("h", help)
	// Scripts for PAKCS pass these. The second has nothing to switch off here.
	flags.BoolVar(&c.noPackages, "nocypm", false, "")
	flags.Bool("noreadline", false, "")
	flags.Bool("stdio", false, "") // some editors give it to every language server
	return flags
}

func help() string {
	return fmt.Sprintf(usage, strings.Join(session.Stages(), ","), strings.Join(session.Passes(), ","))
}

func rewordFlagError(err error, flags *flag.FlagSet) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: ")
	if !unknown {
		return err
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	if similar := source.Similar(name, names); len(similar) > 0 {
		return fmt.Errorf("there is no flag %s; did you mean %s?", name, similar[0])
	}
	return fmt.Errorf("there is no flag %s", name)
}

// joinCommands gives each word that starts with a colon the words up to the next such one.
// A colon followed by no letter is Curry's, as in ":eval 1 : []".
func joinCommands(words []string) []string {
	commands := []string{words[0]}
	for _, word := range words[1:] {
		if len(word) > 1 && word[0] == ':' && (word[1] == '!' || 'a' <= word[1] && word[1] <= 'z') {
			commands = append(commands, word)
		} else {
			commands[len(commands)-1] += " " + word
		}
	}
	return commands
}

// version is the tag or the commit that the go command has recorded in the binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
