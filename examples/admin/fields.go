package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// Row holds a model's fields, and also id, version and trashed ("yes" or "no"). Every value is
// text, and "" is no value. A stored row has "author.label" beside a reference called "author".
type Row map[string]string

var fieldTypes = []string{"text", "longText", "number", "boolean", "date", "choice", "reference", "password", "grants"}

type Field struct {
	Name, Label string
	Type        string // The default is "text". A "password" is stored in the hidden field <name>Hash.
	Required    bool
	Unique      bool
	ReadOnly    bool      // Shown, and never taken from a form.
	Hidden      bool      // Neither shown, exported nor taken from a form.
	Min, Max    int       // A text's length, in characters. Max is 200, or 10,000 for long text.
	Range       []float64 // A number's lowest and highest value.
	Decimals    int       // A number has exactly this many decimal places, or else up to six.
	Whole       bool      // A number has no decimal places.
	Options     []string  // A choice's values, in the order that they sort in.
	To          string    // The slug of the model that a reference leads to.
	Many        bool      // The reference holds several ids, with commas between them. Its form has a checkbox for each row.

	target *Model // The model that To names. It is set at start-up.
}

// Choices lists the values of a choice, or of a yes or no.
func (f Field) Choices() []string {
	if f.Type == "boolean" {
		return []string{"yes", "no"}
	}
	return f.Options
}

// itemsOf gives the ids of a reference, or the grants of a role.
func itemsOf(value string) []string {
	return strings.FieldsFunc(value, func(r rune) bool { return r == ',' })
}

// Display gives a stored value as the list, the form and the export show it.
func (f Field) Display(row Row) string {
	value := row[f.Name]
	switch {
	case value == "":
		return ""
	case f.Type == "reference":
		return cmp.Or(row[f.Name+".label"], "#"+value)
	case f.Type == "grants":
		return strings.Join(itemsOf(value), ", ")
	case f.Decimals > 0:
		number, _ := strconv.ParseFloat(value, 64)
		return strconv.FormatFloat(number, 'f', f.Decimals, 64)
	}
	return value
}

func formatNumber(number float64) string {
	if number == 0 {
		return "0" // Not "-0".
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

const unknownChoice = "Choose one of the options."

// problemWith says what is wrong with a value that needs no look-up, or gives "".
func (f Field) problemWith(value string) string {
	if value == "" && f.Required {
		return "Fill this in."
	}
	if value == "" {
		return ""
	}
	switch f.Type {
	case "number":
		return f.numberProblem(value)
	case "date":
		if _, err := time.Parse(time.DateOnly, value); err != nil {
			return "Enter a date, such as 2026-03-17."
		}
	case "boolean", "choice":
		if !slices.Contains(f.Choices(), value) {
			return unknownChoice
		}
	case "reference", "grants":
	default:
		return f.textProblem(value)
	}
	return ""
}

var controlCharacter = regexp.MustCompile(`[^\P{Cc}\t\n]`)

func (f Field) textProblem(value string) string {
	length, limit := utf8.RuneCountInString(value), cmp.Or(f.Max, 200)
	if f.Type == "longText" {
		limit = cmp.Or(f.Max, 10_000)
	}
	switch {
	case length < f.Min:
		return fmt.Sprintf("Use at least %d characters.", f.Min)
	case length > limit:
		return fmt.Sprintf("Use at most %d characters.", limit)
	case f.Type != "longText" && strings.Contains(value, "\n"):
		return "Write this on one line."
	case !utf8.ValidString(value) || controlCharacter.MatchString(value):
		return "Remove the control characters."
	}
	return ""
}

var decimal = regexp.MustCompile(`^-?(\d+(\.\d+)?|\.\d+)$`)

func (f Field) numberProblem(value string) string {
	number, _ := strconv.ParseFloat(value, 64)
	before, after, _ := strings.Cut(strings.TrimLeft(value, "-0"), ".")
	places, allowed := len(strings.TrimRight(after, "0")), cmp.Or(f.Decimals, 6)
	switch {
	case f.Whole && (places > 0 || !decimal.MatchString(value)):
		return "Enter a whole number."
	case !decimal.MatchString(value):
		return "Enter a number, such as 12.5."
	case places > 1 && allowed == 1:
		return "Use at most 1 decimal place."
	case places > allowed:
		return fmt.Sprintf("Use at most %d decimal places.", allowed)
	case f.Range != nil && (number < f.Range[0] || number > f.Range[1]):
		return fmt.Sprintf("Enter a number from %s to %s.", formatNumber(f.Range[0]), formatNumber(f.Range[1]))
	case len(before)+cmp.Or(f.Decimals, places) > 15: // A 64-bit float gives back any 15 digits exactly.
		return "Use at most 15 digits."
	}
	return ""
}
