package proof

import (
	"math/rand/v2"
	"testing"
)

// The larger limit is mapped outside the heap.
func TestTheBitmapAgreesWithAMap(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, limit := range []uint64{1, 63, 64, 65, 5000, 1<<24 + 1} {
		b, err := newBitmap(limit)
		if err != nil {
			t.Fatal(err)
		}
		held := map[uint64]bool{}
		for round := range 300 {
			b.clustered = round%2 == 0
			numbers := []uint64{rng.Uint64N(limit), rng.Uint64N(min(limit, 200)), limit - 1 - rng.Uint64N(min(limit, 70)), 0}
			fresh := 0
			for ; fresh < len(numbers) && !held[numbers[fresh]]; fresh++ {
				held[numbers[fresh]] = true
			}
			if added := b.add(numbers); added != fresh {
				t.Fatalf("below %d, %d of %v were added, want %d", limit, added, numbers, fresh)
			}
			for _, x := range append(numbers, numbers[0]^1, numbers[0]^64) {
				if x < limit && b.has(x) != held[x] {
					t.Fatalf("below %d, has(%d) is %v", limit, x, b.has(x))
				}
			}
		}
		b.free()
	}
}
