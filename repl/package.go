package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pulltab/compiler/packages"
	"pulltab/repl/session"
)

// project returns the package in which a call without a file was made.
func (c *Console) project(verb string) (*packages.Project, error) {
	project, err := c.session.Project()
	if project == nil && err == nil {
		return nil, &UsageError{
			Message: verb + " needs a package, and there is no package.json in this folder or above it",
			Hints:   []string{"To start a package here, run `pulltab init`."},
		}
	}
	return project, err
}

// CheckPackage reports the errors and warnings of all the current package's modules. Like the
// other calls without a file, it has already reported the error that it returns.
func (c *Console) CheckPackage() error {
	project, err := c.project("check")
	if err != nil {
		return c.report(err)
	}
	modules := project.Modules()
	for _, executable := range project.Executables {
		modules = append(modules, executable.Main)
	}
	modules = append(modules, project.Exported...)
	if len(modules) == 0 {
		c.note(fmt.Sprintf("%v has no modules in %s.", project.Package, packages.Enumerate(project.SourceDirs, 4)))
	}
	warnings, err := c.session.Check(modules...)
	if rejected, ok := errors.AsType[*session.CompileError](err); ok {
		warnings = rejected.Warnings
	}
	c.render(warnings...)
	if err == nil {
		c.noteMissing(project)
	}
	return c.report(err)
}

// noteMissing is for when the library's modules have stood in for those of dependencies.
func (c *Console) noteMissing(project *packages.Project) {
	if len(project.Missing) > 0 {
		c.note(project.Advice())
	}
}

// Run runs the main of a file or a module, or of the package's executable of that name. If
// target is "", it is the package's only executable.
func (c *Console) Run(ctx context.Context, target string) error {
	programs, err := c.programs("run", target)
	if err != nil {
		return c.report(err)
	}
	if len(programs) > 1 {
		return c.report(whichOf(programs, "pulltab run"))
	}
	if err := c.configure(func(o *session.Options) { o.IO.Program = programs[0].Name }); err != nil {
		return c.report(err)
	}
	err = c.Eval(ctx, programs[0].Main, "main")
	if rejected, ok := errors.AsType[*session.CompileError](err); ok && rejected.Errors[0].File == "" && target != "" && !c.isSource(target) {
		if project, _ := c.session.Project(); project != nil && len(project.Programs()) == 1 {
			c.note("To give it to the package's executable, write pulltab run -- " + target)
		}
	}
	return err
}

// programs returns what the target of run or build stands for. A file wins over an
// executable of the same name.
func (c *Console) programs(verb, target string) ([]packages.Executable, error) {
	if target != "" {
		if program, found := c.executableCalled(target); found {
			return []packages.Executable{program}, nil
		}
		return []packages.Executable{{Name: c.config.IO.Program, Main: target}}, nil
	}
	project, err := c.project(verb)
	if err != nil {
		return nil, err
	}
	if programs := c.executables(project); len(programs) > 0 {
		return programs, nil
	}
	return nil, &UsageError{
		Message: fmt.Sprintf("%v has no executable", project.Package),
		Hints:   []string{fmt.Sprintf(`Name a file or a module, or add to package.json: "executable": {"name": %q, "main": "Main"}`, project.Name)},
	}
}

// executables names each main module by its file, or one in the current folder would be taken for it.
func (c *Console) executables(project *packages.Project) []packages.Executable {
	programs := slices.Clone(project.Programs())
	for i, program := range programs {
		if file := project.File(program.Main); file != "" {
			programs[i].Main = c.shortened(file)
		}
	}
	return programs
}

func (c *Console) executableCalled(name string) (packages.Executable, bool) {
	if !c.isSource(name) {
		if project, _ := c.session.Project(); project != nil { // a load will report a fault
			for _, program := range c.executables(project) {
				if program.Name == name {
					return program, true
				}
			}
		}
	}
	return packages.Executable{}, false
}

func whichOf(programs []packages.Executable, call string) error {
	var names []string
	for _, program := range programs {
		names = append(names, program.Name)
	}
	return &UsageError{
		Message: "the package has several executables: " + packages.Enumerate(names, 8),
		Hints:   []string{fmt.Sprintf("Name one, as in `%s %s`.", call, names[0])},
	}
}
