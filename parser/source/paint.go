package source

import "github.com/fatih/color"

// Paint returns a text in a terminal's colours, if those are wanted.
func Paint(wanted bool, text string, attributes ...color.Attribute) string {
	if !wanted || text == "" || len(attributes) == 0 {
		return text
	}
	paint := color.New(attributes...)
	paint.EnableColor()
	return paint.Sprint(text)
}
