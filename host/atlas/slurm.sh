#!/bin/sh
# Builds an atlas as a Slurm job array, one shard a task. The arguments go to `lrmhost atlas build`:
#
#   sbatch --array=0-3 --mem=4G host/atlas/slurm.sh --dir atlas -n 2..32
#
# The folder must be on a file system that all the nodes share. Set LRMHOST if lrmhost is not on the
# PATH. To finish after a time limit or a lost node, submit the same job again.
# Memory is left to the command line, since sbatch refuses --mem-per-cpu beside a --mem here.
#SBATCH --job-name=lrm-atlas
#SBATCH --output=lrm-atlas-%A_%a.log
#SBATCH --array=0-3
#SBATCH --cpus-per-task=2
#SBATCH --time=2:00:00
#SBATCH --requeue
set -eu

: "${SLURM_ARRAY_TASK_COUNT:?submit this script with sbatch, as a job array}"
if [ $((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1)) -ne "$SLURM_ARRAY_TASK_COUNT" ]; then
	echo "the array has gaps, so some shards would never run; use a plain range such as --array=0-3" >&2
	exit 2
fi

if [ -n "${SLURM_MEM_PER_CPU:-}" ]; then
	mebibytes=$((SLURM_MEM_PER_CPU * SLURM_CPUS_ON_NODE))
elif [ "${SLURM_MEM_PER_NODE:-0}" -gt 0 ]; then
	mebibytes=$SLURM_MEM_PER_NODE
else # Slurm sets no limit, as with --mem=0, so take the part of the node that our processors are
	node() { sinfo --noheader --Node --nodes="$SLURMD_NODENAME" --format="$1" | head -n 1; }
	mebibytes=$(($(node %m) * SLURM_CPUS_ON_NODE / $(node %c)))
fi

# The budget covers the tables; a quarter of the allocation is left for the processes themselves.
exec "${LRMHOST:-lrmhost}" atlas build \
	--shard "$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))/$SLURM_ARRAY_TASK_COUNT" \
	--jobs "${SLURM_CPUS_PER_TASK:-1}" --memory "$((mebibytes * 3 / 4))MiB" "$@"
