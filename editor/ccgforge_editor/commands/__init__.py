"""What the actions do. Each command takes the main window as its first argument."""
