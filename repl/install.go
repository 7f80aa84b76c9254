//go:build !js

package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"pulltab/compiler/packages"
	"pulltab/compiler/packages/install"
	"pulltab/repl/session"
)

// Install adds packages to the current one's dependencies, and gets all of those from an index:
// a URL, a folder, or "" for the public one.
func (c *Console) Install(ctx context.Context, index string, names []string) error {
	project, err := c.project("install")
	if err != nil {
		return c.report(err)
	}
	if index = strings.TrimPrefix(index, "file://"); index != "" && !strings.Contains(index, "://") {
		index = c.resolve(index)
	}
	ctx, cancel := c.withTimeout(ctx)
	defer cancel()
	bar := &progressBar{console: c, drawn: isTerminal(c.config.IO.Stderr) && c.getenv("TERM") != "dumb"}
	result, err := install.Run(ctx, project, install.Options{Names: names, Index: index, Env: c.config.IO.Env, Progress: bar.show})
	if bar.clear(); err != nil {
		if !errors.Is(err, context.Canceled) {
			err = c.report(refusal(err))
		}
		c.note("Nothing was changed.")
		return err
	}
	if result.Offline != nil {
		c.note(fmt.Sprintf("%v\nThe packages on this machine will do.", result.Offline))
	}
	return c.report(c.println(summary(project, result)))
}

func summary(project *packages.Project, result install.Result) string {
	var lines []string
	for _, d := range result.Added {
		lines = append(lines, fmt.Sprintf("Added %v to %s.", d, packages.ManifestFile))
	}
	for _, p := range result.Newer {
		lines = append(lines, fmt.Sprintf("The index has %v too. To ask for it, change the constraint and install again.", p))
	}
	if len(result.Installed) == 0 {
		return strings.Join(append(lines, fmt.Sprintf("%v needs no other package.", project.Package)), "\n")
	}
	lines = append(lines, fmt.Sprintf("Installed for %v:", project.Package))
	for _, p := range slices.SortedFunc(slices.Values(result.Installed), func(a, b *packages.Package) int { return cmp.Compare(a.Name, b.Name) }) {
		lines = append(lines, "  "+p.String())
	}
	return strings.Join(lines, "\n")
}

// A progressBar shows the downloads of an installation. Without a terminal it writes a line for each.
type progressBar struct {
	console *Console
	drawn   bool
	subject string
	refresh time.Time
}

func (b *progressBar) show(p install.Progress) {
	subject, share := "the index", 0.0
	if p.Size > 0 {
		share = float64(p.Received) / float64(p.Size)
	}
	if p.Package != nil {
		subject, share = fmt.Sprintf("%v (%d of %d)", p.Package, p.Done+1, p.Total), (float64(p.Done)+share)/float64(p.Total)
	}
	if b.console.settings.quiet || subject == b.subject && (!b.drawn || time.Now().Before(b.refresh)) {
		return
	}
	if b.subject, b.refresh = subject, time.Now().Add(refreshInterval); !b.drawn {
		b.console.note("Getting " + subject)
		return
	}
	const width = 24
	bar := strings.Repeat("#", min(int(share*width), width))
	b.write(redrawn(fmt.Sprintf("[%-*s] %s, %v", width, bar, subject, session.Size(p.Received))))
}

func (b *progressBar) clear() {
	if b.drawn && b.subject != "" {
		b.write(eraseLine)
	}
}

func (b *progressBar) write(text string) { _, _ = io.WriteString(b.console.config.IO.Stderr, text) } // there is nowhere else to report to
