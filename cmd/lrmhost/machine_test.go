//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

// Ctrl-Z stops the host alone, and a scheduler stops its plugins too.
func TestTimeSpentStoppedIsNoHang(t *testing.T) {
	t.Parallel()
	const limit = 3 * time.Second
	var hosts []*exec.Cmd
	var stopped []int
	for _, name := range []string{"slow-start", "slow-call"} {
		for _, pluginToo := range []bool{false, true} {
			pids := t.TempDir()
			cmd := startWith(t, []string{"FAULTY_PIDS=" + pids}, "verify", "--plugin-dir", faulty.Install(t, t.TempDir(), name), name, "-n", "5", "-w", "1",
				"--timeout", limit.String(), "--start-timeout", limit.String())
			awaitFiles(t, pids+"/*", 1)
			ids := []int{cmd.Process.Pid}
			if pluginToo {
				noted, _ := os.ReadDir(pids)
				id, _ := strconv.Atoi(noted[0].Name())
				ids = append(ids, id)
			}
			signalAll(ids, syscall.SIGSTOP)
			hosts = append(hosts, cmd)
			stopped = append(stopped, ids...)
		}
	}
	time.Sleep(limit)
	signalAll(stopped, syscall.SIGCONT)
	for _, cmd := range hosts {
		if err := cmd.Wait(); err != nil {
			t.Errorf("%v: %v", cmd.Args, err)
		}
	}
}

func signalAll(ids []int, signal syscall.Signal) {
	for _, id := range ids {
		_ = syscall.Kill(id, signal)
	}
}

func TestAClosedPipeKeepsTheVerdict(t *testing.T) {
	dir := faulty.Install(t, t.TempDir(), "left-move", "crasher")
	shell(t, dir, "printf '1100\\n0011\\n' >wrong; yes 11000 | head -n 5000 >rows; echo 11111 >>rows; mkdir atlas; : >atlas/n05-w01.json")
	for line, want := range map[string]int{
		"verify w1 -n 5 -w 1":                             0,
		"enumerate w3singletrack -n 60001 -w 3":           0,
		"verify --file wrong":                             1,
		"verify --file wrong --format json":               1,
		"verify left-move -n 11 -w 3":                     1,
		"verify crasher -n 5 -w 1 --format json":          3,
		"compare left-move -n 11 -w 3":                    1,
		"compare crasher -n 5 -w 1":                       3,
		"export left-move -n 11 -w 3 -o -":                1,
		"export w1 -n 5 -w 1 -o /dev/stdout":              2,
		"conformance left-move -n 11 -w 3":                1,
		"conformance left-move -n 11 -w 3 --format junit": 1,
		"realize rows":                                    1,
		"atlas check --dir atlas":                         1,
		"atlas build left-move --dir other -n 11 -w 3":    1,
	} {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		_ = r.Close()
		cmd := exec.CommandContext(t.Context(), "lrmhost", append(strings.Fields(line), "--plugin-dir", dir)...)
		cmd.Dir = dir
		cmd.Stdout = w
		_ = cmd.Run()
		_ = w.Close()
		if got := cmd.ProcessState.ExitCode(); got != want {
			t.Errorf("%s: exit status %d, want %d", line, got, want)
		}
	}
}

func wantPhrases(t *testing.T, output string, phrases ...string) {
	t.Helper()
	output = strings.Join(strings.Fields(output), " ")
	for _, phrase := range phrases {
		if !strings.Contains(output, phrase) {
			t.Errorf("want %q in %.2000s", phrase, output)
		}
	}
}

func TestFewOpenFilesMeanFewerJobs(t *testing.T) {
	t.Parallel()
	output := shell(t, t.TempDir(), "ulimit -n 64; lrmhost atlas build w1 search-necklace --dir atlas -n 2..14 --jobs 64")
	wantPhrases(t, output, "49 at the bound", "--jobs 3 and not 49", "ulimit -n 64")
}

// The limit is put on the plugin alone, since the host might die of it too, and not in every run.
func TestAPluginThatDiesOfALimitNamesIt(t *testing.T) {
	dir := t.TempDir()
	script := "#!/bin/sh\nulimit -v 200000\nexec lrm-plugin-w1\n"
	if err := os.WriteFile(filepath.Join(dir, "lrm-plugin-tight"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	output := shell(t, dir, "ulimit -v 60000000; ! lrmhost verify ./lrm-plugin-tight -n 5 -w 1")
	wantPhrases(t, output, "its stderr: fatal error: ", "the likely cause is the limit on address space (ulimit -v 60000000)")
}

func TestATightLimitIsNamedBeforeItCanKillTheHost(t *testing.T) {
	t.Parallel()
	wantPhrases(t, shell(t, t.TempDir(), "ulimit -v 1900000; lrmhost version || true"), "ulimit -v 1900000 leaves little room")
}

func TestANoexecMountIsNamed(t *testing.T) {
	t.Parallel()
	const mount = "unshare --user --map-root-user --mount sh -ec 'mount -t tmpfs -o noexec none \"$0\"; "
	dir := t.TempDir()
	if err := exec.Command("sh", "-c", mount+"' "+dir).Run(); err != nil {
		t.Skipf("no private mounts here: %v", err)
	}
	output := shell(t, dir, mount+"cp "+bin+"/lrm-plugin-w1 $0; ! lrmhost verify $0/lrm-plugin-w1 -n 5 -w 1' "+dir)
	wantPhrases(t, output, "is on a file system that is mounted noexec")
}

func TestOutputGoesThroughStreamsAndLinks(t *testing.T) {
	t.Parallel()
	output := shell(t, t.TempDir(), `
		draw="lrmhost draw w1 -n 5 -w 1 -o"
		ln -s made.svg link.svg; $draw link.svg; test -L link.svg; test -s made.svg
		ln -s /dev/stdout out.svg; ln -s /dev/fd/3 three.svg
		echo before >log; $draw out.svg >>log; { $draw three.svg 3>&1; echo after; } >>log
		{ echo before; cat made.svg made.svg; echo after; } | cmp - log
		{ echo before; $draw out.svg; echo after; } >log
		{ echo before; cat made.svg; echo after; } | cmp - log
		ln -s /dev/full full.svg; ! $draw full.svg`)
	wantPhrases(t, output, "cannot write full.svg: no space left")
}
