//go:build peers && unix

package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A machine runs scripts in a folder of its own, outside the checkout.
type machine struct {
	*testing.T
	folder string
	env    []string
}

func (m machine) run(script string) string {
	m.Helper()
	shell := exec.CommandContext(m.Context(), "sh", "-ec", script)
	shell.Dir, shell.Env = m.folder, append(os.Environ(), m.env...)
	var messages strings.Builder
	shell.Stderr = &messages
	out, err := shell.Output()
	if err != nil {
		m.Fatalf("%s\n%v\n%s%s", script, err, out, &messages)
	}
	return strings.TrimSpace(string(out))
}

func checkout(t *testing.T) machine {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	return machine{T: t, folder: root}
}

// publish makes a tagged git repository and a module proxy of the checkout. Its
// dependencies come from the module cache, so nothing here uses the network.
func publish(t *testing.T) machine {
	source := checkout(t)
	m := machine{T: t, folder: t.TempDir()}
	m.env = []string{
		"CHECKOUT=" + source.folder, "MODULE=" + module, "VERSION=v" + number,
		"GOMODCACHE=" + m.folder + "/cache", "GOFLAGS=-modcacherw -trimpath", "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=",
		"GOPROXY=file://" + m.folder + "/proxy,file://" + source.run("go mod download; go env GOMODCACHE") + "/cache/download",
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + m.folder + "/repository.insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
	}
	m.run(`versions=$PWD/proxy/$MODULE/@v
		mkdir -p "$versions"
		cp -R "$CHECKOUT" repository
		cd repository
		rm -rf .git
		git init -q
		git add .
		git -c user.name=test -c user.email=test@example.com commit -qm Release
		git tag $VERSION
		git archive --prefix=$MODULE@$VERSION/ -o "$versions/$VERSION.zip" $VERSION
		cp go.mod "$versions/$VERSION.mod"
		echo $VERSION >"$versions/list"
		echo "{\"Version\":\"$VERSION\"}" >"$versions/$VERSION.info"`)
	return m
}

// The rate 1/x2 is the first of Example 2.1.
func TestANewUserCanInstallAndImport(t *testing.T) {
	for source, setting := range map[string]string{"a git URL": "GONOPROXY=" + module, "a module zip": "GONOPROXY=none"} {
		t.Run(source, func(t *testing.T) {
			m := publish(t)
			m.env = append(m.env, setting)
			got := m.run(`GOBIN=$PWD go install $MODULE/cmd/baxter@$VERSION
				./baxter --version
				./baxter table markov --state 0121 | grep '^<1021'
				mkdir mine
				cd mine
				cp "$CHECKOUT/examples/readme/main.go" .
				go mod init mine
				go get $MODULE/markov@$VERSION
				go run .`)
			if want := "baxter version " + number + "\n<1021|H|0121> = 1/x2\n1/x2 <nil>"; got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		})
	}
}

func TestAModuleCanPointAtAClone(t *testing.T) {
	m := machine{t, t.TempDir(), []string{"CLONE=" + checkout(t).folder}}
	got := m.run(`cp "$CLONE/examples/readme/main.go" .
		go mod init mine
		go mod edit -replace github.com/baxter/baxter="$CLONE"
		go mod tidy
		go run .`)
	if got != "1/x2 <nil>" {
		t.Errorf("got %q", got)
	}
}

func TestArithmeticNeedsNeitherTheCommandNorThePlots(t *testing.T) {
	modules := checkout(t).run(`go list -deps -f '{{with .Module}}{{.Path}}{{end}}' ./poly ./rational | sort -u`)
	if want := module + "\ngolang.org/x/sys"; modules != want {
		t.Errorf("poly and rational compile\n%s\nwant\n%s", modules, want)
	}
}
