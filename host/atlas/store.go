package atlas

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/exactjson"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// The formats of a cell differ only in what the digest covers.
const (
	wordsFormat = 1
	lapsFormat  = 2
)

const maxCellBytes = 1 << 20

// errNewer marks a cell that must be left alone, not rebuilt.
var errNewer = errors.New("upgrade lrmhost")

// stored is a cell's file. It has no time or machine in it, so equal atlases have equal bytes.
type stored struct {
	Format      int     `json:"format"`
	N           int     `json:"n"`
	W           int     `json:"w"`
	Size        uint64  `json:"size,string"`
	SingleTrack bool    `json:"single_track"`
	Bound       string  `json:"bound"`
	BoundReason string  `json:"bound_reason"`
	Recipe      *Recipe `json:"recipe"`
	Digest      string  `json:"digest"`
	Checksum    string  `json:"checksum"`
}

// sum covers the values, not their layout, so a file survives a change of line ends.
func (s stored) sum() string {
	values := []any{s.Format, s.N, s.W, s.Size, s.SingleTrack, s.Bound, s.BoundReason, s.Digest}
	if r := s.Recipe; r != nil {
		values = append(values, r.Family, r.Version, r.Seed, r.Citation)
		for _, name := range slices.Sorted(maps.Keys(r.Options)) {
			values = append(values, name, r.Options[name])
		}
	}
	h := sha256.New()
	for _, value := range values {
		fmt.Fprintf(h, "%v\x00", value)
	}
	return hex.EncodeToString(h.Sum(nil))
}

func fileName(n, w int) string { return fmt.Sprintf("n%02d-w%02d.json", n, w) }

var filePattern = regexp.MustCompile(`^n(\d{2,5})-w(\d{2,5})\.json$`)

// Read returns the cells in a folder, by n and then w. A file that cannot be read is a cell with Damage.
func Read(dir string) ([]Cell, error) {
	entries, err := os.ReadDir(dir)
	var cells []Cell
	for _, entry := range entries {
		if match := filePattern.FindStringSubmatch(entry.Name()); match != nil {
			n, _ := strconv.Atoi(match[1])
			w, _ := strconv.Atoi(match[2])
			if lrm.CheckParams(n, w) == nil && 2*w <= n && entry.Name() == fileName(n, w) {
				cells = append(cells, readCell(dir, n, w))
			}
		}
	}
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Or(a.N-b.N, a.W-b.W) })
	return cells, err
}

// readCell returns an empty cell if there is no file.
func readCell(dir string, n, w int) Cell {
	b, _ := bounds.For(n, w) // the callers have checked n and w
	c := Cell{N: n, W: w, Bound: b.Cyclic}
	f, err := os.Open(filepath.Join(dir, fileName(n, w)))
	if errors.Is(err, os.ErrNotExist) {
		return c
	}
	if err == nil {
		defer f.Close()
		err = c.decode(f)
	}
	c.Damage = err
	if err != nil && !errors.Is(err, errNewer) {
		c.Damage = fmt.Errorf("%s is damaged: %s (`lrmhost atlas build` mends such cases)", fileName(n, w), text.Clip(err.Error(), 200))
	}
	return c
}

func (c *Cell) decode(r io.Reader) error {
	data, err := io.ReadAll(io.LimitReader(r, maxCellBytes))
	if err != nil {
		return err
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var version struct {
		Format int `json:"format"`
	}
	_ = exactjson.Unmarshal(data, &version) // the error comes again below
	if version.Format > lapsFormat {
		return fmt.Errorf("%s has format %d, and this lrmhost reads up to %d; %w", fileName(c.N, c.W), version.Format, lapsFormat, errNewer)
	}
	var s stored
	if err := exactjson.Unmarshal(data, &s); err != nil {
		return err
	}
	switch {
	case s.Format < wordsFormat || s.Checksum != s.sum():
		return errors.New("its checksum does not match")
	case s.N != c.N || s.W != c.W:
		return fmt.Errorf("it holds the case (%d,%d)", s.N, s.W)
	case (s.Recipe == nil) != (s.Size == 0) || s.Size%uint64(c.N) != 0 || new(big.Int).SetUint64(s.Size).Cmp(c.Bound.Size) > 0:
		return errors.New("no cyclic code can have its size")
	}
	c.Size = s.Size
	c.SingleTrack = s.SingleTrack
	c.Recipe = s.Recipe
	c.Digest = s.Digest
	c.OnLaps = s.Format == lapsFormat
	return nil
}

func (c Cell) write(dir string) error {
	s := stored{
		Format:      wordsFormat,
		N:           c.N,
		W:           c.W,
		Size:        c.Size,
		SingleTrack: c.SingleTrack,
		Bound:       c.Bound.Size.String(),
		BoundReason: c.Bound.Reason.Text,
		Recipe:      c.Recipe,
		Digest:      c.Digest,
	}
	if c.OnLaps {
		s.Format = lapsFormat
	}
	s.Checksum = s.sum()
	path := filepath.Join(dir, fileName(c.N, c.W))
	err := host.WriteFile(path, s.encode)
	if errors.Is(err, os.ErrNotExist) { // this build was stopped for so long that another swept its file away
		return host.WriteFile(path, s.encode)
	}
	return err
}

func (s stored) encode(w io.Writer) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	return e.Encode(s)
}
