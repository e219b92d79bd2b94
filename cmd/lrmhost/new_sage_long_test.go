//go:build long

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// newHabits writes the plugin of testdata/habits.py, with an unguarded launcher, as the first releases wrote.
func newHabits(t *testing.T) string {
	t.Helper()
	python := needPython(t, "grpc, google.protobuf, numpy, cysignals, cypari2")
	dir := newPython(t)
	family, err := os.ReadFile("testdata/habits.py")
	if err != nil {
		t.Fatal(err)
	}
	rewrite(t, dir+"/yours/family.py", func(string) string { return string(family) })
	rewrite(t, dir+"/yours/lrm-plugin-yours", func(string) string {
		return "#!/usr/bin/env " + python + "\nimport family\n\nfamily.main()\n"
	})
	return dir
}

func TestLongTheHabitsOfSageUsersWork(t *testing.T) {
	t.Parallel()
	dir := newHabits(t)
	const verify = "lrmhost verify" + yours + "-n 5 -w 1 --start-timeout 1m --opt habit="
	const verified = `status +verified`
	for _, c := range []struct{ script, want string }{
		{verify + "lists", verified},
		{verify + "numpy-int", verified},
		{verify + "numpy-float", verified},
		{verify + "numpy-bool", verified},
		{verify + "alarm", verified},
		{verify + "pari", verified},
		{verify + "garbage", verified},
		{verify + "steps-4 --timeout 3s", verified},
		{verify + "pool-fork", verified},
		{verify + "pool-spawn", verified},
		{verify + "pool-forkserver", verified},
		{verify + "thread-3 --timeout 2s", verified},
		{"ulimit -s unlimited; " + verify + "recursion-100000", verified},
		{"THREAD_STACK=268435456 " + verify + "recursion-100000", verified},
		{"! " + verify + "alarm-uncaught", `uncaught AlarmInterrupt: .*\(family.py, line`},
		{"! " + verify + "segfault", `crashed \(signal: segmentation fault\)`},
	} {
		_, habit, _ := strings.Cut(c.script, "habit=")
		t.Run(habit, func(t *testing.T) { wantRow(t, shell(t, dir, c.script), c.want) })
	}
}

func TestLongPythonCallsTakeTurns(t *testing.T) {
	t.Parallel()
	source := host.PluginAt(newHabits(t) + "/yours/lrm-plugin-yours").Source(host.Config{StartTimeout: time.Minute, Timeout: 2 * time.Second})
	for _, c := range []struct {
		habit  string
		cancel bool
		want   error
	}{
		{habit: "search-3"},
		{habit: "thread-3"},
		{habit: "search-3600", cancel: true},
		{habit: "thread-3", cancel: true},
		{habit: "hang", want: plugin.ErrTimeout},
	} {
		t.Run(fmt.Sprint(c.habit, " ", c.cancel), func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			f, stop, err := source.Open(ctx)
			if err != nil {
				t.Fatal(err)
			}
			defer stop()
			var calls sync.WaitGroup
			defer calls.Wait()
			slow := sdk.Params{N: 5, W: 1, Options: map[string]string{"habit": c.habit}}
			if err := startBuilding(ctx, &calls, f, slow, c.cancel); err != nil {
				t.Fatal(err)
			}
			other := sdk.Params{N: 7, W: 1}
			calls.Go(func() {
				if _, err := f.Efficiency(ctx, other); !errors.Is(err, c.want) {
					t.Errorf("Efficiency: %v", err)
				}
			})
			if _, err := f.Parameters(ctx, other); !errors.Is(err, c.want) {
				t.Errorf("Parameters: %v", err)
			}
		})
	}
}

// startBuilding makes a call, and returns at its first progress, when it may also cancel it.
func startBuilding(ctx context.Context, calls *sync.WaitGroup, f sdk.CodeFamily, p sdk.Params, giveUp bool) error {
	ctx, cancel := context.WithCancel(ctx)
	outcome := make(chan error, 2)
	progressed := sync.OnceFunc(func() {
		if giveUp {
			cancel()
		}
		outcome <- nil
	})
	calls.Go(func() {
		defer cancel()
		_, err := f.Efficiency(sdk.WithProgress(ctx, func(sdk.Progress) { progressed() }), p)
		outcome <- errors.Join(errors.New("the call ended without progress"), err)
	})
	return <-outcome
}

func TestLongAPythonAuthorIsToldHowToDeclareSchemes(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	for declared, want := range map[string]string{
		`schemes=[(1, "*")]`: `write schemes=\["1,\*"\]`,
		``:                   `InTurn reads self.scheme, but declares no schemes; .*schemes=\["1,3"\]`,
	} {
		useExample(t, dir+"/yours/family.py", "Schemes", "python")
		rewrite(t, dir+"/yours/family.py", func(source string) string { return strings.Replace(source, `schemes=["1,*"]`, declared, 1) })
		wantRow(t, shell(t, dir, "! lrmhost verify"+yours+"-s 1 -t 3 -n 8"), want)
	}
}
