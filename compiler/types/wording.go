package types

import (
	"fmt"
	"strings"

	"pulltab/compiler/tree"
	"pulltab/parser/source"
	"pulltab/parser/syntax"
)

// The lengths at which a message cuts things short.
const (
	longestType    = 300
	longestExcerpt = 40
	longestList    = 8
)

func newPrinter() *tree.TypePrinter { return &tree.TypePrinter{Limit: longestType} }

func show(t tree.Type) string { return newPrinter().Type(t) }

func showScheme(s *tree.Scheme) string { return newPrinter().Scheme(s) }

func showDependency(class *tree.Class, rule *tree.FunDep) string {
	names := func(params []int) string {
		return strings.Join(mapped(params, func(i int) string { return class.Params[i].Name }), " ")
	}
	return fmt.Sprintf("`%s -> %s`", names(rule.From), names(rule.To))
}

// showSignature returns "name :: type".
func showSignature(name string, s *tree.Scheme) string {
	return syntax.Prefix(name) + " :: " + showScheme(s)
}

// ordinal returns "1st" for the index 0.
func ordinal(index int) string {
	n, suffix := index+1, "th"
	if last := n % 10; n%100/10 != 1 && last >= 1 && last <= 3 {
		suffix = []string{"st", "nd", "rd"}[last-1]
	}
	return fmt.Sprint(n, suffix)
}

// enumerate returns "`a`, `b` and `c`".
func enumerate(names []string) string {
	last := len(names) - 1
	switch {
	case last == 0:
		return "`" + names[0] + "`"
	case last >= longestList:
		return fmt.Sprintf("`%s` and %d more", strings.Join(names[:longestList], "`, `"), len(names)-longestList)
	}
	return fmt.Sprintf("`%s` and `%s`", strings.Join(names[:last], "`, `"), names[last])
}

// excerpt quotes the source at a span if that is short, and otherwise returns the description.
func excerpt(at source.Span, description string) string {
	if at.File == nil || at.End <= at.Start || at.End-at.Start > longestExcerpt || int(at.End) > len(at.File.Text) {
		return description
	}
	text := at.File.Text[at.Start:at.End]
	if strings.ContainsAny(text, "\n`") {
		return description
	}
	return "`" + text + "`"
}

// wholeModule is the place of an error that belongs to no declaration.
func (c *checker) wholeModule() source.Span { return source.Span{File: c.module.File} }

// placeOf says where an instance comes from.
func (c *checker) placeOf(inst *tree.Instance) string {
	place := "in the module " + inst.Module
	if inst.Module == c.module.Name && inst.Span.File != nil {
		line, _ := inst.Span.Position()
		place = fmt.Sprintf("on line %d", line)
	}
	if inst.Derived {
		return "derived " + place
	}
	return place
}
