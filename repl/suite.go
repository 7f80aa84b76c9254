package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"pulltab/compiler/packages"
	"pulltab/compiler/packages/executable"
	"pulltab/repl/proptest"
	"pulltab/repl/session"
)

// A testRun goes through the suites of a package.
type testRun struct {
	*Console
	project  *packages.Project
	options  session.Options // as they are outside a suite
	total    proptest.Tally
	untested []string // the modules and folders that did not load
	rejected error    // of the last of those
}

// TestPackage runs the current package's test suites, and ends with how many passed and failed.
func (c *Console) TestPackage(ctx context.Context) error {
	project, err := c.project("test")
	if err != nil {
		return c.report(err)
	}
	run := &testRun{Console: c, project: project, options: c.session.Options()}
	for _, suite := range project.Tests() {
		if err := run.suite(ctx, suite); errors.Is(err, context.Canceled) {
			return err
		} else if err != nil {
			return c.report(err)
		}
	}
	if run.rejected == nil {
		c.noteMissing(project)
	} else {
		c.note("Not tested, because of the errors above: " + packages.Enumerate(run.untested, 8))
	}
	return c.concludeTests(run.total, run.rejected)
}

func (r *testRun) suite(ctx context.Context, suite packages.Suite) error {
	folder := r.project.Folder(suite.Dir)
	if len(r.project.Suites) > 0 && !exists(folder) {
		r.reject(suite.Dir, usageErrorf("package.json has a test suite in `%s`, and there is no such folder", suite.Dir))
		return nil
	}
	if suite.Script != "" {
		return r.script(ctx, folder, suite)
	}
	for _, module := range suite.Modules {
		if err := r.module(ctx, folder, module, suite.Options); err != nil {
			return err
		}
	}
	return nil
}

func (r *testRun) reject(name string, err error) {
	r.untested, r.rejected = append(r.untested, name), r.report(err)
}

// module loads from the user's folder, so that messages name files from there, and then runs
// the properties in the suite's.
func (r *testRun) module(ctx context.Context, folder, module, options string) error {
	loading := r.options
	loading.Path = slices.Concat([]string{r.shortened(folder)}, loading.Path)
	if err := cmp.Or(r.println("== "+module), r.session.Configure(loading)); err != nil {
		return err
	}
	target := module
	if file := filepath.Join(loading.Path[0], strings.ReplaceAll(module, ".", "/")); r.isSource(file) {
		target = file // or else a file of that name in the user's folder would win
	}
	if _, err := r.session.Load(target); err != nil {
		r.reject(module, err)
		return nil
	}
	running := r.options
	running.Dir, running.IO.Env = folder, r.environment()
	if err := r.session.Configure(running); err != nil {
		return err
	}
	return r.total.CheckSuite(ctx, r.session, r.config.Count, options, r.out)
}

// environment gives a test what cypm would: the compiler to call, and the package's path.
func (r *testRun) environment() []string {
	var path []string
	for _, folder := range slices.Concat(r.options.Path, r.project.Path()) {
		if !filepath.IsAbs(folder) {
			folder, _ = filepath.Abs(filepath.Join(r.options.Dir, folder)) // the current folder has been found before
		}
		path = append(path, folder)
	}
	env := append(slices.Clip(r.options.IO.Env), "CURRYPATH="+strings.Join(path, string(filepath.ListSeparator)))
	if self, err := executable.Self(); err == nil {
		env = append(env, "CURRYBIN="+self)
	}
	return env
}

// script runs a suite's script, which counts as one test.
func (r *testRun) script(ctx context.Context, folder string, suite packages.Suite) error {
	name := filepath.Join(r.shortened(folder), suite.Script)
	if !r.options.IO.Processes {
		return r.println("skip  " + name + " (-safe runs no scripts)")
	}
	if err := r.println("== " + name); err != nil {
		return err
	}
	limited, cancel := r.withTimeout(ctx)
	defer cancel()
	// The shell reads the options, and runs a script that has no #! line.
	line := `"$0" ` + suite.Options
	if info, err := os.Stat(filepath.Join(folder, suite.Script)); err != nil {
		r.total.Failed++
		return r.println(fmt.Sprintf("FAIL  %s (%s)", name, reason(err)))
	} else if info.Mode()&0o111 == 0 && runtime.GOOS != "windows" {
		line = "sh " + line
	}
	process := exec.CommandContext(limited, "sh", "-c", "exec "+line, "./"+suite.Script)
	process.Dir, process.Env, process.Stdout, process.Stderr = folder, r.environment(), r.out, r.err
	process.WaitDelay = time.Second // for what it leaves running
	err := process.Run()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		r.total.Passed++
		return r.println("ok    " + name)
	}
	r.total.Failed++
	return r.println(fmt.Sprintf("FAIL  %s (%v)", name, cmp.Or(context.Cause(limited), err)))
}
