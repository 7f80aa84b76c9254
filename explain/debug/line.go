package debug

import (
	"strings"

	"pulltab/compiler/core"
	"pulltab/compiler/tree"
	"pulltab/graph"
)

// call writes a call with some results, what a local function has captured, and the call's effects.
func (p *printer) call(c *call, results []value, more bool, remark string) string {
	f, args := c.function, c.arguments()
	var types []tree.Type
	var resultType tree.Type
	if f.written.Scheme != nil {
		types, resultType = tree.Arrows(f.written.Scheme.Type)
	}
	shown := args[f.Hidden:]
	if last := len(shown) - 1; last >= 0 && shown[last].resolve().isWorld() {
		shown, resultType = shown[:last], resultOfAction(resultType)
	}
	if len(shown) != len(types) {
		resultType = nil
	}
	terms := make([]*graph.Term, len(shown))
	for i, arg := range shown {
		var of tree.Type
		if i < len(types) {
			of = types[i]
		}
		terms[i] = p.typed(arg, of)
	}
	line := applied(f.Display, terms...).String() + " = " + p.results(results, more, resultType)
	if room := p.room * (f.Hidden - f.Dicts); room > 0 {
		line += "  where " + p.bindings(f.Params[f.Dicts:], args[f.Dicts:f.Hidden], &room)
	}
	return p.withRemarks(line, c.effects, remark)
}

func (p *printer) withRemarks(line string, effects transcript, remark string) string {
	if len(effects) > 0 {
		remark = p.effects(effects, false)
	}
	if remark != "" {
		line += "  -- " + remark
	}
	return line
}

// resultOfAction returns a if t is IO a, or else nil.
func resultOfAction(t tree.Type) tree.Type {
	if t != nil {
		if con, args := tree.Split(t); con != nil && con.Qualified() == "Prelude.IO" && len(args) == 1 {
			return args[0]
		}
	}
	return nil
}

// results writes the values of a call as a choice.
func (p *printer) results(values []value, more bool, of tree.Type) string {
	if len(values) == 0 {
		return noValue.fault.String()
	}
	var texts []string
	for _, v := range excerpt(values, p.room/3, false) {
		if v = v.resolve(); v.isData(core.IOResult) {
			v = v.args[0].resolve()
		}
		if v.is() == faultKind {
			texts = append(texts, v.fault.String())
		} else {
			texts = append(texts, p.typed(v, of).String())
		}
	}
	if p.cut = p.cut || len(texts) < len(values); more || len(texts) < len(values) {
		texts = append(texts, ellipsis)
	}
	return strings.Join(texts, " ? ")
}

// goal writes the goal with one of its values, as the prompt would.
func (p *printer) goal(result value, effects transcript) string {
	text, of, bindings := oneLine(p.Text), p.Tree.Type.Type, ""
	if inner := resultOfAction(of); inner != nil {
		of = inner
	}
	if free := p.Tree.Free; len(free) > 0 {
		if text = "(" + text + ")"; result.is() == dataKind {
			bindings, result = p.answerBindings(free, result.args[1:]), result.args[0]
		}
	}
	return p.withRemarks(text+" = "+bindings+p.results([]value{result}, false, of), effects, "")
}

func (p *printer) answerBindings(free []*tree.Var, values []value) string {
	p.names = map[*node]string{}
	for i, v := range values {
		if v = v.resolve(); v.is() == variableKind {
			p.names[v.node] = free[i].Name
		}
	}
	texts := make([]string, len(free))
	for i, v := range free {
		texts[i] = v.Name + "=" + p.typed(values[i], v.Scheme.Type).String()
	}
	return "{" + strings.Join(texts, ", ") + "} "
}
