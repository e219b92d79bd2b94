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
		c := junitCase{Name: r.Case, Class: s.Name, Time: fmt.Sprintf("%.6f", r.Seconds)}
		switch note := (&junitNote{text.Line(r.Reason), text.Line(r.Command)}); r.Outcome {
		case Fail:
			c.Failure, s.Failures = note, s.Failures+1
		case CouldNotRun:
			c.Error, s.Errors = note, s.Errors+1
		case Skipped:
			c.Skipped, s.Skipped = note, s.Skipped+1
		case Pass:
		}
		s.Cases, s.Tests = append(s.Cases, c), s.Tests+1
	}
	encoded, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, encoded)
	}
	return err
}
