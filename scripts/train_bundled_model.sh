#!/bin/sh
# Train the bundled model from scratch. docs/parsing.md explains the data and these choices.
#
#     sh scripts/train_bundled_model.sh DATA [OUT]
#
# DATA holds corpora/ and training/. Only these five folders have licences that allow the weights to
# be published. OUT is the bundled model's own folder unless it is given.
set -eu
data=$1
out=${2:-$(dirname "$0")/../resources/ccgforge_resources/model}

OMP_NUM_THREADS=1 python -m ccgforge train \
    "$data/corpora/masc" "$data/corpora/gum" "$data/training/gum" \
    "$data/corpora/craft" "$data/training/craft" \
    --weight /craft/=0.25 --weight /masc/=1.5 --weight /masc/sw=0.6 \
    --hold-out GUM_news_a --hold-out GUM_news_c --hold-out GUM_news_d --hold-out GUM_court_loan \
    --hold-out 20000424_nyt --hold-out Article247_3500 \
    --newswire --epochs 30 --seed 1 --jobs 1 -o "$out"
rm -r "$out/.ccgforge"
