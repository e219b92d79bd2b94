package sdk

import (
	"fmt"
	"regexp"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// Info describes a family. Its texts are single lines without control characters.
type Info struct {
	// Name is lower-case letters, digits, '-' and '_'. The binary is called lrm-plugin-NAME.
	Name string
	// Version changes whenever the same Params would give another code.
	Version string
	// Summary says what the family is and which (n, w) it serves.
	Summary string
	// Citation names the source of the construction.
	Citation string
	// Options lists the keys that Params.Options may hold.
	Options []Option
	// Search is set by a family that finds its codes by search. The host tries such families last.
	Search bool
	// Ranks says that the family is a [Ranker]. The SDK sets it.
	Ranks bool
}

// An Option is a setting that users give as --opt NAME=VALUE.
type Option struct {
	Name string
	// Default is the value in force when none is given. It is empty if that depends on (n, w).
	Default string
	Help    string
}

var namePattern = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,39}$`)

// CheckName returns an error unless name can name a family or an option.
func CheckName(name string) error {
	if !namePattern.MatchString(name) {
		return fmt.Errorf("%q is not a valid name; use up to 40 lower-case letters, digits, '-' and '_', "+
			"starting with a letter or digit", text.Clip(name, 60))
	}
	return nil
}

// Check returns an error if the host would refuse info: for a bad name, an option declared twice,
// or a text that has control characters or more than 1000 bytes.
func (info Info) Check() error {
	if err := CheckName(info.Name); err != nil {
		return err
	}
	texts := []string{info.Version, info.Summary, info.Citation}
	declared := map[string]bool{}
	for _, o := range info.Options {
		if err := CheckName(o.Name); err != nil {
			return fmt.Errorf("option %w", err)
		}
		if declared[o.Name] {
			return fmt.Errorf("option %s is declared twice", o.Name)
		}
		declared[o.Name] = true
		texts = append(texts, o.Default, o.Help)
	}
	for _, s := range texts {
		if len(s) > 1000 || text.Line(s) != s {
			return fmt.Errorf("the text %q must be one line of at most 1000 bytes, without control characters", text.Clip(s, 60))
		}
	}
	return nil
}
