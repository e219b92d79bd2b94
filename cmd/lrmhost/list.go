package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

type listing struct {
	Name    string   `json:"name"`
	Version string   `json:"version"`
	Path    string   `json:"path"`
	Status  string   `json:"status"`
	Reason  string   `json:"reason"`
	Summary string   `json:"summary"`
	info    sdk.Info // for the notes; programs have `describe`
}

func (a *app) list() *cobra.Command {
	var fresh bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the plugins, and whether each starts",
		Long: "List the plugins. The status of each is ok, shadowed (by an earlier one of the same name) or failed.\n" +
			"A compiled plugin that was ok is not started again until its file changes.",
		Example: "  lrmhost list\n  lrmhost list --format json",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			plugins, err := a.discover()
			if err != nil {
				return err
			}
			if cache, err := os.UserCacheDir(); err == nil && !fresh {
				a.config.CacheDir = filepath.Join(cache, "lrmhost")
			}
			listings := make([]listing, len(plugins))
			var asked sync.WaitGroup
			for i, p := range plugins {
				asked.Go(func() { listings[i] = a.listingOf(cmd.Context(), p) })
			}
			asked.Wait()
			if cmd.Context().Err() != nil {
				return cmd.Context().Err()
			}
			return a.print(listReport(listings))
		},
	}
	cmd.Flags().BoolVar(&fresh, "fresh", false, "start every plugin, even one that is unchanged")
	a.formatFlag(cmd)
	return cmd
}

func (a *app) listingOf(ctx context.Context, p host.Plugin) listing {
	l := listing{Name: p.Name, Path: p.Path, Status: "ok"}
	if p.ShadowedBy != "" {
		l.Status = "shadowed"
		l.Reason = "shadowed by " + p.ShadowedBy
		return l
	}
	info, err := p.Info(ctx, a.config)
	if err != nil {
		l.Status = "failed"
		l.Reason = err.Error()
	}
	l.Version = info.Version
	l.Summary = info.Summary
	l.info = info
	return l
}

func listReport(listings []listing) render.Report {
	t := render.Table{Columns: []render.Column{{Title: "name", Wrap: 24}, {Title: "version", Wrap: 12}, {Title: "status", Wrap: 8}}}
	var dirs, forSchemes, forHeights []string
	names := map[string][]string{}
	for _, l := range listings {
		t.Rows = append(t.Rows, []string{l.Name, l.Version, l.Status, l.Summary + l.Reason})
		dir := filepath.Dir(l.Path)
		if names[dir] == nil {
			dirs = append(dirs, dir)
		}
		names[dir] = append(names[dir], l.Name)
		if len(l.info.Schemes) > 0 {
			forSchemes = append(forSchemes, l.Name+" "+served(l.info))
		}
		if l.info.Height {
			forHeights = append(forHeights, l.Name)
		}
	}
	t.Columns = append(t.Columns, render.Column{Title: "summary or reason", Wrap: roomLeft(t)})
	if forSchemes != nil {
		t.Notes = append(t.Notes, "For schemes, with -s and -t: "+strings.Join(forSchemes, "; ")+". Any others are for constant weight.")
	}
	if forHeights != nil {
		t.Notes = append(t.Notes, "For --height: "+strings.Join(forHeights, ", ")+".")
	}
	for _, dir := range dirs {
		t.Notes = append(t.Notes, "In "+dir+": "+strings.Join(names[dir], ", "))
	}
	return render.Report{Table: t, Data: listings}
}

// roomLeft returns the width that one more column can have on a screen of 80.
func roomLeft(t render.Table) int {
	const margin, gutter = 1, 2
	room := 80 - margin
	for i, c := range t.Columns {
		widest := len(c.Title)
		for _, row := range t.Rows {
			widest = max(widest, len(text.Line(row[i])))
		}
		room -= min(widest, c.Wrap) + gutter
	}
	return room
}
