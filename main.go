// Pulltab is an interactive interpreter for the functional logic language Curry.
// Run "pulltab -help" for its calls and flags, or see docs/commands.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"runtime/pprof"
	"strings"
	"syscall"
	"time"

	"pulltab/compiler/packages/executable"
	"pulltab/editor"
	"pulltab/repl"
	"pulltab/repl/session"
)

// The exit statuses.
const (
	statusSuccess     = 0
	statusNoValue     = 1
	statusRejected    = 2
	statusError       = 3
	statusLimit       = 4
	statusInterrupted = 130
	statusClosedPipe  = 141 // as a shell reports a process that SIGPIPE has ended
)

func main() {
	config := repl.Config{
		Options: session.Options{IO: session.IO{
			Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Env: os.Environ(), Files: true, Processes: true,
		}},
		// The graph's heap keeps to the limit itself. This makes Go give back what that outgrows.
		LimitMemory: func(bytes int64) { debug.SetMemoryLimit(bytes + bytes/4 + 128<<20) },
	}
	if status, built := runBuilt(config); built {
		os.Exit(status)
	}
	prepareMemory(os.Args[1:])
	os.Exit(run(os.Args[1:], config))
}

// runBuilt runs the program that "pulltab build" has put into this binary, if there is one.
func runBuilt(config repl.Config) (status int, built bool) {
	self, _ := executable.Self() // what cannot be found has no payload
	payload, err := executable.Payload(self)
	if err != nil {
		_, _ = fmt.Fprintln(config.IO.Stderr, err) // there is nowhere else to report to
		return statusError, true
	} else if payload == nil {
		return 0, false
	}
	prepareMemory(nil)
	config.IO.Program, config.IO.Args = strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe"), os.Args[1:]
	ctx, stop := interruptible()
	defer stop()
	return statusOf(repl.RunSaved(ctx, payload, config)), true
}

// run carries out a command line, in the surroundings that config gives, and returns the exit status.
func run(args []string, config repl.Config) int {
	call, err := parseCall(args, config)
	if err != nil {
		return refuse(config.IO.Stderr, err)
	}
	if call.answer != "" {
		_, err := io.WriteString(config.IO.Stdout, call.answer)
		return statusOf(err)
	}
	if call.verb == lspVerb {
		return serveEditor(call)
	}
	console, err := repl.New(call.config)
	if err != nil {
		return refuse(config.IO.Stderr, err)
	}
	stopProfile, err := startProfile(call.profile)
	if err != nil {
		return refuse(config.IO.Stderr, err)
	}
	defer stopProfile()
	if call.verb == promptVerb {
		return statusOf(console.Prompt(call.file(), call.commands))
	}

	ctx, stop := interruptible()
	defer stop()
	switch whole := len(call.files) == 0; {
	case call.verb == checkVerb && whole:
		return statusOf(console.CheckPackage())
	case call.verb == checkVerb:
		return statusOf(console.Check(call.files))
	case call.verb == testVerb && whole:
		return statusOf(console.TestPackage(ctx))
	case call.verb == testVerb:
		return statusOf(console.Test(ctx, call.files))
	case call.verb == buildVerb:
		return statusOf(console.Build(call.file(), call.output))
	case call.verb == translateVerb:
		return statusOf(console.Translate(call.scheme, call.file(), cmp.Or(call.goal, "main"), call.output))
	case call.verb == initVerb:
		return statusOf(console.Init(call.file()))
	case call.verb == installVerb:
		return statusOf(console.Install(ctx, call.index, call.files))
	case call.verb == runVerb:
		return statusOf(console.Run(ctx, call.file()))
	}
	return statusOf(console.Eval(ctx, call.file(), call.goal))
}

func serveEditor(call *call) int {
	cache := call.getenv("XDG_CACHE_HOME")
	if !filepath.IsAbs(cache) {
		usual, _ := os.UserCacheDir() // without one, the folder for temporary files will do
		cache = cmp.Or(usual, os.TempDir())
	}
	if err := editor.Serve(context.Background(), call.config.Options, cache); errors.Is(err, editor.ErrNoShutdown) {
		return 1 // as the protocol asks
	} else if err != nil {
		return refuse(call.config.IO.Stderr, err)
	}
	return statusSuccess
}

func refuse(stderr io.Writer, err error) int {
	_, _ = fmt.Fprintf(stderr, "pulltab: %v\nRun pulltab -help for the calls and flags.\n", err) // there is nowhere else to report to
	return statusRejected
}

// interruptible returns a context that Ctrl-C ends. If the work does not then stop, because it
// is stuck in a write or the like, the process does.
func interruptible() (context.Context, func()) {
	const grace = time.Second
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	disarm := context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		os.Exit(statusInterrupted)
	})
	return ctx, func() {
		disarm()
		go stop() // it waits for another thread, and the process is about to end
	}
}

func statusOf(err error) int {
	switch e := err.(type) {
	case nil:
		return statusSuccess
	case *session.ExitError:
		return e.Status
	case *session.SuspendedError:
		return statusNoValue
	case *session.CompileError, *session.OptionError, *repl.UsageError:
		return statusRejected
	case *session.LimitError:
		return statusLimit
	}
	switch {
	case errors.Is(err, repl.ErrNoValue), errors.Is(err, repl.ErrTestsFailed):
		return statusNoValue
	case errors.Is(err, context.Canceled), errors.Is(err, repl.ErrPaused):
		return statusInterrupted
	case errors.Is(err, syscall.EPIPE):
		return statusClosedPipe
	}
	return statusError
}

// startProfile does nothing if path is "".
func startProfile(path string) (stop func(), err error) {
	if path == "" {
		return func() {}, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	return func() {
		pprof.StopCPUProfile()
		_ = file.Close() // pprof will say if the profile is cut short
	}, pprof.StartCPUProfile(file)
}
