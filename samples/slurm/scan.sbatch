#!/bin/bash
# One task of a job array: computes one shard of a table. Start it with the script `submit` beside this file.
# Usage: sbatch --array=1-N scan.sbatch N FOLDER EXPR POINTS [options of `hyperprecision table`]
#SBATCH --job-name=hyperprecision
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

# N is an argument, not the size of the array, so that `sbatch --array=3,7` can repeat single shards.
shards=$1 folder=$2
shift 2

# With --resume the first attempt starts the shard, and one after a requeue goes on where the last was stopped.
status=0
hyperprecision table "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --output "$folder/part-$SLURM_ARRAY_TASK_ID.csv" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --resume || status=$?

# Status 1 is a finished shard in which some points have an error for a value. The merge reports those.
exit $((status == 1 ? 0 : status))
