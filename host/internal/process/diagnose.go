package process

import (
	"bytes"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// checkFile says why a file cannot be a program, where that shows without running it.
func checkFile(path string) error {
	stat, err := os.Stat(path)
	if err != nil {
		if target, err := os.Readlink(path); err == nil {
			return fmt.Errorf("is a link to %s, which does not exist; mend or remove %s", target, path)
		}
		return fmt.Errorf("cannot be read: %w", err)
	}
	if !stat.Mode().IsRegular() {
		return fmt.Errorf("is not a regular file: %s", path)
	}
	if runtime.GOOS != "windows" && stat.Mode()&0o111 == 0 {
		return fmt.Errorf("is not executable; run: chmod +x %s", text.ShellWord(path))
	}
	return nil
}

// explainExec turns the system's refusal to run a file into its cause.
func explainExec(path string, err error) error {
	head := make([]byte, 256)
	if f, err := os.Open(path); err == nil {
		n, _ := io.ReadFull(f, head)
		head = head[:n]
		_ = f.Close()
	}
	line, _, _ := bytes.Cut(head, []byte("\n"))
	interpreter, script := strings.CutPrefix(string(line), "#!")
	switch kind := binaryKind(path, head); {
	case script && strings.HasSuffix(interpreter, "\r"):
		return errors.New("is a script with Windows line ends; save it with Unix ones")
	case errors.Is(err, fs.ErrPermission) && mountedNoexec(path):
		return fmt.Errorf("is on a file system that is mounted noexec; move %s to one that may run programs", text.ShellWord(path))
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("cannot be run: %w; check that you may run it and its interpreter, and that neither is on a noexec mount", err)
	case script && errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("needs the interpreter %q, which is not installed; install it or change the first line", strings.TrimSpace(interpreter))
	case kind != "" && (errors.Is(err, syscall.ENOEXEC) || errors.Is(err, fs.ErrNotExist)):
		return fmt.Errorf("is built for another platform (%s) or damaged; rebuild it for %s/%s", kind, runtime.GOOS, runtime.GOARCH)
	case errors.Is(err, syscall.ENOEXEC):
		return errors.New("is not a program; a script needs a first line such as #!/usr/bin/env python3")
	}
	return fmt.Errorf("cannot be run: %w", err)
}

func binaryKind(path string, head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("MZ")):
		return "Windows"
	case bytes.HasPrefix(head, []byte("\xcf\xfa\xed\xfe")), bytes.HasPrefix(head, []byte("\xca\xfe\xba\xbe")):
		return "macOS"
	case !bytes.HasPrefix(head, []byte(elf.ELFMAG)):
		return ""
	}
	f, err := elf.Open(path)
	if err != nil {
		return "Linux"
	}
	defer f.Close()
	return "Linux, " + strings.ToLower(strings.TrimPrefix(f.Machine.String(), "EM_"))
}
