// Package plugin carries a family across a process boundary, with hashicorp/go-plugin and gRPC.
//
// A plugin's main function is one call to [Serve]. The rest of the package is the host's end,
// which programs reach more easily through package host.
package plugin

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/grpc/keepalive"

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
	// DescribeKey holds the host's protocol version when it wants nothing but the family's Info.
	// A plugin may then print it as one line of JSON, in place of the handshake, and exit.
	DescribeKey = "LRM_PLUGIN_DESCRIBE"
	// MaxLineBytes limits that line, and the handshake.
	MaxLineBytes = 64 << 10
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
	f = sdk.WithMirror(f)
	if os.Getenv(DescribeKey) == strconv.Itoa(ProtocolVersion) {
		if describe(f) {
			os.Exit(0)
		}
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: goplugin.HandshakeConfig{
			ProtocolVersion: ProtocolVersion, MagicCookieKey: CookieKey, MagicCookieValue: CookieValue,
		},
		Plugins: goplugin.PluginSet{"family": &registration{family: f}},
		Logger:  hclog.New(&hclog.LoggerOptions{Level: hclog.Error, DisableTime: true}),
		GRPCServer: func(opts []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(opts,
				grpc.MaxRecvMsgSize(MaxRequestBytes),
				grpc.MaxSendMsgSize(MaxReplyBytes),
				keepStreams(),
				// A host that is stopped, as by Ctrl-Z, answers no ping; by default it would be dropped after two hours.
				grpc.KeepaliveParams(keepalive.ServerParameters{Time: math.MaxInt64}),
				grpc.ConnectionTimeout(100*365*24*time.Hour),
			)...)
		},
	})
}

// keepStreams gives the process its own stdout and stderr back before the first call. go-plugin swaps
// them for a relay through gRPC, which loses what a plugin prints just before it exits.
func keepStreams() grpc.ServerOption {
	stdout, stderr := os.Stdout, os.Stderr
	restore := sync.OnceFunc(func() { os.Stdout, os.Stderr = stdout, stderr })
	return grpc.StreamInterceptor(func(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) error {
		restore()
		return handle(server, stream)
	})
}

// describe spares "lrmhost list" a server for each plugin. If anything is amiss it prints nothing,
// and the host finds out what through the server.
func describe(f sdk.CodeFamily) bool {
	info, err := f.Info(context.Background())
	if err != nil || info.Check() != nil {
		return false
	}
	line, err := json.Marshal(info)
	if err != nil || len(line) >= MaxLineBytes {
		return false
	}
	_, err = fmt.Printf("%s\n", line)
	return err == nil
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
