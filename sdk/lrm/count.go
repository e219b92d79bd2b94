package lrm

import (
	"fmt"
	"math/big"
)

// CheckParams returns an error unless 2 ≤ n ≤ MaxN and 1 ≤ w < n, the range in which codes exist.
func CheckParams(n, w int) error {
	switch {
	case n > MaxN:
		return fmt.Errorf("n = %d is past the limit; use n ≤ %d", n, MaxN)
	case n < 2:
		return fmt.Errorf("n = %d is too small; a word needs at least 2 cells", n)
	case w < 1 || w >= n:
		return fmt.Errorf("w = %d is impossible for n = %d, since a word needs a 0 and a 1; use w in 1..%d", w, n, n-1)
	}
	return nil
}

// Words returns C(n, w), the number of words of length n and weight w.
func Words(n, w int) *big.Int {
	if w < 0 || w > n {
		return new(big.Int)
	}
	if min(w, n-w) < 1000 || n > MaxN {
		return new(big.Int).Binomial(int64(n), int64(w))
	}
	return binomialByPrimes(n, w)
}

// binomialByPrimes multiplies out the prime factors of C(n, w), which Legendre's formula counts.
// It never divides, so it takes milliseconds where [big.Int.Binomial] takes a third of a second.
func binomialByPrimes(n, w int) *big.Int {
	product := big.NewInt(1)
	composite := make([]bool, n+1)
	for p := 2; p <= n; p++ {
		if composite[p] {
			continue
		}
		for multiple := 2 * p; multiple <= n; multiple += p {
			composite[multiple] = true
		}
		for range inFactorial(p, n) - inFactorial(p, w) - inFactorial(p, n-w) {
			product.Mul(product, big.NewInt(int64(p)))
		}
	}
	return product
}

// inFactorial returns how often the prime p divides n!.
func inFactorial(p, n int) int {
	times := 0
	for n /= p; n > 0; n /= p {
		times += n
	}
	return times
}

// Colours returns the number of words of each colour 0..n−1, by Lemma 7:
//
//	A(a) = 1/n · Σ (−1)^(w + w/d) · c_d(a) · C(n/d, w/d), over d | gcd(n, w),
//
// where c_d is Ramanujan's sum. A(a) depends only on gcd(a, n, w), and colours that share it
// share one big.Int, so do not change the counts. The result is nil if [CheckParams] fails.
func Colours(n, w int) []*big.Int {
	if CheckParams(n, w) != nil {
		return nil
	}
	g := GCD(n, w)
	ds := divisors(g)
	counts := make(map[int]*big.Int, len(ds))
	for _, a := range ds {
		counts[a] = new(big.Int)
	}
	for _, d := range ds {
		c := Words(n/d, w/d)
		if (w+w/d)%2 == 1 {
			c.Neg(c)
		}
		for a, sum := range counts {
			sum.Add(sum, new(big.Int).Mul(c, big.NewInt(int64(ramanujan(d, a)))))
		}
	}
	for _, sum := range counts {
		sum.Quo(sum, big.NewInt(int64(n)))
	}
	colours := make([]*big.Int, n)
	for a := range colours {
		colours[a] = counts[GCD(a, g)]
	}
	return colours
}

// AperiodicNecklaces returns the number of necklaces of full period, length n and weight w:
//
//	1/n · Σ μ(d) · C(n/d, w/d), over d | gcd(n, w).
//
// The result is 0 if [CheckParams] fails.
func AperiodicNecklaces(n, w int) *big.Int {
	sum := new(big.Int)
	if CheckParams(n, w) != nil {
		return sum
	}
	for _, d := range divisors(GCD(n, w)) {
		c := Words(n/d, w/d)
		sum.Add(sum, c.Mul(c, big.NewInt(int64(moebius(d)))))
	}
	return sum.Quo(sum, big.NewInt(int64(n)))
}

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// ramanujan returns c_d(a) by Kluyver's formula, Σ e·μ(d/e) over e | gcd(d, a).
func ramanujan(d, a int) int {
	sum := 0
	for _, e := range divisors(GCD(d, a)) {
		sum += e * moebius(d/e)
	}
	return sum
}

func moebius(n int) int {
	mu := 1
	for p := 2; n > 1; p++ {
		if n%p == 0 {
			n /= p
			if n%p == 0 {
				return 0
			}
			mu = -mu
		}
	}
	return mu
}

func divisors(n int) []int {
	var ds []int
	for d := 1; d <= n; d++ {
		if n%d == 0 {
			ds = append(ds, d)
		}
	}
	return ds
}
