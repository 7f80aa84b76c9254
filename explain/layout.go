package explain

import (
	"fmt"
	"unicode/utf8"
)

// The measures of a drawing, in pixels.
const (
	letterWidth = 8
	lineHeight  = 17
	padding     = 8
	columnGap   = 16
	rowGap      = 44
	border      = 40
)

// A drawing is a picture with everything in its place. page.go writes it as SVG.
type drawing struct {
	Caption       []string
	Width, Height int
	Boxes         []placedBox
	Arrows        []placedArrow
}

type placedBox struct {
	X, Y, Width, Height int
	Radius              int
	Fill                string
	Faint, Marked       bool
	Lines               []placedText
}

type placedText struct {
	X, Y int
	Text string
}

type placedArrow struct {
	Path  string
	Label placedText
}

// A layout puts each box in a row below all that lead to it, and centres it over
// those that it is the last to lead to from the row above.
type layout struct {
	*Picture
	drawing
	order    []int // parents before children, but for cycles
	rank     []int // of each box in order
	rows     []int
	children [][]int
	spans    []int // the width of each box with all its children
}

func (p *Picture) draw() drawing {
	n := len(p.boxes)
	l := &layout{Picture: p, rank: make([]int, n), rows: make([]int, n), children: make([][]int, n), spans: make([]int, n)}
	l.Caption, l.Boxes = p.caption, make([]placedBox, n)
	l.sort()
	l.assignRows()
	l.measure()
	l.place(0, border)
	l.connect()
	l.Width = l.spans[0] + 2*border
	return l.drawing
}

func (l *layout) sort() {
	seen := make([]bool, len(l.boxes))
	l.order = make([]int, len(l.boxes))
	next := len(l.boxes)
	var visit func(int)
	visit = func(i int) {
		seen[i] = true
		for _, a := range l.boxes[i].arrows {
			if !seen[a.to] {
				visit(a.to)
			}
		}
		next--
		l.order[next], l.rank[i] = i, next
	}
	visit(0)
}

func (l *layout) assignRows() {
	parents := make([]int, len(l.boxes))
	for _, i := range l.order {
		for _, a := range l.boxes[i].arrows {
			if l.rank[a.to] > l.rank[i] && l.rows[a.to] <= l.rows[i]+1 {
				l.rows[a.to], parents[a.to] = l.rows[i]+1, i
			}
		}
	}
	for _, i := range l.order {
		for _, a := range l.boxes[i].arrows {
			if parents[a.to] == i && a.to != 0 {
				l.children[i], parents[a.to] = append(l.children[i], a.to), -1
			}
		}
	}
}

// measure gives each box its size and its height on the page.
func (l *layout) measure() {
	heights := make([]int, len(l.boxes))
	for k := len(l.order) - 1; k >= 0; k-- {
		i := l.order[k]
		b, placed := l.boxes[i], &l.Boxes[i]
		*placed = placedBox{Fill: b.look.fill, Faint: b.look.faint, Marked: b.marked, Radius: 3, Height: padding}
		if b.look.round {
			placed.Radius = 12
		}
		for _, line := range b.lines() {
			placed.Width = max(placed.Width, letterWidth*utf8.RuneCountInString(line)+2*padding)
			placed.Height += lineHeight
		}
		heights[l.rows[i]] = max(heights[l.rows[i]], placed.Height)
		l.spans[i] = max(placed.Width, l.below(i))
	}
	tops := []int{padding}
	for _, height := range heights {
		tops = append(tops, tops[len(tops)-1]+height+rowGap)
	}
	for i := range l.Boxes {
		l.Boxes[i].Y = tops[l.rows[i]]
		l.Height = max(l.Height, l.Boxes[i].Y+l.Boxes[i].Height+border)
	}
}

// below returns the width of a box's children.
func (l *layout) below(i int) int {
	width := -columnGap
	for _, child := range l.children[i] {
		width += l.spans[child] + columnGap
	}
	return width
}

func (l *layout) place(i, left int) {
	placed := &l.Boxes[i]
	placed.X = left + (l.spans[i]-placed.Width)/2
	for k, line := range l.boxes[i].lines() {
		placed.Lines = append(placed.Lines, placedText{placed.X + placed.Width/2, placed.Y + (k+1)*lineHeight, line})
	}
	left += (l.spans[i] - l.below(i)) / 2
	for _, child := range l.children[i] {
		l.place(child, left)
		left += l.spans[child] + columnGap
	}
}

// connect draws the arrows. They leave a box from left to right, in the order of the arguments.
func (l *layout) connect() {
	for i, b := range l.boxes {
		from := l.Boxes[i]
		for k, a := range b.arrows {
			to := l.Boxes[a.to]
			x, y := from.X+from.Width*(k+1)/(len(b.arrows)+1), from.Y+from.Height
			spread := x - from.X - from.Width/2 // so that two arrows to one box stay apart
			endX := to.X + to.Width/2 + max(-to.Width/4, min(to.Width/4, (x-to.X-to.Width/2)/2))
			path := fmt.Sprintf("M%d %d C%d %d %d %d %d %d", x, y, x+spread, y+rowGap/2, endX, to.Y-rowGap/2, endX, to.Y)
			if l.rows[a.to] <= l.rows[i] { // a cycle goes round on the right
				right, middle := max(from.X+from.Width, to.X+to.Width)+border, to.Y+to.Height/2
				path = fmt.Sprintf("M%d %d C%d %d %d %d %d %d", x, y, right, y+rowGap, right, middle, to.X+to.Width, middle)
			}
			l.Arrows = append(l.Arrows, placedArrow{path, placedText{(x + 3*endX) / 4, to.Y - rowGap/3, a.label}})
		}
	}
}
