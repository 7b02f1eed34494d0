site_name: ccgforge
site_dir: build/site
strict: true
# The built pages can be read from the disk, with no server and no network.
use_directory_urls: false
theme:
  name: mkdocs
  highlightjs: false
  navigation_depth: 3
hooks:
  - scripts/site_hooks.py
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Start:
      - Installing: index.md
      - tutorial.md
      - glossary.md
  - Guides:
      - editor.md
      - statements.md
      - questions.md
      - finding-errors.md
      - parsing.md
      - model.md
      - annotation-project.md
  - Reference:
      - command-line.md
      - configuration.md
      - formats.md
      - patches.md
      - library.md
  - Linguistics:
      - constructions.md
      - grammar.md
      - meaning.md
      - gcg.md
  - Project:
      - accuracy.md
      - architecture.md
