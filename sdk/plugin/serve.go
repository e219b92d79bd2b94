// Package plugin carries a family across a process boundary, with hashicorp/go-plugin and gRPC.
//
// A plugin's main function is one call to [Serve]. The rest of the package is the host's end,
// which programs reach more easily through package host.
package plugin

import (
	"context"
	"fmt"
	"os"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// The handshake, and the limits on messages that both ends set.
const (
	// ProtocolVersion is the version of the wire protocol that this package speaks.
	ProtocolVersion = 1
	// CookieKey and CookieValue are the environment variable by which a plugin knows its host.
	CookieKey   = "LRM_PLUGIN_COOKIE"
	CookieValue = "local-rank-modulation"
	// MaxRequestBytes and MaxReplyBytes limit one message.
	MaxRequestBytes = 1 << 20
	MaxReplyBytes   = 2 << 20
)

// Serve runs f as a plugin until the host stops it. It serves the mirror too; see
// [sdk.WithMirror]. Print nothing to stdout before calling it, since the handshake goes there.
// Whatever is printed afterwards shows in the host's log at level debug.
func Serve(f sdk.CodeFamily) {
	if os.Getenv(CookieKey) != CookieValue {
		fmt.Fprintf(os.Stderr, "This is a plugin, which lrmhost runs. Try: lrmhost describe %s\n", os.Args[0])
		os.Exit(2)
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: goplugin.HandshakeConfig{
			ProtocolVersion: ProtocolVersion, MagicCookieKey: CookieKey, MagicCookieValue: CookieValue,
		},
		Plugins: goplugin.PluginSet{"family": &registration{family: sdk.WithMirror(f)}},
		Logger:  hclog.New(&hclog.LoggerOptions{Level: hclog.Error, DisableTime: true}),
		GRPCServer: func(opts []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(opts, grpc.MaxRecvMsgSize(MaxRequestBytes), grpc.MaxSendMsgSize(MaxReplyBytes))...)
		},
	})
}

type registration struct {
	goplugin.NetRPCUnsupportedPlugin
	family sdk.CodeFamily
}

func (r *registration) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	wire.RegisterCodeFamilyServer(s, &server{family: r.family})
	return nil
}

// GRPCClient is part of go-plugin's interface; hosts use [Connect].
func (r *registration) GRPCClient(_ context.Context, _ *goplugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return conn, nil
}
