package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

func (a *app) export() *cobra.Command {
	var params paramFlags
	var path string
	var format int
	cmd := &cobra.Command{
		Use:   "export FAMILY -n N (-w W | -s S -t T) -o FILE",
		Short: "Verify a code and save it as a code file",
		Long: "Verify a code and save it as a code file, which works wherever a family's name does.\n" +
			"Nothing is written unless the code is verified, and an earlier file stays whole until then.",
		Example: "  lrmhost export search-necklace -n 17 -w 8 -o 17-8.lrm\n  lrmhost verify --file 17-8.lrm",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if path == "" {
				return errors.New("give the file to write, such as -o code.lrm")
			}
			if cmd.Flags().Changed("file-format") && (format < 1 || format > 3) {
				return fmt.Errorf("there is no code file format %d; give --file-format 1 for moves, 2 for laps, or 3 for a scheme", format)
			}
			return a.withCode(cmd.Context(), args[0], params, func(f sdk.CodeFamily, info sdk.Info, p sdk.Params) error {
				var r verify.Result
				var written byteCount
				err := a.writeOutput(path, func(w io.Writer) (err error) {
					r, err = codefile.ExportAs(cmd.Context(), io.MultiWriter(w, &written), f, p, format)
					return err
				})
				if err != nil || namesStdout(path) { // the result would spoil the file
					return err
				}
				bytes := float64(written)
				words, _ := r.Size.Float64()
				r.AddNote(fmt.Sprintf("wrote %s: %s, %.3g bits a word", path, text.Bytes(bytes), 8*bytes/words))
				r.Family = info.Name
				return a.print(render.Result(r))
			})
		},
	}
	params.addOne(a, cmd)
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `FILE` to write; - is stdout")
	cmd.Flags().IntVar(&format, "file-format", 0, "the code file's `FORMAT`: 1 for every move, 2 for laps, 3 for a scheme (default: as suits the code)")
	a.formatFlag(cmd)
	return cmd
}

// namesStdout reports whether path is "-", or another name of the standard output.
func namesStdout(path string) bool {
	if path == "-" {
		return true
	}
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	stdout, err := os.Stdout.Stat()
	return err == nil && os.SameFile(named, stdout)
}

// byteCount is a writer that only counts.
type byteCount int64

func (c *byteCount) Write(data []byte) (int, error) {
	*c += byteCount(len(data))
	return len(data), nil
}
