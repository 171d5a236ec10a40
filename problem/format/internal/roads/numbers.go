package roads

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	// undecided is a number whose one mark may part decimals or thousands.
	undecided = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped   = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\pZ\d{3})+$|^[-+]?[1-9]\d{0,2}(['’]\d{3})+$|^[-+]?[1-9]\d{0,2}(,\d{3})+$|^[-+]?[1-9]\d{0,2}(\.\d{3})+$`)
)

// Style gathers what the numbers of a column show of their decimal mark.
type Style struct {
	point, comma bool
	// hundreds says that there is a whole number of three digits, beside which 1.234 looks like a thousand.
	hundreds bool
}

// See takes in one number.
func (s *Style) See(text string) {
	switch evidentMark(text) {
	case '.':
		s.point = true
	case ',':
		s.comma = true
	default:
		s.hundreds = s.hundreds || len(text) == 3
	}
}

// Mark returns the decimal mark of the column, or 0 if that stays open.
func (s Style) Mark() byte {
	switch {
	case s.point && !s.comma:
		return '.'
	case s.comma && !s.point:
		return ','
	default:
		return 0
	}
}

// Doubtful reports whether the column gives reason not to trust the usual mark of its kind of file.
func (s Style) Doubtful() bool { return s.point || s.comma || s.hundreds }

// evidentMark returns the decimal mark that a number shows by itself, or 0.
func evidentMark(text string) byte {
	last := strings.LastIndexAny(text, ".,")
	switch {
	case last < 0 || len(text)-last == 4 && undecided.MatchString(text):
		return 0
	case strings.IndexByte(text, text[last]) < last: // only a thousands mark repeats
		return '.' + ',' - text[last]
	default:
		return text[last]
	}
}

// Notation says how to read a number such as 1,234 or 1.234.
type Notation struct {
	// Decimals holds the marks that part decimals there, and Thousands those that part thousands.
	Decimals, Thousands string
}

// Parse reads a finite number with either decimal mark and with thousands in groups.
func (n Notation) Parse(text string) (float64, error) {
	if text == "" {
		return 0, errors.New("it is empty")
	}
	plain := strings.Replace(text, "−", "-", 1)
	mark := evidentMark(plain)
	if at := strings.IndexAny(plain, ".,"); mark == 0 && at >= 0 {
		if strings.IndexByte(n.Decimals, plain[at]) >= 0 {
			mark = plain[at]
		} else if strings.IndexByte(n.Thousands, plain[at]) < 0 {
			return 0, fmt.Errorf("the mark in %s may part decimals or thousands; say which with --set decimal=point or decimal=comma", text)
		}
	}
	whole, fraction := plain, ""
	if at := strings.LastIndexByte(plain, mark); at >= 0 {
		whole, fraction = plain[:at], "."+plain[at+1:]
	}
	if len(whole) > 4 && grouped.MatchString(whole) {
		whole = strings.Map(func(c rune) rune {
			if c == '-' || c >= '0' && c <= '9' {
				return c
			}
			return -1
		}, whole)
	}
	value, err := strconv.ParseFloat(whole+fraction, 64)
	if err != nil || !(math.Abs(value) <= largestNumber) || strings.ContainsAny(plain, "xX_") {
		return 0, fmt.Errorf("%.40q is not a number up to %g", text, largestNumber)
	}
	return value, nil
}

const largestNumber = 1e12
