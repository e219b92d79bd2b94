package tide

import (
	"errors"
	"math/big"
	"math/bits"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func within(n, height int) sdk.Params { return sdk.Params{N: n, W: n / 2, Height: height} }

func open(t testing.TB, n, height int) (sdk.Params, *code) {
	t.Helper()
	p := within(n, height)
	c, err := build(t.Context(), p)
	if err != nil {
		t.Fatal(p, err)
	}
	return p, c
}

func TestEverySmallTideOnRealLevels(t *testing.T) {
	t.Parallel()
	for n := minCells; n <= 22; n += 2 {
		stride := 1
		if n > 18 {
			stride = 23 // the long tests ask about every word
		}
		for _, height := range heightsOf(n) {
			checkWhole(t, n, height, stride)
		}
	}
}

// checkRefusals asks about every word of weight n/2.
func checkRefusals(t *testing.T, n, height int) {
	words := checkWhole(t, n, height, n)
	slices.Sort(words)
	_, c := open(t, n, height)
	for x := range uint(1) << n {
		if bits.OnesCount(x) != n/2 {
			continue
		}
		var ones []int
		for ; x != 0; x &= x - 1 {
			ones = append(ones, bits.TrailingZeros(x))
		}
		word := lrm.NewWord(n, ones...)
		_, want := slices.BinarySearch(words, word.String())
		_, ranked := c.Rank(word)
		if _, err := c.Next(word); ranked != want || errors.Is(err, sdk.ErrNotInCode) == want {
			t.Fatalf("n = %d, L = %d: %s is listed: %v, ranked: %v; next-state: %v", n, height, word, want, ranked, err)
		}
	}
}

func TestEveryOtherWordIsRefused(t *testing.T) {
	t.Parallel()
	for n := minCells; n <= 16; n += 2 {
		for _, height := range []int{4, 5, 8} {
			checkRefusals(t, n, height)
		}
	}
}

// A word with two bits swapped is nearly one of the code, and so gets far into the reading.
func TestANearMissIsRefusedOrRankedRight(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewSource(1))
	_, c := open(t, 64, 6)
	refused := 0
	const tries = 3000
	for range tries {
		text := []byte(c.Unrank(new(big.Int).Rand(random, c.Size())).String())
		i, j := random.Intn(len(text)), random.Intn(len(text))
		text[i], text[j] = text[j], text[i]
		word, _ := lrm.ParseWord(string(text))
		rank, ok := c.Rank(word)
		if !ok {
			refused++
		} else if !c.Unrank(rank).Equal(word) {
			t.Fatalf("%s has rank %v, where the code has %s", word, rank, c.Unrank(rank))
		}
	}
	if refused == 0 || refused == tries {
		t.Errorf("%d of %d were refused", refused, tries)
	}
}

// checkCarries plays three rounds about a random place, a long carry, and the end of the code.
func checkCarries(t *testing.T, n, height, stride int) {
	p, c := open(t, n, height)
	carried := c.firstWalk()
	carried[c.w-1]++
	carry := new(big.Int).Mul(c.table.index(carried), big.NewInt(int64(n)))
	anywhere := new(big.Int).Rand(rand.New(rand.NewSource(int64(n))), c.Size())
	for _, middle := range []*big.Int{anywhere, carry, c.Size()} {
		lead := n * min(height, 8) / 2
		from := new(big.Int).Sub(middle, big.NewInt(int64(lead)))
		checkStretch(t, p, c, from.Mod(from, c.Size()), lead+n, stride)
	}
}

func TestStretchesOfLargeTides(t *testing.T) {
	t.Parallel()
	for _, height := range []int{4, 5, 6, 12, 200} {
		checkCarries(t, 64, height, 1)
	}
	checkCarries(t, 1024, 6, 37)
}

func TestKnownWords(t *testing.T) {
	want := strings.Fields(`010101100101 010011100101 001011100101 001011010101 001011001101
		001011001011 101011001010 101010101010 100110101010 100101101010`)
	if got := checkWhole(t, 12, 4, 1)[:len(want)]; !slices.Equal(got, want) {
		t.Errorf("(12,4) begins %v", got)
	}
	word, err := sdk.Unrank(t.Context(), New(), within(32, 6), big.NewInt(1_000_000))
	if err != nil || word.String() != "10101101100100111001010010101100" {
		t.Error(word, err)
	}
}

func TestKnownSizes(t *testing.T) {
	for n, sizes := range map[int][]int64{
		12: {48, 60, 72, 72, 72},
		24: {3072, 14640, 34992, 64896, 64896},
		32: {32768, 350272, 1259712, 3443712, 3443712},
		40: {655360, 20569160, 127545840, 584924160, 584924160},
		64: {2147483648, 1303360708736, 36150980669568, 687728555982848, 687728555982848},
	} {
		for i, height := range []int{4, 5, 6, 8, 0} {
			claims, err := New().Parameters(t.Context(), within(n, height))
			if err != nil || claims.Size.Cmp(big.NewInt(sizes[i])) != 0 {
				t.Errorf("n = %d, L = %d: %v, %v", n, height, claims.Size, err)
			}
		}
	}
}

func TestTheFormulaAndTheTableCountTheSameWalks(t *testing.T) {
	t.Parallel()
	for _, n := range []int{8, 10, 38, 72, 200} {
		for _, height := range []int{4, 5, 6, 7, 9, 16, 31, 64, 201} {
			_, c := open(t, n, height)
			walks := c.table.index(c.before(c.firstWalk()))
			walks.Add(walks, big.NewInt(1))
			if words := walks.Mul(walks, big.NewInt(int64(n))); words.Cmp(c.Size()) != 0 {
				t.Errorf("n = %d, L = %d: the table gives %v, and the formula %v", n, height, words, c.Size())
			}
		}
	}
}

func TestWhatIsServed(t *testing.T) {
	for reason, p := range map[string]sdk.Params{
		"n ≥ 8":           within(6, 4),
		"w = n/2":         {N: 12, W: 5},
		"an even n":       {N: 13, W: 7},
		"at least 4":      within(12, 3),
		"--memory allows": within(65534, 64),
	} {
		if _, err := New().Parameters(t.Context(), p); !errors.Is(err, sdk.ErrNotServed) || !strings.Contains(err.Error(), reason) {
			t.Errorf("%v: %v", p, err)
		}
	}
	if _, err := New().Parameters(t.Context(), within(8192, 16)); err != nil {
		t.Error(err)
	}
}

func TestOneFamilyServesHeightAfterHeight(t *testing.T) {
	f := New()
	for height, want := range map[int]int64{4: 48, 5: 60, 6: 72} {
		if e, err := f.Efficiency(t.Context(), within(12, height)); err != nil || e.Size.Int64() != want {
			t.Errorf("L = %d: %v, %v", height, e.Size, err)
		}
	}
}

func TestConformance(t *testing.T) {
	t.Parallel()
	conformance.Options{Effort: 0.02}.Test(t, New)
}
