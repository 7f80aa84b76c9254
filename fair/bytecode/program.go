package bytecode

import (
	"sort"

	"pulltab/graph"
	"pulltab/parser/source"
)

// A Program is compiled code. Nothing changes it, so several machines may run it at once.
type Program struct {
	Code      []int32
	Functions []Function // by address
	Symbols   []graph.Symbol
	Entries   []Entry // by symbol
	Sites     []Site  // the first is no site, and those that are only places have the address -1
	SiteAt    []int32 // for each word of the code, an index in Sites
	Constants *graph.Heap

	Goal       int   // a symbol
	Shared     []int // the symbols of the constants that instruction Shared loads
	Primitives []External
	Runtime    Runtime

	MaxFrame      int // the largest frame, with any call's arguments, in bytes
	MaxAllocation int // the most words that a function allocates between two calls or returns

	// Chooses says that the program can make a choice, and HasVariables that it can make a free variable that is none.
	Chooses, HasVariables bool

	// Explain says that every call is a node or a frame that keeps its arguments, so that it can be shown.
	Explain bool

	// Untyped says that the program may take a value for one of another type, and so read outside the heap.
	Untyped bool

	// Err says why the program cannot be run, if it is beyond the machine's limits.
	Err error
}

// An Entry is what the machine needs of a symbol; of a constructor's, only the Fields. Its size is a power of two.
type Entry struct {
	Address int32
	Fields  int32
	Missing int32 // arguments; 0 for a redex
	_       int32
}

// A Function is a stretch of code.
type Function struct {
	Name, Display string
	Span          source.Span
	Address       int
	Symbol        int // of its redexes
	Arity         int
	Hidden        int // how many leading arguments the user did not write
	Library       bool
	Written       bool // its rules are in the source, under its name
	Applied       bool // the program makes partial applications of it
}

// An External is a primitive that the program uses. Its frame is its arguments and then ScratchSlots.
type External struct {
	Name  string
	Arity int
}

// ScratchSlots is how many slots a primitive has for its own state. They start as graph.None.
const ScratchSlots = 2

// MaxApply is the most arguments that one instruction gives to a function value.
const MaxApply = 6

// MaxTuple is the largest tuple that a primitive may return.
const MaxTuple = 15

// Runtime lists the symbols and code that the machine itself relies on.
type Runtime struct {
	Continue   int               // the address of the one Continue instruction
	Apply      [MaxApply + 1]int // the redex that applies its first field to n more
	Tuples     [MaxTuple + 1]int
	Unify      int
	UnifyLazy  int
	Matched    int // the identity: what a pattern's variable is bound to, so that this can be told
	And        int
	NextValue  int // the rest of a capsule's values
	SearchTree int // a part of a capsule's tree
	Solve      int // True, if its argument is or can be bound to that
	Scout      int // a failure, if its argument has no value
	Propagate  int // its argument, once the store of constraints has nothing left to do
	Unpack     int // the rest of a string that is kept as bytes
	ReadOn     int // the rest of a string that is read as it is needed
}

// A Builtin is a primitive of which the machine makes redexes itself.
type Builtin struct {
	External
	Symbol *int
}

// Builtins returns the primitives that every program must have, and where their symbols go.
func (r *Runtime) Builtins() []Builtin {
	return []Builtin{
		{External{"primUnify", 2}, &r.Unify},
		{External{"primUnifyLazy", 2}, &r.UnifyLazy},
		{External{"primAnd", 2}, &r.And},
		{External{"nextValue", 1}, &r.NextValue},
		{External{"searchTree", 3}, &r.SearchTree},
		{External{"solve", 1}, &r.Solve},
		{External{"scout", 1}, &r.Scout},
		{External{"propagate", 1}, &r.Propagate},
		{External{"unpack", 3}, &r.Unpack},
		{External{"readOn", 2}, &r.ReadOn},
	}
}

// A Site says what in the source an instruction stands for.
type Site struct {
	Address   int
	Number    int // its index in Sites
	Span      source.Span
	Operation string // what waits here if it meets a free variable
	Choice    bool
	Patterns  []Pattern // what a free variable is narrowed to; none if the site is rigid
	Cause     Cause     // of a Fail instruction

	Users  bool // Span is in the user's code
	Passed bool // the place is not known here: Slot holds the number of a site that has it
	Slot   int
}

// A Pattern is a literal, or a constructor with variables for its arguments.
type Pattern struct {
	Value  graph.Ref // the pattern as a constant; graph.None if it needs a new node
	Symbol int       // the constructor's, or NoSymbol
}

// NoSymbol is that of a literal.
const NoSymbol = -1

// A Cause says why a redex has no value.
type Cause uint8

// The causes.
const (
	NoMatch Cause = iota
	GuardFailed
	Failed // the program said so
	NotUnifiable
	OccursCheck
	SelfDependent // evaluating it needs its own value
	FalseConjunct // a side of "&" is False
	EmptyDomain   // the constraints have no solution
)

// Op returns the operation at an address.
func (p *Program) Op(address int) Op { return Op(p.Code[int(uint(address)/WordSize)]) }

// Frame returns the size of the frame at an address.
func (p *Program) Frame(address int) int { return int(p.Code[int(uint(address)/WordSize)] >> 8) }

// Operand returns operand i, from 1, of the instruction at an address.
func (p *Program) Operand(address, i int) int { return int(p.Code[int(uint(address)/WordSize)+i]) }

// LongOperand returns the operand of two words that starts at operand i.
func (p *Program) LongOperand(address, i int) uint64 {
	return uint64(uint32(p.Operand(address, i))) | uint64(p.Operand(address, i+1))<<32
}

// Site returns the site of the instruction at an address.
func (p *Program) Site(address int) *Site { return &p.Sites[p.SiteAt[uint(address)/WordSize]] }

// FunctionAt returns the function that holds an address, and the address where it ends.
func (p *Program) FunctionAt(address int) (*Function, int) {
	next := sort.Search(len(p.Functions), func(i int) bool { return p.Functions[i].Address > address })
	if next == len(p.Functions) {
		return &p.Functions[next-1], len(p.Code) * WordSize
	}
	return &p.Functions[next-1], p.Functions[next].Address
}

// NoteSearching sets Chooses and HasVariables, once the code is complete.
func (p *Program) NoteSearching() {
	variables := 0
	for address := 0; address < len(p.Code)*WordSize; address = p.operands(address, func(byte, int) {}) {
		if p.Op(address) == Free {
			variables++
		}
	}
	choices := 0
	for _, site := range p.Sites {
		if site.Choice && site.Address >= 0 {
			choices++
		}
	}
	p.Chooses, p.HasVariables = variables > 0, variables > choices
}
