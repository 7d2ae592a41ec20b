#!/usr/bin/env bash
# The job that `submit` starts once every shard is done. Argument: PROGRAM
#SBATCH --job-name=clusterflip-merge
#SBATCH --output=results.txt
#SBATCH --kill-on-invalid-dep=yes
set -euo pipefail

"$1" merge shard-*.h5 --out study.h5
