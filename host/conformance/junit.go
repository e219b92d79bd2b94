package conformance

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/lrmhost/lrmhost/sdk/text"
)

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
	Output   string      `xml:"system-out,omitempty"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	Time    string     `xml:"time,attr"`
	Failure *junitNote `xml:"failure"`
	Error   *junitNote `xml:"error"`
	Skipped *junitNote `xml:"skipped"`
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes the results of [Run] as JUnit XML, with a test suite for each family.
func WriteJUnit(w io.Writer, results []Result) error {
	var report struct {
		XMLName xml.Name     `xml:"testsuites"`
		Suites  []junitSuite `xml:"testsuite"`
	}
	for i, r := range results {
		if i == 0 || r.Family != results[i-1].Family {
			report.Suites = append(report.Suites, junitSuite{Name: text.Line(r.Family)})
		}
		s := &report.Suites[len(report.Suites)-1]
		if r.Coverage != nil {
			s.Output = text.Line(r.Coverage.Covered) + "\n" + text.Line(r.Coverage.NotCovered)
		}
		c := junitCase{Name: r.Case, Class: s.Name, Time: fmt.Sprintf("%.6f", r.Seconds)}
		note := &junitNote{Message: text.Line(r.Reason), Text: text.Line(r.Command)}
		switch r.Outcome {
		case Fail:
			c.Failure = note
			s.Failures++
		case CouldNotRun:
			c.Error = note
			s.Errors++
		case Skipped:
			c.Skipped = note
			s.Skipped++
		case Pass:
		}
		s.Cases = append(s.Cases, c)
		s.Tests++
	}
	encoded, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, encoded)
	}
	return err
}
