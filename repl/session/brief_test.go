package session

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestALargeProgramIsOptimisedOnlyForLongGoals(t *testing.T) {
	var text strings.Builder
	text.WriteString("import System.Environment\nf0 :: Int -> Int\nf0 n = n\n")
	const functions = 900
	for i := range functions {
		fmt.Fprintf(&text, "f%d :: Int -> Int\nf%[1]d n = if n < 0 then length (reverse [n, n + 1, n * 2]) else f%d (n + 1)\n", i+1, i)
	}
	var output strings.Builder
	log := filepath.Join(t.TempDir(), "log")
	s := loaded(t, Options{FS: program(text.String()), IO: IO{Stdout: &output, Files: true}})
	for goal, brief := range map[string]bool{
		"f900 0":                            true,
		"f900 (0 ? 1)":                      true,
		"getArgs >>= print . f900 . length": true,
		"f1 0":                              false, // which reaches little
		"f900 (length [1 .. 3000000])":      false,
		fmt.Sprintf("appendFile %q (show (f900 0))", log): false,
		`getLine >>= print . f900 . length`:               false,
		`if f900 0 > 0 then error "" else 0`:              false,
	} {
		if compiled, err := s.Compile(goal); err != nil || compiled.brief.holdsUnder(s.options) != brief {
			t.Errorf("%s: %v; want brief to be %v", goal, err, brief)
		}
	}
	if _, err := os.Stat(log); err == nil || output.Len() > 0 {
		t.Errorf("a trial has had an effect; the output is %q", &output)
	}
	expect(t, s, "f900 (0 ? 1)", "900", "901")
	if _, err := outcome(s, "print (f900 0)"); err != nil || output.String() != "900\n" {
		t.Errorf("got %q, %v", &output, err)
	}
}
