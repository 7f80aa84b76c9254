package host

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"pulltab/graph"
)

var text = stringTerm

func number(n int) *graph.Term { return intTerm(n) }

func call(ctx context.Context, w *World, name string, args ...*graph.Term) (*graph.Term, error) {
	p, ok := Lookup(name)
	if !ok {
		return nil, errors.New("no primitive " + name)
	}
	return p.Run(ctx, w, args)
}

// expect runs a primitive, and compares its result as printed, or else its error.
func expect(t *testing.T, w *World, want, name string, args ...*graph.Term) {
	t.Helper()
	result, err := call(t.Context(), w, name, args...)
	var got string
	if err != nil {
		got = err.Error()
	} else {
		got = result.String()
	}
	if got != want {
		t.Errorf("%s %v = %s, want %s", name, args, got, want)
	}
}

func put(t *testing.T, w *World, handle int, s string) {
	t.Helper()
	for _, r := range s {
		if err := w.PutChar(handle, r); err != nil {
			t.Fatal(err)
		}
	}
}

func TestNamesSayWhichPrimitivesArePure(t *testing.T) {
	for name, p := range primitives {
		if p.Effect == strings.HasPrefix(name, "primPure") {
			t.Errorf("%s has Effect %v", name, p.Effect)
		}
	}
}

func TestOutputWaitsUntilInputIsRead(t *testing.T) {
	var out strings.Builder
	w := NewWorld(Config{Stdin: strings.NewReader("Ada\n"), Stdout: &out})
	put(t, w, Stdout, "name?\n")
	if out.Len() > 0 {
		t.Errorf("wrote %q at once", out.String())
	}
	expect(t, w, `"Ada\n"`, "primReadLine", number(Stdin))
	if out.String() != "name?\n" {
		t.Errorf("wrote %q before reading", out.String())
	}
}

func TestStandardStreamsKeepTheirOrder(t *testing.T) {
	var both strings.Builder
	w := NewWorld(Config{Stdout: &both, Stderr: &both})
	put(t, w, Stdout, "1")
	put(t, w, Stderr, "2")
	put(t, w, Stdout, "3")
	put(t, w, Stderr, "4")
	put(t, w, Stdout, "5")
	if err := w.Flush(); err != nil || both.String() != "12345" {
		t.Errorf("wrote %q, %v", both.String(), err)
	}
}

func TestCharactersMayArriveInPieces(t *testing.T) {
	w := NewWorld(Config{Stdin: iotest.OneByteReader(strings.NewReader("é€\xff\xc3"))})
	for _, want := range []string{`"\233"`, `"\8364"`, `"\65533"`, `"\65533"`} {
		expect(t, w, want, "primReadChunk", number(Stdin))
	}
	expect(t, w, "True", "primIsEOF", number(Stdin))
}

func TestInterruptedReadLosesNothing(t *testing.T) {
	source, keyboard := io.Pipe()
	in := NewInput(source)
	w := NewWorld(Config{Stdin: in})
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := call(interrupted, w, "primReadLine", number(Stdin)); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	handles := &graph.Term{Kind: graph.ListTerm, Args: []*graph.Term{number(Stdin)}}
	expect(t, w, "-1", "primWaitForInputs", handles, number(0))
	if _, err := io.WriteString(keyboard, "prompt\nprogram\n"); err != nil {
		t.Fatal(err)
	}
	if line, err := in.ReadLine(t.Context()); line != "prompt\n" || err != nil {
		t.Errorf("the prompt read %q, %v", line, err)
	}
	expect(t, w, "0", "primWaitForInputs", handles, number(-1))
	expect(t, w, `"program\n"`, "primReadLine", number(Stdin))
}

func TestFailedWriteIsReportedOnce(t *testing.T) {
	reader, writer := io.Pipe()
	full := errors.New("no space left")
	reader.CloseWithError(full)
	w := NewWorld(Config{Stdout: writer})
	put(t, w, Stdout, "x")
	if err := w.Flush(); !errors.Is(err, full) || err.Error() != "cannot write to standard output: no space left" {
		t.Errorf("got %v", err)
	}
	if err := w.Close(); err != nil {
		t.Errorf("then got %v", err)
	}
}

func TestCloseWritesOpenFilesAndReopensStandardHandles(t *testing.T) {
	dir := t.TempDir()
	w := NewWorld(Config{Dir: dir, Files: true})
	expect(t, w, "3", "primOpen", text("left"), number(writeMode))
	put(t, w, 3, "open")
	expect(t, w, "()", "primClose", number(Stdout))
	expect(t, w, "standard output is closed", "primFlush", number(Stdout))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	if data, err := os.ReadFile(filepath.Join(dir, "left")); string(data) != "open" {
		t.Errorf("the file holds %q, %v", data, err)
	}
	expect(t, w, "the handle is closed", "primFlush", number(3))
	expect(t, w, "()", "primFlush", number(Stdout))
}

func TestZeroConfigDeniesEverything(t *testing.T) {
	t.Setenv("PULLTAB_TEST", "outside")
	dir := t.TempDir()
	w := NewWorld(Config{Dir: dir})
	for name, args := range map[string][]*graph.Term{
		"primOpen":   {text("f"), number(writeMode)},
		"primRename": {text("f"), text("g")}, "primCopyFile": {text("f"), text("g")},
		"primFileExists": {text("f")}, "primDirectoryExists": {text("f")},
		"primFileSize": {text("f")}, "primModificationTime": {text("f")},
		"primAbsolutePath": {text("f")}, "primChangeDirectory": {text(".")}, "primListDirectory": {text(".")},
		"primCreateDirectory": {text("f")}, "primCreateDirectories": {text("f")},
		"primRemoveFile": {text("f")}, "primRemoveDirectory": {text("f")},
		"primSystem": {text("exit 0")}, "primGetHostname": nil,
	} {
		if _, err := call(t.Context(), w, name, args...); !errors.Is(err, errDenied) {
			t.Errorf("%s gave %v", name, err)
		}
	}
	expect(t, w, "[]", "primGetEnv", text("PULLTAB_TEST"))
}

func TestDryRunChangesNothing(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "f"), []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	w := NewWorld(Config{Dir: dir, Files: true, Processes: true, DryRun: true})
	expect(t, w, "3", "primOpen", text("f"), number(writeMode))
	put(t, w, 3, "new")
	expect(t, w, "()", "primClose", number(3))
	expect(t, w, "cannot remove f: "+errDenied.Error(), "primRemoveFile", text("f"))
	expect(t, w, "cannot run exit: "+errDenied.Error(), "primSystem", text("exit"))
	expect(t, w, "cannot open .: "+errDenied.Error(), "primOpen", text("."), number(readMode))
	expect(t, w, "3", "primFileSize", text("f"))
	expect(t, w, "4", "primOpen", text("f"), number(readMode))
	expect(t, w, `"old"`, "primReadChunk", number(4))
	expect(t, w, "()", "primClose", number(4))

	withoutFiles := NewWorld(Config{Dir: dir, DryRun: true})
	expect(t, withoutFiles, "cannot open f: "+errDenied.Error(), "primOpen", text("f"), number(readMode))
}

func TestWorldsShareNothing(t *testing.T) {
	config := Config{Dir: t.TempDir(), Files: true, Env: []string{"A=1"}}
	one, other := NewWorld(config), NewWorld(config)
	expect(t, one, "()", "primSetEnv", text("A"), text("2"))
	expect(t, one, "()", "primCreateDirectory", text("inner"))
	expect(t, one, "()", "primChangeDirectory", text("inner"))
	expect(t, one, "False", "primDirectoryExists", text("inner"))
	expect(t, other, "True", "primDirectoryExists", text("inner"))
	expect(t, other, `"1"`, "primGetEnv", text("A"))
}

func TestCommandSeesTheWorld(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the command is for a Unix shell")
	}
	var out strings.Builder
	w := NewWorld(Config{Stdout: &out, Dir: t.TempDir(), Files: true, Processes: true, Env: []string{"A=two"}})
	put(t, w, Stdout, "one ")
	expect(t, w, "7", "primSystem", text("echo $A; : > made; exit 7"))
	expect(t, w, "True", "primFileExists", text("made"))
	expect(t, w, "cannot open absent: no such file or directory", "primOpen", text("absent"), number(readMode))
	if out.String() != "one two\n" {
		t.Errorf("wrote %q", out.String())
	}
}

func TestExit(t *testing.T) {
	_, err := call(t.Context(), NewWorld(Config{}), "primExit", number(5))
	if exit, ok := errors.AsType[*Exit](err); !ok || exit.Status != 5 {
		t.Errorf("got %v", err)
	}
}
