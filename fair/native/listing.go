package native

import (
	"fmt"
	"strings"

	"pulltab/fair/bytecode"
	"pulltab/fair/native/asm"
)

// A Listing prints as the machine code of all of a program's functions, for this processor, below the bytecode that it does.
type Listing struct {
	Program *bytecode.Program
	Layout  *Layout
}

func (l Listing) String() string {
	processor, known := asm.Host()
	if !known {
		return "there is no machine code for this processor\n"
	}
	g := newGenerator(l.Program, l.Layout, processor)
	routines, _ := g.routinesBatch().encode(0) // they are too short to fail
	b := g.functionsBatch(g.allFunctions())
	code, err := b.encode(len(routines))
	if err != nil {
		return err.Error() + "\n"
	}
	notes := map[int]string{0: "shared routines:\n"}
	for _, f := range l.Program.Functions {
		if d, translated := g.doors[f.Address]; translated {
			notes[d.called] += fmt.Sprintf("%s/%d:\n", f.Name, f.Arity)
		}
	}
	for _, start := range b.starts {
		notes[b.Place(start.label)] += l.Program.Show(start.at) + "\n"
	}
	var text strings.Builder
	code = append(routines, code...)
	for place := 0; place < len(code); {
		line, size := asm.Disassemble(code[place:], place)
		fmt.Fprintf(&text, "%s%16x  %s\n", notes[place], place, line)
		place += size
	}
	return text.String()
}
