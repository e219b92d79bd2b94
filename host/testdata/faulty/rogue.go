package faulty

import (
	"fmt"
	"io"
	"math/big"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// Markup is a citation that tries to be more than text in every format.
const Markup = `=HYPERLINK("x") <script>alert(1)</script> \input{x} $a_b$ | [link](x) & 100%`

// The real streams, which go-plugin later swaps for pipes of its own.
var stdout, stderr = os.Stdout, os.Stderr

func forever() { time.Sleep(time.Hour) }

// onCall serves w1, and misbehaves when a code is asked for.
func onCall(misbehave func(p par)) func() {
	return func() {
		plugin.Serve(&family{sound: w1.New(), before: func(_ string, p par) error {
			misbehave(p)
			return nil
		}})
	}
}

func serving(f *family) func() {
	return func() {
		f.sound = w1.New()
		plugin.Serve(f)
	}
}

// announcing listens on a proper socket but never answers, and prints a handshake of its own.
func announcing(format string) func() {
	return func() {
		socket := filepath.Join(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"), "s")
		if _, err := net.Listen("unix", socket); err != nil {
			panic(err)
		}
		_ = os.Symlink(os.Getenv("FAULTY_ADDRESS"), socket+"-link")
		fmt.Println(strings.NewReplacer("SOCKET", socket, "ADDRESS", os.Getenv("FAULTY_ADDRESS")).Replace(format))
		forever()
	}
}

// leaveChild starts a process that holds the plugin's streams, and notes both ids in FAULTY_PIDS.
func leaveChild() {
	child := exec.Command("sleep", "3600")
	child.Stdout = stdout
	child.Stderr = stderr
	if child.Start() == nil {
		for _, pid := range []int{child.Process.Pid, os.Getpid()} {
			_ = os.WriteFile(filepath.Join(os.Getenv("FAULTY_PIDS"), strconv.Itoa(pid)), nil, 0o600)
		}
	}
}

func recurse(n int) int { return lrm.NewWord(n, 0).Weight() + recurse(n) } //nolint:staticcheck // it is meant to overflow the stack

// slowly works for so many steps of 20 ms, however long it is stopped. It first leaves its id in FAULTY_PIDS.
func slowly(steps int) {
	_ = os.WriteFile(filepath.Join(os.Getenv("FAULTY_PIDS"), strconv.Itoa(os.Getpid())), nil, 0o600)
	for range steps {
		time.Sleep(20 * time.Millisecond)
	}
}

var rogues = map[string]func(){
	"sound":        func() { plugin.Serve(w1.New()) },
	"unlocked-map": func() { plugin.Serve(unlockedMap()) },

	"mute":       func() { leaveChild(); forever() },
	"slow-start": func() { slowly(15); plugin.Serve(w1.New()) },
	"slow-call": func() {
		once := sync.OnceFunc(func() { slowly(15) })
		onCall(func(par) { once() })()
	},
	"greeting": func() { fmt.Println("hello from my plugin"); plugin.Serve(w1.New()) },
	"quitter":  func() { fmt.Fprintln(os.Stderr, "no licence file"); os.Exit(7) },
	"babbler": func() {
		for {
			fmt.Print("blah ")
		}
	},

	"newer":       announcing("1|2|unix|SOCKET|grpc|"),
	"older":       announcing("1|0|unix|SOCKET|grpc|"),
	"netrpc":      announcing("1|1|unix|SOCKET|netrpc|"),
	"certificate": announcing("1|1|unix|SOCKET|grpc|" + strings.Repeat("A", 80)),
	"elsewhere":   announcing("1|1|unix|ADDRESS|grpc|"),
	"link":        announcing("1|1|unix|SOCKET-link|grpc|"),
	"tcp":         announcing("1|1|tcp|ADDRESS|grpc|"),
	"deaf":        announcing("1|1|unix|SOCKET|grpc|"),

	"hanger":  onCall(func(par) { leaveChild(); forever() }),
	"crasher": onCall(func(par) { panic("index out of range in my table") }),
	"recursor": onCall(func(p par) {
		debug.SetMaxStack(1 << 20)
		recurse(p.N)
	}),
	"bad-word": onCall(func(p par) { _ = strings.Repeat("0", -p.N) }),
	"crash-at-4": onCall(func(p par) {
		if p.N == 4 {
			os.Exit(9)
		}
	}),
	"stopper": onCall(func(par) {
		leaveChild()
		_ = exec.Command("sh", "-c", fmt.Sprint("kill -s STOP ", os.Getpid())).Run()
	}),
	"parent": onCall(func(par) { leaveChild() }),
	"noisy": onCall(func(par) {
		fmt.Fprintln(stderr, `{"@message":1}`)
		fmt.Fprintln(stdout, strings.Repeat("x", 200<<10))
		fmt.Println("a note \x1b[2J")
	}),
	"last-words": onCall(func(par) {
		fmt.Println("so far so good")
		fmt.Fprintln(os.Stderr, "my table is missing")
		os.Exit(5)
	}),
	"farewell": func() {
		plugin.Serve(w1.New())
		fmt.Println("closing down")
		time.Sleep(5 * time.Millisecond) // so that the next line is still in the pipe at the exit
		fmt.Println("closed")
	},
	"reader": func() {
		if input, _ := io.ReadAll(os.Stdin); len(input) == 0 {
			plugin.Serve(w1.New())
		}
	},

	"environment": serving(&family{info: func(i *sdk.Info) {
		stat, _ := os.Stat(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"))
		i.Summary = fmt.Sprint(os.Getenv("FAULTY_GREETING"), " ", os.Getenv("PLUGIN_CLIENT_CERT") == "", " ", stat.Mode().Perm())
		i.Citation = os.Getenv("PLUGIN_UNIX_SOCKET_DIR")
	}}),
	"control": serving(&family{info: func(i *sdk.Info) { i.Name = "evil\x1b[2J" }}),
	"giant":   serving(&family{info: func(i *sdk.Info) { i.Citation = strings.Repeat("x", 3<<20) }}),
	"markup": serving(&family{info: func(i *sdk.Info) {
		i.Version = "=1+1"
		i.Citation = Markup
	}}),
	"bad-answers": serving(&family{
		next:   func(p par, _ lrm.Word, _ lrm.Move, _ error) (lrm.Move, error) { return lrm.Move(p.N), nil },
		unrank: func(p par, _ *big.Int, _ lrm.Word) lrm.Word { return lrm.NewWord(p.N+1, 0) },
	}),
}
