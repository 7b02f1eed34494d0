#!/bin/sh
# Train four small models that differ in one thing each, and score them.
#
#     sh benchmarks/training_comparison.sh DATA WORK
#
# DATA holds corpora/, training/ and reference/. The models go into WORK, and a stopped run goes on
# from there. One of them learns from the Penn Treebank, so do not publish them.
set -eu
data=$1
work=$2
mkdir -p "$work/last-20"
cp "$data"/corpora/wsj/00/wsj_00[89]* "$work/last-20"

compare() {
    model=$work/$1
    shift
    [ -f "$model/model.json" ] || OMP_NUM_THREADS=1 python -m ccgforge train \
        "$data/corpora/masc" "$data/corpora/gum" "$data/training/gum" "$data/corpora/wsj/00" \
        --hold-out wsj_008 --hold-out wsj_009 --weight wsj_00=0 \
        --newswire --epochs 4 --seed 1 --jobs 1 -o "$model" "$@"
    echo "== $model"
    python "$(dirname "$0")/parser_accuracy.py" "$work/last-20" --model "$model" \
        --long-range "$data/reference/long-range-dev.txt"
}

compare ccg
compare gcg --grammar gcg
compare with-79-files --weight wsj_00=1
compare encoder --encoder sentence-transformers/all-MiniLM-L6-v2
