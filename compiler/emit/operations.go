package emit

import (
	"cmp"
	"strings"
)

// A message about an error or a wait names the operation as the user knows it.

// applying is the operation that waits if a function is a free variable.
const applying = "function application"

// primitiveSymbols has the primitives that are no instructions, and whose names do not follow from their own.
var primitiveSymbols = map[string]string{
	"primPurePower": "**", "primShowInt": "show",
	"primGroundForm": "groundNormalForm", "primThrow": "error", "primTry": "catch", "primUnify": "=:=",
	"primUnifyLazy": "=:<=", "primAnd": "&", "propagate": "*.",
}

// OperationName returns what the user calls a primitive.
func OperationName(primitive string) string {
	name := strings.TrimPrefix(strings.TrimPrefix(primitive, "prim"), "Pure")
	if name != primitive && name != "" {
		name = strings.ToLower(name[:1]) + name[1:]
	}
	return cmp.Or(instructions[primitive].symbol, primitiveSymbols[primitive], name)
}
