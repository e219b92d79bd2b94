package plugin

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxDigits is just above the length of the largest count, 2^65535.
const maxDigits = 20_000

var kinds = [...]error{
	wire.Failure_NOT_SERVED:  sdk.ErrNotServed,
	wire.Failure_NOT_IN_CODE: sdk.ErrNotInCode,
	wire.Failure_END_OF_CODE: sdk.ErrEndOfCode,
	wire.Failure_BAD_INPUT:   sdk.ErrBadInput,
	wire.Failure_WRONG_CODE:  sdk.ErrWrongCode,
}

func failureToWire(err error) *wire.Failure {
	f := &wire.Failure{Message: printable(err.Error())}
	for kind, target := range kinds {
		if errors.Is(err, target) {
			f.Kind = wire.Failure_Kind(kind)
		}
	}
	return f
}

func failureFromWire(f *wire.Failure) error {
	message := printable(f.GetMessage())
	if k := int(f.GetKind()); k > 0 && k < len(kinds) {
		return sdk.Errorf(kinds[k], "%s", message)
	}
	return errors.New(message)
}

func printable(s string) string { return text.Line(text.Clip(s, 1000)) }

func paramsFromWire(req *wire.Request) sdk.Params {
	return sdk.Params{
		N:       int(req.GetN()),
		W:       int(req.GetW()),
		Options: req.GetOptions(),
		Scheme:  sdk.Scheme{S: int(req.GetS()), T: int(req.GetT())},
		Height:  int(req.GetHeight()),
	}
}

func infoToWire(info sdk.Info) *wire.Description {
	d := &wire.Description{
		Name: info.Name, Version: info.Version, Summary: info.Summary, Citation: info.Citation,
		Search: info.Search, Ranks: info.Ranks, Laps: info.Laps, ExportLaps: info.ExportLaps,
		Schemes: info.Schemes, Height: info.Height, Batches: true,
	}
	for _, o := range info.Options {
		d.Options = append(d.Options, &wire.Description_Option{Name: o.Name, Default: o.Default, Help: o.Help, Try: o.Try})
	}
	return d
}

func infoFromWire(d *wire.Description) (sdk.Info, error) {
	info := sdk.Info{
		Name: d.GetName(), Version: d.GetVersion(), Summary: d.GetSummary(), Citation: d.GetCitation(),
		Search: d.GetSearch(), Ranks: d.GetRanks(), Laps: d.GetLaps(), ExportLaps: d.GetExportLaps(),
		Schemes: d.GetSchemes(), Height: d.GetHeight(),
	}
	for _, o := range d.GetOptions() {
		info.Options = append(info.Options, sdk.Option{Name: o.GetName(), Default: o.GetDefault(), Help: o.GetHelp(), Try: o.GetTry()})
	}
	return info, info.Check()
}

func claimsToWire(c sdk.Claims) *wire.Claims {
	return &wire.Claims{
		Size: decimal(c.Size), Memory: c.Memory, Seconds: c.Seconds,
		Cyclic: wire.Claims_Claim(c.Cyclic), SingleTrack: wire.Claims_Claim(c.SingleTrack),
	}
}

func claimsFromWire(c *wire.Claims) (claims sdk.Claims, err error) {
	for _, claim := range []wire.Claims_Claim{c.GetCyclic(), c.GetSingleTrack()} {
		if claim < wire.Claims_UNKNOWN || claim > wire.Claims_NO {
			return claims, fmt.Errorf("claim %d is not yes, no or unknown", claim)
		}
	}
	if seconds := c.GetSeconds(); seconds < 0 || math.IsNaN(seconds) {
		return claims, fmt.Errorf("%v is no estimate of seconds", seconds)
	}
	claims = sdk.Claims{
		Cyclic: sdk.Claim(c.GetCyclic()), SingleTrack: sdk.Claim(c.GetSingleTrack()),
		Memory: c.GetMemory(), Seconds: c.GetSeconds(),
	}
	if c.GetSize() != "" {
		claims.Size, err = parseDecimal(c.GetSize())
	}
	return claims, err
}

func decimal(x *big.Int) string {
	if x == nil {
		return ""
	}
	return x.String()
}

func parseDecimal(s string) (*big.Int, error) {
	if len(s) <= maxDigits {
		if x, ok := new(big.Int).SetString(s, 10); ok {
			return x, nil
		}
	}
	return nil, fmt.Errorf("%q is not a whole number of at most %d digits", text.Clip(s, 30), maxDigits)
}
