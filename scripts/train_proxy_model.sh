#!/bin/sh
# Train a model like the bundled one, more briefly, and without the files that have PropBank's roles.
# Its opinions of those are opinions of new text, which scripts/calibrate_questions.py needs.
#
#     sh scripts/train_proxy_model.sh DATA OUT
set -eu
data=$1

OMP_NUM_THREADS=1 python -m ccgforge train "$data/training/masc" "$data/training/ewt" \
    --weight /training/masc/=0.4 \
    --hold-out NYTnewswire6 --hold-out blog-monastery --hold-out Uprooted_Bike --hold-out jokes11 \
    --encoder sentence-transformers/all-MiniLM-L12-v2 --encoder-layers 7 --frozen-layers 2 \
    --encoder-rate 0.00025 --newswire --propbank-roles /ewt/ --epochs 3 --seed 1 --jobs 1 -o "$2" ||
    [ $? = 1 ]  # The model is written, but some trees of MASC could not be read.
