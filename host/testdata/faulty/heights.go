package faulty

import (
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/sdk"
)

// heightFaults are those of families that declare heights. Each gives a sound code, with its true size.
var heightFaults = []WrongFamily{
	{Name: "ignores-height", Case: "height/n=12,w=6,height=4", New: tideAt(func(par) int { return 8 })},
	{Name: "one-height", Long: true, InProcess: true, Case: "height/n=40,w=20,height=7", New: tideAt(func(p par) int {
		if p.Height == 7 && p.N >= 40 {
			return 8
		}
		return p.Height
	})},
	{Name: "tall-when-long", Long: true, InProcess: true, Case: "height/n=256,w=128,height=4", New: tideAt(func(p par) int {
		if p.N > 255 {
			return p.Height + 1
		}
		return p.Height
	})},
}

// tideAt returns a family that gives the tide of another height than was asked for.
func tideAt(height func(par) int) func() sdk.CodeFamily {
	return func() sdk.CodeFamily {
		sound := tide.New()
		instead := func(p par) par {
			if p.Height >= 4 {
				p.Height = height(p)
			}
			return p
		}
		info := printedInfo("taller")
		info.Height = true
		claims := func(c ctx, p par) (sdk.Claims, error) { return sound.Parameters(c, instead(p)) }
		return sdk.New(info, claims, func(c ctx, p par) (borrowed, error) {
			e, err := sound.Efficiency(c, instead(p))
			return borrowed{sound: sound, p: instead(p), size: e.Size}, err
		})
	}
}
