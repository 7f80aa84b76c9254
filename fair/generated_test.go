package fair_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"pulltab/compiler/emit"
	"pulltab/compiler/optimize"
	"pulltab/fair"
	"pulltab/fair/native"
)

func TestGeneratedCodeAgreesWithStep(t *testing.T) {
	for _, expression := range []string{
		"pairs integers sums", "pairs integers quotients", "map withConstants integers", "pairs floats onFloats",
		"crowd 5000 1 2 3 4 5 6 7 8", "crowd 100 1 (2 ? 3) 3 4 5 6 7 (8 ? 0 / 0)", "spin 20 1 2 3 4 5 6 7 8 9",
		"applications", "characters", "unsafePerformIO counted",
	} {
		t.Run(expression, func(t *testing.T) {
			program := link(t, "testdata/Numbers.curry", expression)
			for _, code := range []*fair.Code{emit.Program(program, emit.Options{}), emit.Program(optimize.Program(program, optimize.Options{}), emit.Options{})} {
				want := values(t, fair.Start(code, fair.Options{Native: fair.Never}))
				for _, options := range []fair.Options{{}, {Native: fair.AtOnce}, {Native: fair.AtOnce, Budget: 3, CollectAlways: true}} {
					if got := values(t, fair.Start(code, options)); got != want {
						t.Errorf("with %+v:\n got %.2000s\nwant %.2000s", options, got, want)
					}
				}
			}
		})
	}
}

// The other tests would pass without any generated code.
func TestThisSystemGetsCode(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		t.Skip("others may refuse it")
	}
	code := compile(t, "size 3")
	engine := native.New(code, new(native.Layout))
	if engine == nil {
		t.Fatal("there is no engine")
	}
	defer engine.Release()
	start, asked := int(code.Entries[code.Goal].Address), 1
	for ; engine.Entry(start) == 0; asked++ {
		if asked > 1<<16 {
			t.Fatal("the goal never gets hot")
		}
	}
	if asked < 100 {
		t.Errorf("it was translated after %d calls", asked)
	}
}

func TestCodeIsGivenBack(t *testing.T) {
	executableRegions := func() int {
		maps, err := os.ReadFile("/proc/self/maps")
		if err != nil {
			t.Skip(err)
		}
		return strings.Count(string(maps), " r-xp ")
	}
	code, before := compile(t, "total 0 (from 10)"), executableRegions()
	var searches []*fair.Search // so that Go's collector does not do it
	for range 200 {
		search := fair.Start(code, fair.Options{Native: fair.AtOnce})
		values(t, search)
		searches = append(searches, search)
	}
	if after := executableRegions(); after > before+10 {
		t.Errorf("%d executable regions before %d goals, and %d after", before, len(searches), after)
	}
}
