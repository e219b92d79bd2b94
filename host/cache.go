package host

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/lrmhost/lrmhost/host/internal/exactjson"
	"github.com/lrmhost/lrmhost/sdk"
)

// A cacheEntry is what a compiled plugin said of itself. It can be lost at any time.
type cacheEntry struct {
	Key  string   `json:"key"`
	Info sdk.Info `json:"info"`
}

// cacheVersion goes into every key. Raise it when Info gains a field, which an older host would have dropped.
const cacheVersion = 2

// Info runs the plugin just long enough to learn what its family is, unless [Config.CacheDir] has that.
func (p Plugin) Info(ctx context.Context, c Config) (sdk.Info, error) {
	key := p.cacheKey()
	if c.CacheDir == "" || key == "" {
		return p.program(c).Info(ctx)
	}
	path := filepath.Join(c.CacheDir, p.Name+".json")
	var entry cacheEntry
	data, _ := os.ReadFile(path)
	if exactjson.Unmarshal(data, &entry) == nil && entry.Key == key && entry.Info.Check() == nil {
		return entry.Info, nil
	}
	info, err := p.program(c).Info(ctx)
	if err == nil && p.cacheKey() == key { // or another file may have answered
		// An entry that is missing or half written does no harm, so errors are ignored.
		data, _ = json.Marshal(cacheEntry{Key: key, Info: info})
		_ = os.Mkdir(filepath.Dir(c.CacheDir), 0o700)
		_ = os.Mkdir(c.CacheDir, 0o700)
		_ = os.WriteFile(path, data, 0o600)
	}
	return info, err
}

// cacheKey returns what must stay the same for an entry to hold, or "" if none can. A script has none,
// since what it says depends on other files.
func (p Plugin) cacheKey() string {
	state := fileState(p.Path)
	if state == "" || sdk.CheckName(p.Name) != nil || isScript(p.Path) {
		return ""
	}
	return fmt.Sprintf("%d %q %s", cacheVersion, p.Path, state)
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
