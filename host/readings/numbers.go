package readings

import (
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
)

var (
	// A row in brackets, after an optional index and before any closing marks.
	bracketed  = regexp.MustCompile(`^[^\[({]*[\[({]+([^\[\](){}]*[\d.][\s,;]+[^\[\](){}\s,;][^\[\](){}]*)[\])}]+[\s,;")]*$`)
	commaSpace = regexp.MustCompile(`,\s|\s,`)

	// The whole part may be in groups of three.
	pointNumber = regexp.MustCompile(`^[-+]?(([1-9]\d{0,2}([, ']\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`)
	commaNumber = regexp.MustCompile(`^[-+]?(([1-9]\d{0,2}([. ']\d{3})+|\d+)(,\d*)?|,\d+)([eE][-+]?\d+)?$`)
	ungroup     = strings.NewReplacer(",", "", " ", "", "'", "")
	swapMarks   = strings.NewReplacer(",", ".", ".", ",")
)

// split returns the cells of a row, without empty ones at its ends, and whether bare commas part them.
func split(row string) (cells []string, byCommas bool) {
	if strings.ContainsAny(row, "[({") {
		if match := bracketed.FindStringSubmatch(row); match != nil {
			row = match[1]
		}
	}
	row = strings.Trim(row, " \t")
	var separator rune
	switch {
	case strings.Contains(strings.TrimRight(row, ";"), ";"):
		separator = ';'
	case strings.Contains(row, "\t") && !strings.Contains(row, ",\t"):
		separator = '\t'
	case commaSpace.MatchString(row) || strings.Contains(row, `",`) || strings.Contains(row, `,"`) ||
		strings.Contains(row, ",") && (!strings.Contains(row, " ") || strings.Count(row, ",") > len(strings.Fields(row))):
		separator = ','
		byCommas = !strings.Contains(row, `"`)
	}
	cells = strings.Fields(row)
	if separator != 0 {
		r := csv.NewReader(strings.NewReader(row))
		r.Comma = separator
		r.LazyQuotes = true
		r.TrimLeadingSpace = separator != '\t'
		cells, _ = r.Read() // with lazy quotes, any one line parses
	}
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, " \t\"';[]")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	return cells, byCommas
}

func isNumber(cell string) bool {
	_, point := parse(cell, false)
	if point {
		return true
	}
	_, comma := parse(cell, true)
	return comma
}

func parse(cell string, decimalComma bool) (float64, bool) {
	switch {
	case strings.Trim(cell, "0123456789") == "":
	case decimalComma && commaNumber.MatchString(cell):
		cell = ungroup.Replace(swapMarks.Replace(cell))
	case !decimalComma && pointNumber.MatchString(cell):
		cell = ungroup.Replace(cell)
	default:
		return 0, false
	}
	x, err := strconv.ParseFloat(cell, 64)
	return x, err == nil
}

// numberStyle is the decimal marks that a file may still be using. 1.234 fits either, and 0,5 one.
type numberStyle struct{ point, comma bool }

func parseAll(cells []string, decimalComma bool) (values []float64) {
	for _, cell := range cells {
		x, ok := parse(cell, decimalComma)
		if !ok {
			return nil
		}
		values = append(values, x)
	}
	return values
}

func (s *numberStyle) narrow(cells []string) {
	point := s.point && parseAll(cells, false) != nil
	comma := s.comma && parseAll(cells, true) != nil
	if point || comma { // a row that fits neither is refused in its turn
		s.point, s.comma = point, comma
	}
}

// read returns the values of the cells under each mark that is still possible.
func (s *numberStyle) read(cells []string, byCommas bool) (readings [][]float64) {
	s.narrow(cells)
	if values := parseAll(cells, false); s.point && values != nil {
		readings = append(readings, values)
		if byCommas {
			return readings
		}
	}
	if values := parseAll(cells, true); s.comma && values != nil {
		readings = append(readings, values)
	}
	return readings
}
