#!/bin/sh
# Submits a proof to Slurm as a job array, and a job that merges its shards.
#
#     submit.sh FOLDER SHARDS STATEMENT [OPTION...]
#     submit.sh run1 64 theorem-5.1 --sector 3,3,3,3
#
# The verdict arrives in FOLDER/verdict.txt. If it names missing shards, give the
# same command again: only those are run. Every node must see FOLDER, and the
# same baxter, on PATH or named by $BAXTER.
set -eu

if [ $# -lt 3 ]; then
	echo "usage: $0 FOLDER SHARDS STATEMENT [OPTION...]" >&2
	exit 2
fi
scripts=$(dirname "$0")
folder=$1
shards=$2
shift 2
case $shards in
'' | 0* | *[!0-9]*)
	echo "$0: the number of shards must be 1 or more, not '$shards'" >&2
	exit 2
	;;
esac

# Shards left by another proof must not pass for those of this one.
mkdir -p "$folder"
if [ -e "$folder/proof.txt" ] && [ "$(cat "$folder/proof.txt")" != "$shards $*" ]; then
	echo "$0: $folder holds another proof: $(cat "$folder/proof.txt")" >&2
	exit 2
fi
printf '%s\n' "$shards $*" >"$folder/proof.txt"
rm -f "$folder/verdict.txt"

missing=
for shard in $(seq "$shards"); do
	[ -e "$folder/$shard.json" ] || missing=$missing,$shard
done

dependency=
if [ -n "$missing" ]; then
	array=$(sbatch --parsable --array="${missing#,}" --output="$folder/%a.log" \
		"$scripts/shard.sbatch" "$folder" "$shards" "$@")
	# The merge runs however the shards end, so that it can name those that failed.
	dependency=--dependency=afterany:${array%%;*}
	echo "Submitted shards ${missing#,} as job array ${array%%;*}"
fi
sbatch ${dependency:+"$dependency"} --output="$folder/merge.log" "$scripts/merge.sbatch" "$folder"
