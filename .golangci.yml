version: "2"
run:
  build-tags: [long]
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, nilerr, nolintlint, revive, unconvert, unparam]
  settings:
    depguard:
      # Outside tests, imports run one way: cmd → host → sdk ← plugins.
      rules:
        sdk:
          files: ["${base-path}/sdk/**", "!$test"]
          deny:
            - {pkg: github.com/lrmhost/lrmhost/host, desc: the SDK stands alone}
            - {pkg: github.com/lrmhost/lrmhost/plugins, desc: the SDK stands alone}
        contract:
          files: ["${base-path}/sdk/**", "${base-path}/plugins/**", "!${base-path}/sdk/plugin/**", "!$test"]
          deny:
            - {pkg: google.golang.org/grpc, desc: only sdk/plugin and the host know the wire}
            - {pkg: github.com/hashicorp/go-plugin, desc: only sdk/plugin and the host know the wire}
        proof:
          files: ["${base-path}/host/internal/proof/**", "!$test"]
          allow: [cmp, fmt, math, runtime, slices, strconv, strings, unsafe, golang.org/x/sys/unix,
            github.com/lrmhost/lrmhost/sdk, github.com/lrmhost/lrmhost/host/internal/cases,
            github.com/lrmhost/lrmhost/host/internal/fault]
        plugins:
          files: ["${base-path}/plugins/**", "!$test"]
          deny:
            - {pkg: github.com/lrmhost/lrmhost/host, desc: a plugin is written on the SDK alone}
        host:
          files: ["${base-path}/host/**", "${base-path}/cmd/**", "!**/testdata/**", "!$test"]
          deny:
            - {pkg: github.com/lrmhost/lrmhost/plugins, desc: the host links no family}
    errcheck:
      exclude-functions:
        ["(*os.File).Close", "(*debug/elf.File).Close", "(*github.com/gofrs/flock.Flock).Close",
        "os.Remove", "os.RemoveAll", "fmt.Fprint", "fmt.Fprintf", "fmt.Fprintln"]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
