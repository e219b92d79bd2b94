package render_test

import (
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
)

// heights has an exact row and a sampled one, and a row that does not fit.
func heights() []compare.Row {
	starts := []simulate.Starts{
		{Tried: 1024, MinIncrements: 380, SumIncrements: 1024*400 + 1000},
		{Tried: 10, Unfit: 2, MinIncrements: 1300, SumIncrements: 8 * 1400, Sampled: true},
		{Tried: 4096, Unfit: 4096},
	}
	var rows []compare.Row
	for i, status := range []verify.Status{verify.Verified, verify.Sampled, verify.Verified} {
		r := row(0, "tide", status, 1024<<i, true)
		r.Case = i
		r.Height = 4 + 7*i
		r.Params.Height = r.Height
		r.Endurance = &simulate.Endurance{Increments: 2000, Stopped: simulate.Saturated}
		r.Starts = &starts[i]
		rows = append(rows, r)
	}
	return rows
}

func TestInexactFiguresAreMarkedInEveryFormat(t *testing.T) {
	picked := render.Layout{Levels: 16, Columns: []string{"max_height", "height", "min_increments"}}
	for _, c := range []struct {
		layout render.Layout
		format render.Format
		want   string
	}{
		{render.Layout{Levels: 16}, render.Markdown, `| n | w | L | family | status | height | bits | bound bits | unfit | starts | fewest | mean |
|--:|--:|--:|---|---|--:|--:|--:|--:|--:|--:|--:|
| 64 | 32 | 4 | tide | verified | 4 | 10.0 | 49.8 | 0 | 1,024 | 380 | 400 |
| 64 | 32 | 11 | tide | sampled | ≥11 | 11.0 | 49.8 | 2§ | 10§ | 1,300§ | 1,400§ |
| 64 | 32 | 18 | tide | verified | 18 | 12.0 | 49.8 | 4,096 | 4,096 | × | × |
`},
		{render.Layout{Levels: 16}, render.CSV, ",2000,saturated,11,11,false,11,49.82892142331043,2,10,1300,1400,false\n"},
		{picked, render.LaTeX, `11 & $\ge$11\rlap{\footnotesize$\dagger$} & 1,300\rlap{\footnotesize$\mathsection$} \\`},
		{picked, render.Terminal, "§: from a fixed sample"},
		{picked, render.CSV, "max_height,height,min_increments,height_exact,starts_exact\n4,4,380,true,true\n11,11,1300,false,false\n18,18,,true,true\n"},
		{render.Layout{Pivot: "height"}, render.CSV, "n,w,max_height,tide,tide height_exact\n64,32,4,4,true\n64,32,11,11,false\n"},
		{render.Layout{Pivot: "mean_increments", Levels: 16}, render.Markdown, "| 11 | **1,400§†** |\n| 64 | 32 | 18 | × |\n"},
	} {
		if got := written(t, c.layout.Report(heights()), c.format); !strings.Contains(got, c.want) {
			t.Errorf("%+v in %s:\n%s\nwant\n%s", c.layout, c.format, got, c.want)
		}
	}
	if got := written(t, picked.Report(heights()[:1]), render.CSV); got != "max_height,height,min_increments\n4,4,380\n" {
		t.Errorf("exact figures give %s", got)
	}
	if got := written(t, render.Result(heights()[1].Result), render.Terminal); !strings.Contains(got, "at least 11") {
		t.Error(got)
	}
}

func TestTooFewLevelsHasOneMarkOfItsOwn(t *testing.T) {
	rows := heights()
	rows[2].Endurance.Stopped = simulate.TooFewLevels
	rows[1] = compare.Row{Case: 1, Result: verify.Result{Params: rows[1].Params, Status: verify.Unsupported}}
	for _, layout := range []render.Layout{{Levels: 16, Pivot: "increments"}, {Levels: 16, Columns: []string{"increments", "min_increments"}}} {
		notes := strings.Join(layout.Report(rows).Table.Notes, "\n")
		if strings.Count(notes, "too few levels") != 1 || strings.Count(notes, "×: ") != 1 {
			t.Error(notes)
		}
	}
}

func TestTooFewLevelsNamesAHeight(t *testing.T) {
	advice := strings.Join(render.Layout{Levels: 16}.Report(heights()).Advice, "\n")
	const want = "too few levels for some values of tide at (64,32) at height 11; every value fits with the family best and -n 64 --height 8\n"
	if !strings.Contains(advice+"\n", want) {
		t.Error(advice)
	}
	if advice := (render.Layout{Levels: 16}).Report(heights()[:1]).Advice; len(advice) > 0 {
		t.Error(advice)
	}
}

func TestReleasedColumnsOfCSVKeepTheirPlaces(t *testing.T) {
	rows := heights()
	rows[0].Compared = 64
	rows[2].Note = "only a later row has one"
	const released = "family,version,n,w,status,reason,size,cyclic,single_track,efficiency,upper_bound,gap,longest,bits_per_cell,seconds,"
	for levels, want := range map[int]string{0: released + "note,max_height,", 16: released + "max_jump,increments,stopped,note,max_height,"} {
		if got := written(t, render.Layout{Levels: levels}.Report(rows), render.CSV); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
