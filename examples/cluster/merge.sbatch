#!/bin/sh
#SBATCH --job-name=baxter-merge
#SBATCH --mem=500M
#SBATCH --time=0:10:00
#
# The job that submit.sh starts after the shards: merge.sbatch FOLDER
set -u

"${BAXTER:-baxter}" merge "$1"/*.json >"$1/verdict.part" 2>&1
status=$?
mv "$1/verdict.part" "$1/verdict.txt"
exit $status
