package release

import (
	"runtime/debug"
	"testing"
)

func TestBuildsOfDifferentCommitsHaveDifferentVersions(t *testing.T) {
	const commit = "v0.0.0-20260102030405-0123456789ab"
	user := debug.Module{Path: "example.com/user", Version: "v3.0.0"}
	for _, c := range []struct {
		info debug.BuildInfo
		want string
	}{
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "(devel)"}}, number},
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "v" + number}}, number},
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: commit}}, number + " (" + commit + ")"},
		{debug.BuildInfo{Main: user, Deps: []*debug.Module{{Path: module, Version: commit}}}, number + " (" + commit + ")"},
		{debug.BuildInfo{Main: user}, number},
	} {
		if got := describe(&c.info); got != c.want {
			t.Errorf("version of %v = %q, want %q", c.info.Main, got, c.want)
		}
	}
}
