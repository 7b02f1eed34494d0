"""The ccgforge desktop editor.

`state` holds what is being edited and has no widgets. `views`, `panels` and `dialogs` show it.
`actions` is the one table of menus and keys, and `commands` has what they do.
"""
