//go:build linux

package host_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestMain(m *testing.M) {
	faulty.ServeIfPlugin()
	os.Exit(m.Run())
}

var small = sdk.Params{N: 5, W: 1}

func rogue(t *testing.T, name string) host.Plugin {
	t.Helper()
	return host.PluginAt(filepath.Join(faulty.Install(t, t.TempDir(), name), "lrm-plugin-"+name))
}

// try verifies one code, and returns whatever went wrong on the way.
func try(ctx context.Context, p host.Plugin, c host.Config) error {
	f, stop, err := p.Source(c).Open(ctx)
	if err != nil {
		return err
	}
	defer stop()
	r, err := verify.Family(ctx, f, small, verify.Options{})
	return errors.Join(err, r.Err)
}

func wantBroken(t *testing.T, err error, name string, phrases ...string) {
	t.Helper()
	for _, phrase := range append(phrases, "plugin "+name+" ") {
		if !errors.Is(err, host.ErrBroken) || !strings.Contains(err.Error(), phrase) || strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("%s: got %v, want one line with %q", name, err, phrase)
		}
	}
}

func TestEachFailureIsNamed(t *testing.T) {
	check := faulty.WatchLeftovers(t)
	for name, phrases := range map[string][]string{
		"greeting":    {`"hello from my plugin" in place of its handshake`},
		"babbler":     {"blah blah", "in place of its handshake"},
		"quitter":     {"exited before its handshake", "exit status 7", "no licence file"},
		"newer":       {"protocol 2", "speaks 1", "upgrade lrmhost"},
		"older":       {"protocol 0", "speaks 1", "rebuild the plugin"},
		"netrpc":      {"bad handshake", "only grpc"},
		"certificate": {"bad handshake", "certificate"},
		"crasher":     {"crashed", "exit status 2", "panic: index out of range in my table, at rogue.go:"},
		"recursor":    {"crashed", "fatal error: stack overflow, at rogue.go:"},
		"bad-word":    {"crashed", "panic: strings: negative Repeat count, at rogue.go:"},
		"last-words":  {"crashed", "exit status 5", "my table is missing"},
		"control":     {"malformed reply", `evil\x1b`},
		"giant":       {"malformed reply", "larger than max"},
	} {
		wantBroken(t, try(t.Context(), rogue(t, name), host.Config{StartTimeout: time.Minute}), name, phrases...)
	}
	check()
}

func TestHangsEndInATimeOutAndLeaveNothing(t *testing.T) {
	check := faulty.WatchLeftovers(t)
	t.Run("all", func(t *testing.T) {
		for name, c := range map[string]host.Config{
			"mute": {StartTimeout: time.Second}, "deaf": {StartTimeout: time.Second},
			"hanger": {Timeout: time.Second}, "stopper": {Timeout: time.Second},
		} {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				wantBroken(t, try(t.Context(), rogue(t, name), c), name, "hung", "1s", "timeout allows more")
			})
		}
	})
	if err := try(t.Context(), rogue(t, "parent"), host.Config{}); err != nil {
		t.Errorf("a child that holds the streams: %v", err)
	}
	if seen := check(); seen < 6 {
		t.Errorf("only %d processes were watched", seen)
	}
}

func TestAStartCanBeInterrupted(t *testing.T) {
	check := faulty.WatchLeftovers(t)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if err := try(ctx, rogue(t, "mute"), host.Config{StartTimeout: time.Hour}); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
	check()
}

func TestFilesThatCannotRun(t *testing.T) {
	arm := append([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x15\x00\x01\x00\x00\x00"), make([]byte, 40)...)
	for name, c := range map[string]struct {
		content string
		mode    os.FileMode
		want    string
	}{
		"plain":       {"#!/bin/sh\n", 0o644, "is not executable; run: chmod +x"},
		"interpreter": {"#!/no/such/python\n", 0o755, `interpreter "/no/such/python"`},
		"crlf":        {"#!/bin/sh\r\n", 0o755, "Windows line ends"},
		"windows":     {"MZ\x90\x00", 0o755, "another platform (Windows)"},
		"macos":       {"\xcf\xfa\xed\xfe", 0o755, "another platform (macOS)"},
		"power":       {string(arm), 0o755, "another platform (Linux, ppc64)"},
		"notes":       {"some text", 0o755, "is not a program"},
	} {
		path := filepath.Join(t.TempDir(), "lrm-plugin-"+name)
		if err := os.WriteFile(path, []byte(c.content), c.mode); err != nil {
			t.Fatal(err)
		}
		wantBroken(t, try(t.Context(), host.PluginAt(path), host.Config{}), name, c.want)
	}
	path := filepath.Join(t.TempDir(), "lrm-plugin-dangling")
	_ = os.Symlink("gone", path)
	wantBroken(t, try(t.Context(), host.PluginAt(path), host.Config{}), "dangling", "a link to gone, which does not exist")
}

func TestOnlyItsOwnSocketIsDialled(t *testing.T) {
	for name, network := range map[string]string{"elsewhere": "unix", "link": "unix", "tcp": "tcp"} {
		address := map[string]string{"unix": filepath.Join(t.TempDir(), "s"), "tcp": "127.0.0.1:0"}[network]
		decoy, err := net.Listen(network, address)
		if err != nil {
			t.Fatal(err)
		}
		t.Setenv("FAULTY_ADDRESS", decoy.Addr().String())
		wantBroken(t, try(t.Context(), rogue(t, name), host.Config{}), name, "bad handshake", "PLUGIN_UNIX_SOCKET_DIR")
		_ = decoy.(interface{ SetDeadline(time.Time) error }).SetDeadline(time.Now().Add(20 * time.Millisecond))
		if _, err := decoy.Accept(); err == nil {
			t.Errorf("%s: the host dialled the decoy", name)
		}
		_ = decoy.Close()
	}
}

// slowLog lags behind the plugin, as a terminal may.
type slowLog struct{ strings.Builder }

func (l *slowLog) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("closing down")) {
		time.Sleep(30 * time.Millisecond)
	}
	return l.Builder.Write(line)
}

func TestAllOutputIsInTheLogAsTextOnceThePluginIsStopped(t *testing.T) {
	for name, phrases := range map[string][]string{
		"noisy":      {`{"@message":1}`, "xxx", `a note \x1b[2J`},
		"farewell":   {"closing down", "closed"},
		"last-words": {"so far so good", "my table is missing"},
	} {
		var log slowLog
		logger := hclog.New(&hclog.LoggerOptions{Level: hclog.Debug, Output: &log})
		if err := try(t.Context(), rogue(t, name), host.Config{Logger: logger}); (err != nil) != (name == "last-words") {
			t.Errorf("%s: %v", name, err)
		}
		text := log.String()
		output, _, stopped := strings.Cut(text, ": stopped:")
		for _, phrase := range phrases {
			if !stopped || !strings.Contains(output, phrase) || strings.Contains(text, "\x1b") {
				t.Errorf("%s: want %q before the stop, and the log is %.2000q", name, phrase, text)
			}
		}
	}
}

func TestTheEnvironmentAndTheSocketFolder(t *testing.T) {
	p, long := rogue(t, "environment"), filepath.Join(t.TempDir(), strings.Repeat("long", 30))
	_ = os.Mkdir(long, 0o700)
	t.Setenv("FAULTY_GREETING", "hello")
	t.Setenv("PLUGIN_CLIENT_CERT", "of another host")
	t.Setenv("LRM_PLUGIN_COOKIE", "stale")
	t.Setenv("LRM_PLUGIN_DESCRIBE", "1")
	for _, tmp := range []string{long, "/no/such/folder", "relative"} {
		t.Setenv("TMPDIR", tmp)
		f, stop, err := p.Source(host.Config{}).Open(t.Context())
		if err != nil {
			t.Fatalf("TMPDIR=%s: %v", tmp, err)
		}
		info, _ := f.Info(t.Context())
		stop()
		if _, err := os.Stat(info.Citation); info.Summary != "hello true -rwx------" || !errors.Is(err, os.ErrNotExist) {
			t.Errorf("TMPDIR=%s: the plugin saw %q, and its folder is left: %v", tmp, info.Summary, err)
		}
	}
}

func TestPluginsDoNotGetStdin(t *testing.T) {
	r, w, _ := os.Pipe()
	_, _ = w.WriteString("the user's words")
	_ = w.Close()
	defer func(stdin *os.File) { os.Stdin = stdin }(os.Stdin)
	os.Stdin = r
	if err := try(t.Context(), rogue(t, "reader"), host.Config{}); err != nil {
		t.Error(err)
	}
}

func TestAnswersThatDoNotFitAreWrong(t *testing.T) {
	f, stop, err := rogue(t, "bad-answers").Source(host.Config{}).Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	_, next := f.Next(t.Context(), small, lrm.NewWord(5, 0))
	if _, unrank := sdk.Unrank(t.Context(), f, small, new(big.Int)); !errors.Is(next, sdk.ErrWrongCode) || !errors.Is(unrank, sdk.ErrWrongCode) {
		t.Errorf("a move out of range gives %v, and a long word %v", next, unrank)
	}
}

// This code is long enough to cross the wire as echoes of its first lap.
func TestAFaultInTheLastLapCrossesTheWire(t *testing.T) {
	f, stop, err := rogue(t, "left-move").Source(host.Config{}).Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	for _, p := range []sdk.Params{{N: 149, W: 3}, {N: 149, W: 146}} {
		claims, _ := f.Parameters(t.Context(), p)
		r, err := verify.Family(t.Context(), f, p, verify.Options{})
		var fault *verify.Fault
		if !errors.As(r.Err, &fault) || fault.Check != "moves" || fault.Step.Int64() != claims.Size.Int64()-1 {
			t.Errorf("%v: want an illegal last move, and got %v, %v", p, r.Err, err)
		}
	}
}

func TestInfoTakesEitherWay(t *testing.T) {
	if info, err := rogue(t, "sound").Info(t.Context(), host.Config{}); err != nil || info.Name != "w1" || !info.Ranks {
		t.Errorf("described: %+v, %v", info, err)
	}
	script := filepath.Join(t.TempDir(), "lrm-plugin-serving")
	_ = os.WriteFile(script, fmt.Appendf(nil, "#!/bin/sh\nunset LRM_PLUGIN_DESCRIBE\nexec %s\n", rogue(t, "sound").Path), 0o755)
	if info, err := host.PluginAt(script).Info(t.Context(), host.Config{}); err != nil || info.Name != "w1" || !info.Ranks {
		t.Errorf("served: %+v, %v", info, err)
	}
	_, err := rogue(t, "control").Info(t.Context(), host.Config{})
	wantBroken(t, err, "control", "not a valid name")
}
