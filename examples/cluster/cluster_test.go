//go:build peers && unix

package cluster_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// sbatch stands in for Slurm's: it runs the job, or each task of the array, at
// once. Task number $KILLED gets a baxter that dies halfway through its report.
const sbatch = `#!/bin/sh
tasks=none
while :; do
	case $1 in
	--array=*) tasks=$(echo "${1#*=}" | tr , ' ') ;;
	--*) ;;
	*) break ;;
	esac
	shift
done
for task in $tasks; do
	program=baxter
	[ "$task" = "$KILLED" ] && program=killed
	BAXTER=$program SLURM_ARRAY_TASK_ID=$task sh "$@" 2>/dev/null
done
echo 1
`

const killed = `#!/bin/sh
baxter "$@" | head -n 5
kill -KILL $$
`

func TestAKilledShardIsNamedAndRunAgain(t *testing.T) {
	bin, folder := t.TempDir(), filepath.Join(t.TempDir(), "a run")
	if out, err := exec.Command("go", "build", "-o", bin, "../../cmd/baxter").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for name, script := range map[string]string{"sbatch": sbatch, "killed": killed} {
		if err := os.WriteFile(filepath.Join(bin, name), []byte(script), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	for _, step := range []struct{ killed, sector, output, verdict string }{
		{"2", "2,2,2", "shards 1,2,3 as", "60 of 90 columns; missing 2/3"},
		{"", "2,2,2", "shards 2 as", "proved    sector 2,2,2; 90 columns"},
		{"", "1,2,1", "holds another proof", "sector 2,2,2"},
	} {
		t.Setenv("KILLED", step.killed)
		output, _ := exec.Command("sh", "submit.sh", folder, "3", "theorem-5.1", "--sector", step.sector).CombinedOutput()
		verdict, err := os.ReadFile(filepath.Join(folder, "verdict.txt"))
		if err != nil || !strings.Contains(string(output), step.output) || !strings.Contains(string(verdict), step.verdict) {
			t.Fatalf("want %+v, got %v\n%s%s", step, err, output, verdict)
		}
	}
}
