package debug

import "hash/fnv"

// A digest is a hash of a call with its values, so that the same call can be known again in another replay.
type digest = uint64

func mix(h, word uint64) uint64 {
	h = (h ^ word) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func hashText(text string) uint64 {
	h := fnv.New64a()
	_, _ = h.Write([]byte(text)) // it cannot fail
	return h.Sum64()
}

// hashHead returns the digest of a resolved value without its arguments, and those.
func hashHead(v value) (uint64, []value) {
	kind := uint64(v.is())
	switch v.is() {
	case smallKind, floatKind, charKind:
		return mix(kind, uint64(v.bits)), nil
	case bigKind:
		return hashText(string(v.big().Append(nil, 16))), nil
	case dataKind:
		name := v.con.Name
		return mix(mix(kind, uint64(v.con.Index)), uint64(name[0])<<16|uint64(name[len(name)-1])<<8|uint64(len(name))), v.args
	case partialKind:
		return mix(mix(kind, uint64(v.function.index)), uint64(len(v.args))), v.args
	case madeKind:
		maker := v.maker
		return mix(kind, uint64(maker.function.index)), maker.arguments()
	case faultKind:
		return hashText(v.fault.message), nil
	case thunkKind, busyKind:
		return uint64(unneededKind), nil
	}
	return kind, nil
}

// glance is a cheap digest of a call, from the first few nodes of each argument.
func glance(maker *call, args []value) (h digest) {
	const nodes = 12
	for _, arg := range allArguments(maker, args) {
		if arg.node == nil {
			h = mix(h, uint64(arg.bits))
			continue
		}
		queue, end := [nodes]value{arg}, 1
		for i := 0; i < end; i++ {
			head, parts := hashHead(queue[i].resolve())
			h, end = mix(h, head), end+copy(queue[end:], parts)
		}
	}
	return h
}

// A digester takes whole digests. It remembers those of a few large values, such as a table that many calls share.
type digester struct {
	large     map[*node]digest
	variables map[*node]int // numbered as they appear in one call
}

func (p *digester) ofCall(f *function, args []value, result ...value) digest {
	p.variables = nil
	h := mix(uint64(f.index), uint64(len(args)))
	for _, values := range [][]value{args, result} {
		for _, v := range values {
			h = mix(h, p.of(v))
		}
	}
	return h
}

func (p *digester) of(root value) digest {
	const mostNodes, largeNodes, mostLarge = 1 << 22, 1 << 8, 32 // a value may be cyclic
	if root = root.resolve(); root.node == nil {
		return uint64(root.bits)
	} else if h, known := p.large[root.node]; known {
		return h
	}
	h, nodes, isGround := digest(0), 0, true
	for todo := []value{root}; len(todo) > 0 && nodes < mostNodes; nodes++ {
		v := todo[len(todo)-1].resolve()
		head, parts := hashHead(v)
		if v.is() == variableKind {
			head, isGround = mix(head, uint64(number(&p.variables, v.node))), false
		}
		h, todo = mix(h, head), todo[:len(todo)-1]
		for i := len(parts) - 1; i >= 0; i-- {
			todo = append(todo, parts[i])
		}
	}
	if nodes >= largeNodes && isGround {
		if len(p.large)%mostLarge == 0 {
			p.large = map[*node]digest{}
		}
		p.large[root.node] = h
	}
	return h
}

// number returns how many variables had appeared before this one first did.
func number(variables *map[*node]int, variable *node) int {
	if *variables == nil {
		*variables = map[*node]int{}
	}
	if _, seen := (*variables)[variable]; !seen {
		(*variables)[variable] = len(*variables)
	}
	return (*variables)[variable]
}
