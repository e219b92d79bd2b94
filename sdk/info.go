package sdk

import (
	"fmt"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// Info describes a family. Its texts are single lines without control characters.
type Info struct {
	// Name is lower-case letters, digits, '-' and '_'. The binary is called lrm-plugin-NAME.
	Name string `json:"name"`
	// Version changes whenever the same Params would give another code.
	Version string `json:"version"`
	// Summary says what the family is and which parameters it serves.
	Summary string `json:"summary"`
	// Citation names the source of the construction.
	Citation string `json:"citation"`
	// Options lists the keys that Params.Options may hold.
	Options []Option `json:"options"`
	// Search is set by a family that finds its codes by search. The host tries such families last.
	Search bool `json:"search"`
	// Ranks says that the family is a [Ranker]. The SDK sets it.
	Ranks bool `json:"ranks"`
	// Laps says that the family is a [Lapper], though not each of its codes need have laps. The SDK
	// sets it.
	Laps bool `json:"laps,omitempty"`
	// ExportLaps asks that the family's code files hold laps, unless the user chooses otherwise.
	ExportLaps bool `json:"export_laps,omitempty"`
	// Schemes lists what the family may be asked about, such as [AnyScheme], "1,2" or "n,n".
	// Without any, that is constant weight alone.
	Schemes []string `json:"schemes,omitempty"`
	// Height says that the family may be asked for a [Params.Height], and keeps its codes within it.
	Height bool `json:"height,omitempty"`
}

// An Option is a setting that users give as --opt NAME=VALUE.
type Option struct {
	Name string `json:"name"`
	// Default is the value in force when none is given. It is empty if that depends on (n, w).
	Default string `json:"default"`
	Help    string `json:"help"`
	// Try lists values for conformance to try, separated by spaces. Without it, conformance derives
	// some from the default.
	Try string `json:"try,omitempty"`
}

// CheckName returns an error unless name can name a family or an option.
func CheckName(name string) error {
	if name == "" || len(name) > 40 || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") != "" || name[0] == '-' || name[0] == '_' {
		return fmt.Errorf("%q is not a valid name; use up to 40 lower-case letters, digits, '-' and '_', "+
			"starting with a letter or digit", text.Clip(name, 60))
	}
	return nil
}

// Check returns an error if the host would refuse info: for a bad name, an option declared twice,
// a malformed scheme, or a text that has control characters or more than 1000 bytes.
func (info Info) Check() error {
	if err := CheckName(info.Name); err != nil {
		return err
	}
	if err := checkSchemes(info.Schemes); err != nil {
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
		texts = append(texts, o.Default, o.Help, o.Try)
	}
	for _, s := range texts {
		if len(s) > 1000 || text.Line(s) != s {
			return fmt.Errorf("the text %q must be one line of at most 1000 bytes, without control characters", text.Clip(s, 60))
		}
	}
	return nil
}
