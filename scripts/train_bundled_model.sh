#!/bin/sh
# Train the bundled model. docs/model.md explains the data and these choices.
#
#     sh scripts/train_bundled_model.sh DATA [OUT]
#
# DATA holds corpora/ and training/. Only these folders have licences that allow the weights to be
# published. OUT is the bundled model's own folder unless it is given.
set -eu
data=$1
out=${2:-$(dirname "$0")/../resources/ccgforge_resources/model}
craft=$data/corpora/craft

OMP_NUM_THREADS=1 python -m ccgforge train \
    "$data/corpora/masc" "$data/training/masc" "$data/training/ewt" \
    "$data/corpora/gum" "$data/training/gum" \
    "$craft/17503968.tree" "$craft/14624252.tree" "$craft/11532192.tree" \
    "$craft/15070402.tree" "$craft/17029558.tree" "$craft/17020410.tree" \
    --weight /craft/=0.45 --weight /gum/=0.4 --weight GUM_news=0.8 \
    --weight /ewt/=0.8 --weight /ewt/weblog=1 --weight /corpora/masc/=1.4 \
    --weight nyt=1.8 --weight NYT=1.8 --weight /Article=1.5 --weight /fcic=1.5 \
    --weight /tweets=0.4 --weight /sw2=0.4 --weight /Bmr=0.4 --weight /pirates=0.6 \
    --weight Bush=0.6 --weight court-transcript=0.6 \
    --hold-out NYTnewswire6 --hold-out Article247_3500 --hold-out blog-monastery \
    --hold-out Uprooted_Bike --hold-out jokes11 --hold-out 116CUL034 \
    --encoder sentence-transformers/all-MiniLM-L12-v2 --encoder-layers 7 --frozen-layers 2 \
    --encoder-rate 0.00025 --profile ccgbank --profile rebank \
    --newswire --propbank-roles /ewt/ --augment --epochs 4.7 --seed 1 --jobs 1 -o "$out" ||
    [ $? = 1 ]  # The model is written, but some trees of MASC could not be read.
rm -r "$out/.ccgforge"
