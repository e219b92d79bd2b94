package host

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/lrmhost/lrmhost/sdk"
)

// A memo is what a compiled plugin said of itself. It spares starting the same program again, and
// can be lost at any time.
type memo struct {
	Key  string   `json:"key"`
	Info sdk.Info `json:"info"`
}

// memoVersion goes into every key, so that a memo of another form is never taken.
const memoVersion = 1

// memoKey returns what must stay the same for a memo to hold, or "" if none can. A script has none,
// since what it says depends on other files.
func (p Plugin) memoKey() string {
	stat, err := os.Stat(p.Path)
	if err != nil || !stat.Mode().IsRegular() || sdk.CheckName(p.Name) != nil || isScript(p.Path) {
		return ""
	}
	return fmt.Sprintf("%d %q %d %d %v", memoVersion, p.Path, stat.Size(), stat.ModTime().UnixNano(), stat.Mode())
}

func isScript(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return true
	}
	defer f.Close()
	var start [2]byte
	_, err = io.ReadFull(f, start[:])
	return err != nil || string(start[:]) == "#!"
}

func (p Plugin) memoPath(dir string) string { return filepath.Join(dir, p.Name+".json") }

func (p Plugin) recall(dir, key string) (sdk.Info, bool) {
	var m memo
	data, err := os.ReadFile(p.memoPath(dir))
	if err == nil {
		err = json.Unmarshal(data, &m)
	}
	return m.Info, err == nil && m.Key == key && m.Info.Check() == nil
}

// remember ignores every error: a memo that is missing or half written is not recalled.
func (p Plugin) remember(dir, key string, info sdk.Info) {
	data, _ := json.Marshal(memo{Key: key, Info: info})
	_ = os.Mkdir(filepath.Dir(dir), 0o700)
	_ = os.Mkdir(dir, 0o700)
	_ = os.WriteFile(p.memoPath(dir), data, 0o600)
}
