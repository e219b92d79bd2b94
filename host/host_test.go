package host_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestDiscover(t *testing.T) {
	root := t.TempDir()
	first, second := filepath.Join(root, "odd [name"), filepath.Join(root, "second")
	for _, path := range []string{first + "/lrm-plugin-b", second + "/lrm-plugin-b", second + "/lrm-plugin-a.exe", second + "/lrm-plugin-dir/x", second + "/other"} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o700)); err != nil {
			t.Fatal(err)
		}
	}
	_ = os.Symlink(first, root+"/again")
	got := host.Discover([]string{first, root + "/missing", root + "/again", second})
	want := []host.Plugin{
		{Name: "a", Path: second + "/lrm-plugin-a.exe"},
		{Name: "b", Path: first + "/lrm-plugin-b"},
		{Name: "b", Path: second + "/lrm-plugin-b", ShadowedBy: first + "/lrm-plugin-b"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSearchPathNeverHoldsTheCurrentFolder(t *testing.T) {
	t.Setenv("LRM_PLUGIN_PATH", ":/a::/b")
	config, _ := os.UserConfigDir()
	got := host.SearchPath("/flag")
	if len(got) != 5 || !slices.Equal(got[:4], []string{"/flag", "/a", "/b", config + "/lrmhost/plugins"}) || !filepath.IsAbs(got[4]) {
		t.Error(got)
	}
}

func TestWriteFileIsAllOrNothing(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	_ = os.WriteFile(path, []byte("old"), 0o640)
	_ = os.Symlink(path, link)
	for _, c := range []struct {
		err  error
		want string
	}{{io.ErrUnexpectedEOF, "old"}, {nil, "new"}} {
		err := host.WriteFile(link, func(w io.Writer) error {
			_, _ = io.WriteString(w, "new")
			return c.err
		})
		content, _ := os.ReadFile(path)
		stat, _ := os.Stat(path)
		if entries, _ := os.ReadDir(dir); !errors.Is(err, c.err) || string(content) != c.want || stat.Mode().Perm() != 0o640 || len(entries) != 2 {
			t.Errorf("%v: the file holds %q with mode %v, among %d", err, content, stat.Mode(), len(entries))
		}
	}
}

func TestWriteFileFollowsADanglingLinkAndNamesTheUsersFile(t *testing.T) {
	t.Chdir(t.TempDir())
	_ = os.MkdirAll("deep/down", 0o700)
	for link, target := range map[string]string{"short": "deep/down", "deep/down/link": "../made", "loop": "loop", "lost": "no/folder"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip(err)
		}
	}
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, "new")
		return err
	}
	err := host.WriteFile("short/link", write)
	content, _ := os.ReadFile("deep/made")
	target, _ := os.Readlink("short/link")
	if err != nil || string(content) != "new" || target != "../made" {
		t.Errorf("%v: wrote %q, and the link leads to %q", err, content, target)
	}
	for _, path := range []string{"loop", "lost", "deep", "missing/file"} {
		if err := host.WriteFile(path, write); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func ExampleSource() {
	// For a plugin, use host.PluginAt(path).Source(host.Config{}), or those that Discover finds.
	source := host.InProcess(w1.New())
	family, stop, _ := source.Open(context.Background())
	defer stop()
	e, _ := family.Efficiency(context.Background(), sdk.Params{N: 7, W: 1})
	fmt.Println(source.Name, e.Size, e.Ratio)
	// Output: w1 7 1
}
