"""A corpus on disk: its sources, patches, index, workspace, team folders and exports."""
