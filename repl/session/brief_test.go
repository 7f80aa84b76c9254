package session

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func largeProgram() string {
	var text strings.Builder
	text.WriteString("import System.Directory\nimport System.Environment\nimport System.IO\nf0 :: Int -> Int\nf0 n = n\n")
	const functions = 900
	for i := range functions {
		fmt.Fprintf(&text, "f%d :: Int -> Int\nf%[1]d n = if n < 0 then length (reverse [n, n + 1, n * 2]) else f%d (n + 1)\n", i+1, i)
	}
	return text.String()
}

func TestALargeProgramIsOptimisedOnlyForLongGoals(t *testing.T) {
	var output strings.Builder
	log, short, long := filepath.Join(t.TempDir(), "log"), filepath.Join(t.TempDir(), "short"), filepath.Join(t.TempDir(), "long")
	if err := errors.Join(os.WriteFile(short, []byte("7"), 0o600), os.WriteFile(long, []byte("3000000"), 0o600)); err != nil {
		t.Fatal(err)
	}
	const countUpTo = "readFile %q >>= \\n -> print (f900 (length [1 .. read n :: Int]))"
	s := loaded(t, Options{FS: program(largeProgram()), IO: IO{Stdout: &output, Files: true}})
	for goal, brief := range map[string]bool{
		"f900 0":                            true,
		"f900 (0 ? 1)":                      true,
		"getArgs >>= print . f900 . length": true,
		"f1 0":                              false, // which reaches little
		"f900 (length [1 .. 3000000])":      false,
		fmt.Sprintf("appendFile %q (show (f900 0))", log):         true,
		fmt.Sprintf(countUpTo, short):                             true,
		fmt.Sprintf(countUpTo, long):                              false,
		fmt.Sprintf("removeFile %q >> print (f900 0)", short):     false,
		`getContents >>= print . f900 . length`:                   false,
		`catch getLine (return . show) >>= print . f900 . length`: false,
		`getLine >>= print . f900 . length`:                       false,
		`if f900 0 > 0 then error "" else 0`:                      false,
	} {
		if compiled, err := s.Compile(goal); err != nil || compiled.brief.holdsUnder(s.options) != brief {
			t.Errorf("%s: %v; want brief to be %v", goal, err, brief)
		}
	}
	if _, err := os.Stat(log); err == nil || output.Len() > 0 {
		t.Errorf("a trial has had an effect; the output is %q", &output)
	}
	if _, err := os.Stat(short); err != nil {
		t.Errorf("a trial has removed a file: %v", err)
	}
	expect(t, s, "f900 (0 ? 1)", "900", "901")
	if _, err := outcome(s, "print (f900 0)"); err != nil || output.String() != "900\n" {
		t.Errorf("got %q, %v", &output, err)
	}
}

func TestALargeGoalIsKeptWhileItMeansTheSame(t *testing.T) {
	s := loaded(t, Options{FS: program(largeProgram())})
	const text = "f900 (f0 (length [1 .. 3000000]))"
	first, err := s.Compile(text)
	if err != nil {
		t.Fatal(err)
	}
	options := s.Options()
	options.IO.Args = []string{"other"}
	if err := s.Configure(options); err != nil {
		t.Fatal(err)
	}
	if second, err := s.Compile(text); err != nil || second.code() != first.code() {
		t.Errorf("the goal was compiled again: %v", err)
	}
	expect(t, s, text, "3000900")
	if _, err := s.Define("f0 n = n + 1"); err != nil {
		t.Fatal(err)
	}
	expect(t, s, text, "3000901")
}
