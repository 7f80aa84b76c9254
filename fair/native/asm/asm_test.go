package asm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"
	"golang.org/x/arch/x86/x86asm"
)

// encoded returns the disassembly of an instruction, whose label is at its own start.
func encoded(t *testing.T, i Instruction) (amd64, arm64 string) {
	var a Assembler
	i.To = a.Here()
	a.Emit(i)
	var lines [2][]string
	code, err := a.Encode(AMD64(), 0)
	for place := 0; place < len(code) && err == nil; {
		var decoded x86asm.Inst
		decoded, err = x86asm.Decode(code[place:], 64)
		lines[0], place = append(lines[0], x86asm.IntelSyntax(decoded, 0x100+uint64(place), nil)), place+decoded.Len
	}
	code, fault := a.Encode(ARM64(), 0)
	for ; len(code) > 0 && fault == nil; code = code[4:] {
		var decoded arm64asm.Inst
		decoded, fault = arm64asm.Decode(code)
		lines[1] = append(lines[1], strings.TrimSpace(arm64asm.GNUSyntax(decoded)))
	}
	if err = errors.Join(err, fault); err != nil {
		t.Fatalf("%+v: %v", i, err)
	}
	return strings.Join(lines[0], "; "), strings.Join(lines[1], "; ")
}

func TestEachOperation(t *testing.T) {
	const x, y, z = First, First + 6, Last
	var got strings.Builder
	show := func(name string, i Instruction) {
		amd64, arm64 := encoded(t, i)
		fmt.Fprintf(&got, "%s\n\t%s\n\t%s\n", name, amd64, arm64)
	}
	names := strings.Fields(`Mark Align Load8 Load16 Load32 Load Store StoreConst StoreConst8 AddressOf Move Const Add Sub And Or Xor Mul ShiftLeft ShiftRight
		AddChecked SubChecked MulChecked Divide MulHigh Branch BranchMemory BranchBits CountDown Jump JumpVia Leave
		LoadFloat StoreFloat MoveFloat AddFloat SubFloat MulFloat DivFloat Sqrt ToFloat UnlessFloat`)
	for op := Load8; op <= UnlessFloat; op++ {
		i := Instruction{Op: op, Dst: x, A: y, B: z, Offset: 16, K: 3}
		if op != ShiftLeft && op != ShiftRight && op != BranchBits {
			show(names[op], i)
		}
		if i.B = None; op >= Add && op <= MulChecked || op == Branch || op == BranchBits {
			show(names[op]+" 3", i)
		}
	}
	for _, k := range []int64{0, -1, -3, 1 << 12, -1 << 25, 0x12345, 1<<31 - 1} {
		for _, op := range []Op{Const, AddChecked, And} {
			show(fmt.Sprint(names[op], " ", k), Instruction{Op: op, Dst: z, A: z, K: k})
		}
	}
	show("Const of 64 bits", Instruction{Op: Const, Dst: y, K: 0x0001_0000_0003_0004})
	show("BranchBits on a register with a high byte's number", Instruction{Op: BranchBits, A: z, K: 1})
	for c := Equal; c <= Above; c++ {
		show(fmt.Sprint("Branch on condition ", c), Instruction{Op: Branch, If: c, A: x, B: y})
	}
	for _, c := range []Condition{Less, LessOrEqual} {
		show(fmt.Sprint("UnlessFloat on condition ", c), Instruction{Op: UnlessFloat, If: c, A: x, B: y})
	}
	want, err := os.ReadFile("testdata/operations.txt")
	if err != nil || got.String() != strings.ReplaceAll(string(want), "\r\n", "\n") {
		t.Errorf("%v: got\n%s", err, &got)
	}
}

// The encodings of an address have special cases for some registers and offsets.
func TestEveryAddress(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	amd64Name := func(r Reg) x86asm.Reg {
		if r == None {
			return 0
		}
		return x86asm.RAX + x86asm.Reg(amd64Registers[r])
	}
	for base := T0; base <= Last; base++ {
		for index := None; index <= Last; index++ {
			for _, offset := range []int{0, 6, 8, -24, 127, 128, -129, -257, 32760, 32768, 1 << 22} {
				dst, at := T0+Reg(random.IntN(int(Last))), Address{base, index, 0, offset}
				if index != None {
					at.Shift = uint8(random.IntN(4))
				}
				var a Assembler
				a.Load(dst, at)
				code, _ := a.Encode(AMD64(), 0)
				i, err := x86asm.Decode(code, 64)
				memory, _ := i.Args[1].(x86asm.Mem)
				if err != nil || i.Len != len(code) || i.Op != x86asm.MOV || i.Args[0] != amd64Name(dst) || memory.Base != amd64Name(base) ||
					memory.Index != amd64Name(index) || index != None && memory.Scale != 1<<at.Shift || int32(memory.Disp) != int32(offset) {
					t.Fatalf("%+v: %v %v", at, i, err)
				}
				values := map[string]int64{}
				for r := T0; r <= Last; r++ {
					values[fmt.Sprint("x", arm64Register(r))] = int64(random.Uint32())
				}
				want := values[fmt.Sprint("x", arm64Register(base))] + int64(offset)
				if index != None {
					want += values[fmt.Sprint("x", arm64Register(index))] << at.Shift
				}
				if _, text := encoded(t, a.Code[0]); addressOf(text, values) != want {
					t.Fatalf("%+v: %s", at, text)
				}
			}
		}
	}
}

// addressOf follows arm64 instructions that end in a load, and returns its address.
func addressOf(text string, values map[string]int64) (address int64) {
	for line := range strings.SplitSeq(text, "; ") {
		words := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" ,[]#", r) })
		var terms []int64
		for i, word := range words[2:] {
			n, err := strconv.ParseUint(strings.TrimPrefix(word, "-"), 0, 64)
			switch {
			case words[i+1] == "lsl":
				terms[len(terms)-1] <<= n
			case word[0] == '-':
				terms = append(terms, -int64(n))
			case err == nil:
				terms = append(terms, int64(n))
			case word != "lsl":
				terms = append(terms, values[word])
			}
		}
		address = 0
		for _, term := range terms {
			address += term
		}
		if words[0] == "movk" {
			address |= values[words[1]]
		}
		values[words[1]] = address
	}
	return address
}

func TestABranchThatDoesNotReach(t *testing.T) {
	var a Assembler
	a.BranchConst(T0, Equal, 0, a.LabelAt(2<<20))
	if _, err := a.Encode(ARM64(), 0); !errors.Is(err, ErrTooFar) {
		t.Errorf("got %v", err)
	}
}
