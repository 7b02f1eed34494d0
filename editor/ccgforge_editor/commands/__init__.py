"""What the actions do: functions of the main window."""
