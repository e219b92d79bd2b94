package host

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const prefix = "lrm-plugin-"

// A Plugin is a file that is named like a plugin. It has not been run yet.
type Plugin struct {
	// Name is the file's name without "lrm-plugin-" and ".exe".
	Name string
	// Path is where the file is.
	Path string
	// ShadowedBy is the path of the earlier plugin with the same name, if there is one.
	ShadowedBy string
}

// PluginAt returns the plugin in a given file.
func PluginAt(path string) Plugin {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	return Plugin{Name: strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), prefix), ".exe"), Path: path}
}

// SearchPath returns the folders that hold plugins, in order: those given, those in
// LRM_PLUGIN_PATH, lrmhost/plugins in the user's configuration folder, and the running program's.
func SearchPath(first ...string) []string {
	dirs := slices.Concat(first, filepath.SplitList(os.Getenv("LRM_PLUGIN_PATH")))
	if config, err := os.UserConfigDir(); err == nil {
		dirs = append(dirs, filepath.Join(config, "lrmhost", "plugins"))
	}
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		dirs = append(dirs, filepath.Dir(self))
	}
	// To a shell an empty entry is the current folder, which must never be searched unasked.
	return slices.DeleteFunc(dirs, func(dir string) bool { return dir == "" })
}

// Discover lists the plugins in the folders by name. Of two with one name, the one in the earlier
// folder comes first and shadows the other. Folders that cannot be read are passed over.
func Discover(dirs []string) []Plugin {
	var plugins []Plugin
	var seen []os.FileInfo
	winners := map[string]string{}
	for _, dir := range dirs {
		stat, err := os.Stat(dir)
		if err != nil || slices.ContainsFunc(seen, func(s os.FileInfo) bool { return os.SameFile(s, stat) }) {
			continue
		}
		seen = append(seen, stat)
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if !strings.HasPrefix(entry.Name(), prefix) {
				continue
			}
			p := PluginAt(filepath.Join(dir, entry.Name()))
			if stat, err := os.Stat(p.Path); err == nil && stat.IsDir() { // such as a plugin's source
				continue
			}
			p.ShadowedBy = winners[p.Name]
			if p.ShadowedBy == "" {
				winners[p.Name] = p.Path
			}
			plugins = append(plugins, p)
		}
	}
	slices.SortStableFunc(plugins, func(a, b Plugin) int { return cmp.Compare(a.Name, b.Name) })
	return plugins
}
