package process

import (
	"errors"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	goplugin "github.com/hashicorp/go-plugin"

	"github.com/lrmhost/lrmhost/sdk/plugin"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// checkHandshake vets the line CORE|VERSION|NETWORK|ADDRESS|grpc|CERTIFICATE.
func checkHandshake(line, dir string) error {
	line = strings.TrimSpace(line)
	parts := strings.Split(line, "|")
	if len(parts) < 5 || parts[0] != strconv.Itoa(goplugin.CoreProtocolVersion) {
		return fmt.Errorf("printed %q in place of its handshake; a plugin must leave stdout alone until it serves", text.Clip(line, 60))
	}
	switch version, err := strconv.Atoi(parts[1]); {
	case err != nil:
		return fmt.Errorf("sent a bad handshake: %q is no protocol version", text.Clip(parts[1], 20))
	case version > plugin.ProtocolVersion:
		return fmt.Errorf("speaks protocol %d, and this lrmhost speaks %d; upgrade lrmhost", version, plugin.ProtocolVersion)
	case version < plugin.ProtocolVersion:
		return fmt.Errorf("speaks protocol %d, and this lrmhost speaks %d; rebuild the plugin with the current SDK", version, plugin.ProtocolVersion)
	case parts[4] != string(goplugin.ProtocolGRPC):
		return fmt.Errorf("sent a bad handshake: it offers %q, and lrmhost speaks only grpc", text.Clip(parts[4], 20))
	case !useTCP && len(parts) > 5 && parts[5] != "":
		return errors.New("sent a bad handshake: it offers a TLS certificate, which the host did not ask for")
	case !ownAddress(parts[2], parts[3], dir):
		return fmt.Errorf("sent a bad handshake: it announces %s address %q, which is no socket in the folder PLUGIN_UNIX_SOCKET_DIR",
			text.Clip(parts[2], 20), text.Clip(parts[3], 120))
	}
	return nil
}

func ownAddress(network, address, dir string) bool {
	if useTCP {
		at, err := netip.ParseAddrPort(address)
		return network == "tcp" && err == nil && at.Addr().IsLoopback()
	}
	if network != "unix" || address != filepath.Join(dir, filepath.Base(address)) {
		return false
	}
	stat, err := os.Lstat(address) // a link could lead anywhere
	return err == nil && stat.Mode().Type() == os.ModeSocket
}
