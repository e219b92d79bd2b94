package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/picture"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) draw() *cobra.Command {
	var params paramFlags
	var span rangeFlags
	var path string
	var style picture.Style
	cmd := &cobra.Command{
		Use:   "draw FAMILY -n N (-w W | -s 1 -t 2) -o FILE",
		Short: "Draw a code's matrix of bits, and its single track",
		Long: "Verify a code and draw its matrix of bits. A single-track code also gets its one track and\n" +
			"its n reading heads. Of a long code, a window is drawn.",
		Example: "  lrmhost draw w3singletrack -n 11 -w 3 -o code.svg\n  lrmhost draw blocks -n 30 -w 16 --from 5000 --limit 400 -o window.png",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if path == "" {
				return errors.New("give the picture to write, such as -o code.svg or -o code.pdf")
			}
			format, err := picture.FormatOf(path)
			if err != nil {
				return err
			}
			style.Format = format
			r, err := span.parse(cmd)
			if err != nil {
				return err
			}
			p, err := a.caseFor(cmd.Context(), args[0], params)
			if err == nil {
				err = picture.CheckCode(p) // before any search is paid for
			}
			if err != nil {
				return err
			}
			return a.withParams(cmd.Context(), args[0], p, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error {
				return a.writeOutput(path, func(w io.Writer) error { return style.Code(cmd.Context(), w, f, p, r) })
			})
		},
	}
	params.addOne(a, cmd)
	span.add(cmd, "the most words to draw, up to 2048 (default: 256)")
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `FILE` to write, ending in .svg, .png or .pdf; - is SVG on stdout")
	cmd.Flags().BoolVar(&style.NoTitle, "no-title", false, "leave out the title and the captions, and size the picture for a paper")
	return cmd
}
