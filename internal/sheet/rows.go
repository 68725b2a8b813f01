package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Row holds the cells of the wanted columns on one line.
type Row struct {
	Line  int // from 1
	Cells []string
}

// An Error is a fault on one line, or in the whole file if Line is 0.
type Error struct {
	Line int
	Err  error
}

var (
	comment      = regexp.MustCompile(`^[ \t,;|]*"?(#|%|//|\x60{3})`)
	failedCell   = regexp.MustCompile(`^[ \t,;|]*"?#([A-Z/0]+[?!]|N/A)`) // such as #NAME?, which is no comment
	paddedQuote  = regexp.MustCompile(` *" *`)
	looksLikeRow = regexp.MustCompile(`([,;\t|][ "]*\d+[ "]*){3}[,;\t|]|^([ "]*\d+[ "]*[,;\t| ]){4}`)
)

// Rows returns the cells under the given lower-case column names. It skips any
// title above the header, comments, empty rows and other named columns.
func Rows(data []byte, names ...string) ([]Row, *Error) {
	lines, guessed, err := decode(data)
	if err != nil {
		return nil, &Error{0, err}
	}
	var rows []Row
	var columns *header
	stray := 0 // a line of data above the header
	for at := 0; at < len(lines); at++ {
		line, number := lines[at], at+1
		isComment := comment.MatchString(line) && !failedCell.MatchString(line)
		if isComment && columns != nil {
			continue
		}
		found, err := findHeader(line, names)
		switch {
		case err != nil:
			return nil, &Error{number, err}
		case found != nil && stray > 0:
			return nil, &Error{stray, fmt.Errorf("this looks like data, but the header is below it, on line %d", number)}
		case found != nil:
			columns = found
			continue
		case columns == nil:
			if stray == 0 && !isComment && looksLikeRow.MatchString(line) {
				stray = number
			}
			continue
		}
		line, at = joinQuoted(lines, at)
		cells, err := columns.pick(line)
		if err == nil && guessed && strings.ContainsFunc(strings.Join(cells, ""), dependsOnCodePage) {
			err = errors.New("the file is not Unicode, so a letter here depends on its code page; save it as UTF-8")
		}
		if err != nil {
			return nil, &Error{number, err}
		}
		if cells != nil {
			rows = append(rows, Row{number, cells})
		}
	}
	if columns == nil {
		return nil, &Error{0, fmt.Errorf("no line names the columns; put the header %s above the data", strings.Join(names, ","))}
	}
	return rows, nil
}

var opensQuote = regexp.MustCompile(`(^|[,;\t|]) *"([^"]|"")*$`)

// joinQuoted returns the line at an index, with those that a quoted cell runs
// over, and the index of the last.
func joinQuoted(lines []string, first int) (line string, last int) {
	last = first
	if !opensQuote.MatchString(lines[first]) {
		return lines[first], last
	}
	for quotes := strings.Count(lines[first], `"`); quotes%2 == 1 && last+1 < len(lines); quotes += strings.Count(lines[last], `"`) {
		last++
	}
	return strings.Join(lines[first:last+1], "\n"), last
}

// A header says how to cut a line, and where the wanted columns are.
type header struct {
	separator rune
	titles    []string
	wanted    []int
}

// findHeader returns nil unless the line holds every name. Some programs write
// the header as a comment.
func findHeader(line string, names []string) (*header, error) {
	line = strings.TrimLeft(strings.ToLower(line), "#% ")
	if slices.ContainsFunc(names, func(name string) bool { return !strings.Contains(line, name) }) {
		return nil, nil
	}
	for _, separator := range ",;\t| " {
		titles, err := split(line, separator)
		isSentence := separator == ' ' && len(titles) != len(names)
		if err != nil || isSentence || slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(titles, name) }) {
			continue
		}
		h := &header{separator: separator, titles: titles}
		for _, name := range names {
			at := slices.Index(titles, name)
			if slices.Contains(titles[at+1:], name) {
				return nil, fmt.Errorf("two columns have the name %s", name)
			}
			h.wanted = append(h.wanted, at)
		}
		return h, nil
	}
	return nil, nil
}

// split cuts a line into cells without their padding.
func split(line string, separator rune) (cells []string, err error) {
	switch {
	case separator == ' ':
		cells = strings.Fields(strings.ReplaceAll(line, `"`, ""))
	case strings.Contains(line, `"`):
		reader := csv.NewReader(strings.NewReader(paddedQuote.ReplaceAllString(line, `"`)))
		reader.Comma, reader.LazyQuotes = separator, !strings.Contains(line, "\n")
		if cells, err = reader.Read(); err != nil {
			return nil, errors.New("a quotation mark is not closed at the end of its cell")
		}
	default:
		cells = strings.Split(line, string(separator))
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, nil
}

var trailingComment = regexp.MustCompile(`(^|\s)(#|//)(\s|$)|\s#[a-z]`)

// pick returns the wanted cells of a line, or nil if all are empty.
func (h *header) pick(line string) ([]string, error) {
	cells, err := split(line, h.separator)
	if err != nil {
		return nil, err
	}
	for at := slices.Max(h.wanted); at < len(cells); at++ {
		if mark := trailingComment.FindStringIndex(cells[at]); mark != nil {
			cells = append(cells[:at], strings.TrimSpace(cells[at][:mark[0]]))
		}
	}
	if last := len(h.titles) - 1; h.separator == ' ' && len(cells) > last {
		cells = append(cells[:last], strings.Join(cells[last:], " "))
	}
	for at, cell := range cells {
		// A first column with no name holds the row numbers that R and pandas add.
		if unnamed := at >= len(h.titles) || at > 0 && h.titles[at] == ""; unnamed && cell != "" {
			return nil, fmt.Errorf("the cell %.40q is in a column with no name; name the column, or put quotes round a cell that holds %q", cell, h.separator)
		}
	}
	picked := make([]string, len(h.wanted))
	for i, at := range h.wanted {
		if at < len(cells) {
			picked[i] = cells[at]
		}
	}
	if strings.Join(picked, "") == "" {
		return nil, nil
	}
	if empty := slices.Index(picked, ""); empty >= 0 {
		return nil, fmt.Errorf("the column %s is empty; fill it in, or begin the line with # if it is a comment", h.titles[h.wanted[empty]])
	}
	return picked, nil
}
