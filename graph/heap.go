package graph

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// A Heap holds the nodes of one evaluation. Allocation never collects: it moves
// Top, and extends the slice if it must. The evaluator collects at a safe point
// once Top has passed Limit.
type Heap struct {
	Top     Ref // where the next node goes
	Limit   Ref
	Old     Ref // where the nursery starts; 0 if there is none
	Changes Changes

	base    unsafe.Pointer // of words
	end     Ref            // the most that Top may be, for the slack to remain
	words   []Ref
	spare   []Ref // the other half-space
	static  Ref   // nodes below this are constants: they never move or change
	full    Ref   // the Limit for a collection of all nodes
	slack   int   // words that are always there beyond Limit
	quota   int64 // bytes for both half-spaces; 0 for no bound
	live    int   // words that the last collection kept
	symbols []Symbol
	shapes  []shape
	undo    []savedHeader // scratch space for copies
	watches []watch       // scratch space for collections
	walk    []visit       // scratch space for walks
}

// A shape is what the collector needs of a Symbol, packed to stay in the cache.
type shape struct {
	fields   int32
	selector bool
}

// Exhausted is the value that a Heap panics with when it outgrows its quota.
// That can happen in any allocation, and ends the evaluation.
type Exhausted struct{}

// NewConstants returns a heap in which to build a program's constants.
func NewConstants() *Heap {
	h := &Heap{Top: WordSize}
	h.setWords(make([]Ref, 256))
	for _, symbol := range []int{FalseSymbol, TrueSymbol, NilSymbol, UnitSymbol} {
		h.New(Label(Constructor, symbol) | Ground)
	}
	return h
}

// NewHeap returns a heap that starts with the given constants. Up to slack words may be
// allocated beyond Limit without a check.
func NewHeap(constants *Heap, symbols []Symbol, slack int, quota int64) *Heap {
	h := &Heap{Top: constants.Top, static: constants.Top, slack: slack, quota: quota, symbols: symbols}
	h.shapes = make([]shape, len(symbols))
	for i, s := range symbols {
		h.shapes[i] = shape{int32(s.Fields), s.Selector}
	}
	h.Limit = h.Top + firstRoom*WordSize
	h.setWords(make([]Ref, index(h.Limit)+slack+firstRoom/4))
	copy(h.words, constants.words[:index(constants.Top)])
	return h
}

func (h *Heap) setWords(words []Ref) {
	h.words, h.base, h.end = words, unsafe.Pointer(unsafe.SliceData(words)), Ref(len(words)-h.slack)*WordSize
}

func index(r Ref) int { return int(r / WordSize) }

// Base returns the address of offset 0. It changes with each collection and may change with each allocation.
func (h *Heap) Base() unsafe.Pointer { return h.base }

// Symbol returns the description of a symbol.
func (h *Heap) Symbol(number int) *Symbol { return &h.symbols[number] }

// Nodes returns a bound on the number of nodes. A path that is longer has a cycle.
func (h *Heap) Nodes() int { return index(h.Top) }

// Header returns the header of a node. Like the instruction loop, this and the next few check no bounds: a choice reads
// dozens of words, in functions that would be too large to be inlined with the checks.
func (h *Heap) Header(node Ref) Header { return *(*Header)(unsafe.Add(h.base, node)) }

// SetHeader changes the header of a node.
func (h *Heap) SetHeader(node Ref, header Header) { *(*Header)(unsafe.Add(h.base, node)) = header }

// Kind returns the form of r.
func (h *Heap) Kind(r Ref) Kind {
	if !r.IsNode() {
		return Unboxed
	}
	return h.Header(r).Kind()
}

// Is reports whether r is a node with this label.
func (h *Heap) Is(r Ref, label Header) bool { return r.IsNode() && h.Header(r)&LabelMask == label }

// Owner returns the owner of a node.
func (h *Heap) Owner(node Ref) Owner { return h.Header(node).Owner() }

// Field returns field i of a node, counted from 0.
func (h *Heap) Field(node Ref, i int) Ref { return *(*Ref)(unsafe.Add(h.base, node+Ref(1+i)*WordSize)) }

// SetField changes field i of a node.
func (h *Heap) SetField(node Ref, i int, r Ref) {
	*(*Ref)(unsafe.Add(h.base, node+Ref(1+i)*WordSize)) = r
	h.Remember(node)
}

// Fields returns the fields of a node that are Refs. The slice holds until the next allocation.
func (h *Heap) Fields(node Ref) []Ref {
	header, first := h.Header(node), index(node)+1
	refs := header.Symbol()
	if header.Kind() <= Partial {
		refs = int(h.shapes[refs].fields)
	} else if header.Kind() != Record {
		_, refs = h.extent(header, h.base, node)
	}
	return h.words[first : first+refs]
}

// extent returns the size in words of a node in a half-space, and how many of its fields are Refs.
func (h *Heap) extent(header Header, space unsafe.Pointer, node Ref) (size, refs int) {
	switch header.Kind() {
	case Record:
		return 1 + header.Symbol(), header.Symbol()
	case Constructor, Partial, Thunk:
		refs = int(h.shapes[header.Symbol()].fields)
	case Big:
		return 2 + int(*word(space, node+WordSize)>>1), 0
	}
	least := leastExtents[header.Kind()]
	return max(1+refs, int(least.size)), refs + int(least.refs)
}

var leastExtents = [KindMask + 1]struct{ size, refs uint8 }{
	Thunk: {RedexWords, 0}, Blackhole: {RedexWords, 0},
	Variable: {RedexWords, 2}, Overlay: {RedexWords, 2}, Resumption: {RedexWords, 2},
	Cell: {2, 1}, Indirection: {2, 1}, Failure: {2, 1},
	Float: {2, 0}, Capsule: {2, 0},
}

// copyFields copies all but the header of a node with so many words.
func copyFields(to, from unsafe.Pointer, size int) {
	// Most nodes have at most three words. Copying a few too many is harmless, thanks to the slack.
	*word(to, WordSize), *word(to, 2*WordSize) = *word(from, WordSize), *word(from, 2*WordSize)
	for i := Ref(3 * WordSize); i < Ref(size)*WordSize; i += WordSize {
		*word(to, i) = *word(from, i)
	}
}

// Allocate returns room for a node of so many words, which the caller must fill.
func (h *Heap) Allocate(words int) Ref {
	node := h.Top
	if h.Top += Ref(words * WordSize); h.Top > h.end {
		h.grow(node)
	}
	return node
}

func (h *Heap) grow(used Ref) { h.extend(index(used), index(h.Top)+index(h.Top)/2+h.slack) }

// New returns a node with exactly these fields.
func (h *Heap) New(header Header, fields ...Ref) Ref {
	node := h.Allocate(1 + len(fields))
	words := unsafe.Add(h.base, node)
	*(*Header)(words) = header
	for i, field := range fields {
		*word(words, Ref(1+i)*WordSize) = field
	}
	return node
}

// NewPair is New for two fields.
func (h *Heap) NewPair(header Header, first, second Ref) Ref {
	node := h.Allocate(3)
	words := (*[3]Ref)(unsafe.Add(h.base, node))
	words[0], words[1], words[2] = Ref(header), first, second
	return node
}

// NewRedex returns a node that can be rewritten in place.
func (h *Heap) NewRedex(header Header, fields ...Ref) Ref {
	switch len(fields) {
	case 0:
		return h.NewPair(header, None, None)
	case 1:
		return h.NewPair(header, fields[0], None)
	case 2:
		return h.NewPair(header, fields[0], fields[1])
	}
	return h.New(header, fields...)
}

// NewVariable returns an unbound variable.
func (h *Heap) NewVariable(owner Owner) Ref {
	return h.NewPair(Label(Variable, 0).OwnedBy(owner), None, None)
}

// NewRecord returns a Record.
func (h *Heap) NewRecord(owner Owner, fields ...Ref) Ref {
	return h.New(Label(Record, len(fields)).OwnedBy(owner), fields...)
}

// NewFloat returns a boxed floating-point number.
func (h *Heap) NewFloat(f float64) Ref { return h.New(Label(Float, 0), Ref(math.Float64bits(f))) }

// Float returns the value of a Float node.
func (h *Heap) Float(node Ref) float64 { return math.Float64frombits(uint64(h.Field(node, 0))) }

// NewInt returns an integer, unboxed if it fits.
func (h *Heap) NewInt(n *big.Int) Ref {
	if n.IsInt64() && n.Int64() >= MinSmall && n.Int64() <= MaxSmall {
		return Small(n.Int64())
	}
	limbs := n.Bits()
	words := (len(limbs)*bits.UintSize + 63) / 64
	node := h.Allocate(2 + words)
	h.SetHeader(node, Label(Big, 0))
	h.SetField(node, 0, Ref(words<<1)|Ref(n.Sign()>>1&1))
	h.SetField(node, words, 0)
	copy(h.limbs(node), limbs)
	return node
}

// Int sets n to an integer's value and returns it. A large one shares the heap's
// memory: n must not be changed, and holds until the next collection.
func (h *Heap) Int(r Ref, n *big.Int) *big.Int {
	if r.IsSmall() {
		return n.SetInt64(r.Small())
	}
	n.SetBits(h.limbs(r))
	if h.Field(r, 0)&1 != 0 {
		n.Neg(n)
	}
	return n
}

func (h *Heap) limbs(node Ref) []big.Word {
	first := (*big.Word)(unsafe.Pointer(&h.words[index(node)+2]))
	return unsafe.Slice(first, int(h.Field(node, 0)>>1)*(64/bits.UintSize))
}

// NewString returns the characters of s in front of the list rest.
func (h *Heap) NewString(s []rune, rest Ref, owner Owner) Ref {
	header := Label(Constructor, ConsSymbol).OwnedBy(owner)
	if rest == Nil {
		header |= Ground
	}
	for _, c := range slices.Backward(s) {
		rest = h.New(header, Char(c), rest)
	}
	return rest
}

// Follow returns what r stands for in the running task, past indirections and overlays.
func (h *Heap) Follow(r Ref) Ref {
	for range h.Nodes() {
		if k := h.Kind(r); k != Indirection && k != Overlay {
			break
		}
		r = h.Field(r, 0)
	}
	return r
}
