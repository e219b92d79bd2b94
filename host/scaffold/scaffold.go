// Package scaffold writes a new plugin that builds and passes conformance as it stands.
package scaffold

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

//go:embed templates
var templates embed.FS

// A Request describes the plugin to write.
type Request struct {
	// Name is the family's name, and Dir the folder to write into, which is made if need be.
	Name, Dir string
	// Language is "go" or "python".
	Language string
	// SDK is the root of lrmhost's source. If it is empty, Write looks for it.
	SDK string
}

// A Plugin is what was written.
type Plugin struct {
	// Files are the paths, starting with the one that holds the mathematics.
	Files []string
	// Commands test and build the plugin, from the current folder.
	Commands []string
	// Warning, unless empty, names something that must be installed first.
	Warning string
}

type file struct {
	name, template string
	mode           os.FileMode
	content        []byte
}

// Write writes a plugin. It overwrites nothing, and writes nothing if one of its files exists.
func Write(ctx context.Context, r Request) (Plugin, error) {
	if err := sdk.CheckName(r.Name); err != nil {
		return Plugin{}, err
	}
	root, err := findSDK(ctx, r.SDK)
	if err != nil {
		return Plugin{}, err
	}
	self, _ := os.Executable()
	values := map[string]string{"Name": r.Name, "Module": module, "SDK": root, "Host": self}
	var p Plugin
	var files []file
	switch dir := text.ShellWord(r.Dir); r.Language {
	case "go":
		files, err = goFiles(root, values)
		p.Commands = []string{"go -C " + dir + " test", "go -C " + dir + " build"}
	case "python":
		values["PythonSDK"] = filepath.Join(root, "sdk", "python")
		values["Python"], p.Warning = findPython(ctx)
		files = []file{
			{name: "family.py", template: "family.py"},
			{name: "lrm-plugin-" + r.Name, template: "launcher.py", mode: 0o111},
			{name: "test_family.py", template: "test_family.py"},
			{name: "lrmhost.py", template: "lrmhost.py"},
		}
		p.Commands = []string{"python3 -m unittest discover -s " + dir}
	default:
		err = fmt.Errorf("unknown language %q; use go or python", r.Language)
	}
	if err != nil {
		return Plugin{}, err
	}
	p.Files, err = writeAll(r.Dir, files, values)
	return p, err
}

var moduleLine = regexp.MustCompile(`(?m)^module\s+(\S+)\s*?\n`)

// goFiles starts the plugin from the SDK's own requirements and sums, so that it builds at once.
func goFiles(root string, values map[string]string) ([]file, error) {
	mod, err := os.ReadFile(filepath.Join(root, "go.mod"))
	if err != nil {
		return nil, err
	}
	values["Requirements"] = string(moduleLine.ReplaceAll(mod, nil))
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	return []file{
		{name: "family.go", template: "family.go"},
		{name: "family_test.go", template: "family_test.go"},
		{name: "main.go", template: "main.go"},
		{name: "go.mod", template: "go.mod"},
		{name: "go.sum", content: sums},
	}, err
}

// findPython returns an interpreter that has gRPC. The first on the PATH often does not, since a
// distribution's packages go to its own.
func findPython(ctx context.Context) (interpreter, warning string) {
	var tried []string
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		path, err := exec.LookPath(name)
		if err != nil || slices.Contains(tried, path) {
			continue
		}
		tried = append(tried, path)
		probe := exec.CommandContext(ctx, path, "-c", "import grpc, google.protobuf, sys; print(sys.executable)")
		probe.Dir = "/" // Python would import from the current folder
		out, err := probe.Output()
		if found := strings.TrimSpace(string(out)); err == nil && !strings.ContainsAny(found, " \n") {
			return found, ""
		}
		if err == nil { // its path does not fit on a #! line
			return anyPython, ""
		}
	}
	if len(tried) == 0 {
		return anyPython, "There is no python3 on the path. Install it, with grpcio and protobuf."
	}
	return anyPython, fmt.Sprintf("gRPC and protobuf cannot be imported by %s. Run: %s -m pip install grpcio protobuf "+
		"(or, on Debian, install python3-grpcio and python3-protobuf, and start the plugin's file with #!/usr/bin/python3)",
		strings.Join(tried, " or "), text.ShellWord(tried[0]))
}

const anyPython = "/usr/bin/env python3"

func writeAll(dir string, files []file, values map[string]string) (paths []string, err error) {
	for i, f := range files {
		paths = append(paths, filepath.Join(dir, f.name))
		if _, err := os.Lstat(paths[i]); err == nil {
			return nil, fmt.Errorf("%s exists, and nothing is overwritten; give another --dir", paths[i])
		}
		if f.template != "" {
			var out bytes.Buffer
			err = errors.Join(err, template.Must(template.ParseFS(templates, "templates/"+f.template+".tmpl")).Execute(&out, values))
			files[i].content = out.Bytes()
		}
	}
	err = errors.Join(err, os.MkdirAll(dir, 0o777))
	for i := 0; i < len(files) && err == nil; i++ {
		err = os.WriteFile(paths[i], files[i].content, 0o666|files[i].mode)
	}
	return paths, err
}
