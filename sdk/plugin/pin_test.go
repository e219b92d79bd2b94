package plugin

import (
	"encoding/json"
	"os"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/descriptorpb"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// holds reports whether now has everything that was in then. Lists may grow at their ends.
func holds(now, then protoreflect.Message) bool {
	ok := true
	then.Range(func(field protoreflect.FieldDescriptor, old protoreflect.Value) bool {
		switch current := now.Get(field); {
		case field.IsList() && field.Message() != nil:
			for i := 0; ok && i < old.List().Len(); i++ {
				ok = i < current.List().Len() && holds(current.List().Get(i).Message(), old.List().Get(i).Message())
			}
		default:
			ok = current.Equal(old)
		}
		return ok
	})
	return ok
}

// Built plugins speak testdata/protocol1.binpb for ever. Never regenerate that file.
func TestProtocol1IsStillSpoken(t *testing.T) {
	data, err := os.ReadFile("testdata/protocol1.binpb")
	var pinned descriptorpb.FileDescriptorSet
	if err != nil || proto.Unmarshal(data, &pinned) != nil {
		t.Fatal("the pinned protocol cannot be read", err)
	}
	now := protodesc.ToFileDescriptorProto(wire.File_family_proto)
	if !holds(now.ProtoReflect(), pinned.GetFile()[0].ProtoReflect()) {
		t.Error("family.proto has changed or dropped something of protocol 1; only add, and at the end")
	}
	now.GetMessageType()[0].GetField()[0].Number = proto.Int32(99)
	if holds(now.ProtoReflect(), pinned.GetFile()[0].ProtoReflect()) {
		t.Error("a renumbered field goes unnoticed")
	}
	if ProtocolVersion != 1 || CookieKey+"="+CookieValue != "LRM_PLUGIN_COOKIE=local-rank-modulation" || DescribeKey != "LRM_PLUGIN_DESCRIBE" {
		t.Error("the handshake has changed")
	}
	const line = `{"name":"a","version":"b","summary":"c","citation":"d","options":[{"name":"e","default":"f","help":"g"}],"search":true,"ranks":true}`
	var info sdk.Info
	if err := json.Unmarshal([]byte(line), &info); err != nil || !info.Ranks || !info.Search ||
		info.Name+info.Version+info.Summary+info.Citation+info.Options[0].Name+info.Options[0].Default+info.Options[0].Help != "abcdefg" {
		t.Errorf("the line that describes a plugin is read as %+v, %v", info, err)
	}
}
