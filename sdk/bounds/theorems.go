package bounds

import (
	"fmt"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// noteTheorems adds those of the paper's theorems that rule out an optimal cyclic code. None is
// stronger than the bounds in For; they are there to be cited.
func (b *Bounds) noteTheorems(least *big.Int) {
	const none = "no optimal cyclic code exists"
	n, w := b.N, min(b.W, b.N-b.W)
	g := lrm.GCD(n, w)
	if new(big.Int).Mod(b.Words, big.NewInt(int64(n))).Sign() != 0 {
		b.note("theorem-4", "Theorem 4: n divides the size of a cyclic code, and %d does not divide C(n,w), so %s", n, none)
	}
	// If n−w is prime and shares a factor with n, then w = n−w; so the lighter weight decides.
	if g > 1 && big.NewInt(int64(w)).ProbablyPrime(0) {
		b.note("theorem-5", "Theorem 5: the weight %d is prime and divides n, so %s", w, none)
	}
	if times(n, least).Cmp(b.Words) != 0 {
		b.note("theorem-6", "Theorem 6: the colours are not equally common, so %s", none)
	}
	if k := int64(w); g > 1 && 2*int64(n) > k*k*k {
		b.note("theorem-8", "Theorem 8: gcd(%d, %d) = %d and n > w³/2, so %s", n, w, g, none)
	}
	if w == 2 && n >= 7 {
		b.note("theorem-10", "Theorem 10: a cyclic code of weight 2 has efficiency at most 3/4 + o(1); the bound 2n supersedes it")
	}
}

func (b *Bounds) note(id, format string, args ...any) Reason {
	r := Reason{id, fmt.Sprintf(format, args...)}
	b.Reasons = append(b.Reasons, r)
	return r
}
